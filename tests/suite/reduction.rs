//! The reduction and the step cache change no outcome and no verdict.

use std::collections::BTreeSet;

use crate::random_threads;
use crate::support::Folder;

/// How many outcomes the program has, and how many states the two searches took.
fn compare(seed: u64) -> [u64; 3] {
    let program = random_threads::program(seed);
    let folder = Folder::with("program.py", &program);
    let search = |extra: &[&str]| {
        folder.run(&[&["outcomes", "program.py", "--json", "--threads", "1"], extra].concat()).exits(0).json()
    };
    let (reduced, plain) = (search(&[]), search(&["--no-reduction"]));
    assert_eq!(reduced["outcomes"], plain["outcomes"], "seed {seed}:\n{program}");

    let outcomes = plain["outcomes"].as_array().unwrap();
    let endings: BTreeSet<_> = outcomes.iter().map(|outcome| outcome["end"].as_str().unwrap()).collect();
    let verdict = folder.run(&["check", "program.py", "--json"]).json();
    assert_eq!(verdict["verdict"] == "holds", endings == BTreeSet::from(["exit"]), "seed {seed}:\n{program}");
    [outcomes.len() as u64, reduced["states"].as_u64().unwrap(), plain["states"].as_u64().unwrap()]
}

#[test]
fn random_programs_have_the_same_outcomes_with_and_without_the_reduction() {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|it| it.parse().ok()).unwrap_or(12);
    let halves = std::thread::scope(|scope| {
        [0, 1]
            .map(|half| scope.spawn(move || (half..cases).step_by(2).map(compare).collect::<Vec<_>>()))
            .map(|it| it.join().unwrap())
    });
    let total = |at: usize| halves.iter().flatten().map(|counts| counts[at]).sum::<u64>();
    assert!(total(0) > 2 * cases, "the programs hardly race");
    assert!(total(1) * 2 < total(2), "the reduction hardly reduces");
}
