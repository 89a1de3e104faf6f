//! `check --random-walk`.

use crate::long_models::{models, result, run};

#[test]
fn walks_never_say_holds() {
    let folder = models();
    folder.write("done.ccs", "a!.0");
    folder.write("done.py", "x = 1");
    for model in ["done.ccs", "growing.ccs --walk-depth 30", "done.py", "done.py --all", "done.py --invariant x==1"] {
        let json = run(&folder, &format!("check {model} --random-walk --walks 20 --json")).exits(3).json();
        assert_eq!((&json["verdict"], &json["reason"]), (&"inconclusive".into(), &"random-walk".into()), "{model}");
    }
    let bounded = run(&folder, "check cycles.ccs --random-walk --walks 7 --walk-depth 10 --json").exits(3).json();
    assert_eq!((&bounded["states"], &bounded["transitions"]), (&77.into(), &70.into()));
    run(&folder, "check cycles.ccs --random-walk --max-states 2500").exits(3).says("--max-states").says("2,500 states");
    run(&folder, "check cycles.ccs --random-walk --timeout 0.05").exits(3).says("--timeout");
}

#[test]
fn a_seed_picks_the_walks_whatever_the_threads() {
    let folder = models();
    // Most walks end well, and the others may go round a loop before they get stuck.
    folder.write("rare.ccs", "P := a!.0 + b!.0 + c!.Q + d!.P\nQ := e!.P + f!.0 + g!.(x?.0 \\ {x?})\nP");
    let walk =
        |options: &str| result(&run(&folder, &format!("check rare.ccs --random-walk --json {options}")).exits(1)).1;
    let reports: Vec<_> = (0..5).map(|seed| walk(&format!("--seed {seed} --threads 1"))).collect();
    for (seed, report) in reports.iter().enumerate() {
        assert_eq!(*report, walk(&format!("--seed {seed} --threads 4")));
        let labels: Vec<_> =
            report["trace"].as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap()).collect();
        assert_eq!(labels, ["c!", "g!"]);
    }
    assert!(reports.iter().any(|report| report["states"] != reports[0]["states"]));
}

#[test]
fn walks_find_a_deadlock_that_is_too_deep_for_a_search() {
    let folder = models();
    folder.write("deep.ccs", format!("C := a!.b!.c!.0\n{}(x?.0 \\ {{x?}})", "C || ".repeat(30)));
    run(&folder, "check deep.ccs --max-states 5000").exits(3);
    let json = run(&folder, "check deep.ccs --random-walk --json").exits(1).json();
    assert_eq!((&json["kind"], json["trace"].as_array().unwrap().len()), (&"deadlock".into(), 90));
}

#[test]
fn walks_find_a_race_that_replays() {
    let folder = models();
    run(&folder, "check race.py::asserted --random-walk --save saved.json").exits(1).says("violated: assertion");
    run(&folder, "run race.py::asserted --replay saved.json").exits(1).says("AssertionError");
    let json = run(&folder, "check race.py::shown --random-walk --invariant count<4 --json").exits(1).json();
    assert!(!json["trace"].as_array().unwrap().is_empty());
    run(&folder, "check test_race.py::test_fails --random-walk").exits(1);
    run(&folder, "check test_race.py::test_passes --random-walk --walks 5").exits(3);
}

#[test]
fn questions_that_walks_cannot_answer_are_refused() {
    let folder = models();
    for other in ["--reachable a", "--terminates", "--formula true", "--checkpoint k", "--processes 2"] {
        run(&folder, &format!("check stuck.ccs --random-walk {other}")).exits(2).says("cannot be used with");
    }
    run(&folder, "check stuck.ccs --seed 1").exits(2).says("--random-walk");
}
