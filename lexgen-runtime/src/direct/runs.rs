//! Words, blanks and single marks without a branch on which of them comes next.
//!
//! In program text that branch is a coin toss, and most of a scanner's time goes to mispredicting
//! it. So vectors classify 64 bytes at once, two bit masks give the next run's start and end, and
//! two table lookups tell whether the run is a whole token. Only if not does the automaton run.

use core::num::NonZero;

use super::{ByteSet, Keyword, Keywords, USES_VECTORS, unlikely};

const BLOCK: usize = 64;
/// So much that the optimiser can see every index to be in bounds: an offset in the block, a
/// distance of less than a block, and a keyword's key.
const READ: usize = 2 * BLOCK + Keyword::KEY_LEN;

/// A *run* is a longest stretch of word bytes or of blank bytes, or else one other byte.
pub struct RunTable {
    /// The word bytes.
    pub word: &'static ByteSet<'static>,
    /// The blank bytes, if there are any.
    pub blank: Option<&'static ByteSet<'static>>,
    /// Whether blank runs are dropped.
    pub skips_blanks: bool,
    /// For a run's first byte: its action times 256, plus the number of its bit in `followers`.
    pub firsts: &'static [u32; 256],
    /// For the byte after a run: a bit for each kind of run that is not a whole token before it.
    pub followers: &'static [u32; 256],
    /// The keywords among the runs.
    pub keywords: Option<&'static Keywords>,
}

/// The runs in one block of the input. It stays true wherever the lexer moves.
#[derive(Clone, Copy, Default)]
pub struct Runs {
    base: usize,
    /// A bit for each byte that is not dropped.
    kept: u64,
    /// A bit for the last byte of each kept run that ends within the block.
    lasts: u64,
}

impl RunTable {
    /// The action, start and end of the next token if it is a run. Else, where the automaton
    /// should go on: `pos`, or past the blanks there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &self,
        runs: &mut Runs,
        bytes: &[u8],
        pos: usize,
    ) -> Result<(u32, usize, usize), usize> {
        if !USES_VECTORS {
            return Err(pos);
        }
        let mut offset = pos.wrapping_sub(runs.base);
        let known = if offset < BLOCK { NonZero::new(runs.lasts >> offset) } else { None };
        let lasts = match known {
            Some(lasts) => lasts,
            None => {
                let Some(block) = block_at(bytes, pos) else { return Err(pos) };
                (*runs, offset) = (self.classify(block, pos), 0);
                NonZero::new(runs.lasts).ok_or(pos)?
            }
        };
        let Some(block) = block_at(bytes, runs.base) else {
            unlikely();
            return Err(pos);
        };
        let start = if self.skips_blanks {
            offset + (lasts | runs.kept >> offset).trailing_zeros() as usize
        } else {
            offset
        };
        let end = offset + lasts.trailing_zeros() as usize + 1;
        let first = self.firsts[block[start] as usize];
        if self.followers[block[end] as usize] >> (first % 32) & 1 != 0 {
            unlikely();
            return Err(runs.base + start);
        }
        let action = match self.keywords {
            Some(keywords) => keywords.action(block, start, end, first >> 8),
            None => first >> 8,
        };
        Ok((action, runs.base + start, runs.base + end))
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
