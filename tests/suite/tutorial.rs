//! What a semanticist starts from: the tutorial, the typing relation and the example in Rust.

use everystep::{Equivalence, Halt, Limits, Operators, Reason, Semantics, Source};

use crate::support::{Folder, everystep, repository};

#[path = "../../examples/operator.rs"]
#[expect(dead_code, reason = "its `main` only prints")]
mod operator;

/// The files are made from the page's own blocks, so each command sees only the rules above it.
#[test]
fn the_tutorial_goes_from_nothing_to_a_race() {
    let (folder, mut rules, mut statuses) = (Folder::new(), String::new(), Vec::new());
    for block in include_str!("../../docs/tutorial.md").split("```").skip(1).step_by(2) {
        let (kind, text) = block.split_once('\n').unwrap();
        match kind {
            "sos" => {
                rules = format!("{rules}{text}\n");
                folder.write("imp.sos", &rules);
            }
            "imp" => folder.write(text.lines().next().unwrap().trim_start_matches("# "), text),
            _ => {
                for exchange in text.split("$ ").skip(1) {
                    let (command, shown) = exchange.split_once('\n').unwrap();
                    let words = shlex::split(command).unwrap();
                    let words: Vec<_> = words.iter().map(String::as_str).collect();
                    let run = match &words[..] {
                        ["echo", input, "|", "everystep", arguments @ ..] => folder.run_with_input(arguments, input),
                        ["everystep", arguments @ ..] => folder.run(arguments),
                        _ => panic!("{command}"),
                    };
                    assert_eq!(run.stdout, shown, "{command}\n{}", run.stderr);
                    assert_eq!(run.stderr.contains("reference engine"), rules.contains("rule atomic"), "{run:?}");
                    statuses.push(run.status);
                }
            }
        }
    }
    assert_eq!(statuses, [0, 0, 0, 0, 1, 0, 0]);
}

#[test]
fn the_typing_relation_accepts_and_refuses() {
    let rules = repository("models/typing/lambda.sos");
    let type_of = |term: &str| everystep(&["ask", &rules, &format!("{{}} ⊢ {term} : T")]);
    type_of("(fn n : int . (n + 1))").exits(0).says("T = (int → int)");
    type_of("(let f = (fn b : bool . (if b then 1 else 2)) within (f true))").exits(0).says("T = int");
    for wrong in ["(1 + true)", "(if true then 1 else false)", "((fn b : bool . b) 1)", "unbound"] {
        type_of(wrong).exits(1).says("not derivable");
    }
}

#[test]
fn a_name_that_is_taken_for_an_unknown_gets_advice() {
    everystep(&["ask", "ccs", "{} ⊨ ((a !) . 0) -α-> P"]).exits(2).says("the unknowns a, α, P").says("backquotes");
    everystep(&["ask", "ccs", "{} ⊨ ((`a` !) . 0) -α-> P"]).exits(0).says("α = (a !), P = 0");
}

#[test]
fn the_example_adds_an_operator() {
    assert_eq!(
        operator::report(&[9, 30]).unwrap(),
        "code 9: keys [2, 4, 5], no deadlock: Holds\ncode 30: keys [], no deadlock: Violated\n"
    );
}

#[test]
fn the_library_minimizes_no_part_of_an_endless_system() {
    let rules = Source::new("count.sos", "variables n\nrule count:\n    n -> add(n, 1)\n");
    let counter = Semantics::load(&rules, &Operators::standard()).unwrap().system(&Source::new("state", "0")).unwrap();
    let mut limits = Limits::default();
    limits.max_states = Some(50);
    let result = everystep::minimize(&counter, Equivalence::Branching, &limits);
    assert!(matches!(result, Err(Halt::Inconclusive(Reason::MaxStates(50)))), "{result:?}");
}
