//! WebAssembly's 128-bit vectors.

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, v128, v128_load, v128_or,
};

use crate::scans::byte_set::Vector;

#[derive(Clone, Copy)]
pub(in crate::scans) struct Simd128(v128);

impl Vector for Simd128 {
    const WIDTH: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], pos: usize) -> Option<Self> {
        let chunk: &[u8; 16] = bytes.get(pos..)?.first_chunk()?;
        // SAFETY: `chunk` is 16 readable bytes, and the load needs no alignment.
        Some(Self(unsafe { v128_load(chunk.as_ptr().cast()) }))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, lo: u8, hi: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(lo)), u8x16_splat(hi - lo)))
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u8x16_bitmask(self.0).into()
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        let passed = u8x16_bitmask(self.0);
        let lanes = if wanted { passed } else { !passed };
        if lanes == 0 { None } else { Some(lanes.trailing_zeros() as usize) }
    }
}
