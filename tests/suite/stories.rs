//! What `check` tells of a Python program: the story of a violation, and with `--all` each assertion.

use serde_json::{Value, json};

use crate::support::{Finished, Folder, repository};

fn check(program: &str, options: &[&str]) -> Finished {
    Folder::with("p.py", program).run(&[&["check", "p.py"], options].concat())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

/// Each step of a story, as `thread line: effect; effect`.
fn steps(program: &str, options: &[&str]) -> Vec<String> {
    let text = |value: &Value| value.as_str().unwrap_or("?").to_owned();
    let step = |step: &Value| {
        let effects: Vec<_> = list(&step["effects"]).iter().map(|effect| text(&effect["text"])).collect();
        format!("{} {}: {}", text(&step["thread"]), step["line"], effects.join("; "))
    };
    list(&check(program, &[options, &["--json"]].concat()).exits(1).json()["trace"]).iter().map(step).collect()
}

fn example(name: &str) -> String {
    std::fs::read_to_string(repository(&format!("models/python/{name}"))).expect("the example is there")
}

const LOST_UPDATE: &str = "import threading
class Tally:
    total = 0
def add():
    Tally.total += 1
other = threading.Thread(target=add, name='other')
other.start()
Tally.total += 2
other.join()
assert Tally.total != 2
";

#[test]
fn a_race_is_told_with_the_fewest_switches() {
    let expected = "\
MainThread
   7  other.start()             starts other
   8  Tally.total += 2          reads Tally.total: 0
                                is switched out before writing Tally.total
other
   5  Tally.total += 1          Tally.total: 0 → 1
                                ends
MainThread
   8  Tally.total += 2          Tally.total: 1 → 2
  10  assert Tally.total != 2   reads Tally.total: 2
                                raises AssertionError

Traceback (most recent call last):
  File \"p.py\", line 10, in <module>
    assert Tally.total != 2
           ^^^^^^^^^^^^^^^^
AssertionError

violated: assertion: AssertionError
";
    for options in [&[][..], &["--no-reduction"], &["--threads", "1"]] {
        let told = check(LOST_UPDATE, options).exits(1).stdout;
        assert!(told.starts_with(expected), "{options:?}\n{told}");
    }
    let write = json!({
        "thread": "other", "function": "add", "file": "p.py", "line": 5, "source": "Tally.total += 1",
        "effects": [
            { "kind": "write", "text": "Tally.total: 0 → 1", "name": "Tally.total", "old": "0", "new": "1" },
            { "kind": "end", "text": "ends" },
        ],
        "stack": [{ "function": "add", "file": "p.py", "line": 5 }],
    });
    assert_eq!(check(LOST_UPDATE, &["--json"]).json()["trace"][2], write);
}

#[test]
fn enum_members_thread_locals_and_callers_are_told() {
    let program = "import enum, threading
State = enum.IntEnum('State', 'IDLE BUSY')
state, mine = State.IDLE, threading.local()
def begin():
    global state
    mine.user = state = State.BUSY
def work():
    begin()
threading.Thread(target=work, name='other').start()
assert state is State.IDLE
";
    let told = "other 6: mine.user: unset → State.BUSY; state: State.IDLE → State.BUSY; ends";
    assert_eq!(steps(program, &[])[2], told);
    let calls =
        [("work", 8), ("begin", 6)].map(|(name, line)| json!({ "function": name, "file": "p.py", "line": line }));
    assert_eq!(check(program, &["--json"]).json()["trace"][2]["stack"], json!(calls));
}

#[test]
fn a_failed_assertion_shows_the_locals_on_its_line() {
    let program = "class Box:\n    def __init__(self): self.size, self.spare = 2, 0\ndef f(a):\n    box, got = Box(), str(1)\n    \
        assert got == box.size, 'a'\nf(0)\n";
    check(program, &[]).exits(1).says("AssertionError: a\n  where box.size = 2\n  where got = '1'\n\n");
}

#[test]
fn shared_things_go_by_the_programs_names_and_no_code_of_it_runs() {
    let program = "import collections, threading
class Box:
    __slots__ = ('size',)
    def __repr__(self): raise SystemError
def main():
    count, boxes, line, table, long = 0, [Box(), Box()], collections.deque(), {}, list(range(9))
    def work():
        nonlocal count
        private = [count]
        private.append(1)
        count = 1
        boxes[1].size = 2.5
        line.appendleft('x')
        table['key'] = boxes[0]
        long.append(None)
    other = threading.Thread(target=work, name='other')
    other.start()
    other.join()
    assert not (count and boxes[1].size and line and table and long)
main()
";
    let expected = [
        "other 9: reads count: 0",
        "other 11: count: 0 → 1",
        "other 12: boxes[1].size: unset → 2.5",
        "other 13: line: [] → ['x']",
        "other 14: table['key']: unset → <Box #1>",
        "other 15: long: […, 8] → […, 8, None]; ends",
    ];
    assert_eq!(steps(program, &[])[2..8], expected);
}

#[test]
fn a_deadlock_says_who_waits_for_what_and_who_holds_it() {
    let result = check(&example("philosophers.py"), &["--json"]).exits(1).json();
    let waiting = json!({
        "thread": "philosopher 2", "text": "waits for the lock forks[0], held by philosopher 0",
        "file": "p.py", "line": 18, "source": "with forks[second]:", "holder": "philosopher 0",
    });
    assert_eq!((list(&result["waiting"]).len(), &result["waiting"][3]), (4, &waiting));
    let abandoned = "import threading
lock = threading.Lock()
threading.Thread(target=lock.acquire, name='taker').start()
def beat():
    while True: pass
threading.Thread(target=beat, daemon=True).start()
lock.acquire()
lock.release()
";
    check(abandoned, &[])
        .exits(1)
        .says("MainThread waits for the lock lock, held by taker, which has ended\n    at line 7");
    let tasks = "import asyncio
async def stuck():
    await asyncio.Event().wait()
async def main():
    await asyncio.create_task(stuck())
asyncio.run(main())
";
    check(tasks, &[])
        .exits(1)
        .says("Task-1 (main) waits for Task-2 (stuck) to end")
        .says("waits for an event\n    at line 3");
}

#[test]
fn tasks_are_told_like_threads() {
    let told = steps(&example("booking.py"), &[]);
    let sales: Vec<_> = told.iter().filter(|step| step.contains("free_seats")).map(|step| &step[7..]).collect();
    let expected = [
        "(book) 15: reads free_seats: ['12A']",
        "(book) 15: reads free_seats: ['12A']",
        "(book) 17: free_seats: ['12A'] → []; ends",
        "(book) 17: reads free_seats: []; raises IndexError; ends",
    ];
    assert_eq!(sales, expected);
    assert!(!told.concat().contains("shutdown"), "{told:?}");
}

#[test]
fn choices_are_told_with_their_results_and_their_options() {
    let program = "import random
hand = [1, 2, 3]
random.shuffle(hand)
roll = random.randint(1, 6)
for word in {'a', 'b'}: break
print(word)
assert (hand, roll, word) != ([3, 1, 2], 5, 'b')
";
    let expected = [
        "MainThread 3: by chance, random.shuffle(hand) gives [3, 1, 2]",
        "MainThread 4: by chance, random.randint(1, 6) gives 5",
        "MainThread 5: by set order, the loop gives 'b'",
        "MainThread 6: prints \"b\"",
        "MainThread 7: raises AssertionError",
    ];
    assert_eq!(steps(program, &[]), expected);
    check(program, &[]).says("--set-order insertion");
    let hasty = "import threading
done = threading.Event()
threading.Thread(target=done.set).start()
assert done.wait(60)
";
    check(hasty, &[]).exits(1).says("a timer of 60").says("--time ordered");
    check(hasty, &["--time", "ordered"]).exits(0);
    assert_eq!(check(LOST_UPDATE, &["--json"]).json()["notes"], json!([]));
}

#[test]
fn a_violation_has_only_the_assumptions_of_its_own_behaviour() {
    let program = |failing: u8| {
        format!(
            "import random, time\ncoin = random.randrange(2)\nif coin == 0: time.time()\nassert coin != {failing}\n"
        )
    };
    check(&program(0), &[]).exits(1).says("assuming: the clock");
    assert_eq!(check(&program(1), &["--json"]).exits(1).json().get("assumptions"), None);
}

#[test]
fn repetitions_are_folded_in_text_alone() {
    let program = "import threading
count = 0
def work():
    global count
    for _ in range(12):
        count += 1
other = threading.Thread(target=work)
other.start()
other.join()
assert count < 12
";
    let told = check(program, &[]).says("count: 0 → 1\n  … 10 more steps like these\n").says("count: 11 → 12");
    assert!(!told.stdout.contains("5 → 6"));
    assert!(steps(program, &[]).contains(&"Thread-1 (work) 6: count: 5 → 6".to_owned()));
}

#[test]
fn a_programs_text_cannot_act_on_the_terminal() {
    let told = check("print('\\x1b[2J')\nraise ValueError('\\x1b[2J')  # \x1b[2J\n", &[]).exits(1);
    assert!(!told.stdout.contains('\x1b'), "{told:?}");
}

const VARIED: &str = "import asyncio, random, sys, threading
case = random.randrange(6)
assert case >= 0
try:
    assert case != 0
except AssertionError:
    pass
assert case != 1
if case == 2: {}['key']
if case == 3: threading.Event().wait()
if case == 4: sys.exit(4)
async def job():
    assert case != 5
async def main():
    async with asyncio.TaskGroup() as group:
        group.create_task(job())
asyncio.run(main())
def unused():
    assert False
";

fn statuses(result: &Value) -> Vec<(u64, &str)> {
    list(&result["assertions"]).iter().filter_map(|it| Some((it["line"].as_u64()?, it["status"].as_str()?))).collect()
}

#[test]
fn all_judges_each_assertion_and_finds_each_failure_once() {
    let result = check(VARIED, &["--all", "--json"]).exits(1).json();
    assert_eq!(statuses(&result), [(3, "holds"), (5, "caught"), (8, "fails"), (13, "fails"), (19, "unreached")]);
    let violations = list(&result["violations"]);
    let mut kinds: Vec<_> =
        violations.iter().filter_map(|it| it["exception"].as_str().or(it["kind"].as_str())).collect();
    kinds.sort_unstable();
    assert_eq!(kinds, ["ExceptionGroup", "KeyError", "SystemExit", "assertion", "deadlock"]);
    let own = &violations[result["assertions"][2]["violation"].as_u64().expect("it has a violation") as usize];
    assert_eq!(list(&own["trace"]).last().map(|step| &step["line"]), Some(&json!(8)));
    check("try:\n    assert False\nexcept AssertionError:\n    pass\n", &["--all"]).exits(0).says("catches that");
}

#[test]
fn all_never_says_that_an_assertion_holds_after_an_incomplete_search() {
    let endless = "import random\nn = 0\nwhile True:\n    n += random.randrange(2)\n    assert n >= 0\n";
    let result = check(endless, &["--all", "--json", "--max-states", "50"]).exits(3).json();
    assert_eq!(statuses(&result), [(5, "unknown")]);
    let failing = format!("{endless}    assert n != 1 or random.randrange(2)\n");
    let result = check(&failing, &["--all", "--json", "--max-states", "50"]).exits(1).json();
    assert_eq!((statuses(&result), &result["reason"]), (vec![(5, "unknown"), (6, "fails")], &json!("max-states")));
}

#[test]
fn all_covers_the_programs_own_modules() {
    let folder = Folder::with("p.py", "import helper\n");
    folder.write("helper.py", "def unused():\n    assert False\n");
    let result = folder.run(&["check", "p.py", "--all", "--json"]).exits(0).json();
    assert_eq!(statuses(&result), [(2, "unreached")]);
}
