//! The reference engine: semantic unification, inference questions and their trees.
//!
//! This is what rules mean. `unify` and `problem` are §3.2 of the thesis, `search` is §3.3.

mod errors;
mod evaluate;
mod problem;
mod question;
mod search;
#[cfg(test)]
mod tests;
mod tree;
mod unify;

pub use question::{Answer, Answers};
pub(crate) use tree::Tree;

use crate::rules::Semantics;
use crate::rules::syntax::TransitionTerm;
use crate::source::Diagnostic;
use crate::term::Term;

/// The most steps that the transitions of one state may take.
const FUEL: usize = 8_000_000;

/// A transition out of a state, and why it exists.
#[derive(Clone, Debug)]
pub(crate) struct Derived {
    pub label: Term,
    pub target: Term,
    pub tree: Tree,
}

/// Every derivation of a transition from the state, in an order that depends only on rules and terms.
pub(crate) fn transitions(
    semantics: &Semantics,
    environment: Option<&Term>,
    state: &Term,
) -> Result<Vec<Derived>, Diagnostic> {
    let rules = semantics.rules();
    let goal = TransitionTerm { environment, source: state, label: &Term::hole(0), target: &Term::hole(1) }.to_term();
    let solutions =
        search::Search::new(rules, FUEL).solve(&goal, 2, search::UNBOUNDED).map_err(|it| errors::stopped(it, state))?;
    let derived = solutions.iter().map(|solution| {
        let tree = solution.tree();
        errors::check(rules, &rules[tree.rule()], solution, Some(&tree))?;
        let values = &solution.derivation.solutions;
        Ok(Derived { label: values[0].clone(), target: values[1].clone(), tree })
    });
    derived.collect()
}
