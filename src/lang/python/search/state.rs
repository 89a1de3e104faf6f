//! A stored state: the heap, the threads, and what the program has done to the world outside.

use super::super::value::{constants, none};
use super::super::world::{WORDS, World, line_of};
use crate::term::Term;

constants! {
    /// The head of the status of a thread that the search interrupted, and the rules did not.
    OWN: Own = Term::symbol;
    active,
}

/// One thread of a state.
#[derive(Clone)]
pub struct Thread {
    pub name: Term,
    /// What the thread layer has for a parked thread, or `(active stack operation)`.
    pub status: Term,
    /// What it has touched since it could last have been switched out (see [`super::races`]).
    pub footprint: Term,
}

impl Thread {
    pub fn active(name: Term, stack: Term, operation: Option<Term>, footprint: Term) -> Thread {
        Thread { name, status: Term::sequence([OWN.active.clone(), stack, operation.unwrap_or_else(none)]), footprint }
    }

    pub fn of(entry: &Term) -> Thread {
        let part = |at| entry.vector_get(at).cloned().unwrap_or_else(none);
        Thread { name: part(0), status: part(1), footprint: part(2) }
    }

    pub fn into_entry(self) -> Term {
        Term::vector([self.name, self.status, self.footprint])
    }

    /// If no other thread may run: the stack, and the operation in progress unless it began with a switch.
    pub fn as_active(&self) -> Option<(&Term, Option<Term>)> {
        match self.status.as_sequence()? {
            [head, stack, operation] if *head == OWN.active => {
                Some((stack, Some(operation.clone()).filter(|it| *it != none())))
            }
            _ => None,
        }
    }

    pub fn is_new(&self) -> bool {
        self.status.as_sequence().is_some_and(|parts| parts.first() == Some(&WORDS.new))
    }
}

#[derive(Clone)]
pub struct State {
    pub heap: Term,
    /// The [entries](Thread::into_entry) of the threads, by name. None are left after the exit.
    pub entries: Vec<Term>,
    /// The standard output so far, or the values of the predicates, if the search keeps either.
    pub output: Term,
    /// The first failure so far, as `[class, is an assertion]`, if the search keeps it.
    pub failure: Term,
}

impl State {
    pub fn of(term: &Term) -> State {
        let part = |at: usize| term.as_sequence().and_then(|parts| parts.get(at)).cloned().unwrap_or_else(none);
        let entries = part(1).elements().into_iter().flatten().cloned().collect();
        State { heap: part(0), entries, output: part(2), failure: part(3) }
    }

    pub fn into_term(self) -> Term {
        Term::sequence([self.heap, Term::vector(self.entries), self.output, self.failure])
    }

    pub fn threads(&self) -> impl Iterator<Item = Thread> {
        self.entries.iter().map(Thread::of)
    }

    /// The state of the rules that this stands for.
    pub fn world(&self, switches: &Term) -> World {
        let (active, parked): (Vec<_>, Vec<_>) = self.threads().partition(|thread| thread.as_active().is_some());
        World {
            heap: self.heap.clone(),
            running: active.first().and_then(|thread| Some((thread.name.clone(), thread.as_active()?.0.clone()))),
            parked: Term::mapping(parked.into_iter().map(|thread| (thread.name, thread.status))),
            switches: switches.clone(),
        }
    }
}

/// Where each thread of a stored state is.
pub fn text(state: &Term) -> String {
    let state = State::of(state);
    let line = |thread: Thread| line_of(&thread.status).map_or("-".into(), |line| line.to_string());
    if state.entries.is_empty() {
        "ended".into()
    } else {
        format!("line {}", state.threads().map(line).collect::<Vec<_>>().join(", "))
    }
}
