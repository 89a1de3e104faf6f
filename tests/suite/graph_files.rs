//! `explore` and the files that it writes.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, everystep};

/// One final and one deadlocked state.
const FORK: &str = "Stuck := (x?.0) \\ {x?}\ntau.(a!.0 + a!.0) + tau.(a!.0 + a!.0) + b?.Stuck";

const AWKWARD_LABELS: [&str; 4] = ["say \"hi\", \\N", "<b>&lt;</b>", "é→\\", "}; x -> y"];

fn written(model: &str, output: &str, options: &[&str]) -> String {
    let folder = Folder::with("m", model);
    folder.run(&[&["explore", "m", "-o", output], options].concat()).exits(0);
    folder.read(output)
}

fn awkward_graph() -> String {
    AWKWARD_LABELS.iter().fold("des (0,4,2)\n".to_owned(), |text, label| format!("{text}(0,\"{label}\",1)\n"))
}

#[test]
fn aut_is_numbered_breadth_first_from_the_initial_state() {
    let loose = "des (3, 5, 9)\n(1, b, 3)\n(3, tau, 2)\n(3, a, 1)\n(3, a, 1)\n(8, lost, 3)\n";
    assert_eq!(written(loose, "out.AUT", &[]), "des (0,3,3)\n(0,\"tau\",1)\n(0,\"a\",2)\n(2,\"b\",0)\n");
}

#[test]
fn hiding_merges_transitions_and_silent_spells_them() {
    let hidden = written("a!.0 + b?.0 + tau.0", "out.aut", &["--hide", "a,b?", "--silent", "i"]);
    assert_eq!(hidden, "des (0,1,2)\n(0,\"i\",1)\n");
    Folder::with("m.aut", hidden).run(&["check", "m.aut"]).exits(1).says("`i` is read as the silent").says("─τ→");
}

#[test]
fn hiding_a_label_that_never_occurs_gets_a_note() {
    let notes = everystep(&["explore", "--term", "a!.0", "--hide", "a,b", "--hide", "a!"]).exits(0).stderr;
    assert_eq!(notes, "note: --hide names `b`, but no transition has that label\n");
}

#[test]
fn json_marks_final_and_deadlocked_states() {
    let graph: Value = serde_json::from_str(&written(FORK, "out.json", &[])).unwrap();
    let having = |list: &str, mark: &str, key: &str| -> Vec<_> {
        graph[list].as_array().unwrap().iter().filter(|it| it[mark] == true).map(|it| it[key].clone()).collect()
    };
    assert_eq!(having("states", "final", "text"), [json!("0")]);
    assert_eq!(having("states", "deadlock", "text"), [json!("Stuck")]);
    assert_eq!(having("transitions", "silent", "source"), [graph["initial"].clone()]);
    assert_eq!(graph["transitions"].as_array().unwrap().len(), 3);
    let graph: Value = serde_json::from_str(&written(&awkward_graph(), "out.json", &[])).unwrap();
    assert_eq!([0, 1, 2, 3].map(|at| graph["transitions"][at]["label"].as_str().unwrap()), AWKWARD_LABELS);
}

#[test]
fn dot_marks_initial_final_and_deadlocked_states() {
    let dot = written(FORK, "out.dot", &[]);
    let marked = |mark| dot.lines().filter(|line| line.contains(mark)).collect::<Vec<_>>().concat();
    assert_eq!(marked("start ->"), "  start -> 0;");
    assert!(marked("peripheries=2").contains("label=\"0\""), "{dot}");
    assert!(marked("shape=octagon").contains("label=\"Stuck\""), "{dot}");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_text_that_the_user_wrote() {
    let shown = |model: &str| -> Vec<String> {
        let folder = Folder::with("g.dot", written(model, "out.dot", &[]));
        let output = Command::new("dot").arg("-Tjson").arg(folder.path("g.dot")).output().unwrap();
        assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr)), (Some(0), "".into()));
        let drawing: Value = serde_json::from_slice(&output.stdout).unwrap();
        let drawn = drawing["edges"].as_array().unwrap().iter().filter_map(|edge| edge["_ldraw_"].as_array());
        drawn.flatten().filter_map(|operation| operation["text"].as_str()).map(String::from).collect()
    };
    assert_eq!(shown(&awkward_graph()), AWKWARD_LABELS);
    assert_eq!(shown(FORK).len(), 3);
    assert!(shown(&format!("des (0,1,1)\n(0,{},0)", "𝒫".repeat(20_000)))[0].ends_with('…'));
}

#[test]
fn files_are_the_same_for_any_thread_count() {
    let model = (0..6).map(|n| format!("(fix X = a{n}!.a{}?.(b!.X + tau.X))", (n + 1) % 6)).collect::<Vec<_>>();
    for output in ["out.aut", "out.dot", "out.json"] {
        let [one, two, five] = ["1", "2", "5"].map(|count| written(&model.join(" || "), output, &["--threads", count]));
        assert!(one.lines().count() > 3000 && one == two && one == five, "{output}");
    }
}

#[test]
fn the_old_file_survives_every_failure() {
    let folder = Folder::with("out.aut", "old");
    let explore = |options: &[&str]| folder.run(&[&["explore", "-o", "out.aut"], options].concat());
    explore(&["--term", "a!.b!.0", "--max-states", "2"]).exits(3).says("no file was written");
    explore(&["--term", "a!.("]).exits(2);
    explore(&["--term", "P = i.0;", "--dialect", "caal", "--silent", "i"]).exits(2).says("visible action `i`");
    assert_eq!(folder.read("out.aut"), "old");
    assert_eq!(std::fs::read_dir(folder.path(".")).unwrap().count(), 1);
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_search() {
    let endless = |output| everystep(&["explore", "--term", "P := a!.(P || P)\nP", "-o", output]).exits(2);
    endless("nowhere/out.aut").says("cannot write nowhere/out.aut");
    endless("out.png").says(".aut, .dot or .json");
}

#[test]
fn print_trees_shows_each_transition_once() {
    let shown = everystep(&["explore", "--print-trees", "--term", "a!.0 + a!.0"]).exits(0).says("prefix ─").stdout;
    assert_eq!(shown.matches("Action: a!\nTarget: 0\n").count(), 1, "{shown}");
    Folder::with("m.aut", "des (0,0,1)").run(&["explore", "m.aut", "--print-trees"]).exits(2).says("rules");
}
