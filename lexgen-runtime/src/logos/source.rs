//! What generic code can ask of a lexer's input.

use core::fmt::Debug;
use core::ops::Range;

/// The input of a lexer: `str` or `[u8]`. It cannot be implemented elsewhere.
pub trait Source: crate::Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize {
        self.bytes().len()
    }

    /// The byte or bytes at `offset`, if there are enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.bytes().get(offset..)?)
    }

    /// The part in `range`, unless that passes the end or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// [`Self::slice`] for a range that is known to be right.
    ///
    /// # Safety
    /// There is nothing to uphold: a wrong range panics.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[expect(
        unsafe_code,
        reason = "callers wrap it in `unsafe`, and would get a warning if it were safe"
    )]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range passes the end of the source or splits a character")
    }

    /// The first offset from `index` that is not inside a character.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index.max(self.len()))
    }

    /// Whether `index` is neither past the end nor inside a character.
    fn is_boundary(&self, index: usize) -> bool {
        self.may_split_at(index)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }
}

/// A fixed number of bytes that [`Source::read`] can give.
pub trait Chunk<'s>: Sized + Copy + PartialEq + Eq {
    /// That number.
    const SIZE: usize;

    /// The start of `bytes`, if there are enough.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
