//! The transitions of a state: their cost, their errors, and their trees.

use super::load;
use crate::infer::search::{Search, UNBOUNDED};
use crate::infer::transitions;
use crate::rules::syntax::TransitionTerm;
use crate::rules::{Operators, Semantics};
use crate::source::Source;
use crate::term::Term;

fn built_in(name: &str) -> Semantics {
    Semantics::built_in(name, &Operators::standard()).unwrap()
}

fn steps(semantics: &Semantics, state: &str) -> Result<Vec<String>, String> {
    let (environment, state) = semantics.parse_state(&Source::new("state", state)).unwrap();
    let derived = transitions(semantics, environment.as_ref(), &state).map_err(|error| error.to_string())?;
    Ok(derived.iter().map(|it| format!("{} {}", it.label, it.target)).collect())
}

/// How many derivations the state has, if that many steps of the search find them.
fn count_within(fuel: usize, semantics: &Semantics, state: &str) -> Option<usize> {
    let (environment, source) = &semantics.parse_state(&Source::new("state", state)).unwrap();
    let [label, target] = &[0, 1].map(Term::hole);
    let goal = TransitionTerm { environment: environment.as_ref(), source, label, target }.to_term();
    Search::new(semantics.rules(), fuel).solve(&goal, 2, UNBOUNDED).ok().map(|solutions| solutions.len())
}

const MEMORY: &str = "variables s, t, v, α\nsymbols load, LOAD, frame, memory
rule load: load -(LOAD v)-> add(v, 1)
rule frame:\n s -α-> t\n ---\n (frame s) -α-> (frame t)
rule handler:\n s -α-> t\n where is_integer(α)\n ---\n (frame s) -> t
rule memory:\n s -(LOAD v)-> t\n ---\n (memory v s) -> t
";

#[test]
fn there_is_one_transition_for_each_derivation() {
    assert_eq!(steps(&built_in("ccs"), "{} ⊨ ((a . 0) + (a . 0))").unwrap(), ["a 0", "a 0"]);
}

#[test]
fn rules_that_share_a_premise_do_not_multiply_the_work() {
    let component = |number: usize| format!("((c{} {}) . 0)", number / 2, ["!", "?"][number % 2]);
    let chain = (1..20).fold(component(0), |chain, number| format!("({chain} || {})", component(number)));
    assert_eq!(count_within(200_000, &built_in("ccs"), &format!("{{}} ⊨ {chain}")), Some(30));
    let nested = format!("(memory 1 {}load{})", "(frame ".repeat(60), ")".repeat(60));
    assert_eq!(count_within(5000, &load(MEMORY), &nested), Some(1));
}

#[test]
fn a_deep_term_needs_no_deep_stack() {
    let sum = |depth, inner| format!("{}{inner}{}", "(".repeat(depth), " + 0)".repeat(depth));
    assert_eq!(steps(&built_in("arithmetic"), &sum(20_000, "(1 + 2)")).unwrap(), [format!("τ {}", sum(20_000, "3"))]);
}

#[test]
fn a_tree_shows_the_values_that_came_from_below() {
    let semantics = load(MEMORY);
    let state = semantics.parse_state(&Source::new("state", "(memory 4 (frame load))")).unwrap().1;
    let tree = &transitions(&semantics, None, &state).unwrap()[0].tree;
    assert_eq!(tree.subtrees()[0].subtrees()[0].conclusion().to_string(), "(load ─ (LOAD 4) → 5)");
    assert_eq!((tree.rule(), tree.height()), (3, 3));
}

#[test]
fn premises_are_taken_in_an_order_that_works_and_shown_as_written() {
    let semantics =
        load("variables s\nrule a: 1 -> 2\nrule b: 2 -> 3\nrule c:\n s2 -> s3\n s1 -> s2\n ---\n [s1] -> s3");
    let derived = transitions(&semantics, None, &Term::vector([Term::integer(1)])).unwrap();
    assert_eq!(derived[0].target, Term::integer(3));
    assert_eq!(derived[0].tree.subtrees().iter().map(|it| it.rule()).collect::<Vec<_>>(), [1, 0]);
}

#[test]
fn a_premise_may_ask_for_another_label_of_the_same_term() {
    let semantics = load("variables s, t\nrule a: 0 -1-> 5\nrule b:\n s -1-> t\n ---\n s -2-> t");
    assert_eq!(steps(&semantics, "0").unwrap(), ["1 5", "2 5"]);
}

#[test]
fn unguarded_recursion_is_an_error_that_names_the_term() {
    let error = steps(&built_in("ccs"), "{Loop ↦ (Loop + ((a !) . 0))} ⊨ Loop").unwrap_err();
    assert!(error.contains("the derivation for Loop loops") && error.contains("rules rec, choice-l"), "{error}");
}

#[test]
fn a_derivation_that_grows_is_an_error_that_names_the_term() {
    for premise in ["(s s) -α-> t", "s -(α α)-> t"] {
        let semantics = load(&format!("variables s, t, α\nrule grow:\n {premise}\n ---\n s -α-> t"));
        let error = steps(&semantics, "seed").unwrap_err();
        assert!(error.starts_with("test.sos:2:6: the derivation for seed grows without bound"), "{error}");
        assert!(error.len() < 400, "{error}");
    }
}

#[test]
fn a_fault_counts_only_if_the_rest_of_the_derivation_holds() {
    let semantics = load(
        "variables n, s, t\nsymbols only, via
rule a:\n where n < 0\n n -n-> fault(\"negative:\", n)
rule b:\n s -n-> t\n where n = -2\n ---\n (only s) -> t
rule c:\n fault(\"no source\") -> t\n s -n-> _\n ---\n (via s) -> t",
    );
    assert_eq!(steps(&semantics, "1"), Ok(vec![]));
    assert_eq!(steps(&semantics, "(only -1)"), Ok(vec![]));
    assert_eq!(steps(&semantics, "(via 1)"), Ok(vec![]));
    assert!(steps(&semantics, "(only -2)").unwrap_err().starts_with("test.sos:3:6: negative: -2"));
    assert!(steps(&semantics, "(via -1)").unwrap_err().starts_with("test.sos:11:6: no source"));
}

#[test]
fn what_is_left_over_is_shown() {
    let error = steps(&load(MEMORY), "(frame load)").unwrap_err();
    assert!(error.contains("left over from rule `load`: add(v, 1) ≐ t"), "{error}");
    let error = steps(&load("variables u, t\nrule a: 1 -> (u 1)\nrule b:\n 1 -> t\n ---\n 2 -> t"), "2").unwrap_err();
    assert!(error.starts_with("test.sos:2:6: nothing gives a value to `u` in rule `a`"), "{error}");
}

#[test]
fn a_shortcut_has_its_priority_when_the_source_is_found_late() {
    let semantics = load("variables s\nrule a: 1 -> 0\nrule b: 2 -> 0\nshortcut c: 1 -> 9");
    let answers = semantics.ask(&Source::new("question", "s -> 0"), 10).unwrap();
    assert_eq!(answers.found().iter().map(|it| it.get("s").unwrap().to_string()).collect::<Vec<_>>(), ["2"]);
}
