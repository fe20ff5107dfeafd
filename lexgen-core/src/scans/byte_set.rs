//! Scanning a state's self-loop many bytes at a time.

use super::USES_VECTORS;
use super::portable::Word;
#[cfg(feature = "forbid_unsafe")]
use super::portable::Word as Native;
#[cfg(not(feature = "forbid_unsafe"))]
use super::simd::Native;

/// One comparison on every byte of a vector.
#[derive(Clone, Copy, Debug)]
pub enum ByteTest {
    /// The byte is this one.
    Is(u8),
    /// The byte is in this inclusive range, which is not all 256.
    Within(u8, u8),
    /// The byte with bit 5 set is in this range: both cases of a letter at once.
    Folded(u8, u8),
}

impl ByteTest {
    /// Past this many compares for each vector, a byte table is as quick.
    pub const MAX_PER_SET: usize = 7;
}

/// The bytes that a loop stays on.
pub struct ByteSet<'t> {
    /// 1 for each byte that is a member, else 0.
    pub members: &'t [u8; 256],
    /// The bytes that pass any test are the members, or the others if `negated`.
    /// With no tests, the set is too ragged for vectors.
    pub tests: &'t [ByteTest],
    /// See `tests`.
    pub negated: bool,
}

/// A few bytes compared at once. Results have at least the top bit of each lane right.
pub(super) trait Vector: Copy {
    const WIDTH: usize;

    fn load(bytes: &[u8], pos: usize) -> Option<Self>;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn is(self, byte: u8) -> Self;
    fn within(self, lo: u8, hi: u8) -> Self;
    /// A bit for each lane's result.
    fn bits(self) -> u64;
    /// The index of the first lane whose result is `wanted`.
    fn first(self, wanted: bool) -> Option<usize>;

    /// The index of the first lane that has passed in both.
    #[inline(always)]
    fn first_in_both(self, other: Self) -> Option<usize> {
        let lanes = self.bits() & other.bits();
        if lanes != 0 { Some(lanes.trailing_zeros() as usize) } else { None }
    }

    /// Fills `masks`, which are zero, with a bit for each member of each set in `block`.
    #[inline(always)]
    fn add_block<const N: usize>(masks: &mut [u64; N], sets: [&ByteSet<'_>; N], block: &[u8; 64]) {
        for at in (0..64 / Self::WIDTH).map(|index| index * Self::WIDTH) {
            add_lanes(masks, sets, Self::load(block, at), 0, at);
        }
    }
}

impl ByteSet<'_> {
    /// The type that scans use, so that a test can tell that it tests the vectors it means to.
    #[cfg(feature = "__testing")]
    pub fn vector_name() -> &'static str {
        if USES_VECTORS { core::any::type_name::<Native>() } else { "u8" }
    }

    /// The offset of the first byte from `pos` that is not a member, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, bytes: &[u8], pos: usize) -> usize {
        if USES_VECTORS {
            self.skip_with::<Native>(bytes, pos)
        } else {
            skip_bytewise(self.members, bytes, pos)
        }
    }

    /// [`Self::skip`] for a run that is likely to end within `SHORT` bytes. Those are tested one by
    /// one, since a predicted branch lets the next token start long before a vector's result would.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_short<const SHORT: usize>(&self, bytes: &[u8], mut pos: usize) -> usize {
        let mut tested = 0;
        while USES_VECTORS && tested < SHORT {
            if !self.holds(bytes, pos) {
                return pos;
            }
            (pos, tested) = (pos + 1, tested + 1);
        }
        self.skip(bytes, pos)
    }

    /// Whether there is a member at `pos`.
    #[inline(always)]
    fn holds(&self, bytes: &[u8], pos: usize) -> bool {
        pos < bytes.len() && self.members[bytes[pos] as usize] != 0
    }

    /// A bit for each member among the 64 bytes from `pos`, or as many as there are.
    /// The set must have tests.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mask(&self, bytes: &[u8], pos: usize) -> u64 {
        masks([self], bytes, pos)[0]
    }

    /// [`Self::mask`] on plain words, on any target.
    pub fn mask_portable(&self, bytes: &[u8], pos: usize) -> u64 {
        masks_with::<Word, 1>([self], bytes, pos)[0]
    }

    /// A bit for each lane that is a member.
    #[inline(always)]
    fn members_of<V: Vector>(&self, vector: V) -> u64 {
        let passed = self.test(vector).bits();
        if self.negated { passed ^ (u64::MAX >> (64 - V::WIDTH)) } else { passed }
    }

    /// [`Self::skip`] on plain words, on any target.
    pub fn skip_portable(&self, bytes: &[u8], pos: usize) -> usize {
        self.skip_with::<Word>(bytes, pos)
    }

    #[inline(always)]
    fn skip_with<V: Vector>(&self, bytes: &[u8], mut pos: usize) -> usize {
        if self.tests.is_empty() {
            return skip_bytewise(self.members, bytes, pos);
        }
        // Most runs end in their first vector, so that is written out as the straight path.
        if let Some(vector) = V::load(bytes, pos) {
            if let Some(lane) = self.test(vector).first(self.negated) {
                return pos + lane;
            }
            pos += V::WIDTH;
        } else {
            unlikely();
        }
        while let Some(vector) = V::load(bytes, pos) {
            if let Some(lane) = self.test(vector).first(self.negated) {
                return pos + lane;
            }
            pos += V::WIDTH;
        }
        unlikely();
        skip_bytewise(self.members, bytes, pos)
    }

    /// Which lanes pass any test, whether or not the set is negated.
    #[inline(always)]
    pub(super) fn test<V: Vector>(&self, vector: V) -> V {
        let mut passed = V::splat(0);
        for &test in self.tests {
            passed = passed.or(match test {
                ByteTest::Is(byte) => vector.is(byte),
                ByteTest::Within(lo, hi) => vector.within(lo, hi),
                ByteTest::Folded(lo, hi) => vector.or(V::splat(0x20)).within(lo, hi),
            });
        }
        passed
    }
}

