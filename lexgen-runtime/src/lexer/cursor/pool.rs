//! Caches of derivatives outlive the lexer that filled them, so the next one starts at once.
//!
//! A lexer borrows a cache for as long as it lives. Without `std` there is no lock to guard a
//! pool, and each lexer makes its own.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::automaton::Unit;

/// What a lexer may hold behind `dyn` and keep its auto traits.
#[cfg(target_has_atomic = "ptr")]
pub trait Cache: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}
#[cfg(target_has_atomic = "ptr")]
impl<C: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Cache for C {}

/// What a lexer may hold behind `dyn` and keep its auto traits.
#[cfg(not(target_has_atomic = "ptr"))]
pub trait Cache: Any + UnwindSafe + RefUnwindSafe {}
#[cfg(not(target_has_atomic = "ptr"))]
impl<C: Any + UnwindSafe + RefUnwindSafe> Cache for C {}

/// The encoded grammar or regex that a cache is of.
#[derive(Clone, Copy)]
pub(super) struct Key(pub(super) &'static [u8], pub(super) Unit);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.0, other.0) && self.1 == other.1
    }
}

/// A cache that goes back to the pool when dropped.
pub(super) struct Loan<C: Cache> {
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only the pool needs it"))]
    key: Key,
    cache: Option<Box<C>>,
}

impl<C: Cache> Loan<C> {
    pub(super) fn new(key: Key, make: impl FnOnce() -> C) -> Self {
        #[cfg(feature = "std")]
        if let Some(cache) = shelf::take(key) {
            return Self { key, cache: Some(cache) };
        }
        Self { key, cache: Some(Box::new(make())) }
    }

    #[inline]
    pub(super) fn get(&mut self) -> &mut C {
        self.cache.as_mut().expect("a loan has its cache until it is dropped")
    }
}

#[cfg(feature = "std")]
impl<C: Cache> Drop for Loan<C> {
    fn drop(&mut self) {
        if let Some(cache) = self.cache.take() {
            shelf::put(self.key, cache);
        }
    }
}

#[cfg(feature = "std")]
mod shelf {
    use alloc::boxed::Box;
    use alloc::vec::Vec;
    use core::any::Any;
    use std::sync::{Mutex, PoisonError};

    use super::{Cache, Key};

    /// Enough for a lexer and its clone on each of a few threads. More are freed.
    const MAX_PER_KEY: usize = 8;

    static IDLE: Mutex<Vec<(Key, Box<dyn Any + Send>)>> = Mutex::new(Vec::new());

    pub(super) fn take<C: Cache>(key: Key) -> Option<Box<C>> {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        let index = idle.iter().rposition(|(known, cache)| *known == key && cache.is::<C>())?;
        idle.remove(index).1.downcast().ok()
    }

    pub(super) fn put(key: Key, cache: Box<dyn Any + Send>) {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        if idle.iter().filter(|(known, _)| *known == key).count() < MAX_PER_KEY {
            idle.push((key, cache));
        }
    }
}
