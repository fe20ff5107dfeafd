//! SSE2 vectors, for x86-64.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8,
};

use crate::scans::byte_set::Vector;

#[derive(Clone, Copy)]
pub(in crate::scans) struct Sse2(__m128i);

impl Vector for Sse2 {
    const WIDTH: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], pos: usize) -> Option<Self> {
        let chunk: &[u8; 16] = bytes.get(pos..)?.first_chunk()?;
        // SAFETY: `chunk` is 16 readable bytes, and the load needs no alignment.
        Some(Self(unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) }))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, lo: u8, hi: u8) -> Self {
        // SSE2 compares signed bytes only, so the range is moved to start at -128.
        let (shift, past) =
            (Self::splat(0x80_u8.wrapping_sub(lo)), Self::splat((hi - lo).wrapping_add(0x81)));
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmplt_epi8(_mm_add_epi8(self.0, shift.0), past.0) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 as u64 }
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        let lanes = if wanted { self.bits() } else { self.bits() ^ 0xFFFF };
        if lanes == 0 { None } else { Some(lanes.trailing_zeros() as usize) }
    }
}
