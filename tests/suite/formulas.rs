//! `check --formula`.

use serde_json::Value;

use crate::support::{Finished, Folder, everystep, repository};

fn check(term: &str, formula: &str) -> Finished {
    everystep(&["check", "--term", term, "--formula", formula, "--json"])
}

fn labels(result: &Value) -> Vec<&str> {
    result["trace"].as_array().unwrap().iter().map(|step| step["label"].as_str().unwrap()).collect()
}

#[test]
fn a_formula_replaces_the_search_for_deadlocks() {
    let result = check("a!.((b!.0) \\ {b!})", "[a!][true]false").exits(0).json();
    assert_eq!(result, serde_json::json!({ "verdict": "holds", "states": 2, "transitions": 1 }));
}

#[test]
fn evidence_is_a_trace_a_lasso_or_the_start_of_a_reason() {
    let server = "S := req?.W\nW := tau.W + ack!.S + fail!.D\nD := a!.D + b!.D\nS";
    let trace = check(server, "[true* . fail!]false").exits(1).json();
    assert_eq!(
        (labels(&trace), &trace["kind"], trace.get("loop_start")),
        (vec!["req?", "fail!"], &"property".into(), None)
    );
    let lasso = check(server, "[true* . req?]mu X. [tau]X").exits(1).json();
    assert_eq!((labels(&lasso), &lasso["loop_start"]), (vec!["req?", "τ"], &1.into()));
    let start = check(server, "[true*]<true* . ack!>true").exits(1).json();
    assert_eq!(
        (labels(&start), &start["partial"], &trace["partial"]),
        (vec!["req?", "fail!"], &true.into(), &false.into())
    );
    assert_eq!(labels(&check(server, "<<req?>><<ack!>>true").exits(0).json()), ["req?", "ack!"]);
}

#[test]
fn a_lasso_shows_the_states_of_the_file() {
    let folder = Folder::with("m.aut", "des (7,4,10)\n(7,a,8)\n(8,b,9)\n(9,c,8)\n(0,a,7)\n");
    let shown = folder.run(&["check", "m.aut", "--formula", "mu X. [true]X"]).exits(1).stdout;
    let lasso = "start  7\n    1  ─a→  8\n       and then for ever:\n    2  ─b→  9\n    3  ─c→  8\n";
    assert_eq!(shown, format!("{lasso}\nviolated: property: the formula is false\n3 states, 3 transitions in all\n"));
}

#[test]
fn peterson_keeps_its_processes_apart() {
    let folder =
        Folder::with("apart.MCF", "% B stays out while A is in.\r\n[true* . enterA . !leaveA* . enterB]false\r\n");
    let run = folder.run(&["check", &repository("models/ccs/peterson.ccs"), "--formula", "apart.MCF"]).exits(0);
    assert_eq!(run.stderr, "");
}

#[test]
fn a_label_that_never_happens_gets_a_warning() {
    check("send!.0", "[true* . send]false").exits(0).says("warning: <formula>:1:10").says("it does perform `send!`");
    assert_eq!(check("send!.0", "[tau]<send!>true").exits(0).stderr, "");
}

#[test]
fn a_wrong_formula_is_refused_with_its_place() {
    let folder = Folder::with("f.mcf", "nu X.\n  <a!>!X\n");
    folder.run(&["check", "--term", "0", "--formula", "f.mcf"]).exits(2).says("f.mcf:2:8").says("not monotone");
    folder.run(&["check", "--term", "0", "--formula", "g.mcf"]).exits(2).says("cannot read g.mcf");
    folder.run(&["check", "--term", "0", "--formula", "false", "--formula", "true"]).exits(2).says("only once");
    assert_eq!(check("0", "<a!>Y").exits(2).json()["error"]["column"], 5);
}

#[test]
fn nesting_has_a_limit() {
    let alternating =
        |depth: usize| (0..depth).map(|n| ["mu X. ", "nu Y. "][n % 2]).collect::<String>() + "<a!>X || <a!>Y";
    check("fix P = a!.P", &alternating(999)).exits(0);
    check("0", &alternating(1001)).exits(2).says("more than 1000 levels");
    check("0", &format!("<{}", "(".repeat(50_000))).exits(2).says("more than 1000 levels");
}

#[test]
fn an_incomplete_state_space_gives_no_verdict() {
    let arguments = ["check", "--term", "P := a!.(P || b!.0)\nP", "--formula", "[true*]true", "--max-states", "50"];
    everystep(&arguments).exits(3).says("inconclusive");
}
