//! What `--stats` reports about the rules and the caches, added up over the whole process.
//!
//! Workers count in their own memory, and hand their counts in when they are dropped.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// How often a cache was asked, and how often it had no answer.
#[derive(Clone, Copy, Default)]
pub struct Lookups {
    pub all: u64,
    pub misses: u64,
}

#[derive(Default)]
pub struct Tally {
    /// How often each rule was used, by name.
    pub rules: BTreeMap<String, u64>,
    pub caches: BTreeMap<&'static str, Lookups>,
}

static TALLY: Mutex<Option<Tally>> = Mutex::new(None);

/// Until this is called, counts that are handed in are dropped.
pub fn begin() {
    *TALLY.lock().unwrap_or_else(PoisonError::into_inner) = Some(Tally::default());
}

pub fn end() -> Tally {
    TALLY.lock().unwrap_or_else(PoisonError::into_inner).take().unwrap_or_default()
}

pub fn add_rules<'a>(uses: impl Iterator<Item = (&'a str, u64)>) {
    if let Some(tally) = &mut *TALLY.lock().unwrap_or_else(PoisonError::into_inner) {
        uses.filter(|it| it.1 > 0).for_each(|(name, count)| *tally.rules.entry(name.into()).or_default() += count);
    }
}

pub fn add_cache(name: &'static str, lookups: Lookups) {
    if let Some(tally) = TALLY.lock().unwrap_or_else(PoisonError::into_inner).as_mut().filter(|_| lookups.all > 0) {
        let total = tally.caches.entry(name).or_default();
        (total.all, total.misses) = (total.all + lookups.all, total.misses + lookups.misses);
    }
}
