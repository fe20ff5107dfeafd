//! What generic code can ask of a lexer's input.

use core::fmt::Debug;
use core::ops::{Deref, Range};

use crate::lexer::Text;

/// Text to read. Other types can implement it, but a lexer reads only `str` or `[u8]`.
#[expect(clippy::len_without_is_empty, reason = "a method that logos lacks could hide a user's")]
pub trait Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The byte or bytes at `offset`, if there are enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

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
    fn is_boundary(&self, index: usize) -> bool;
}

macro_rules! readable {
    ($($source:ty),*) => {$(
        impl Source for $source {
            type Slice<'a> = &'a Self;

            fn len(&self) -> usize {
                self.len()
            }

            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                C::from_slice(Text::bytes(self).get(offset..)?)
            }

            fn slice(&self, range: Range<usize>) -> Option<&Self> {
                self.get(range)
            }

            fn is_boundary(&self, index: usize) -> bool {
                self.may_split_at(index)
            }
        }
    )*};
}

readable!(str, [u8]);

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        (**self).len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        (**self).read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        (**self).slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        (**self).is_boundary(index)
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
