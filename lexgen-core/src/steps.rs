//! Counts the bytes that scans read, so that tests can show linear time without a clock.
//! Without the private feature `__testing` it compiles to nothing.

#[cfg(feature = "__testing")]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Counts the bytes between two offsets.
#[inline(always)]
pub fn add(_from: usize, _to: usize) {
    #[cfg(feature = "__testing")]
    STEPS.set(STEPS.get() + (_to - _from));
}

/// The bytes read on this thread since the last call.
#[cfg(feature = "__testing")]
pub fn take_steps() -> usize {
    STEPS.take()
}
