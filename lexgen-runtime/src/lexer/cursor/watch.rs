//! Noting what text has a say in a token, for a relexer.
//!
//! Every look at the text comes here, whether by a scan, a callback or a clone of the lexer, with
//! one exception: the generated scanner, which reads at most `READ_AHEAD` bytes past its token.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use super::{Cursor, SLOW};
use crate::regex::Shared;

/// Atomic, because a look takes the lexer by shared reference and the lexer is `Sync`.
pub(super) struct Watch {
    from: AtomicUsize,
    reach: AtomicUsize,
}

/// The text that was looked at.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    /// The first offset that a callback read, or `usize::MAX` if it read nothing before its token.
    pub(crate) from: usize,
    /// The end of what was read: past the text if its end had a say.
    pub(crate) reach: usize,
}

impl Cursor {
    /// Starts noting looks. If `is_exact`, the generated scanner is not used, so none goes unnoted.
    pub(crate) fn watch(&mut self, is_exact: bool) {
        let cold = self.cold.make();
        let watch = || Watch { from: AtomicUsize::new(usize::MAX), reach: AtomicUsize::new(0) };
        cold.watch.get_or_insert_with(|| Shared::new(watch()));
        cold.is_exact = is_exact;
        self.detours |= SLOW;
    }

    /// Whether no look has been noted since the last [`Self::take_reading`].
    #[inline(always)]
    pub(crate) fn has_read_nothing(&self) -> bool {
        self.watcher().is_some_and(|watch| {
            watch.reach.load(Relaxed) == 0 && watch.from.load(Relaxed) == usize::MAX
        })
    }

    /// What has been looked at since the last call. If a callback has put an unwatched lexer in
    /// this one's place, that may be anything.
    #[inline]
    pub(crate) fn take_reading(&mut self) -> Reading {
        let Some(watch) = self.watcher() else { return Reading { from: 0, reach: usize::MAX } };
        let reading = Reading { from: watch.from.load(Relaxed), reach: watch.reach.load(Relaxed) };
        watch.from.store(usize::MAX, Relaxed);
        watch.reach.store(0, Relaxed);
        reading
    }

    #[inline(always)]
    pub(in crate::lexer) fn note_reach(&self, reach: usize) {
        if let Some(watch) = self.watcher() {
            watch.reach.store(watch.reach.load(Relaxed).max(reach), Relaxed);
        }
    }

    #[inline(always)]
    pub(in crate::lexer) fn note_read_from(&self, from: usize) {
        if let Some(watch) = self.watcher() {
            watch.from.store(watch.from.load(Relaxed).min(from), Relaxed);
        }
    }

    #[inline(always)]
    fn watcher(&self) -> Option<&Watch> {
        self.cold.get()?.watch.as_deref()
    }
}

/// It sends a watched clone's first step on a detour, which finds that it must be exact.
impl Clone for Cursor {
    #[inline(always)]
    fn clone(&self) -> Self {
        let cold = self.cold.clone();
        let detours = self.detours | if self.watcher().is_some() { SLOW } else { 0 };
        Self { cold, detours, ..*self }
    }
}
