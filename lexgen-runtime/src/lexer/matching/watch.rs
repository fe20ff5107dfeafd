//! Noting what text has a say in a token, for a relexer.
//!
//! Every look at the text comes here, whether by a scan, a callback or a clone of the lexer, with
//! one exception: the generated scanner, which reads at most `READ_AHEAD` bytes past its token.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use crate::regex::Shared;

pub(crate) struct Watch {
    /// A [`Reading`]. It is atomic because a look takes the lexer by shared reference.
    seen: Shared<[AtomicUsize; 2]>,
    /// Whether to do without the generated scanner, so that no look goes unnoted.
    pub(crate) is_exact: bool,
}

/// The text that was looked at.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Reading {
    /// The first index that a callback read, or `usize::MAX` if it read nothing before its token.
    pub(crate) from: usize,
    /// The end of what was read: past the text if its end had a say.
    pub(crate) reach: usize,
}

impl Reading {
    pub(crate) const NOTHING: Self = Self { from: usize::MAX, reach: 0 };
}

impl Watch {
    pub(crate) fn new() -> Self {
        Self { seen: Shared::new([usize::MAX, 0].map(AtomicUsize::new)), is_exact: false }
    }

    #[inline(always)]
    pub(crate) fn reading(&self) -> Reading {
        Reading { from: self.seen[0].load(Relaxed), reach: self.seen[1].load(Relaxed) }
    }

    #[inline(always)]
    pub(crate) fn set(&self, reading: Reading) {
        self.seen[0].store(reading.from, Relaxed);
        self.seen[1].store(reading.reach, Relaxed);
    }

    pub(crate) fn note(&self, from: usize, reach: usize) {
        let seen = self.reading();
        self.set(Reading { from: seen.from.min(from), reach: seen.reach.max(reach) });
    }
}

/// A clone reports how far it reads, so that a relexer knows what the token depends on.
impl Clone for Watch {
    fn clone(&self) -> Self {
        Self { seen: self.seen.clone(), is_exact: true }
    }
}
