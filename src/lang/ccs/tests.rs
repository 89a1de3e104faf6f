//! Properties of the front end, on random and on damaged models.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{Dialect, Options, load};
use crate::explore::tests::assert_same_graph_when_built;
use crate::lang::model::Model;
use crate::lang::system::ModelSystem;
use crate::source::Source;
use crate::step::{Compiled, Engine};
use crate::term::Term;

const EXAMPLES: [&str; 4] = [
    include_str!("../../../models/ccs/peterson.ccs"),
    include_str!("../../../models/ccs/philosophers.ccs"),
    include_str!("../../../models/ccs/lost_update.ccs"),
    "range R := 0..2\nP[c, n:R] := when (n < 2 && !false) c(n)?x:R.P[c, n + 1] + a!\"é\\\"\" ^ n (* c *)\nP[b, 0]",
];

fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy, |value| {
        test(value);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}

/// Terms without recursion, so that their state spaces are finite.
fn terms(dialect: Dialect) -> impl Strategy<Value = String> {
    let (infixes, wrappers): (&[&str], &[&str]) = match dialect {
        Dialect::Thesis => (&[" + ", " || "], &["a!.@", "a?.@", "tau.@", "(@)", "(@ \\ {a!})", "(fix X = @)"]),
        Dialect::Caal => (&[" + ", " | "], &["'a.@", "a.@", "tau.@", "(@)", "(@) \\ {a}", "(@)[b/a, tau/b]"]),
        Dialect::Pseuco => (
            &[" + ", " | ", "; "],
            &["a!-1.@", "a?x:-1..0.b(x)!(-x * (x - 1)).@", "a?(-1).@", "(1 + @)", "(@) \\ {*, b}", "when (true) @"],
        ),
    };
    Just("0".to_owned()).prop_recursive(4, 10, 3, move |inner| {
        let chain = (prop::collection::vec(inner.clone(), 2..6), select(infixes));
        prop_oneof![
            2 => (select(wrappers), inner).prop_map(|(wrapper, term)| wrapper.replace('@', &term)),
            1 => chain.prop_map(|(operands, infix)| operands.join(infix)),
        ]
    })
}

fn model(text: &str, dialect: Dialect, as_written: bool) -> Model {
    let options = Options { dialect: Some(dialect), as_written, ..Options::default() };
    load(&Source::new("m.ccs", text), &options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The states, and the number of distinct transitions.
fn explore(model: &Model) -> (Vec<Term>, usize) {
    let compiled = Compiled::new(&model.semantics, Engine::Compiled);
    let mut stepper = compiled.stepper(model.environment.clone());
    let (mut states, mut seen) = (vec![model.initial.clone()], HashSet::from([model.initial.clone()]));
    let (mut done, mut transitions) = (0, 0);
    while let Some(state) = states.get(done) {
        let mut steps = Vec::new();
        stepper.successors(state, &mut steps).unwrap();
        transitions += steps.iter().collect::<HashSet<_>>().len();
        states.extend(steps.into_iter().map(|(_, target)| target).filter(|target| seen.insert(target.clone())));
        done += 1;
    }
    (states, transitions)
}

#[test]
fn printed_states_read_back_as_themselves() {
    for dialect in [Dialect::Thesis, Dialect::Pseuco, Dialect::Caal] {
        for_all(40, terms(dialect), |text| {
            let original = model(&text, dialect, true);
            for state in explore(&original).0.iter().take(3) {
                assert_eq!(model(&original.notation.state(state), dialect, true).initial, *state);
            }
        });
    }
}

#[test]
fn balanced_chains_have_the_state_space_of_written_ones() {
    let chains =
        |dialect, infix| prop::collection::vec(terms(dialect), 4..6).prop_map(move |it| (dialect, it.join(infix)));
    for_all(40, prop_oneof![chains(Dialect::Thesis, " || "), chains(Dialect::Pseuco, ") | (")], |(dialect, text)| {
        let text = format!("({text})");
        let [balanced, written] = [false, true].map(|as_written| model(&text, dialect, as_written));
        assert_ne!(balanced.initial, written.initial);
        let [balanced, written] = [balanced, written].map(|it| explore(&it)).map(|it| (it.0.len(), it.1));
        assert_eq!(balanced, written);
    });
}

#[test]
fn a_search_that_builds_no_states_finds_the_same_graph() {
    let frames = select(&["@", "(@) \\ {a}", "((@) \\ {*, b}) \\ {c}", "(@); b!.0"][..]);
    for_all(60, (prop::collection::vec(terms(Dialect::Pseuco), 4..6), frames), |(parts, frame)| {
        let text = frame.replace('@', &format!("({})", parts.join(") | (")));
        let system = ModelSystem::new(model(&text, Dialect::Pseuco, false), Engine::Compiled);
        assert_same_graph_when_built(&system);
    });
}

#[test]
fn a_damaged_model_loads_or_gets_an_error_with_a_place() {
    let pieces: Vec<_> = "( ) [ ] { } \\ | || ∥ + . ; := = ! ? ' \" (* * , : .. $ / 0 1 P x é τ fix when set \n \u{0}"
        .split(' ')
        .chain([""; 10])
        .collect();
    let edits = prop::collection::vec((any::<Index>(), 0..4usize, select(pieces)), 1..4);
    for_all(1500, (select(&EXAMPLES[..]), edits), |(example, edits)| {
        let mut characters: Vec<char> = example.chars().collect();
        for (at, removed, piece) in edits {
            let at = at.index(characters.len());
            characters.splice(at..characters.len().min(at + removed), piece.chars());
        }
        match load(&Source::new("m.ccs", &String::from_iter(characters)), &Options::default()) {
            Ok(model) => assert!(!model.notation.state(&model.initial).is_empty()),
            Err(error) => assert!(error.place().is_some(), "{error}"),
        }
    });
}
