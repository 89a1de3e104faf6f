//! Cached thread steps: the rules run once for each distinct local step.
//!
//! What a thread does up to its next switch depends only on its own state and the values that it
//! reads. So each thread state has a tree that branches on those values and ends in segments.
//! Keys are the words of interned terms.

use std::cell::RefCell;
use std::rc::Rc;

use hashbrown::{HashMap, HashSet};

use super::super::heap;
use super::naming::{self, Pinning, Renaming, Walk};
use super::races::{self, Access};
use super::segment::Segment;
use super::state::Thread;
use crate::term::Term;

/// The caches are emptied when they have this many entries, which take some hundred bytes each.
const MOST_ENTRIES: usize = 1 << 20;

/// What is known about one thread state.
pub struct Known {
    pub entry: Term,
    pub thread: Thread,
    pub footprint: Vec<Access>,
    /// The references in it, those of its footprint last.
    references: Vec<u64>,
    /// How many of those keep objects alive.
    strong: usize,
    steps: RefCell<Option<Node>>,
}

impl Known {
    fn loose(&self) -> impl Iterator<Item = &u64> {
        self.references[..self.strong].iter().filter(|&&number| !naming::is_anchored(number))
    }
}

enum Node {
    Read(Term, HashMap<Option<Term>, Node>),
    Done(Rc<Step>),
}

/// A segment, or the finding that the thread is blocked.
pub struct Step {
    pub segment: Segment,
    pub is_blocked: bool,
    threads: Vec<Rc<Known>>,
    /// The thread states whose footprints it is known not to conflict with.
    cleared: RefCell<HashSet<u64>>,
}

impl Step {
    /// Adds the operations that must be marked because of another thread.
    #[inline]
    pub fn find_races(&self, other: &Known, found: &mut Vec<Term>) {
        if !other.footprint.is_empty() && !self.cleared.borrow().contains(&other.entry.word()) {
            let before = found.len();
            races::find(&self.segment.accesses, &other.footprint, found);
            if found.len() == before {
                self.cleared.borrow_mut().insert(other.entry.word());
            }
        }
    }
}

/// A step from one heap.
#[derive(Clone)]
pub struct Move {
    pub step: Rc<Step>,
    /// The heap after it, before any renaming.
    pub heap: Term,
    /// Whether every name stays as it is.
    keeps_names: bool,
}

/// The renamings of one heap, by what the threads hold of the objects that it does not anchor.
struct Namings {
    unanchored: HashSet<u64>,
    by_roots: HashMap<Vec<u64>, Rc<Renaming>>,
}

#[derive(Default)]
pub struct Cache {
    threads: HashMap<u64, Rc<Known>>,
    moves: HashMap<(u64, u64), Move>,
    namings: HashMap<(u64, Pinning), Namings>,
    entries: usize,
}

impl Cache {
    pub fn trim(&mut self, keeps: bool) {
        if !keeps || self.entries + self.moves.len() > MOST_ENTRIES {
            *self = Cache::default();
        }
    }

    #[inline]
    pub fn known(&mut self, entry: &Term) -> Rc<Known> {
        let entry = entry.intern();
        let known = self.threads.entry(entry.word()).or_insert_with(|| {
            let thread = Thread::of(&entry);
            let mut references = naming::references(&thread);
            let strong = references.len();
            thread.footprint.each_reference(&mut |number| references.push(number));
            let footprint: Vec<_> = races::accesses(&thread.footprint).collect();
            self.entries += 2 + footprint.len() / 8;
            Rc::new(Known { entry, thread, footprint, references, strong, steps: RefCell::new(None) })
        });
        known.clone()
    }

    /// The step of a thread from an interned heap, if the rules have made it before.
    #[inline]
    pub fn find(&mut self, known: &Known, heap: &Term) -> Option<Move> {
        if let Some(found) = self.moves.get(&(heap.word(), known.entry.word())) {
            return Some(found.clone());
        }
        let root = known.steps.borrow();
        let mut node = root.as_ref()?;
        let step = loop {
            match node {
                Node::Read(place, branches) => node = branches.get(&heap::load(heap, place))?,
                Node::Done(step) => break step.clone(),
            }
        };
        let after = step.segment.replay(heap)?;
        Some(self.add_move(known, heap, step, after))
    }

    fn add_move(&mut self, known: &Known, before: &Term, step: Rc<Step>, after: Term) -> Move {
        let holds_the_same = match &step.threads[..] {
            [] => known.loose().next().is_none(),
            [next] => next.thread.name == known.thread.name && next.loose().eq(known.loose()),
            _ => false,
        };
        let keeps_names = holds_the_same && step.segment.is_flat(before);
        let found = Move { keeps_names, heap: after.intern(), step };
        self.moves.insert((before.word(), known.entry.word()), found.clone());
        found
    }