/// [`ByteSet::mask`] for several sets, with each byte loaded once.
#[inline(always)]
pub(super) fn masks<const N: usize>(sets: [&ByteSet<'_>; N], bytes: &[u8], pos: usize) -> [u64; N] {
    masks_with::<Native, N>(sets, bytes, pos)
}

#[inline(always)]
fn masks_with<V: Vector, const N: usize>(
    sets: [&ByteSet<'_>; N],
    bytes: &[u8],
    pos: usize,
) -> [u64; N] {
    let (rest, mut masks) = (&bytes[pos..], [0; N]);
    if let Some(block) = rest.first_chunk::<64>() {
        V::add_block(&mut masks, sets, block);
    } else if let Some(last) = bytes.len().checked_sub(V::WIDTH) {
        // Vectors that would pass the end are moved back, and lose the lanes that they gain.
        for at in (0..64 / V::WIDTH).map(|index| index * V::WIDTH) {
            let overhang = (pos + at).saturating_sub(last).min(V::WIDTH);
            add_lanes(&mut masks, sets, V::load(bytes, last.min(pos + at)), overhang, at);
        }
    } else {
        for (at, &byte) in rest.iter().enumerate() {
            for index in 0..N {
                masks[index] |= u64::from(sets[index].members[byte as usize]) << at;
            }
        }
    }
    masks
}

/// Sets the bits from `at` by the lanes of `vector` after the first `dropped`.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "an iterator keeps the sets from being constants")]
fn add_lanes<V: Vector, const N: usize>(
    masks: &mut [u64; N],
    sets: [&ByteSet<'_>; N],
    vector: Option<V>,
    dropped: usize,
    at: usize,
) {
    if let Some(vector) = vector {
        for index in 0..N {
            masks[index] |= sets[index].members_of(vector) >> dropped << at;
        }
    }
}

#[inline(always)]
fn skip_bytewise(members: &[u8; 256], bytes: &[u8], mut pos: usize) -> usize {
    let len = bytes.len();
    while pos < len && members[bytes[pos] as usize] != 0 {
        pos += 1;
    }
    pos
}

/// Moves towards the first `pair` from `pos`, and stops at it or within a vector of the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_to_pair(pair: [u8; 2], bytes: &[u8], mut pos: usize) -> usize {
    while USES_VECTORS
        && let (Some(first), Some(second)) =
            (Native::load(bytes, pos), Native::load(bytes, pos + 1))
    {
        if let Some(lane) = first.is(pair[0]).first_in_both(second.is(pair[1])) {
            return pos + lane;
        }
        pos += Native::WIDTH;
    }
    pos
}

/// Tells the optimiser to move the branch that calls it out of the way.
#[cold]
#[inline]
pub fn unlikely() {}
