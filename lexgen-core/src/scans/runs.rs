//! Finding where the next word or mark starts and ends, without a branch on its length.
//!
//! Vectors classify 64 bytes at once, and two bit masks then give each run's place in a few cycles.
//! Tables then tell what token it is, so there is no branch on that either.

use core::num::NonZero;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::byte_set::masks;
use super::{ByteSet, USES_VECTORS, unlikely};
use crate::steps;

const BLOCK: usize = 64;

/// A *run* is a longest stretch of word bytes, or else one byte that is not blank.
pub struct RunSets {
    /// The word bytes.
    pub word: &'static ByteSet<'static>,
    /// The blank bytes, which are dropped.
    pub blank: &'static ByteSet<'static>,
}

/// The runs in one block of the input. It stays true wherever the lexer moves.
#[derive(Clone, Copy)]
pub struct Runs {
    base: usize,
    /// A bit for each byte that is not blank.
    kept: u64,
    /// A bit for the last byte of each run that ends within the block.
    lasts: u64,
}

impl Runs {
    /// None are known.
    pub const NONE: Self = Self { base: 0, kept: 0, lasts: 0 };
}

/// [`Runs`], or nothing for a grammar that has no use for them.
pub trait RunCache: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// None are known.
    const NONE: Self;
}

impl RunCache for () {
    const NONE: Self = ();
}

impl RunCache for Runs {
    const NONE: Self = Self::NONE;
}

/// One run, which is `start..end` of the input.
pub struct Run {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after it.
    pub end: usize,
    /// Its first byte.
    pub first: u8,
    /// The byte after it.
    pub follower: u8,
}

impl Runs {
    /// The next run, if it is known. Else, whether finding the runs from `pos`
    /// is worth a try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, bytes: &[u8], pos: usize) -> Result<Run, bool> {
        if !USES_VECTORS {
            return Err(false);
        }
        let offset = pos.wrapping_sub(self.base);
        let known = if offset < BLOCK { NonZero::new(self.lasts >> offset) } else { None };
        let Some(lasts) = known else {
            unlikely();
            return Err(pos < bytes.len());
        };
        let blanks = (lasts | self.kept >> offset).trailing_zeros();
        let (start, end) = (pos + blanks as usize, pos + lasts.trailing_zeros() as usize + 1);
        if end < bytes.len() && start < end {
            steps::add(pos, end);
            return Ok(Run { start, end, first: bytes[start], follower: bytes[end] });
        }
        unlikely();
        Err(false)
    }
}

impl RunSets {
    /// Finds the runs in the block from `base`, which is before the end of the input, and tells
    /// whether any ends there.
    #[inline(always)]
    pub fn classify(&self, runs: &mut Runs, bytes: &[u8], base: usize) -> bool {
        let [word, blank] = masks([self.word, self.blank], bytes, base);
        let goes_on = word & word >> 1 | 1 << (BLOCK - 1);
        *runs = Runs { base, kept: !blank, lasts: !blank & !goes_on };
        runs.lasts != 0
    }
}
