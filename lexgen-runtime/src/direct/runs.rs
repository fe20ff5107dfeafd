//! Finding where the next word, blank or mark starts and ends, without a branch on its length.
//!
//! Vectors classify 64 bytes at once, and two bit masks then give each run's place in a few cycles.
//! What kind of token a run is, the generated code decides by an early branch on its first byte.

use core::num::NonZero;

use super::{ByteSet, Keyword, USES_VECTORS, unlikely};

const BLOCK: usize = 64;
/// So much that the optimiser can see every index to be in bounds: an offset in the block, a
/// distance of less than a block, and a keyword's key.
const READ: usize = 2 * BLOCK + Keyword::KEY_LEN;

/// A *run* is a longest stretch of word bytes or of blank bytes, or else one other byte.
pub struct RunSets {
    /// The word bytes.
    pub word: &'static ByteSet<'static>,
    /// The blank bytes, if there are any.
    pub blank: Option<&'static ByteSet<'static>>,
    /// Whether blank runs are dropped.
    pub skips_blanks: bool,
}

/// The runs in one block of the input. It stays true wherever the lexer moves.
#[derive(Clone, Copy)]
pub struct Runs {
    base: usize,
    /// A bit for each byte that is not dropped.
    kept: u64,
    /// A bit for the last byte of each kept run that ends within the block.
    lasts: u64,
}

impl Runs {
    pub(crate) const NONE: Self = Self { base: 0, kept: 0, lasts: 0 };
}

/// One run, which is `start..end` of `block`.
pub struct Run<'b> {
    /// The input from `base`.
    pub block: &'b [u8; READ],
    /// See `block`.
    pub base: usize,
    /// The run's first byte.
    pub start: usize,
    /// The byte after it.
    pub end: usize,
}

impl RunSets {
    /// The next run that is not dropped, unless it is very long or near the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'b>(&self, runs: &mut Runs, bytes: &'b [u8], pos: usize) -> Option<Run<'b>> {
        if !USES_VECTORS {
            return None;
        }
        let mut offset = pos.wrapping_sub(runs.base);
        let known = if offset < BLOCK { NonZero::new(runs.lasts >> offset) } else { None };
        let lasts = match known {
            Some(lasts) => lasts,
            None => {
                (*runs, offset) = (self.classify(block_at(bytes, pos)?, pos), 0);
                NonZero::new(runs.lasts)?
            }
        };
        let Some(block) = block_at(bytes, runs.base) else {
            unlikely();
            return None;
        };
        let start = if self.skips_blanks {
            offset + (lasts | runs.kept >> offset).trailing_zeros() as usize
        } else {
            offset
        };
        let end = offset + lasts.trailing_zeros() as usize + 1;
        Some(Run { block, base: runs.base, start, end })
    }

    #[inline(always)]
    fn classify(&self, block: &[u8; READ], base: usize) -> Runs {
        let word = self.word.mask(block);
        let blank = match self.blank {
            Some(blank) => blank.mask(block),
            None => 0,
        };
        let kept = if self.skips_blanks { !blank } else { !0 };
        let goes_on = word & word >> 1 | blank & blank >> 1 | 1 << (BLOCK - 1);
        Runs { base, kept, lasts: kept & !goes_on }
    }
}

#[inline(always)]
fn block_at(bytes: &[u8], base: usize) -> Option<&[u8; READ]> {
    bytes.get(base..)?.first_chunk()
}
