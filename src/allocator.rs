//! The allocator of the command.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

use mimalloc::MiMalloc;

/// mimalloc, since terms are small nodes that every worker makes and frees at a high rate.
///
/// But it gives each size of middling block its own 4 MiB on each thread, which huge pages make resident. Tables pass
/// through all those sizes as they grow, so the system serves them.
pub struct Allocator;

#[inline(always)]
fn is_middling(size: usize) -> bool {
    (32 << 10..=512 << 10).contains(&size)
}

// SAFETY: the size alone decides which allocator has a block, and callers give the size that it was made with.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { if is_middling(layout.size()) { System.alloc(layout) } else { MiMalloc.alloc(layout) } }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { if is_middling(layout.size()) { System.alloc_zeroed(layout) } else { MiMalloc.alloc_zeroed(layout) } }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe {
            if is_middling(layout.size()) { System.dealloc(block, layout) } else { MiMalloc.dealloc(block, layout) }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            match (is_middling(layout.size()), is_middling(size)) {
                (false, false) => MiMalloc.realloc(block, layout, size),
                (true, true) => System.realloc(block, layout, size),
                _ => {
                    let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                        self.dealloc(block, layout);
                    }
                    moved
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_block_keeps_its_bytes_on_the_way_through_both_allocators() {
        let byte = |at: usize| (at % 251) as u8;
        let mut block = Vec::new();
        for size in [100, 20_000, 40_000, 500_000, 2_000_000, 300_000, 32 << 10, 100, 1 << 20] {
            block.truncate(size);
            block.shrink_to_fit();
            block.reserve_exact(size - block.len());
            block.extend((block.len()..size).map(byte));
            assert!(block.iter().copied().eq((0..size).map(byte)));
        }
    }
}
