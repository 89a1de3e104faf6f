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

use super::crew::together;
use super::examine::{Batch, Examiner, Goal};
use super::ledger::Ledger;
use super::limits::Watch;
use super::pressure::{Heard, take_back_freed};
use super::store::{StateId, Window};
use super::system::TransitionSystem;
use crate::source::Diagnostic;

/// How long a batch should take: far longer than locking and waking, and short enough to stay in cache.
const BATCH_TIME: Duration = Duration::from_micros(400);
const LARGEST_BATCH: u32 = 1024;
const BATCHES_BETWEEN_COLLECTIONS: u32 = 32;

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
    fn take_spare(&mut self) -> Batch {
        let owner = Some(std::thread::current().id());
        let own = self.spare.iter().rposition(|batch| batch.owner == owner);
        own.map_or_else(|| Batch { owner, ..Batch::default() }, |at| self.spare.remove(at))
    }

    fn take_states(&mut self, size: u32) -> Range<StateId> {
        let (start, available) = (self.unclaimed.start, self.unclaimed.len() as u32);
        // With others asleep, even one batch is worth sharing if it is a long one.
        let share = if self.sleepers > 0 && available > size / 2 { available.div_ceil(2) } else { available };
        let end = start + share.min(size);
        self.unclaimed.start = if start < self.level_end { end.min(self.level_end) } else { end };
        start..self.unclaimed.start
    }
}

struct Search<'s, 'a> {
    system: &'s dyn TransitionSystem,
    goal: Goal<'s>,
    watch: &'s Watch,
    between_batches: &'s (dyn Fn(&Ledger<'a>) + Sync),
    store: Window,
    backlog: usize,
    over: CachePadded<AtomicBool>,
    queue: CachePadded<Mutex<Queue<'a>>>,
    wake: Condvar,
}

/// Goes on from where the ledger stands, until it says that the search is over.
pub(super) fn search<'a>(
    system: &dyn TransitionSystem,
    goal: Goal<'_>,
    ledger: Ledger<'a>,
    watch: &Watch,
    between_batches: &(dyn Fn(&Ledger<'a>) + Sync),
) -> Result<Ledger<'a>, Diagnostic> {
    let (store, threads) = (ledger.window(), watch.limits.thread_count());
    let (unclaimed, level_end) = (ledger.next()..ledger.horizon(), ledger.level_end());
    let (over, ledger) = (CachePadded::new(AtomicBool::new(ledger.is_over())), Some(Box::new(ledger)));
    let queue = Queue { ledger, unclaimed, level_end, waiting: BTreeMap::new(), spare: Vec::new(), sleepers: 0 };
    let (backlog, queue, wake) = (BACKLOG * threads, CachePadded::new(Mutex::new(queue)), Condvar::new());
    let search = Search { system, goal, watch, between_batches, store, backlog, over, queue, wake };
    together(threads, || search.work())?;
    let ledger = search.lock().ledger.take();
    Ok(*ledger.expect("every worker has put the ledger back"))
}

/// What a worker has to do next.
enum Duty {
    Examine(Batch),
    DropCaches,
}

impl<'a> Search<'_, 'a> {
    fn lock(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        let _ending = Ending(self);
        // A worker that never gets a state does without an engine.
        let mut examiner = None;
        let (mut states, mut size, mut batches) = (0..0, 1, 0_u32);
        let (mut queue, mut heard) = (self.lock(), self.watch.pressure.listen());
        while let Some(duty) = self.claim(queue, &mut states, size, heard) {
            let Duty::Examine(mut batch) = duty else {
                self.watch.pressure.relieve(&mut heard, || examiner = None);
                queue = self.lock();
                continue;
            };
            let examiner =
                examiner.get_or_insert_with(|| Examiner::new(self.system, self.goal, self.watch, &self.over));
            let start = Instant::now();
            examiner.examine(states.clone(), &self.store, &mut batch);
            let count = batch.states.len() as u32;
            states.start += count;
            let fitting = BATCH_TIME.as_nanos() * u128::from(count) / start.elapsed().as_nanos().max(1);
            size = (fitting.min(LARGEST_BATCH.into()) as u32).clamp(1, 2 * size);
            batches = batches.wrapping_add(1);
            if batches.is_multiple_of(BATCHES_BETWEEN_COLLECTIONS) {
                take_back_freed();
            }
            queue = self.hand_in(batch);
        }
    }

    /// If a worker has no states left, waits for up to `size` more. `None` when the search is over.
    fn claim(
        &self,
        mut queue: MutexGuard<'_, Queue<'a>>,
        mine: &mut Range<StateId>,
        size: u32,
        heard: Heard,
    ) -> Option<Duty> {
        while !self.over.load(Ordering::Relaxed) {
            if self.watch.pressure.is_calling(heard) {
                // The sleepers have caches too.
                self.wake.notify_all();
                return Some(Duty::DropCaches);
            }
            if mine.start == mine.end && queue.waiting.len() < self.backlog {
                *mine = queue.take_states(size);
            }
            if mine.start < mine.end {
                if queue.sleepers > 0 && queue.unclaimed.len() > size as usize / 4 {
                    self.wake.notify_one();
                }
                return Some(Duty::Examine(queue.take_spare()));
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
            match self.watch.afford(ledger.growth(&batch)) {
                Err(reason) if !ledger.is_over() => ledger.stop(reason),
                _ => ledger.enter(&mut batch),
            }
            self.watch.tell(ledger.counts());
            if !ledger.is_over() {
                (self.between_batches)(&ledger);
            }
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
struct Ending<'s, 'a>(&'s Search<'s, 'a>);

impl Drop for Ending<'_, '_> {
    fn drop(&mut self) {
        let _queue = self.0.lock();
        self.0.over.store(true, Ordering::Relaxed);
        self.0.wake.notify_all();
    }
}
