//! The sequential half of a search: numbering new states, counting, and deciding when it is over.
//!
//! Batches are entered in the order of their states, and where one ends and the next begins makes no
//! difference. So everything here is what a search on one thread would give.

use hashbrown::HashMap;

use super::examine::{Batch, Finding};
use super::key::Key;
use super::limits::Reason;
use super::store::{NO_STATE, StateId, Store, Window};
use super::system::{Halt, TransitionSystem};
use crate::lts::{self, Edge, LabelId, Lts};
use crate::term::Term;

/// How far a search has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The states found.
    pub states: u64,
    /// The distinct triples of source, label and target found.
    pub transitions: u64,
    /// The states found to have no transition.
    pub terminal: u64,
    /// The distance from the initial state to the last one that was expanded.
    pub depth: u64,
}

pub(super) struct Ledger<'a> {
    store: Store,
    counts: Counts,
    /// The first state that has not been entered.
    next: StateId,
    /// The first state of the next level.
    level_end: StateId,
    finding: Option<(StateId, Finding)>,
    is_over: bool,
    recorder: Option<Recorder<'a>>,
}

/// What is left when a search is over. Without a finding, it was complete.
pub(super) struct Closed {
    pub store: Window,
    pub counts: Counts,
    pub finding: Option<(StateId, Finding)>,
    pub graph: Option<Lts>,
}

impl<'a> Ledger<'a> {
    /// Keeps the whole graph if it is given the system that names the labels.
    pub fn new(initial: Key, max_states: Option<u64>, recorded: Option<&'a dyn TransitionSystem>) -> Ledger<'a> {
        let mut store = Store::new(max_states.and_then(|most| most.max(1).try_into().ok()).unwrap_or(NO_STATE));
        store.add(initial, NO_STATE);
        let recorder = recorded.map(|system| Recorder {
            system,
            graph: Lts::new(),
            labels: HashMap::from([(Term::tau().word(), lts::SILENT)]),
        });
        Ledger { store, counts: Counts::default(), next: 0, level_end: 1, finding: None, is_over: false, recorder }
    }

    pub fn window(&self) -> Window {
        self.store.window()
    }

    pub fn counts(&self) -> Counts {
        Counts { states: self.store.len().into(), ..self.counts }
    }

    /// The state whose batch is due.
    pub fn next(&self) -> StateId {
        self.next
    }

    pub fn level_end(&self) -> StateId {
        self.level_end
    }

    /// The end of the states that are worth examining so far.
    pub fn horizon(&self) -> StateId {
        if self.finding.is_some() { self.level_end } else { self.store.len() }
    }

    pub fn is_over(&self) -> bool {
        self.is_over || self.next == self.horizon()
    }

    pub fn enter(&mut self, batch: &mut Batch) {
        let last = batch.first + batch.states.len() as StateId - 1;
        let mut unknown = batch.unknown.iter().map(|&at| at as usize).peekable();
        let mut end = 0;
        for summary in &batch.states {
            if self.is_over() {
                return;
            }
            let state = self.next;
            if state == self.level_end {
                self.level_end = self.store.len();
                self.counts.depth += 1;
            }
            self.next += 1;
            let transitions = end..end + summary.degree as usize;
            end = transitions.end;
            let is_searching = self.finding.is_none();
            let finding = batch.finding.take_if(|_| state == last);
            let has_halted = matches!(finding, Some(Finding::Halt(_)));
            finding.into_iter().for_each(|finding| self.note(state, finding));
            if !is_searching || has_halted {
                continue;
            }
            let mut has_room = true;
            while let Some(at) = unknown.next_if(|&at| at < end) {
                let target = self.store.add(batch.keys[at], state);
                has_room &= target.is_some();
                batch.targets[at] = target.unwrap_or(NO_STATE);
            }
            if !has_room && self.finding.is_none() {
                let reason = Reason::MaxStates(self.store.capacity().into());
                return self.note(state, Finding::Halt(Halt::Inconclusive(reason)));
            }
            self.counts.transitions += u64::from(summary.degree);
            self.counts.terminal += u64::from(summary.degree == 0);
            if let Some(recorder) = &mut self.recorder {
                recorder.add(&batch.labels[transitions.clone()], &batch.targets[transitions], summary.is_final);
            }
        }
    }

    /// A violating transition is one step farther than its source, so the rest of the level may still
    /// hold a nearer violation: a state. A halt there does not undo what was found.
    fn note(&mut self, state: StateId, finding: Finding) {
        self.is_over = !matches!(finding, Finding::Transition(..));
        if self.finding.is_none() || matches!(finding, Finding::State(_)) {
            self.finding = Some((state, finding));
        }
    }

    pub fn close(self) -> Closed {
        let (store, counts) = (self.window(), self.counts());
        Closed { store, counts, finding: self.finding, graph: self.recorder.map(|recorder| recorder.graph) }
    }
}

/// Numbers the labels in the order of their first use.
struct Recorder<'a> {
    system: &'a dyn TransitionSystem,
    graph: Lts,
    /// By the word of the interned label.
    labels: HashMap<u64, LabelId>,
}

impl Recorder<'_> {
    fn add(&mut self, labels: &[Term], targets: &[StateId], is_final: bool) {
        for (label, &target) in labels.iter().zip(targets) {
            let new = || self.graph.add_label(self.system.label_text(label));
            let label = *self.labels.entry(label.intern().word()).or_insert_with(new);
            self.graph.add_edge(Edge { label, target });
        }
        self.graph.end_state(is_final);
    }
}
