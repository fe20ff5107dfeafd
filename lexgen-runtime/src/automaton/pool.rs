//! Caches of derivatives outlive the lexer that filled them, so the next one starts at once.
//!
//! A lexer borrows a cache for as long as it lives. Without `std` there is no lock to guard a
//! pool, and each lexer makes its own.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::Unit;

// Without atomics nothing in a lexer crosses threads, so these two must demand nothing.
#[cfg(not(target_has_atomic = "ptr"))]
use {Any as Send, Any as Sync};

/// What a lexer may hold behind `dyn` and keep its auto traits.
pub trait Cache: Any + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn duplicate(&self) -> Box<dyn Cache>;
}

impl<C: Any + Clone + Send + Sync + UnwindSafe + RefUnwindSafe> Cache for C {
    fn duplicate(&self) -> Box<dyn Cache> {
        Box::new(self.clone())
    }
}

/// The encoded grammar or regex that a cache is of.
#[derive(Clone, Copy)]
pub(crate) struct Key(pub(crate) &'static [u8], pub(crate) Unit);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.0, other.0) && self.1 == other.1
    }
}

/// A cache that goes back to the pool when dropped.
#[derive(Clone)]
pub(crate) struct Loan<C: Cache> {
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only the pool needs it"))]
    key: Key,
    cache: Option<Box<C>>,
}

impl<C: Cache> Loan<C> {
    pub(crate) fn new(key: Key, make: impl FnOnce() -> C) -> Self {
        #[cfg(feature = "std")]
        if let Some(cache) = shelf::take(key) {
            return Self { key, cache: Some(cache) };
        }
        Self { key, cache: Some(Box::new(make())) }
    }

    #[inline]
    pub(crate) fn get(&mut self) -> &mut C {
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

    pub(crate) fn take<C: Cache>(key: Key) -> Option<Box<C>> {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        let index = idle.iter().rposition(|(known, cache)| *known == key && cache.is::<C>())?;
        idle.remove(index).1.downcast().ok()
    }

    pub(crate) fn put(key: Key, cache: Box<dyn Any + Send>) {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        if idle.iter().filter(|(known, _)| *known == key).count() < MAX_PER_KEY {
            idle.push((key, cache));
        }
    }
}
