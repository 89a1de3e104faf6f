//! When a checkpoint is due.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The search runs at least this many times as long as the last checkpoint took.
const WORK_PER_PAUSE: u32 = 4;

pub struct Schedule {
    interval: Duration,
    /// When the last one was written, and the wait after it.
    last: Mutex<(Instant, Duration)>,
    is_writing: AtomicBool,
}

impl Schedule {
    pub fn new(interval: Duration) -> Schedule {
        Schedule { interval, last: Mutex::new((Instant::now(), interval)), is_writing: AtomicBool::new(false) }
    }

    pub fn is_due(&self) -> bool {
        let (written, wait) = *self.last.lock().unwrap_or_else(PoisonError::into_inner);
        written.elapsed() >= wait
    }

    pub fn is_writing(&self) -> bool {
        self.is_writing.load(Relaxed)
    }

    pub fn writing<R>(&self, write: impl FnOnce() -> R) -> R {
        let start = Instant::now();
        self.is_writing.store(true, Relaxed);
        let result = write();
        self.is_writing.store(false, Relaxed);
        let wait = self.interval.max(start.elapsed() * WORK_PER_PAUSE);
        *self.last.lock().unwrap_or_else(PoisonError::into_inner) = (Instant::now(), wait);
        result
    }
}
