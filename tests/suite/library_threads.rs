//! Which operations of the standard modules a thread can interrupt: those that CPython writes in Python.

use crate::support::{Finished, Folder};

/// Checks a program that runs `first` and `second` in two threads, and asserts `claim` afterwards.
fn race(setup: &str, first: &str, second: &str, claim: &str) -> Finished {
    let program = format!(
        "import collections, copy, functools, heapq, itertools, logging, threading
{setup}
def first():\n    {first}
def second():\n    {second}
threads = [threading.Thread(target=first), threading.Thread(target=second)]
for thread in threads:\n    thread.start()
for thread in threads:\n    thread.join()
assert {claim}
"
    );
    Folder::with("race.py", program).run(&["check", "race.py"])
}

fn twice(setup: &str, body: &str, claim: &str) -> Finished {
    race(setup, body, body, claim)
}

#[test]
fn what_cpython_writes_in_c_is_atomic() {
    twice("d = collections.deque([0], maxlen=2)", "d.append(1)", "list(d) == [1, 1]").exits(0);
    twice("c, seen = itertools.count(), []", "seen.append(next(c))", "sorted(seen) == [0, 1]").exits(0);
    twice("d = collections.defaultdict(list)", "d[0].append(1)", "d[0] == [1, 1]").exits(0);
    twice("c = collections.Counter()", "c.update('a')", "c['a'] == 2").exits(0);
    race("h = [2, 3]", "heapq.heappush(h, 1)", "heapq.heappush(h, 0)", "h[0] == 0 and len(h) == 4").exits(0);
}

#[test]
fn a_call_of_the_programs_code_ends_the_atomic_part() {
    let factory = "size = 0\nd = collections.defaultdict(lambda: [0] * size)";
    twice(factory, "d[0].append(1)", "d[0] == [1, 1]").exits(1).says("AssertionError");
    let cached = "calls = []\n@functools.cache\ndef f():\n    calls.append(1)";
    twice(cached, "f()", "len(calls) == 1").exits(1).says("AssertionError");
}

#[test]
fn what_cpython_writes_in_python_can_be_interrupted() {
    race("d = {0: [], 1: []}", "copy.deepcopy(d)", "d[2] = []", "True").exits(1).says("changed size");
    twice("c = collections.Counter(a=1)", "c.update({'a': 1})", "c['a'] == 3").exits(1).says("AssertionError");
    twice("d = collections.UserDict()", "d.setdefault(0, []).append(1)", "d[0] == [1, 1]").exits(1);
}

#[test]
fn iterators_notice_another_threads_change() {
    let reader = "for item in d: pass";
    race("d = collections.deque([1, 1])", reader, "d.rotate()", "True").exits(1).says("deque mutated");
    race("d = collections.OrderedDict(a=1, b=2)", reader, "d.move_to_end('a')", "True").exits(1).says("mutated");
}

#[test]
fn locks_of_the_library_protect_the_programs_code() {
    let handler = "class Tally(logging.Handler):
    count = 0
    def emit(self, record):
        self.count += 1
tally = Tally()
logging.root.addHandler(tally)";
    twice(handler, "logging.error('text')", "tally.count == 2").exits(0);
    let lazy = "class Lazy:\n    @functools.cached_property\n    def items(self):\n        return []\nlazy = Lazy()";
    twice(lazy, "lazy.items.append(1)", "lazy.items == [1, 1]").exits(0);
}

#[test]
fn a_deque_that_returns_to_its_content_returns_to_its_state() {
    let program = "import collections, random
d = collections.deque([1, 2])
while random.choice(d) == 1:
    d.appendleft(d.pop())
    total = sum(d)
";
    Folder::with("ring.py", program).run(&["check", "ring.py", "--max-states", "1000"]).exits(0);
}

#[test]
fn the_statistics_of_a_cache_are_state_only_if_they_are_read() {
    let cached = "import functools, random\n@functools.cache\ndef f(): pass\n";
    let check = |rest| Folder::with("f.py", format!("{cached}{rest}")).run(&["check", "f.py", "--max-states", "1000"]);
    check("while random.choice([True, False]):\n    f()").exits(0);
    check("f(), f(), f()\nassert f.cache_info()[:2] == (2, 1)").exits(0);
}
