//! Starting the threads of a search.

use super::limits::STACK_BYTES;
use crate::source::Diagnostic;

/// Does the same work on up to `threads` threads, and waits for them.
pub(super) fn together(threads: usize, work: impl Fn() + Sync) -> Result<(), Diagnostic> {
    let started = crossbeam::thread::scope(|scope| {
        let start = || scope.builder().stack_size(STACK_BYTES).spawn(|_| work()).map(drop);
        start()?;
        // If the system refuses more threads, fewer give the same result.
        let _ = (1..threads).try_for_each(|_| start());
        Ok(())
    });
    started.unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(no_thread)
}

pub(super) fn no_thread(error: std::io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot start a thread: {error}"))
}
