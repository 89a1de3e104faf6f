//! Limits on a search, and the thread that watches them.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crossbeam::channel::{self, RecvTimeoutError};

use super::ledger::Counts;
use super::memory::Gauge;
use crate::term::Term;

const TICK: Duration = Duration::from_millis(10);

/// How long work may go on after a limit was reached before it counts as deaf to [`Watch::poll`].
const GRACE: Duration = Duration::from_millis(750);

/// The stack of each thread that runs rules. Only the pages in use take memory.
pub(crate) const STACK_BYTES: usize = 64 << 20;

const MOST_THREADS: usize = 1024;

/// What a search may use. The default is all cores, any time, and most of the free memory.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Limits {
    /// How many threads search. No result depends on it.
    pub threads: Option<NonZeroUsize>,
    /// The most states to store.
    pub max_states: Option<u64>,
    /// The longest time to take.
    pub timeout: Option<Duration>,
    /// The most memory for the whole process, in bytes.
    pub max_memory: Option<u64>,
}

impl Limits {
    pub(super) fn thread_count(&self) -> usize {
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, NonZeroUsize::get).min(MOST_THREADS)
    }
}

/// Why a search ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// There are more states than this limit.
    MaxStates(u64),
    /// This much time has passed.
    Timeout(Duration),
    /// The process has outgrown this many bytes.
    MaxMemory(u64),
    /// The model uses the named feature, which its language's rules do not cover.
    Unmodelled(String),
    /// No rule applies where one should, as described.
    Stuck(String),
    /// Another state has already settled the search. No report gives this reason.
    Abandoned,
    /// The system leaves out something that turns out to matter, and must be searched again with it.
    TooCoarse(Term),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reason::MaxStates(states) => write!(f, "reached the limit of {states} states"),
            Reason::Timeout(time) => write!(f, "reached the time limit of {} s", time.as_secs_f64()),
            Reason::MaxMemory(bytes) => write!(f, "reached the memory limit of {:.0} MiB", *bytes as f64 / 1048576.0),
            Reason::Unmodelled(feature) => write!(f, "not modelled: {feature}"),
            Reason::Stuck(situation) => write!(f, "the rules are stuck: {situation}"),
            Reason::TooCoarse(what) => write!(f, "the search left out {what}"),
            Reason::Abandoned => f.write_str("the result is no longer wanted"),
        }
    }
}

/// The link between work and the thread that watches its limits.
pub(crate) struct Watch {
    pub limits: Limits,
    reached: OnceLock<Reason>,
    /// Set when the watcher wants fresh counts, so that they cost nothing in between.
    asking: AtomicBool,
    counts: Mutex<Counts>,
}

/// What the watcher sees at one moment.
pub(crate) struct Progress {
    pub counts: Counts,
    pub elapsed: Duration,
    pub memory: u64,
    /// A limit that was reached a while ago, which the work has not noticed.
    pub overdue: Option<Reason>,
}

impl Watch {
    /// With nobody watching, only the limits on states and threads apply.
    pub fn new(limits: Limits) -> Watch {
        Watch { limits, reached: OnceLock::new(), asking: AtomicBool::new(true), counts: Mutex::default() }
    }

    /// Fails once time or memory has run out.
    #[inline]
    pub fn poll(&self) -> Result<(), Reason> {
        self.reached.get().map_or(Ok(()), |reason| Err(reason.clone()))
    }

    pub(super) fn tell(&self, counts: Counts) {
        if self.asking.load(Ordering::Relaxed) {
            self.asking.store(false, Ordering::Relaxed);
            *self.counts.lock().unwrap_or_else(PoisonError::into_inner) = counts;
        }
    }

    fn ask(&self) -> Counts {
        self.asking.store(true, Ordering::Relaxed);
        *self.counts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does the work on this thread, while another checks the limits and calls `on_tick`.
    pub fn over<R>(limits: &Limits, on_tick: impl FnMut(&Progress) + Send, work: impl FnOnce(&Watch) -> R) -> R {
        let watch = &Watch::new(limits.clone());
        std::thread::scope(|scope| {
            // Nothing is sent: dropping the sender, even in a panic, ends the watcher.
            let (_working, ended) = channel::bounded::<()>(0);
            scope.spawn(move || watch.keep(|| ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout), on_tick));
            work(watch)
        })
    }

    fn keep(&self, mut next_tick: impl FnMut() -> bool, mut on_tick: impl FnMut(&Progress)) {
        let start = Instant::now();
        // Work that ends within a tick never pays for asking the system about memory.
        let mut measures = None;
        let mut reached_at = None;
        while next_tick() {
            let (gauge, most_memory) = measures.get_or_insert_with(|| {
                let mut gauge = Gauge::new();
                let stacks = (self.limits.thread_count() as u64 + 1) * STACK_BYTES as u64;
                let most = self.limits.max_memory.unwrap_or_else(|| gauge.affordable(stacks));
                (gauge, most)
            });
            let (elapsed, memory) = (start.elapsed(), gauge.resident());
            let late = self.limits.timeout.filter(|&timeout| elapsed >= timeout).map(Reason::Timeout);
            if let Some(reason) = late.or((memory > *most_memory).then_some(Reason::MaxMemory(*most_memory))) {
                self.reached.get_or_init(|| reason);
                reached_at.get_or_insert(elapsed);
            }
            let overdue = reached_at.filter(|&at| elapsed >= at + GRACE).and_then(|_| self.poll().err());
            on_tick(&Progress { counts: self.ask(), elapsed, memory, overdue });
        }
    }
}
