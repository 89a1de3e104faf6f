//! `check` and `run`: verdicts, traces, limits and exit statuses.

use std::io::Read;

use serde_json::{Value, json};

use crate::support::{Finished, Folder, everystep};

/// The short way to the deadlock is not the first.
const TWO_WAYS: &str = "a!.b!.c!.Stuck + d!.Stuck + e!.0";
const STUCK: &str = "Stuck := (x?.0) \\ {x?}\n";
const GROWING: &str = "P := a!.(P || P)\nP";

fn two_ways(arguments: &[&str]) -> Finished {
    Folder::with("m.ccs", format!("{STUCK}{TWO_WAYS}")).run(arguments)
}

fn labels(report: &Value) -> Vec<&str> {
    report["trace"].as_array().unwrap().iter().map(|step| step["label"].as_str().unwrap()).collect()
}

#[test]
fn a_model_that_finishes_holds() {
    let run = |options: &[&str]| everystep(&[&["check", "--term", "a!.0 || b!.0"], options].concat()).exits(0);
    assert_eq!(run(&[]).stdout, "holds: no deadlock\n4 states, 4 transitions in all\n");
    assert_eq!(run(&["--json"]).json(), json!({"verdict": "holds", "states": 4, "transitions": 4}));
}

#[test]
fn a_deadlock_comes_with_a_shortest_trace() {
    two_ways(&["check", "m.ccs"]).exits(1).says("    1  ─d!→  Stuck\n\nviolated: deadlock");
    let report = two_ways(&["check", "m.ccs", "--json"]).exits(1).json();
    assert_eq!((&report["verdict"], &report["kind"]), (&json!("violated"), &json!("deadlock")));
    assert_eq!(report["trace"], json!([{"label": "d!", "state": "Stuck"}]));
}

#[test]
fn reachable_replaces_the_deadlock_check() {
    let witness = two_ways(&["check", "m.ccs", "--reachable", "c", "--json"]).exits(0).json();
    assert_eq!(labels(&witness), ["a!", "b!", "c!"]);
    two_ways(&["check", "m.ccs", "--reachable", "c!"]).exits(0).says("holds: c! is reachable");
    let none = two_ways(&["check", "m.ccs", "--reachable", "x?", "--json"]).exits(1).json();
    assert_eq!((&none["kind"], labels(&none).len()), (&json!("property"), 0));
    two_ways(&["check", "m.ccs", "--reachable", "c!", "--hide", "c"]).exits(1);
    two_ways(&["check", "m.ccs", "--reachable", "c!", "--max-states", "2"]).exits(3);
}

#[test]
fn each_limit_is_inconclusive_and_names_its_option() {
    for (option, value) in [("max-states", "50"), ("timeout", "0.05"), ("max-memory", "1M")] {
        for command in ["check", "explore"] {
            let option_flag = format!("--{option}");
            let arguments = [command, "--term", GROWING, &option_flag, value];
            everystep(&arguments).exits(3).says("inconclusive").says(&option_flag);
            let report = everystep(&[&arguments[..], &["--json"]].concat()).exits(3).json();
            assert_eq!((&report["verdict"], &report["reason"]), (&json!("inconclusive"), &json!(option)));
        }
    }
}

#[test]
fn a_timeout_ends_even_work_that_never_looks_at_the_clock() {
    let folder = Folder::new();
    let mut child = folder.command(&["check", "-", "--timeout", "0.05"]).spawn().unwrap();
    let _never_closed = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(output.stdout.starts_with(b"inconclusive"));
}

#[test]
fn run_follows_the_behaviour_that_the_seed_picks() {
    let mut seen = std::collections::BTreeSet::new();
    for seed in (0..12).map(|seed| seed.to_string()) {
        let [first, again] = [(); 2].map(|()| two_ways(&["run", "m.ccs", "--json", "--seed", &seed]));
        assert_eq!(first.stdout, again.stdout);
        seen.insert((labels(&first.json()).concat(), first.status));
    }
    assert_eq!(Vec::from_iter(seen), [("a!b!c!".into(), 1), ("d!".into(), 1), ("e!".into(), 0)]);
}

#[test]
fn run_cuts_an_endless_behaviour() {
    let clock = ["run", "--term", "fix X = tick!.X"];
    everystep(&clock).exits(3).says("  999  ─tick!→").says("--max-states");
    assert_eq!(labels(&everystep(&[&clock[..], &["--max-states", "3", "--json"]].concat()).json()).len(), 2);
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let folder = Folder::new();
    let mut child = folder.command(&["run", "--term", "fix X = a!.X", "--max-states", "9999999999"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr)), (Some(3), "".into()));
}
