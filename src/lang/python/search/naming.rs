//! Equal situations are equal states: drop garbage, and name each object by where it is found.
//!
//! An object's name is its class and its rank among the objects of that class, in a breadth-first walk.
//! The walk starts at the named objects, which *anchor* all that they reach, and then goes through the
//! threads, which hold the *loose* rest. So a thread's progress never renames an anchored object.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};

use super::super::value::FIELDS;
use super::races;
use super::state::Thread;
use crate::term::{Reference, Term};

/// Sets these names apart from those that the memory layer gives out, which are small.
const CANONICAL: u64 = 1 << 55;
const LOOSE: u64 = 1 << 54;
const RANK_BITS: u32 = 32;

pub fn is_anchored(number: u64) -> bool {
    number & (CANONICAL | LOOSE) == CANONICAL
}

fn object(number: u64) -> Term {
    Reference::Numbered(number).into()
}

/// The references in a thread, its footprint aside, each once, in order.
pub fn references(thread: &Thread) -> Vec<u64> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for term in [&thread.name, &thread.status] {
        term.each_reference(&mut |number| found.extend(seen.insert(number).then_some(number)));
    }
    found
}

/// The new name of each object that was reached so far.
#[derive(Clone)]
pub struct Walk {
    heap: Term,
    names: HashMap<u64, u64>,
    ranks: HashMap<u64, u64>,
}

impl Walk {
    /// Names the anchored objects.
    pub fn anchor(heap: &Term) -> Walk {
        let mut walk = Walk {
            heap: heap.clone(),
            names: HashMap::with_capacity(heap.entry_count().unwrap_or(0)),
            ranks: HashMap::new(),
        };
        let mut roots = Vec::new();
        for (key, descriptor) in heap.entries().into_iter().flatten() {
            if matches!(key.as_reference(), Some(Reference::Named(_))) {
                descriptor.each_reference(&mut |number| roots.push(number));
            }
        }
        walk.reach(roots, CANONICAL);
        walk
    }

    /// The objects of the heap that have no new name yet.
    pub fn unreached(&self) -> HashSet<u64> {
        let numbers = self.heap.entries().into_iter().flatten().filter_map(|(key, _)| match key.as_reference()? {
            Reference::Numbered(number) => Some(number),
            Reference::Named(_) => None,
        });
        numbers.filter(|number| !self.names.contains_key(number)).collect()
    }

    fn reach(&mut self, roots: Vec<u64>, mark: u64) {
        let mut waiting = VecDeque::from(roots);
        while let Some(number) = waiting.pop_front() {
            if self.names.contains_key(&number) {
                continue;
            }
            let descriptor = self.heap.get(&object(number));
            // A class of the program has an old name itself, so all such count as one.
            let class = descriptor
                .and_then(|it| it.get(&FIELDS.cls))
                .filter(|it| matches!(it.as_reference(), Some(Reference::Named(_))));
            let group = mark | (u64::from(class.map_or(0, Term::content_hash)) << RANK_BITS & (LOOSE - 1));
            let rank = self.ranks.entry(group).or_default();
            self.names.insert(number, group | *rank);
            *rank += 1;
            descriptor.inspect(|it| it.each_reference(&mut |next| waiting.push_back(next)));
        }
    }

    /// Names the loose objects, given each thread's name and references.
    pub fn finish(mut self, mut threads: Vec<(Term, Vec<u64>)>) -> Renaming {
        threads.sort_by_cached_key(|(name, _)| name.map_references(&mut |old| *self.names.get(&old).unwrap_or(&old)));
        for (_, references) in threads {
            self.reach(references, CANONICAL | LOOSE);
        }
        let dead = self.unreached();
        self.names.retain(|old, new| old != new);
        let mut renaming = Renaming { heap: self.heap.clone(), names: self.names, dead };
        if !renaming.is_identity() {
            let is_alive = |key: &Term| !matches!(key.as_reference(), Some(Reference::Numbered(it)) if renaming.dead.contains(&it));
            let entries = self.heap.entries().into_iter().flatten().filter(|entry| is_alive(entry.0));
            renaming.heap = Term::mapping(entries.map(|(key, it)| (renaming.rename(key), renaming.rename(it))));
        }
        renaming.heap = renaming.heap.intern();
        renaming
    }
}

/// A heap in its canonical form, and how to bring its threads into line.
pub struct Renaming {
    pub heap: Term,
    /// Only the names that change.
    names: HashMap<u64, u64>,
    dead: HashSet<u64>,
}

impl Renaming {
    pub fn of(heap: &Term, entries: &[Term]) -> Renaming {
        let threads = entries.iter().map(Thread::of).map(|thread| (thread.name.clone(), references(&thread)));
        Walk::anchor(heap).finish(threads.collect())
    }

    pub fn is_identity(&self) -> bool {
        self.names.is_empty() && self.dead.is_empty()
    }

    pub fn affects(&self, references: &[u64]) -> bool {
        references.iter().any(|number| self.names.contains_key(number) || self.dead.contains(number))
    }

    pub fn rename(&self, term: &Term) -> Term {
        term.map_references(&mut |old| *self.names.get(&old).unwrap_or(&old))
    }

    /// A footprint does not keep an object alive: what nobody can reach, nobody can race on.
    pub fn entry(&self, entry: &Term) -> Term {
        let mut thread = Thread::of(entry);
        let is_alive = |access: &races::Access| match access.object().as_reference() {
            Some(Reference::Numbered(number)) => {
                self.heap.get(&object(*self.names.get(&number).unwrap_or(&number))).is_some()
                    && !self.dead.contains(&number)
            }
            _ => true,
        };
        thread.footprint = races::footprint(&races::accesses(&thread.footprint).filter(is_alive).collect::<Vec<_>>());
        self.rename(&thread.into_entry()).intern()
    }
}
