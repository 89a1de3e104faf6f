//! The programs in `tests/concurrent/`, each against its first line, and every counterexample replayed.
//!
//! The first line is `# expect: holds`, `deadlock`, `assertion` or `exception CLASS`, or else
//! `# outcomes: [...]` with every possible output. A second line may give `# options: ...`.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde_json::Value;

use crate::support::{Folder, repository};

/// A result in the words of an `expect` line.
fn summary(result: &Value) -> String {
    let word = |key: &str| result[key].as_str();
    let words = [word("kind").or(word("verdict")), word("exception")];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn check(program: &str, expected: &str, options: &[&str]) -> Result<(), String> {
    let folder = Folder::new();
    let found = folder.run(&[&["check", program, "--json", "--save", "saved.json"], options].concat()).json();
    if summary(&found) != expected {
        return Err(format!("expected {expected}, found {found}"));
    }
    if expected == "holds" {
        return Ok(());
    }
    let is_located = |step: &Value| step["file"] == program && step["line"].as_u64() > Some(0);
    if !found["trace"].as_array().is_some_and(|steps| !steps.is_empty() && steps.iter().all(is_located)) {
        return Err(format!("the trace is not in the program's own lines: {found}"));
    }
    let replay = || folder.run(&["run", program, "--json", "--replay", "saved.json"]).json();
    let replayed = replay();
    if ["kind", "message", "trace"].iter().any(|&key| replayed[key] != found[key]) {
        return Err(format!("found {found}, but replayed {replayed}"));
    }
    let mut saved: Value = serde_json::from_str(&folder.read("saved.json")).expect("the file is JSON");
    saved["decisions"] = [[99, 1]].as_slice().into();
    folder.write("saved.json", saved.to_string());
    let guided = replay();
    if summary(&guided) == expected { Ok(()) } else { Err(format!("the story alone led to {guided}")) }
}

fn outcomes(program: &str, expected: &str, options: &[&str]) -> Result<(), String> {
    let mut expected: Vec<String> = serde_json::from_str(expected).map_err(|error| error.to_string())?;
    expected.sort();
    let expected: Value =
        expected.iter().map(|stdout| serde_json::json!({ "stdout": stdout, "end": "exit" })).collect();
    let finished = Folder::new().run(&[&["outcomes", program, "--json"], options].concat());
    match finished.status == 0 && finished.json()["outcomes"] == expected {
        true => Ok(()),
        false => Err(format!("expected {expected}, found {}", finished.stdout)),
    }
}

fn examine(path: &Path) -> Result<(), String> {
    let (program, text) = (path.display().to_string(), std::fs::read_to_string(path).expect("the program is text"));
    let heading = |line: usize, key: &str| text.lines().nth(line)?.strip_prefix(key);
    let options: Vec<_> = heading(1, "# options: ").unwrap_or_default().split_whitespace().collect();
    let result = match (heading(0, "# expect: "), heading(0, "# outcomes: ")) {
        (Some(expected), _) => check(&program, expected, &options),
        (_, Some(expected)) => outcomes(&program, expected, &options),
        _ => Err("the first line says nothing".into()),
    };
    result.map_err(|difference| format!("{program}: {difference}"))
}

#[test]
fn programs_behave_as_their_first_lines_say() {
    let entries = std::fs::read_dir(repository("tests/concurrent")).expect("the folder is there");
    let paths = entries.map(|entry| entry.expect("the folder can be read").path());
    let programs: Vec<PathBuf> = paths.filter(|path| path.extension().is_some_and(|it| it == "py")).collect();
    assert!(!programs.is_empty(), "there is no program to check");
    let waiting = Mutex::new(programs);
    let next = || waiting.lock().expect("no worker panics").pop();
    let work = || std::iter::from_fn(next).filter_map(|path| examine(&path).err()).collect::<Vec<_>>();
    let failures: Vec<_> = std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no worker panics")).collect()
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_examples_do_what_they_say() {
    let examples: [(&str, &str, &[&str]); 6] = [
        ("bank.py", "assertion", &[]),
        ("bank_locked.py", "holds", &[]),
        ("philosophers.py", "deadlock", &[]),
        ("philosophers.py", "holds", &["--", "ordered"]),
        ("booking.py", "exception IndexError", &[]),
        ("retry.py", "assertion", &[]),
    ];
    for (name, expected, options) in examples {
        assert_eq!(check(&repository(&format!("models/python/{name}")), expected, options), Ok(()), "{name}");
    }
}
