//! Behaviours, and rebuilding one from parent links.

use super::key::Codec;
use super::limits::{Limits, Watch};
use super::store::{StateId, View};
use super::system::{Expansion, Halt, TransitionSystem};
use crate::source::Diagnostic;
use crate::term::Term;

/// A finite behaviour.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The state where it starts.
    pub initial: Term,
    /// The label and the target of each step.
    pub steps: Vec<(Term, Term)>,
}

/// The way by which the search first reached a state. No label is stored, so each is found again.
pub(super) fn replay(system: &dyn TransitionSystem, store: &View, end: StateId) -> Result<Trace, Diagnostic> {
    let path: Vec<_> = std::iter::successors(Some(end), |&state| store.parent(state)).collect();
    // A limit that strikes now must not cost the user a counterexample.
    let unlimited = Watch::new(Limits::default());
    let (mut expander, mut expansion, mut codec) = (system.expander(), Expansion::new(&unlimited), Codec::default());
    let mut trace = Trace { initial: system.initial(), steps: Vec::with_capacity(path.len()) };
    for pair in path.windows(2).rev() {
        let (source, wanted) = (codec.state(store.key(pair[1])), store.key(pair[0]));
        if let Err(Halt::Error(error)) = expansion.fill(&mut *expander, &source) {
            return Err(error);
        }
        let Some((label, _)) = expansion.transitions.iter().find(|(_, target)| codec.key(target) == wanted) else {
            let state = system.state_text(&source);
            return Err(Diagnostic::new(format!("this state had other transitions the second time: {state}")));
        };
        trace.steps.push((label.clone(), codec.state(wanted)));
    }
    Ok(trace)
}
