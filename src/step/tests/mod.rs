//! Holds the compiled engine to the reference engine, and each technique to what it promises.

mod random_rules;
mod skeletons;

use std::cell::Cell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{Compiled, Engine, Stepper, Stop};
use crate::rules::{Operators, Semantics};
use crate::source::Source;
use crate::term::{NoValue, Operator, Term};

fn load_with(rules: &str, operators: &Operators) -> Semantics {
    Semantics::load(&Source::new("test.sos", rules), operators).unwrap_or_else(|error| panic!("{error}\n{rules}"))
}

fn load(rules: &str) -> Semantics {
    load_with(rules, &Operators::standard())
}

fn term(semantics: &Semantics, text: &str) -> Term {
    semantics.parse_state(&Source::new("term", text)).unwrap().1
}

fn transitions(stepper: &mut Stepper<'_>, state: &Term) -> Option<BTreeSet<(Term, Term)>> {
    let mut out = Vec::new();
    stepper.successors(state, &mut out).ok().map(|()| out.into_iter().collect())
}

/// Follows a run for a few steps, checking each against the reference engine.
fn check_run(
    stepper: &mut Stepper<'_>,
    reference: &mut Stepper<'_>,
    other: &mut Stepper<'_>,
    mut state: Term,
) -> Result<(), TestCaseError> {
    let initial = state.clone();
    stepper.start(state.clone());
    for step in 0..12 {
        let Some(expected) = transitions(reference, &state) else { return Ok(()) };
        for form in [state.clone(), state.intern()] {
            prop_assert_eq!(transitions(other, &form), Some(expected.clone()), "from {}", state);
        }
        let (mut parts, mut paths) = (Vec::new(), Vec::new());
        prop_assert!(other.edits(&state, &mut parts, Some(&mut paths)).is_ok());
        paths.resize(parts.len(), Default::default());
        let edited = parts.into_iter().zip(paths).map(|((label, part), path)| (label, path.replace(&state, part)));
        prop_assert_eq!(&edited.collect::<BTreeSet<_>>(), &expected, "from {}", state);
        let stop = stepper.advance(&mut 1).map_err(|error| TestCaseError::fail(format!("{error} in {state}")))?;
        let Some((label, target)) = expected.iter().nth(step % expected.len().max(1)).cloned() else {
            prop_assert_eq!(stop, Stop::Terminal, "at {} from {}", state, initial);
            break;
        };
        if expected.len() > 1 {
            let agrees =
                matches!(&stop, Stop::Branch(found) if found.iter().cloned().collect::<BTreeSet<_>>() == expected);
            prop_assert!(agrees, "{:?} at {} from {}", stop, state, initial);
            stepper.start(target.clone());
        } else {
            prop_assert_eq!(
                stop,
                if label == Term::tau() { Stop::Budget } else { Stop::Label(label) },
                "at {} from {}",
                state,
                initial
            );
        }
        state = target;
        // Looking at the state empties the stack, so most steps must do without.
        if step % 5 == 4 {
            prop_assert_eq!(&stepper.state(), &state, "from {}", initial);
        }
    }
    prop_assert_eq!(stepper.state(), state, "from {}", initial);
    Ok(())
}

#[test]
fn random_rules_give_the_same_transitions_on_both_engines() {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|it| it.parse().ok()).unwrap_or(400);
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let [refocused, derived, inferred] = [0; 3].map(Cell::new);
    let outcome = runner.run(&prop::collection::vec(any::<u8>(), 1200), |choices| {
        let mut generator = random_rules::Generator::new(&choices);
        let (rules, has_environment) = generator.rules();
        let semantics = load(&rules);
        let environment = has_environment.then(Term::tau);
        let (compiled, reference) =
            (Compiled::new(&semantics, Engine::Compiled), Compiled::new(&semantics, Engine::Reference));
        let [mut stepper, mut other] = [(); 2].map(|()| compiled.stepper(environment.clone()));
        for _ in 0..20 {
            let state = term(&semantics, &generator.term(4));
            check_run(&mut stepper, &mut reference.stepper(environment.clone()), &mut other, state)
                .map_err(|error| TestCaseError::fail(format!("{error}\n{rules}")))?;
        }
        refocused.set(refocused.get() + stepper.effort().refocused);
        derived.set(derived.get() + other.effort().derived);
        inferred.set(inferred.get() + other.effort().inferred);
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, _)) = &outcome {
        panic!("{reason}");
    }
    assert!(outcome.is_ok());
    // The comparison means nothing if the compiled engine hands everything over.
    let counts = (refocused.get(), derived.get(), inferred.get());
    assert!(counts.0 > 2 * u64::from(cases) && counts.2 * 10 < counts.1, "{counts:?}");
}

const COUNTER: &str = "variables s, t, n, m, α
symbols cell, wrap, count, done, READ, WRITE
shape is_access = (READ _) | (WRITE _)
rule read:
    count -(READ n)-> (count n)
rule write:
    where n < 1000
    ---
    (count n) -(WRITE add(n, 1))-> count
rule stop:
    (count 1000) -done-> 0
rule wrap:
    s -α-> t
    ---
    (wrap s) -α-> (wrap t)
rule cell-pass:
    s -α-> t
    where ¬is_access(α)
    ---
    (cell n s) -α-> (cell n t)
