//! The commands `rules` and `ask`.

use serde_json::json;

use crate::support::{Folder, everystep, repository};

#[test]
fn the_manual_shows_what_ask_prints() {
    let shown = everystep(&["ask", "arithmetic", "((2 + 13) * 4) -α-> u"]).exits(0).stdout;
    assert!(include_str!("../../docs/questions.md").contains(&shown), "{shown}");
}

#[test]
fn the_example_of_the_rule_language_runs() {
    let manual = include_str!("../../docs/rule-language.md");
    let rules = manual.split("```").find_map(|block| block.strip_prefix("sos\n")).unwrap();
    Folder::with("sums.sos", rules).run(&["ask", "sums.sos", "(1 + (2 + 3)) -> u"]).exits(0).says("u = (1 + 5)");
}

#[test]
fn the_exit_status_tells_no_answer_from_giving_up() {
    everystep(&["ask", "arithmetic", "(1 + 2) -> w"]).exits(1).says("not derivable").says("has no unknowns");
    let folder = Folder::with("loop.sos", "variables x\nrule again:\n    x\n    ---\n    x\n");
    folder.run(&["ask", "loop.sos", "1"]).exits(3).says("inconclusive");
    everystep(&["ask", "arithmetic", "(1 + 2 -> u"]).exits(2).says("<question>:1:1").says("never closed");
    everystep(&["ask", "arithmetic", ""]).exits(2).says("expected a judgement");
}

#[test]
fn a_limit_makes_the_answers_incomplete() {
    let rules = repository("tests/rules/pass/fairness.sos");
    everystep(&["ask", &rules, "nat u", "--limit", "3"]).exits(0).says("3 answers; there may be more beyond --limit 3");
    let found = everystep(&["ask", "arithmetic", "((1 + 2) + (3 + 4)) -> u", "--limit", "1", "--json"]).exits(0).json();
    assert_eq!(found["answers"][0]["values"], json!({"u": "(3 + (3 + 4))"}));
    assert_eq!(found["complete"], false);
}

#[test]
fn a_wide_tree_is_listed() {
    let question = format!("{}1{} -> u", "(".repeat(300), " + 1)".repeat(300));
    everystep(&["ask", "arithmetic", &question]).exits(0).says("\nl-eval: ((((").says("  add-eval: (1 + 1) -τ-> 2\n");
    everystep(&["ask", "arithmetic", &question.replacen('1', "e", 1)]).exits(2).says("nests more than 200 deep");
}

#[test]
fn rules_come_as_json_and_as_latex() {
    let folder = Folder::with(
        "r.sos",
        "variables Γ, e, heap\nsymbols skip_it\n# Why.\nshortcut a_b:\n  where e1' < 2\n  Γ ⊨ (e1' % skip_it) -> heap[\"#\"]\n  where heap = {}\n",
    );
    assert_eq!(
        folder.run(&["rules", "r.sos", "--json"]).exits(0).json(),
        json!({"rules": [{
            "name": "a_b", "description": "Why.", "file": "r.sos", "line": 4, "shortcut": true, "premises": [],
            "where": ["e1' < 2", "heap = {}"], "conclusion": "Γ ⊨ (e1' % skip_it) -τ-> heap[\"#\"]",
        }]})
    );
    let listed = folder.run(&["rules", "r.sos", "--latex", "--json"]).exits(0).json();
    let latex = listed["rules"][0]["latex"].as_str().unwrap();
    for part in [
        r"\frac{e_{1}' < 2 \qquad \mathit{heap} = \{\}}",
        r"{\Gamma{} \vDash{} (e_{1}'\ {\%}\ \texttt{skip\_it}) \xrightarrow{{\tau{}}} \mathit{heap}[",
        r"\textsc{a\_b}",
    ] {
        assert!(latex.contains(part), "{latex}");
    }
}

#[test]
fn every_built_in_semantics_prints() {
    for (name, rule) in [("arithmetic", "div-eval"), ("ccs", "sync"), ("python", "while-break")] {
        everystep(&["rules", name]).exits(0).says(&format!("Rule {rule} (models/{name}/"));
        let latex = everystep(&["rules", name, "--latex"]).exits(0).stdout;
        assert!(latex.is_ascii() && latex.contains(&format!(r"\textsc{{{rule}}}")), "{latex}");
    }
    everystep(&["rules", "csp"]).exits(2).says("there are arithmetic, ccs, python");
}

#[test]
fn a_malformed_rule_file_shows_its_line() {
    let folder = Folder::with("bad.sos", "symbols skip\nrule r:\n    skpi -> 1\n");
    folder.run(&["rules", "bad.sos"]).exits(2).says("bad.sos:3:5").says("skpi -> 1").says("did you mean `skip`?");
}
