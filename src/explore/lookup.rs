//! Finds which targets of a batch may be new states. Most of a search's cache misses are here.

use super::key::Key;
use super::store::{NO_STATE, StateId, View};

const RECENT_BITS: u32 = 14;

/// How many look-ups ahead a slot is fetched.
pub(super) const LEAD: usize = 32;

/// The working memory of one thread.
pub(super) struct Lookup {
    /// Targets of its latest batches, by their hashes. Those batches are entered before any that it examines later, so
    /// these will be in the store by then. Empty if every target needs its number.
    recent: Vec<Key>,
    /// The hash and the index of each target that is looked up, and the state that it seems to be.
    asked: Vec<(u64, u32, StateId)>,
}

impl Lookup {
    pub fn new(needs_numbers: bool) -> Lookup {
        // No key is all zeros, as it has a frame.
        Lookup { recent: vec![Key([0; 3]); if needs_numbers { 0 } else { 1 << RECENT_BITS }], asked: Vec::new() }
    }

    /// Gives the keys that the store may lack, with their indices. If numbers are needed, `targets` gets one for each key,
    /// which is [`NO_STATE`] for those.
    ///
    /// Whether a target is known follows no pattern, so these loops do without a branch on it.
    pub fn sort_out(&mut self, store: &View, keys: &[Key], targets: &mut Vec<StateId>, unknown: &mut Vec<(u32, Key)>) {
        if self.asked.len() < keys.len() {
            self.asked.resize(keys.len(), (0, 0, 0));
        }
        let mut count = 0;
        for (at, &key) in (0..).zip(keys) {
            let hash = key.mix();
            self.asked[count] = (hash, at, NO_STATE);
            let recent = self.recent.get_mut(hash as usize % (1 << RECENT_BITS));
            count += usize::from(recent.is_none_or(|recent| std::mem::replace(recent, key).differs_from(key)));
        }
        let asked = &mut self.asked[..count];
        asked.iter().take(LEAD).for_each(|it| store.fetch(it.0));
        for at in 0..asked.len() {
            asked.get(at + LEAD).inspect(|it| store.fetch(it.0));
            asked[at].2 = store.guess(asked[at].0);
        }
        unknown.resize(asked.len(), (0, Key([0; 3])));
        let mut count = 0;
        for (_, at, state) in asked.iter_mut() {
            let key = keys[*at as usize];
            let is_known = store.holds(*state, key);
            (unknown[count], *state) = ((*at, key), if is_known { *state } else { NO_STATE });
            count += usize::from(!is_known);
        }
        unknown.truncate(count);
        if self.recent.is_empty() {
            targets.extend(asked.iter().map(|it| it.2));
        }
    }
}
