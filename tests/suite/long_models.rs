//! Models and commands for the tests of long searches, which compare each with a plain run.

use std::process::Child;
use std::time::{Duration, Instant};

use crate::support::{Finished, Folder};

/// Its states never run out, and it has no deadlock.
const GROWING: &str = "P := a!.(P || P)\nP";

const CYCLES: &str = "C := a!.b!.c!.C\nSmall := C || C || C || C || C\nLarge := Small || C || C || C || C\nLarge";

/// Every behaviour ends in the one deadlock.
const STUCK: &str =
    "C := a!.b!.c!.0\nSmall := C || C || C || C || (x?.0 \\ {x?})\nLarge := Small || C || C || C || C\nLarge";

/// The search starts over until it has the switches that lose an update.
const RACE: &str = "import threading
count = 0
def work(step, rounds):
    global count
    for _ in range(rounds):
        count += step
def main(steps, rounds=2):
    threads = [threading.Thread(target=work, args=(step, rounds)) for step in steps]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
def shown():
    main([1, 1])
    print(count)
def asserted():
    main([1, 1])
    assert count >= 2
    assert count > 2
def large():
    main([1, 2, 3], 3)
    assert count >= 2
def huge():
    main([1, 2, 3, 4, 5], 50)
";

/// Only the notes of the whole search show the deadlock, behind a thread that never stops.
const DAEMON: &str = "import threading
lock = threading.Lock()
def beat():
    while True:
        with threading.Lock():
            pass
threading.Thread(target=beat, daemon=True).start()
threading.Thread(target=lock.acquire).start()
with lock:
    print('in')
";

/// It rests on an assumption, made early. Later states name modules that earlier ones do not.
const LIBRARY: &str = "import random, time
time.time()
choice = random.randrange(4)
import asyncio, helper
async def main():
    queue = asyncio.Queue()
    await asyncio.gather(asyncio.sleep(1), asyncio.sleep(2), queue.put(choice))
    assert await queue.get() < helper.BOUND
asyncio.run(main())
";

const TESTS: &str = "import race
def test_passes():
    race.main([1])
def test_fails():
    race.asserted()
";

/// Between them, these have every sort of ending and of side note.
pub const CCS_COMMANDS: [&str; 5] = [
    "explore cycles.ccs::Small --hide a,bb",
    "check cycles.ccs::Small",
    "check stuck.ccs::Small",
    "check stuck.ccs::Small --reachable c",
    "check stuck.ccs::Small --reachable cc",
];

pub const PYTHON_COMMANDS: [&str; 8] = [
    "explore race.py::shown",
    "outcomes race.py::shown",
    "check race.py::asserted --all",
    "check race.py::shown --invariant count<4",
    "check daemon.py",
    "outcomes daemon.py",
    "check library.py",
    "check test_race.py",
];

pub fn models() -> Folder {
    let folder = Folder::with("growing.ccs", GROWING);
    let files = [("cycles.ccs", CYCLES), ("stuck.ccs", STUCK), ("race.py", RACE), ("daemon.py", DAEMON)];
    let more = [("library.py", LIBRARY), ("helper.py", "BOUND = 4\n"), ("test_race.py", TESTS)];
    files.iter().chain(&more).for_each(|(name, text)| folder.write(name, text));
    folder
}

/// Runs a command whose arguments have no spaces.
pub fn run(folder: &Folder, line: &str) -> Finished {
    folder.run(&line.split(' ').collect::<Vec<_>>())
}

/// All that a command with `--json` says.
pub fn result(finished: &Finished) -> (i32, serde_json::Value) {
    (finished.status, finished.json())
}

/// Fails the test, rather than hang it, if something does not happen.
#[track_caller]
pub fn wait_until(mut has_happened: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !has_happened() {
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// A process that is killed if the test ends first.
pub struct Running(pub Child);

impl Running {
    pub fn start(folder: &Folder, line: &str) -> Running {
        Running(folder.command(&line.split(' ').collect::<Vec<_>>()).spawn().expect("the binary starts"))
    }

    pub fn has_ended(&mut self) -> bool {
        self.0.try_wait().unwrap().is_some()
    }

    #[cfg(unix)]
    pub fn signal(&self, name: &str) {
        let kill = format!("kill -s {name} {}", self.0.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// Its output must fit in a pipe.
    pub fn finish(mut self) -> Finished {
        wait_until(|| self.has_ended());
        let stdout = std::io::read_to_string(self.0.stdout.take().unwrap()).unwrap();
        let stderr = std::io::read_to_string(self.0.stderr.take().unwrap()).unwrap();
        assert!(!stderr.contains("panicked"), "{stderr}");
        Finished { status: self.0.wait().unwrap().code().expect("no signal has ended it"), stdout, stderr }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}
