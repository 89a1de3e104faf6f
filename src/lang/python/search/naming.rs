//! Equal situations are equal states: drop garbage, and name each object by where it is found.
//!
//! An object's name is its class and its rank among the objects of that class, in a breadth-first walk.
//! The walk starts at the named objects, which *anchor* all that they reach, and then goes through the
//! threads, which hold the *loose* rest. So a thread's progress never renames an anchored object.
//!
//! Ranks shift as objects come and go, and each shift makes cached steps useless. So while there are
//! several threads, what the main thread makes is *pinned*: it keeps a name that says where the main
//! thread stood, which no interleaving changes. Once that thread is alone, all is named afresh.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};

use super::super::value::{FIELDS, none};
use super::races;
use super::state::Thread;
use crate::term::{Reference, Term};

/// Sets these names apart from those that the memory layer gives out, which are small.
const CANONICAL: u64 = 1 << 55;
const LOOSE: u64 = 1 << 54;
const PINNED: u64 = 1 << 53;
const RANK_BITS: u32 = 32;

/// Which objects get pinned.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Pinning {
    /// All, whatever their names were.
    Afresh,
    /// The new ones, under this hash of where the main thread stands.
    New(u32),
    #[default]
    None,
}

impl Pinning {
    /// That for a segment of a thread, which led to these entries.
    pub fn of(thread: &Thread, was_alone: bool, entries: &[Term]) -> Pinning {
        match entries.first() {
            _ if was_alone => Pinning::Afresh,
            Some(own) if thread.name == none() => {
                Pinning::New(Thread::of(own).status.map_references(&mut |_| 0).content_hash())
            }
            _ => Pinning::None,
        }
    }
}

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
    pinning: Pinning,
    names: HashMap<u64, u64>,
    ranks: HashMap<u64, u64>,
}

impl Walk {
    /// Names the anchored objects.
    pub fn anchor(heap: &Term, pinning: Pinning) -> Walk {
        let mut walk = Walk {
            heap: heap.clone(),
            pinning,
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
            let descriptor = self.heap.get(&object(number)).cloned();
            let name = mark | self.name(number, descriptor.as_ref());
            self.names.insert(number, name);
            descriptor.inspect(|it| it.each_reference(&mut |next| waiting.push_back(next)));
        }
    }

    fn name(&mut self, old: u64, descriptor: Option<&Term>) -> u64 {
        let (pinned, position) = match self.pinning {
            Pinning::Afresh => (PINNED, 0),
            _ if old & CANONICAL != 0 && old & PINNED != 0 => return old & !LOOSE,
            Pinning::New(position) if old & CANONICAL == 0 => (PINNED, position),
            _ => (0, 0),
        };
        // A class of the program has an old name itself, so all such count as one.
        let class = descriptor.and_then(|it| it.get(&FIELDS.cls));
        let class =
            class.filter(|it| matches!(it.as_reference(), Some(Reference::Named(_)))).map_or(0, Term::content_hash);
        let group = CANONICAL | pinned | (u64::from(class ^ position) << RANK_BITS & (PINNED - 1));
        let is_taken = |name| {
            pinned != 0
                && self.pinning != Pinning::Afresh
                && [name, name | LOOSE].iter().any(|&it| self.heap.get(&object(it)).is_some())
        };
        let rank = self.ranks.entry(group).or_default();
        while is_taken(group | *rank) {
            *rank += 1;
        }
        *rank += 1;
        group | (*rank - 1)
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
        renaming.heap = renaming.of_heap().unwrap_or(self.heap).intern();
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
    pub fn of(heap: &Term, entries: &[Term], pinning: Pinning) -> Renaming {
        let threads = entries.iter().map(Thread::of).map(|thread| (thread.name.clone(), references(&thread)));
        Walk::anchor(heap, pinning).finish(threads.collect())
    }

    /// Changes only the entries that differ, so that the rest stays shared.
    fn of_heap(&self) -> Option<Term> {
        let mut old = self.dead.iter().chain(self.names.keys());
        let mut heap = old.try_fold(self.heap.clone(), |heap, &number| heap.remove(&object(number)))?;
        for (key, descriptor) in self.heap.entries().filter(|_| !self.names.is_empty()).into_iter().flatten() {
            if !matches!(key.as_reference(), Some(Reference::Numbered(it)) if self.dead.contains(&it)) {
                let (new_key, new) = (self.rename(key), self.rename(descriptor));
                if new_key != *key || new.word() != descriptor.word() {
                    heap = heap.insert(new_key, new)?;
                }
            }
        }
        Some(heap)
    }

    pub fn keeps(&self, object: &Term) -> bool {
        !matches!(object.as_reference(), Some(Reference::Numbered(number)) if self.dead.contains(&number))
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
