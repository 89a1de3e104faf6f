//! The loop of a breadth-first search on several threads.
//!
//! The store is the queue. A worker claims the next few states, examines them, and hands in the batch.
//! Whoever hands in the batch that is due takes the ledger, and enters that batch and any that follow
//! while the others work on. Levels come in order with no barrier between them, and a thin graph
//! stays on one thread, since a sleeping worker is woken only for work that is worth it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crossbeam::utils::CachePadded;

use super::examine::{Batch, Examiner, Goal};
use super::key::Codec;
use super::ledger::{Closed, Ledger};
use super::limits::{STACK_BYTES, Watch};
use super::store::{StateId, Window};
use super::system::TransitionSystem;
use crate::source::Diagnostic;

/// How long a batch should take: far longer than locking and waking, and short enough to stay in cache.
const BATCH_TIME: Duration = Duration::from_micros(400);
const LARGEST_BATCH: u32 = 1024;

/// How many batches per worker may wait behind a slow one.
const BACKLOG: usize = 64;

struct Queue<'a> {
    /// Missing while a worker enters batches.
    ledger: Option<Box<Ledger<'a>>>,
    unclaimed: Range<StateId>,
    /// No batch crosses this, so that a level can be finished whatever the next one does.
    level_end: StateId,
    /// Batches that are not due yet, by their first state.
    waiting: BTreeMap<StateId, Batch>,
    spare: Vec<Batch>,
    sleepers: usize,
}

impl Queue<'_> {
    fn take_states(&mut self, size: u32) -> Range<StateId> {
        let (start, available) = (self.unclaimed.start, self.unclaimed.len() as u32);
        // With others asleep, even one batch is worth sharing if it is a long one.
        let share = if self.sleepers > 0 && available > size / 2 { available.div_ceil(2) } else { available };
        let end = start + share.min(size);
        self.unclaimed.start = if start < self.level_end { end.min(self.level_end) } else { end };
        start..self.unclaimed.start
    }
}

struct Search<'a> {
    system: &'a dyn TransitionSystem,
    goal: Goal<'a>,
    watch: &'a Watch,
    store: Window,
    backlog: usize,
    over: CachePadded<AtomicBool>,
    queue: CachePadded<Mutex<Queue<'a>>>,
    wake: Condvar,
}

pub(super) fn search(system: &dyn TransitionSystem, goal: Goal<'_>, watch: &Watch) -> Result<Closed, Diagnostic> {
    search_within(system, goal, watch.limits.max_states, watch)
}

pub(super) fn search_within(
    system: &dyn TransitionSystem,
    goal: Goal<'_>,
    max_states: Option<u64>,
    watch: &Watch,
) -> Result<Closed, Diagnostic> {
    let initial = Codec::default().key(&system.initial());
    let ledger = Ledger::new(initial, max_states, matches!(goal, Goal::Graph).then_some(system));
    let (store, threads) = (ledger.window(), watch.limits.thread_count());
    let ledger = Some(Box::new(ledger));
    let queue =
        Queue { ledger, unclaimed: 0..1, level_end: 1, waiting: BTreeMap::new(), spare: Vec::new(), sleepers: 0 };
    let (over, queue) = (CachePadded::default(), CachePadded::new(Mutex::new(queue)));
    let search = Search { system, goal, watch, store, backlog: BACKLOG * threads, over, queue, wake: Condvar::new() };
    let started = crossbeam::thread::scope(|scope| {
        let start = || scope.builder().stack_size(STACK_BYTES).spawn(|_| search.work()).map(drop);
        start()?;
        // If the system refuses more threads, fewer give the same result.
        let _ = (1..threads).try_for_each(|_| start());
        Ok(())
    });
    let started: std::io::Result<()> = started.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    started.map_err(|error| Diagnostic::new(format!("cannot start a thread: {error}")))?;
    let ledger = search.lock().ledger.take();
    Ok(ledger.expect("every worker has put the ledger back").close())
}

impl<'a> Search<'a> {
    fn lock(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        let _ending = Ending(self);
        // A worker that never gets a state does without an engine.
        let mut examiner = None;
        let (mut states, mut size) = (0..0, 1);
        let mut queue = self.lock();
        while let Some(mut batch) = self.claim(queue, &mut states, size) {
            let examiner =
                examiner.get_or_insert_with(|| Examiner::new(self.system, self.goal, self.watch, &self.over));
            let start = Instant::now();
            examiner.examine(states.clone(), &self.store, &mut batch);
            let count = batch.states.len() as u32;
            states.start += count;
            let fitting = BATCH_TIME.as_nanos() * u128::from(count) / start.elapsed().as_nanos().max(1);
            size = (fitting.min(LARGEST_BATCH.into()) as u32).clamp(1, 2 * size);
            queue = self.hand_in(batch);
        }
    }

    /// If a worker has no states left, waits for up to `size` more. `None` when the search is over.
    fn claim(&self, mut queue: MutexGuard<'_, Queue<'a>>, mine: &mut Range<StateId>, size: u32) -> Option<Batch> {
        while !self.over.load(Ordering::Relaxed) {
            if mine.start == mine.end && queue.waiting.len() < self.backlog {
                *mine = queue.take_states(size);
            }
            if mine.start < mine.end {
                if queue.sleepers > 0 && queue.unclaimed.len() > size as usize / 4 {
                    self.wake.notify_one();
                }
                return Some(queue.spare.pop().unwrap_or_default());
            }
            queue.sleepers += 1;
            queue = self.wake.wait(queue).unwrap_or_else(PoisonError::into_inner);
            queue.sleepers -= 1;
        }
        None
    }

    fn hand_in(&self, batch: Batch) -> MutexGuard<'_, Queue<'a>> {
        let mut queue = self.lock();
        let Some(mut ledger) = queue.ledger.take_if(|ledger| ledger.next() == batch.first) else {
            queue.waiting.insert(batch.first, batch);
            return queue;
        };
        let mut due = Some(batch);
        while let Some(mut batch) = due {
            drop(queue);
            ledger.enter(&mut batch);
            self.watch.tell(ledger.counts());
            queue = self.lock();
            queue.spare.push(batch);
            (queue.unclaimed.end, queue.level_end) = (ledger.horizon(), ledger.level_end());
            due = queue.waiting.remove(&ledger.next()).filter(|_| !ledger.is_over());
        }
        if ledger.is_over() {
            self.over.store(true, Ordering::Relaxed);
        }
        queue.ledger = Some(ledger);
        queue
    }
}

/// Ends the search when a worker leaves, so that not even a panic leaves the others asleep.
struct Ending<'s, 'a>(&'s Search<'a>);

impl Drop for Ending<'_, '_> {
    fn drop(&mut self) {
        let _queue = self.0.lock();
        self.0.over.store(true, Ordering::Relaxed);
        self.0.wake.notify_all();
    }
}
