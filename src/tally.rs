//! What `--stats` reports about searches, rules and caches, added up over the whole process.
//!
//! Workers count in their own memory, and hand their counts in when they are dropped.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// How often a cache was asked, and how often it had no answer.
#[derive(Clone, Copy, Default)]
pub struct Lookups {
    pub all: u64,
    pub misses: u64,
}

impl Lookups {
    pub fn hits(self) -> u64 {
        self.all - self.misses
    }
}

/// The states of a search, and the peak memory of the process by its end.
#[derive(Default)]
pub struct Size {
    pub states: u64,
    pub bytes: u64,
}

pub struct Tally {
    pub start: Instant,
    pub searches: u64,
    pub states: u64,
    pub transitions: u64,
    pub largest: Size,
    /// How often each rule was used, by name.
    pub rules: BTreeMap<String, u64>,
    pub caches: BTreeMap<&'static str, Lookups>,
}

static TALLY: Mutex<Option<Tally>> = Mutex::new(None);

fn update(change: impl FnOnce(&mut Tally)) {
    if let Some(tally) = &mut *TALLY.lock().unwrap_or_else(PoisonError::into_inner) {
        change(tally);
    }
}

/// Until this is called, counts that are handed in are dropped.
pub fn begin() {
    let (searches, states, transitions, largest, rules, caches) = Default::default();
    let tally = Tally { start: Instant::now(), searches, states, transitions, largest, rules, caches };
    *TALLY.lock().unwrap_or_else(PoisonError::into_inner) = Some(tally);
}

/// All that was counted, if it has begun and not yet ended.
pub fn end() -> Option<Tally> {
    TALLY.lock().unwrap_or_else(PoisonError::into_inner).take()
}

pub fn add_search(states: u64, transitions: u64, memory: impl FnOnce() -> u64) {
    update(|tally| {
        tally.searches += 1;
        (tally.states, tally.transitions) = (tally.states + states, tally.transitions + transitions);
        if states > tally.largest.states {
            tally.largest = Size { states, bytes: memory() };
        }
    });
}

pub fn add_rules<'a>(uses: impl Iterator<Item = (&'a str, u64)>) {
    update(|tally| {
        uses.filter(|it| it.1 > 0).for_each(|(name, count)| *tally.rules.entry(name.into()).or_default() += count);
    });
}

pub fn add_cache(name: &'static str, lookups: Lookups) {
    if lookups.all > 0 {
        update(|tally| {
            let total = tally.caches.entry(name).or_default();
            (total.all, total.misses) = (total.all + lookups.all, total.misses + lookups.misses);
        });
    }
}
