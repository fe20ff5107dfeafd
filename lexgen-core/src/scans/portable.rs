//! Eight lanes in a plain `u64`: the twin of the vector code, for every target.

use super::byte_set::Vector;

#[derive(Clone, Copy)]
pub(super) struct Word(u64);

const ONES: u64 = u64::MAX / 255;
const TOPS: u64 = ONES << 7;

impl Word {
    /// Whether each lane is at least `bound`, which is at most 256. Seven-bit sums cannot carry
    /// into the next lane.
    #[inline(always)]
    fn at_least(self, bound: u64) -> u64 {
        let low = self.0 & !TOPS;
        if bound <= 128 {
            (low + (128 - bound) * ONES) | self.0
        } else {
            (low + (256 - bound) * ONES) & self.0
        }
    }
}

impl Vector for Word {
    const WIDTH: usize = 8;

    #[inline(always)]
    fn load(bytes: &[u8], pos: usize) -> Option<Self> {
        Some(Self(u64::from_le_bytes(*bytes.get(pos..)?.first_chunk()?)))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u64::from(byte) * ONES)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ Self::splat(byte).0).at_least(1))
    }

    #[inline(always)]
    fn within(self, lo: u8, hi: u8) -> Self {
        Self(self.at_least(lo.into()) & !self.at_least(u64::from(hi) + 1))
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // The product gathers the top bit of each lane into the highest byte.
        (self.0 & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        let lanes = if wanted { self.0 } else { !self.0 } & TOPS;
        (lanes != 0).then(|| lanes.trailing_zeros() as usize / 8)
    }
}
