//! Hints that let the processor fetch memory while it does other work. They change no result.
#![allow(unsafe_code)]

/// For a value that will be read soon.
#[inline(always)]
pub fn for_reading<T>(_place: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every such processor has the instruction, and it accepts any address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_place.cast());
    }
}

/// For a value that will be written soon, and that another core may have read.
#[inline(always)]
pub fn for_writing<T>(_place: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: as above. Processors without the hint take it for an instruction that does nothing.
    unsafe {
        std::arch::asm!("prefetchw [{}]", in(reg) _place, options(nostack, preserves_flags, readonly));
    }
}
