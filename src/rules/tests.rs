use std::sync::Arc;

use super::print::{Plain, Style};
use super::syntax::{Expr, Variable};
use super::{Operators, Semantics};
use crate::source::Source;
use crate::term::{Operator, Term};

const HEAD: &str = "variables Γ, P, Q, H, α, s, t, r, z, a, c, e\nsymbols MEM_LOAD, entry\n";

fn load(text: &str) -> Semantics {
    let source = Source::new("test.sos", &format!("{HEAD}{text}"));
    Semantics::load(&source, &Operators::standard()).unwrap_or_else(|error| panic!("{error}"))
}

/// A line of a rule, read and printed again.
fn reprinted(line: &str) -> String {
    let semantics = load(&format!("rule r:\n    {line}\n    ---\n    Γ P Q H α s t r z a c e\n"));
    let rule = &semantics.rules()[0];
    let style = Plain(|variable: Variable| rule.variables[variable.0 as usize].clone());
    match rule.constraints.first() {
        Some(constraint) => format!("where {}", style.constraint(constraint)),
        None => style.judgement(&rule.premises[0]),
    }
}

#[test]
fn lines_print_as_they_are_written() {
    for line in [
        "Γ ⊨ (α . P) -α-> P'",
        "Q -neg(α)-> Q'",
        "s -(MEM_LOAD r H[r])-> t",
        "(z1 - z2) -τ-> (z_left -7 -1.5)",
        "(a !) -!-> (P \\ H)",
        "(entry .) --7-> (c ? e1 : e2)",
        "(⊥ ; s) -\"a -> b\"-> H[r ↦ [s, t]][0]",
        "Γ ⊢ e : (s → t)",
        "(s , t) ⇓ (s -α-> t)",
        "{a, 1} {a ↦ 1} {} ∅ record{x: a} ref(7) ref(None) b\"\\x00a\" true",
        "where ¬(a = c ∨ a < c) ∧ (is_set(H) ∨ (a !) ∉ H) ∧ ¬has(H, a)",
    ] {
        assert_eq!(reprinted(line), line);
    }
}

#[test]
fn other_spellings_mean_the_same() {
    assert_eq!(reprinted("Γ |= (P||Q) -tau->(_|_ empty_set `||`)"), "Γ ⊨ (P ∥ Q) -τ-> (⊥ ∅ ||)");
    assert_eq!(reprinted("(z-1) → (⊥;s)"), "(z - 1) -τ-> (⊥ ; s)");
    assert_eq!(reprinted("s -(a # a comment )\n c)→ t"), "s -(a c)-> t");
    assert_eq!(reprinted("where not a in H or a != c and a >= c"), "where a ∉ H ∨ a ≠ c ∧ a ≥ c");
}

#[test]
fn constants_are_folded_but_transitions_are_not() {
    let semantics = load("rule r:\n    (entry [1, {2}]) -> 3\n");
    let step = semantics.rules()[0].conclusion.as_transition().unwrap();
    assert!(matches!(step.source, Expr::Constant(term) if term.is_interned()));
}

#[test]
fn the_comment_just_above_a_rule_describes_it() {
    let semantics = load("# Not this.\n\n# This,\r\n# and this.\r\nrule cmp-exec1:\r\n    1 -> 2\r\nrule L+: 2 -> 3");
    let rules: Vec<_> = semantics.rules().iter().map(|it| (&*it.name, &*it.description, it.place.line())).collect();
    assert_eq!(rules, [("cmp-exec1", "This, and this.", 7), ("L+", "", 9)]);
}

#[test]
fn a_shortcut_is_enabled_by_the_lines_that_its_source_determines() {
    let semantics = load("shortcut s:\n  where t > 0\n  where a < t\n  where [t, _] = H[r]\n  (H r) -a-> t\n");
    assert_eq!(semantics.rules()[0].enabling_constraints(), [0, 2]);
}

#[test]
fn rules_can_be_left_out() {
    let semantics = load("rule first: 1 -> 2\nshortcut second: 2 -> 3\n");
    assert_eq!(format!("{:?}", semantics.without_rule("first").unwrap()), r#"["second"]"#);
    assert_eq!(format!("{:?}", semantics.without_shortcuts()), r#"["first"]"#);
    let error = semantics.without_rule("frist").unwrap_err();
    assert_eq!(error.to_string(), "there is no rule `frist`\nnote: did you mean `first`?");
}

#[test]
fn every_word_of_a_state_is_a_symbol() {
    let state = |text: &str| match load("").parse_state(&Source::new("state", text)) {
        Ok(parts) => format!("{parts:?}"),
        Err(error) => error.to_string(),
    };
    assert_eq!(state("P + (new _)"), "(None, (P + (new _)))");
    assert_eq!(state("{X |-> 0} |=\n (a . X)\n"), "(Some({X ↦ 0}), (a . X))");
    assert_eq!(state(""), "state:1:1: expected a term, but the line ends");
    assert_eq!(state("a -b-> c"), "state:1:1: expected a state, found a transition");
    assert_eq!(state(&format!("{}0{}", "(".repeat(20_000), ")".repeat(20_000))).len(), 40_009);
}

#[test]
fn final_takes_a_state_or_an_environment_and_a_state() {
    let (zero, one) = (Term::integer(0), Term::integer(1));
    assert!(!load("").is_final(None, &zero).unwrap());
    let unary = load("operator final:\n    final(0) = true\n");
    assert!(unary.is_final(Some(&one), &zero).unwrap() && !unary.is_final(None, &one).unwrap());
    let binary = load("operator final:\n    final(s, s) = true\n    final(s, t) = fault(\"odd\", t)\n");
    assert!(binary.is_final(Some(&one), &one).unwrap());
    assert_eq!(binary.is_final(Some(&one), &zero).unwrap_err().message(), "odd 0");
}

#[test]
fn endless_recursion_is_a_fault_that_names_the_term() {
    let semantics = load("operator last:\n    last(s) = last(s)\noperator inner:\n    inner(s) = [inner((s s))]\n");
    let fault = |name| semantics.operator(name).unwrap().apply(&[Term::integer(7)]).unwrap_err();
    assert_eq!(fault("last").message(), Some("`last` recurses without end: after 100000 calls it needs last(7)"));
    assert!(fault("inner").message().unwrap().ends_with("((((…)"));
}

#[test]
fn recursive_operators_are_freed_with_their_semantics() {
    let witness = Arc::new(());
    let held = witness.clone();
    let mut operators = Operators::standard();
    operators.add(Operator::new("owners", 0, move |_| Ok(Term::integer(Arc::strong_count(&held) as i64))));
    let text = "operator f:\n    f(0) = owners()\n    f(_) = g(0)\noperator g:\n    g(_) = f(0)\n";
    let semantics = Semantics::load(&Source::new("test.sos", text), &operators).unwrap();
    drop(operators);
    assert_eq!(semantics.operator("f").unwrap().apply(&[Term::tau()]), Ok(Term::integer(2)));
    drop(semantics);
    assert_eq!(Arc::strong_count(&witness), 1);
}