rule cell-read:
    s -(READ n)-> t
    ---
    (cell n s) -τ-> (cell n t)
rule cell-write:
    s -(WRITE m)-> t
    ---
    (cell n s) -τ-> (cell m t)
";

#[test]
fn a_run_enters_each_context_once_however_many_steps_pass_through() {
    let semantics = load(COUNTER);
    let wrapped = |core| (0..50_000).fold(core, |inner, _| Term::sequence([Term::symbol("wrap"), inner]));
    let cell = |count, core| Term::sequence([Term::symbol("cell"), Term::integer(count), wrapped(core)]);
    let compiled = Compiled::new(&semantics, Engine::Compiled);
    let mut stepper = compiled.stepper(None);
    stepper.start(cell(0, Term::symbol("count")));
    assert_eq!(stepper.advance(&mut 1_000_000).unwrap(), Stop::Label(Term::symbol("done")));
    assert!(stepper.state() == cell(1000, Term::integer(0)));
    assert_eq!((stepper.effort().refocused, stepper.effort().derived), (2002, 0));
    assert_eq!(stepper.fired()[3], 50_000);
    assert_eq!(transitions(&mut stepper, &cell(7, Term::symbol("count"))).map(|it| it.len()), Some(1));
    assert_eq!(stepper.effort().inferred, 0);
}

const PARALLEL: &str = "variables P, Q, α
symbols a, b, hide
rule act:
    (α . P) -α-> costly(P)
rule left:
    P -α-> P'
    ---
    (P || Q) -α-> (P' || Q)
rule right:
    Q -α-> Q'
    ---
    (P || Q) -α-> (P || Q')
rule both:
    P -α-> P'
    Q -α-> Q'
    ---
    (P || Q) -τ-> (P' || Q')
rule hide:
    P -α-> P'
    where α ≠ a
    ---
    (hide P) -α-> (hide P')
";

/// How often the target of `act` is built while finding the transitions of each state in turn.
fn targets_built(states: impl Fn(&Semantics) -> Vec<Term>) -> u64 {
    let mut operators = Operators::standard();
    operators.add(Operator::new("costly", 1, |terms| terms.first().cloned().ok_or(NoValue::UNDEFINED)));
    let semantics = load_with(PARALLEL, &operators);
    let compiled = Compiled::new(&semantics, Engine::Compiled);
    let mut stepper = compiled.stepper(None);
    for state in states(&semantics) {
        assert!(transitions(&mut stepper, &state).is_some_and(|it| !it.is_empty()));
    }
    stepper.fired()[0]
}

#[test]
fn a_target_is_not_built_if_its_transition_is_rejected() {
    let prefix = |action| Term::sequence([Term::symbol(action), Term::symbol("."), Term::integer(0)]);
    let state = Term::sequence([Term::symbol("hide"), Term::sequence([prefix("a"), Term::symbol("∥"), prefix("b")])]);
    assert_eq!(targets_built(|_| vec![state.clone()]), 1);
}

#[test]
fn an_interned_subterm_is_derived_once_for_all_rules_and_states() {
    let states = |semantics: &Semantics| {
        ["((a . 0) || (b . 0))", "((b . 0) || (a . 0))"].map(|it| term(semantics, it).intern()).into()
    };
    assert_eq!(targets_built(states), 2);
}

#[test]
fn a_rule_that_cannot_be_ordered_gets_a_note_and_still_applies() {
    let semantics =
        load("variables x, y\nsymbols f, g\nrule pair:\n    where (x 1) = (2 y)\n    ---\n    f -> (g x y)\n");
    let compiled = Compiled::new(&semantics, Engine::Compiled);
    let notes: Vec<_> = compiled.notes().iter().map(|it| it.message()).collect();
    assert_eq!(notes, ["rule `pair` runs on the slower reference engine: nothing binds `x` before it is needed"]);
    let expected = BTreeSet::from([(Term::tau(), term(&semantics, "(g 2 1)"))]);
    assert_eq!(transitions(&mut compiled.stepper(None), &Term::symbol("f")), Some(expected));
}

#[test]
fn a_derivation_that_loops_is_an_error_that_names_the_term() {
    let semantics = load("variables x, α\nsymbols spin\nrule again:\n    spin -α-> x\n    ---\n    spin -α-> x\n");
    let compiled = Compiled::new(&semantics, Engine::Compiled);
    let error = compiled.stepper(None).successors(&Term::symbol("spin"), &mut Vec::new()).unwrap_err();
    assert!(error.to_string().contains("spin"), "{error}");
}

#[test]
fn a_target_that_a_later_label_needs_is_built_first() {
    let rules = "variables s, t, x\nsymbols give, take, gave, OUT, IN
rule give:\n    give -OUT-> (gave 7)
rule take:\n    take -(IN x)-> x
rule pass:\n    s1 -OUT-> (gave x)\n    s2 -(IN [x, x])-> t\n    ---\n    (s1 > s2) -τ-> t\n";
    let semantics = load(rules);
    let compiled = Compiled::new(&semantics, Engine::Compiled);
    let mut stepper = compiled.stepper(None);
    let expected = BTreeSet::from([(Term::tau(), term(&semantics, "[7, 7]"))]);
    assert_eq!(transitions(&mut stepper, &term(&semantics, "(give > take)")), Some(expected));
    assert_eq!(stepper.effort().inferred, 0);
}