    /// Takes in a step that the rules have just made, and keeps it if it can be repeated.
    pub fn add(&mut self, known: &Known, before: &Term, segment: Segment, after: Option<Term>, keeps: bool) -> Move {
        let keeps = keeps && segment.is_repeatable;
        let threads = if keeps { segment.entries.iter().map(|entry| self.known(entry)).collect() } else { Vec::new() };
        let step = Rc::new(Step { segment, is_blocked: after.is_none(), threads, cleared: RefCell::default() });
        let replayed = step.segment.replay(before).filter(|_| keeps);
        let Some(after) = replayed else {
            return Move { step, heap: after.unwrap_or_else(|| before.clone()), keeps_names: false };
        };
        let values: Vec<_> = step.segment.reads.iter().map(|place| (place, heap::load(before, place))).collect();
        self.entries += values.len();
        insert(&mut known.steps.borrow_mut(), &values, &step);
        self.add_move(known, before, step, after)
    }

    /// The canonical heap and entries after one of some threads has made a move, and any renaming on the way.
    pub fn apply(
        &mut self,
        found: &Move,
        threads: &[Rc<Known>],
        moved: usize,
    ) -> (Term, Vec<Term>, Option<Rc<Renaming>>) {
        let (before, after) = (&threads[..moved], &threads[moved + 1..]);
        if found.keeps_names {
            let all = before.iter().chain(&found.step.threads).chain(after);
            return (found.heap.clone(), all.map(|known| known.entry.clone()).collect(), None);
        }
        let (mut entries, renaming): (Vec<_>, _) =
            if found.step.threads.len() == found.step.segment.entries.len() && found.heap.is_interned() {
                let all: Vec<_> = before.iter().chain(&found.step.threads).chain(after).collect();
                let renaming = self.renaming(&found.heap, &all, found.step.segment.pinning);
                let entry = |known: &&Rc<Known>| {
                    if renaming.affects(&known.references) { renaming.entry(&known.entry) } else { known.entry.clone() }
                };
                (all.iter().map(entry).collect(), renaming)
            } else {
                let others = before.iter().chain(after).map(|known| known.entry.clone());
                let all: Vec<_> = others.chain(found.step.segment.entries.iter().cloned()).collect();
                let renaming = Renaming::of(&found.heap, &all, found.step.segment.pinning);
                (all.iter().map(|entry| renaming.entry(entry)).collect(), Rc::new(renaming))
            };
        entries.sort_by(|left, right| left.vector_get(0).cmp(&right.vector_get(0)));
        (renaming.heap.clone(), entries, Some(renaming))
    }

    fn renaming(&mut self, heap: &Term, threads: &[&Rc<Known>], pinning: Pinning) -> Rc<Renaming> {
        let mut walk = None;
        let namings = self.namings.entry((heap.word(), pinning)).or_insert_with(|| Namings {
            unanchored: walk.insert(Walk::anchor(heap, pinning)).unreached(),
            by_roots: HashMap::new(),
        });
        let held = |known: &Known| -> Vec<u64> {
            known.references[..known.strong].iter().copied().filter(|it| namings.unanchored.contains(it)).collect()
        };
        let roots: Vec<_> = threads
            .iter()
            .map(|known| (known.thread.name.clone(), held(known)))
            .filter(|it| !it.1.is_empty())
            .collect();
        let key = roots
            .iter()
            .flat_map(|(name, held)| [name.word(), held.len() as u64].into_iter().chain(held.iter().copied()));
        let renaming = namings.by_roots.entry(key.collect()).or_insert_with(|| {
            self.entries += 4;
            Rc::new(walk.unwrap_or_else(|| Walk::anchor(heap, pinning)).finish(roots))
        });
        renaming.clone()
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        // Thread states lead to each other in cycles, which counting would not free.
        self.threads.values().for_each(|known| drop(known.steps.take()));
    }
}

fn insert(root: &mut Option<Node>, reads: &[(&Term, Option<Term>)], step: &Rc<Step>) {
    let chain = |reads: &[(&Term, Option<Term>)]| {
        reads.iter().rfold(Node::Done(step.clone()), |next, (place, value)| {
            Node::Read((*place).clone(), [(value.clone(), next)].into_iter().collect())
        })
    };
    let Some(mut node) = root.as_mut() else { return *root = Some(chain(reads)) };
    for (at, (place, value)) in reads.iter().enumerate() {
        let Node::Read(known, branches) = node else { return };
        debug_assert_eq!(known, *place, "the same values lead to the same next read");
        node = branches.entry(value.clone()).or_insert_with(|| chain(&reads[at + 1..]));
    }
}
