//! The parallel half of a search: expanding and checking stored states. It changes nothing shared.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use hashbrown::HashSet;

use super::key::{Codec, Key};
use super::labels::{LabelSet, Matcher};
use super::limits::Watch;
use super::store::{NO_STATE, StateId, Window};
use super::system::{Expander, Expansion, Halt, TransitionSystem, Violation, ViolationKind};
use crate::term::{ShortPath, Term};

/// Beyond this many transitions of one state, repeats are found by hashing instead of by scanning.
const FEW_TRANSITIONS: usize = 48;

/// What a search is for.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Only the numbers of states and transitions.
    Count,
    /// Every transition.
    Graph,
    /// The nearest violation.
    Violation,
    /// The nearest transition with one of these labels.
    Label(&'a LabelSet),
}

/// Something that ends the search, at a state.
pub(super) enum Finding {
    State(Violation),
    /// The label and target of a transition from the state.
    Transition(Term, Term, Violation),
    Halt(Halt),
}

pub(super) struct Summary {
    /// How many distinct transitions the state has.
    pub degree: u32,
    pub is_final: bool,
}

/// The result of examining consecutive states. Their transitions lie end to end.
#[derive(Default)]
pub(super) struct Batch {
    pub first: StateId,
    pub states: Vec<Summary>,
    pub labels: Vec<Term>,
    pub keys: Vec<Key>,
    /// [`NO_STATE`] where the target was not found in the store.
    pub targets: Vec<StateId>,
    /// The indices of those transitions.
    pub unknown: Vec<u32>,
    /// About the last state. A batch ends there, since the next state might take for ever.
    pub finding: Option<Finding>,
}

impl Batch {
    fn restart(&mut self, first: StateId) {
        self.first = first;
        self.states.clear();
        self.labels.clear();
        self.keys.clear();
        self.targets.clear();
        self.unknown.clear();
        self.finding = None;
    }

    /// Adds the distinct transitions of one state, in order.
    fn add(&mut self, state: &Term, source: Key, expansion: &mut Expansion<'_>, codec: &mut Codec) -> u32 {
        let (start, transitions, cuts) = (self.keys.len(), &mut expansion.transitions, codec.cuts(source));
        let mut many = (transitions.len() > FEW_TRANSITIONS).then(HashSet::new);
        let mut paths = expansion.paths.as_deref().unwrap_or_default().iter();
        let mut seconds = expansion.seconds.iter();
        // One bit for each target so far spares most transitions the scan.
        let mut sieve = [0_u64; 4];
        for (label, target) in transitions.drain(..) {
            let key = match (paths.next(), seconds.next()) {
                (Some(&path), _) => {
                    cuts.edited(source, path, &target).unwrap_or_else(|| codec.key(&path.replace(state, target)))
                }
                (_, Some(second)) => {
                    let key = cuts.edited(source, ShortPath::FIRST, &target);
                    let key = key.and_then(|key| cuts.edited(key, ShortPath::SECOND, second));
                    key.unwrap_or_else(|| codec.key(&Term::pair(target, second.clone())))
                }
                _ => codec.key(&target),
            };
            let is_repeat = match &mut many {
                Some(seen) => !seen.insert((key, label.clone())),
                None => {
                    let bit = (key.0[0].wrapping_mul(0x9e37_79b9) ^ key.0[1].wrapping_mul(0x85eb_ca6b)) >> 24;
                    let (word, mask) = (&mut sieve[bit as usize / 64], 1 << (bit % 64));
                    let mut earlier = self.keys[start..].iter().zip(&self.labels[start..]);
                    std::mem::replace(word, *word | mask) & mask != 0 && earlier.any(|other| other == (&key, &label))
                }
            };
            if !is_repeat {
                self.keys.push(key);
                self.labels.push(label);
            }
        }
        (self.keys.len() - start) as u32
    }
}

/// The working memory of one thread.
pub(super) struct Examiner<'a> {
    goal: Goal<'a>,
    wanted: Option<Matcher<'a>>,
    expander: Box<dyn Expander + 'a>,
    expansion: Expansion<'a>,
    codec: Codec,
    sources: Vec<Key>,
}

impl<'a> Examiner<'a> {
    pub fn new(system: &'a dyn TransitionSystem, goal: Goal<'a>, watch: &'a Watch, over: &'a AtomicBool) -> Self {
        let wanted = if let Goal::Label(labels) = goal { Some(Matcher::new(labels, system)) } else { None };
        let (expander, expansion) = (system.expander(), Expansion::until(watch, over));
        Examiner { goal, wanted, expander, expansion, codec: Codec::default(), sources: Vec::new() }
    }

    /// Examines one or more states from the start of the range.
    pub fn examine(&mut self, states: Range<StateId>, store: &Window, batch: &mut Batch) {
        batch.restart(states.start);
        let view = store.view();
        self.sources.clear();
        self.sources.extend(states.map(|state| view.key(state)));
        drop(view);
        // Only the transition of a label that is sought needs its target whole.
        if self.wanted.is_none() {
            self.expansion.paths.get_or_insert_default();
        }
        for at in 0..self.sources.len() {
            let state = self.codec.state(self.sources[at]);
            self.expansion.paths.iter_mut().for_each(Vec::clear);
            batch.finding = match self.expansion.fill(&mut *self.expander, &state) {
                Ok(()) => self.finding(),
                Err(halt) => {
                    self.expansion.transitions.clear();
                    Some(Finding::Halt(halt))
                }
            };
            let degree = batch.add(&state, self.sources[at], &mut self.expansion, &mut self.codec);
            batch.states.push(Summary { degree, is_final: self.expansion.is_final });
            if batch.finding.is_some() {
                break;
            }
        }
        store.view().find_all(&batch.keys, &mut batch.targets);
        // Whether a target is known follows no pattern, so this loop does without a branch on it.
        batch.unknown.resize(batch.targets.len(), 0);
        let mut count = 0;
        for (at, &target) in (0..).zip(&batch.targets) {
            batch.unknown[count] = at;
            count += usize::from(target == NO_STATE);
        }
        batch.unknown.truncate(count);
    }

    /// Examines one state that need not be stored. Its transitions may repeat.
    pub fn inspect(&mut self, state: &Term) -> (Option<Finding>, &[(Term, Term)]) {
        self.expansion.paths = None;
        match self.expansion.fill(&mut *self.expander, state) {
            Ok(()) => (self.finding(), &self.expansion.transitions),
            Err(halt) => (Some(Finding::Halt(halt)), &[]),
        }
    }

    /// Whether the state that was inspected last is final.
    pub fn is_final(&self) -> bool {
        self.expansion.is_final
    }

    fn finding(&mut self) -> Option<Finding> {
        let Expansion { transitions, violation, violating, .. } = &mut self.expansion;
        let (at, violation) = match (self.goal, &mut self.wanted) {
            (Goal::Violation, _) if violation.is_some() => return violation.take().map(Finding::State),
            (Goal::Violation, _) => violating.first()?.clone(),
            (_, Some(wanted)) => {
                let at = transitions.iter().position(|(label, _)| wanted.matches(label))?;
                (at, Violation::new(ViolationKind::Property, "the label can occur"))
            }
            _ => return None,
        };
        let (label, target) = transitions[at].clone();
        Some(Finding::Transition(label, target, violation))
    }
}
