//! The states found so far: an append-only arena of keys with parent links, and an index into it.
//!
//! One thread at a time adds states, through the [`Store`]. All others read meanwhile, without locks,
//! through a [`View`]. A view may miss a recent state, but never finds one that is not there.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64};
use std::sync::{Arc, Mutex, PoisonError};

use super::key::Key;

/// States are numbered from 0, in the order of a sequential breadth-first search.
pub(super) type StateId = u32;

/// Not the number of any state, and so also the most states that a store holds.
pub(super) const NO_STATE: StateId = StateId::MAX;

const SEGMENT: usize = 1 << 14;

/// The index grows one shard at a time, so it never needs room for a second copy of itself.
const SHARDS: usize = 64;

/// A key, then the parent.
type Record = [AtomicU32; 4];

/// Open addressing. A slot is empty at zero, or holds 32 bits of hash above a state's number plus one.
/// Those bits also give the slot's home, so that growing reads no keys.
#[derive(Clone)]
struct Shard(Arc<[AtomicU64]>);

impl Shard {
    fn new(slots: usize) -> Shard {
        Shard((0..slots).map(|_| AtomicU64::new(0)).collect())
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (((hash >> 32) * self.0.len() as u64) >> 32) as usize
    }

    /// Goes on from the hash's home to a state with its bits that is `wanted`, or to an empty slot.
    #[inline]
    fn probe(&self, hash: u64, wanted: impl Fn(StateId) -> bool) -> Result<StateId, usize> {
        let mut at = self.home(hash);
        loop {
            let slot = self.0[at].load(Acquire);
            if slot == 0 {
                return Err(at);
            }
            if (slot ^ hash) >> 32 == 0 && wanted(slot as u32 - 1) {
                return Ok(slot as u32 - 1);
            }
            at = if at + 1 == self.0.len() { 0 } else { at + 1 };
        }
    }

    fn grown(&self) -> Shard {
        let grown = Shard::new(self.0.len() / 2 * 3);
        for slot in self.0.iter().map(|slot| slot.load(Relaxed)).filter(|&slot| slot != 0) {
            if let Err(empty) = grown.probe(slot, |_| false) {
                grown.0[empty].store(slot, Relaxed);
            }
        }
        grown
    }
}

/// The tables of a store, as they were at some moment.
#[derive(Clone)]
pub(super) struct View {
    segments: Vec<Arc<[Record]>>,
    shards: [Shard; SHARDS],
}

impl View {
    #[inline]
    fn record(&self, state: StateId) -> Option<&Record> {
        self.segments.get(state as usize / SEGMENT)?.get(state as usize % SEGMENT)
    }

    #[inline]
    fn holds(&self, state: StateId, key: Key) -> bool {
        let differences = |record: &Record| (0..3).fold(0, |bits, at| bits | record[at].load(Relaxed) ^ key.0[at]);
        self.record(state).is_some_and(|record| differences(record) == 0)
    }

    fn word(&self, state: StateId, at: usize) -> u32 {
        self.record(state).expect("the state is older than the view")[at].load(Relaxed)
    }

    pub fn key(&self, state: StateId) -> Key {
        Key([0, 1, 2].map(|at| self.word(state, at)))
    }

    /// The state from which this one was first reached.
    pub fn parent(&self, state: StateId) -> Option<StateId> {
        Some(self.word(state, 3)).filter(|&parent| parent != NO_STATE)
    }

    /// The key's state, or [`NO_STATE`] if it is not in this view.
    pub fn find(&self, key: Key) -> StateId {
        let hash = key.mix();
        self.shards[hash as usize % SHARDS].probe(hash, |state| self.holds(state, key)).unwrap_or(NO_STATE)
    }

    /// Appends each key's state to `found`, or [`NO_STATE`] where that is not known for sure.
    ///
    /// Within each pass no load waits for another, so the processor overlaps their cache misses.
    pub fn find_all(&self, keys: &[Key], found: &mut Vec<StateId>) {
        const GROUP: usize = 64;
        let shard = |hash: u64| &self.shards[hash as usize % SHARDS];
        for keys in keys.chunks(GROUP) {
            let mut hashes = [0; GROUP];
            let hashes = &mut hashes[..keys.len()];
            hashes.iter_mut().zip(keys).for_each(|(hash, key)| *hash = key.mix());
            let touch = |bits, &hash: &u64| bits | shard(hash).0[shard(hash).home(hash)].load(Relaxed);
            std::hint::black_box(hashes.iter().fold(0, touch));
            let start = found.len();
            found.extend(hashes.iter().map(|&hash| shard(hash).probe(hash, |_| true).unwrap_or(NO_STATE)));
            for (state, &key) in found[start..].iter_mut().zip(keys) {
                *state = if self.holds(*state, key) { *state } else { NO_STATE };
            }
        }
    }
}

/// Where readers get the latest view. They should drop it soon: it keeps outgrown tables alive.
#[derive(Clone)]
pub(super) struct Window(Arc<Mutex<Arc<View>>>);

impl Window {
    pub fn view(&self) -> Arc<View> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

pub(super) struct Store {
    view: View,
    window: Window,
    len: u32,
    capacity: u32,
    filled: [u32; SHARDS],
}

impl Store {
    pub fn new(capacity: u32) -> Store {
        // Shards of different sizes fill up at different times.
        let view = View { segments: Vec::new(), shards: std::array::from_fn(|at| Shard::new(2 * SHARDS + at)) };
        let window = Window(Arc::new(Mutex::new(Arc::new(view.clone()))));
        Store { view, window, len: 0, capacity, filled: [0; SHARDS] }
    }

    pub fn len(&self) -> u32 {
        self.len
    }

    /// It keeps the states that it has, even if they are more.
    pub fn set_capacity(&mut self, capacity: u32) {
        self.capacity = capacity.max(self.len);
    }

    pub fn window(&self) -> Window {
        self.window.clone()
    }

    /// The number of the key's state, which is added if it is new. `None` if there is no room for it.
    #[inline]
    pub fn add(&mut self, key: Key, parent: StateId) -> Option<StateId> {
        let hash = key.mix();
        let at = hash as usize % SHARDS;
        let empty = match self.view.shards[at].probe(hash, |state| self.view.holds(state, key)) {
            Ok(state) => return Some(state),
            Err(_) if self.len == self.capacity => return None,
            Err(empty) => empty,
        };
        let state = self.len;
        if (state as usize).is_multiple_of(SEGMENT) {
            self.view.segments.push((0..SEGMENT).map(|_| Record::default()).collect());
            self.publish();
        }
        let record = self.view.record(state).expect("its segment was just made");
        record.iter().zip([key.0[0], key.0[1], key.0[2], parent]).for_each(|(cell, word)| cell.store(word, Relaxed));
        let shard = &mut self.view.shards[at];
        // A reader that sees the slot sees the record too.
        shard.0[empty].store(hash >> 32 << 32 | u64::from(state + 1), Release);
        self.len += 1;
        self.filled[at] += 1;
        if self.filled[at] as usize > shard.0.len() / 10 * 7 {
            *shard = shard.grown();
            self.publish();
        }
        Some(state)
    }

    #[cold]
    fn publish(&self) {
        let view = Arc::new(self.view.clone());
        let _old = std::mem::replace(&mut *self.window.0.lock().unwrap_or_else(PoisonError::into_inner), view);
    }
}
