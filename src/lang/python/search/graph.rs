//! The state space as `explore` shows it: silent steps between choices are collapsed (§4.5.4).

use hashbrown::HashSet;

use super::System;
use super::expand::{Successor, Worker};
use super::segment::Event;
use super::state::State;
use crate::explore::{Expander, Expansion, Halt, Report, TransitionSystem};
use crate::source::Diagnostic;
use crate::term::Term;

/// A longer run of silent steps is cut into pieces, so that the limit on states ends an endless one.
const LONGEST_RUN: usize = 100;

/// A system without the states whose only transition is silent.
struct Collapsed<'s>(&'s System<'s>);

impl System<'_> {
    /// Searches the collapsed state space, as often as [`System::refined`] takes.
    pub fn graph<T>(
        &mut self,
        mut search: impl FnMut(&dyn TransitionSystem) -> Result<(Report, T), Diagnostic>,
    ) -> Result<(Report, T), Diagnostic> {
        self.refined(|system| search(&Collapsed(system)))
    }
}

impl TransitionSystem for Collapsed<'_> {
    fn initial(&self) -> Term {
        self.0.initial()
    }

    fn expander(&self) -> Box<dyn Expander + '_> {
        Box::new(Collapser(Worker::new(self.0)))
    }

    fn state_text(&self, state: &Term) -> String {
        self.0.state_text(state)
    }

    fn label_text(&self, label: &Term) -> String {
        self.0.label_text(label)
    }
}

struct Collapser<'s>(Worker<'s>);

impl Collapser<'_> {
    /// The first state from here on that has a choice, a visible step or none, and its successors.
    /// In a silent cycle, it is the first that comes round again.
    fn settle(&mut self, mut state: Term, expansion: &Expansion<'_>) -> Result<(Term, Vec<Successor>), Halt> {
        let mut passed = HashSet::new();
        loop {
            let successors = self.0.successors(&State::of(&state), &|| expansion.poll(), None)?;
            let Some(next) = silent_step(&successors) else { return Ok((state, successors)) };
            if passed.len() == LONGEST_RUN || !passed.insert(state.clone()) {
                return Ok((state, successors));
            }
            state = next;
        }
    }
}

/// The target of the only transition, if that is silent.
fn silent_step(successors: &[Successor]) -> Option<Term> {
    let (first, rest) = successors.split_first()?;
    let target = |it: &Successor| (it.event == Event::Nothing).then(|| it.state.clone().into_term());
    target(first).filter(|first| rest.iter().all(|other| target(other).as_ref() == Some(first)))
}

impl Expander for Collapser<'_> {
    fn expand(&mut self, state: &Term, expansion: &mut Expansion<'_>) -> Result<(), Halt> {
        // Only the initial state can be unsettled. It stands for the state that it settles in.
        let (settled, successors) = self.settle(state.clone(), expansion)?;
        if State::of(&settled).entries.is_empty() {
            expansion.mark_final();
        }
        for Successor { event, state: target, .. } in successors {
            let (target, _) = self.settle(target.into_term(), expansion)?;
            expansion.push(event.label(), if target == settled { state.clone() } else { target });
        }
        Ok(())
    }
}
