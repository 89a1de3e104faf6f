//! The memory of nodes. A step frees about as many as it makes, so each thread keeps a few for reuse.

use std::cell::Cell;
use std::{alloc, ptr};

use super::layout;

/// Nodes of up to this many terms are kept for reuse, and this many of each length.
const LONGEST_SPARE: usize = 17;
const MOST_SPARES: usize = 48;

/// Freed nodes of one length. The first word of each is the address of the next.
struct Spares {
    first: Cell<*mut u8>,
    count: Cell<usize>,
}

/// Frees the spares when their thread ends. They have no destructor themselves, which would slow each use.
struct Sweeper;

thread_local! {
    static SPARES: [Spares; LONGEST_SPARE + 1] =
        const { [const { Spares { first: Cell::new(ptr::null_mut()), count: Cell::new(0) } }; LONGEST_SPARE + 1] };
    static SWEEPER: Sweeper = const { Sweeper };
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        for len in 0..=LONGEST_SPARE {
            while let Some(node) = take_spare(len) {
                // SAFETY: a spare was allocated with this layout, and nothing refers to it.
                unsafe { alloc::dealloc(node, layout(8 * len)) };
            }
            SPARES.with(|spares| spares[len].count.set(MOST_SPARES));
        }
    }
}

#[inline(always)]
pub fn take_spare(len: usize) -> Option<*mut u8> {
    SPARES.with(|spares| {
        let spares = spares.get(len).filter(|it| !it.first.get().is_null())?;
        let node = spares.first.get();
        // SAFETY: `recycle` wrote the address of the next spare there.
        spares.first.set(unsafe { node.cast::<*mut u8>().read() });
        spares.count.set(spares.count.get() - 1);
        Some(node)
    })
}

/// # Safety
/// The node must have room for `len` terms, hold none that need dropping, and not be used again.
#[inline(always)]
pub unsafe fn recycle(node: *mut u8, len: usize) {
    SPARES.with(|spares| match spares.get(len).filter(|it| it.count.get() < MOST_SPARES) {
        Some(spares) => {
            // SAFETY: the node is ours, and its header has room for an address.
            unsafe { node.cast::<*mut u8>().write(spares.first.replace(node)) };
            spares.count.set(spares.count.get() + 1);
        }
        // SAFETY: it was allocated with this layout.
        None => unsafe { alloc::dealloc(node, layout(8 * len)) },
    });
}

#[inline(never)]
pub fn allocate(payload: usize) -> *mut u8 {
    // If the thread is ending already, the spares are closed and need no sweeper.
    let _ = SWEEPER.try_with(|_| ());
    // SAFETY: the layout is not empty.
    let node = unsafe { alloc::alloc(layout(payload)) };
    if node.is_null() {
        alloc::handle_alloc_error(layout(payload));
    }
    node
}
