//! NEON vectors, for little-endian aarch64.
//!
//! No instruction gathers a bit from each lane. The first hit is found by narrowing each lane to
//! four bits, and masks are made by pairwise sums. Both need results that fill their lanes, as
//! NEON's comparisons do.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vgetq_lane_u64, vld1q_u8,
    vorrq_u8, vpaddq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vreinterpretq_u64_u8,
    vshrn_n_u16, vsubq_u8,
};
use core::mem::transmute;
use core::ptr::read_volatile;

use crate::scans::byte_set::{ByteSet, Vector};

#[derive(Clone, Copy)]
pub(in crate::scans) struct Neon(uint8x16_t);

impl Neon {
    /// Each lane's bit among eight lanes.
    #[inline(always)]
    fn weights() -> Self {
        // SAFETY: both types are 16 plain bytes.
        const WEIGHTS: uint8x16_t = unsafe { transmute([[1_u8, 2, 4, 8, 16, 32, 64, 128]; 2]) };
        // Volatile, since LLVM splits a pairwise sum in three if it can see that nothing carries.
        // SAFETY: the pointer comes from a reference.
        Self(unsafe { read_volatile(&WEIGHTS) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// The sums of neighbouring lanes: eight from `self`, then eight from `other`.
    #[inline(always)]
    fn pair_sums(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vpaddq_u8(self.0, other.0) })
    }

    /// A bit for each result in four vectors. Three rounds of sums bring eight lanes into one.
    #[inline(always)]
    fn bits_of_four([first, second, third, fourth]: [Self; 4]) -> u64 {
        let weights = Self::weights();
        let front = first.and(weights).pair_sums(second.and(weights));
        let back = third.and(weights).pair_sums(fourth.and(weights));
        let nibbles = front.pair_sums(back);
        // SAFETY: the target has NEON.
        unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(nibbles.pair_sums(nibbles).0)) }
    }

    /// Each set's results for the vector at `pos`. The loop is kept this small so that it is
    /// unrolled, which makes the sets constants.
    #[inline(always)]
    fn tested<const N: usize>(sets: [&ByteSet<'_>; N], block: &[u8; 64], pos: usize) -> [Self; N] {
        let mut passed = [Self::splat(0); N];
        if let Some(vector) = Self::load(block, pos) {
            for index in 0..N {
                passed[index] = sets[index].test(vector);
            }
        }
        passed
    }
}

impl Vector for Neon {
    const WIDTH: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], pos: usize) -> Option<Self> {
        let chunk: &[u8; 16] = bytes.get(pos..)?.first_chunk()?;
        // SAFETY: `chunk` is 16 readable bytes, and the load needs no alignment.
        Some(Self(unsafe { vld1q_u8(chunk.as_ptr()) }))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, lo: u8, hi: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, Self::splat(lo).0), Self::splat(hi - lo).0) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        Self::bits_of_four([self; 4]) & 0xFFFF
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        // SAFETY: the target has NEON.
        let nibbles = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        };
        let lanes = if wanted { nibbles } else { !nibbles };
        if lanes == 0 { None } else { Some(lanes.trailing_zeros() as usize / 4) }
    }

    #[inline(always)]
    fn first_in_both(self, other: Self) -> Option<usize> {
        self.and(other).first(true)
    }

    #[inline(always)]
    fn add_block<const N: usize>(masks: &mut [u64; N], sets: [&ByteSet<'_>; N], block: &[u8; 64]) {
        let first = Self::tested(sets, block, 0);
        let second = Self::tested(sets, block, 16);
        let third = Self::tested(sets, block, 32);
        let fourth = Self::tested(sets, block, 48);
        for index in 0..N {
            let bits =
                Self::bits_of_four([first[index], second[index], third[index], fourth[index]]);
            masks[index] = if sets[index].negated { !bits } else { bits };
        }
    }
}
