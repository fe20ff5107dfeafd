//! Offsets from the start of the input. A stream drops the front of its text, so they are not
//! indices of the text in memory, which are plain `usize`. Only [`Base`] turns one into the other.

use core::ops::Add;

use crate::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Offset(usize);

impl Offset {
    pub(crate) const ZERO: Self = Self(0);

    /// The number that users see.
    #[inline(always)]
    pub(crate) fn number(self) -> usize {
        self.0
    }
}

impl Add<usize> for Offset {
    type Output = Self;

    #[inline(always)]
    fn add(self, len: usize) -> Self {
        Self(self.0 + len)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub(crate) start: Offset,
    pub(crate) end: Offset,
}

impl Stretch {
    /// The span that users see.
    #[inline(always)]
    pub(crate) fn span(self) -> Span {
        self.start.0..self.end.0
    }
}

/// Where the text in memory starts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Base(pub(crate) Offset);

impl Base {
    /// That of a text which is all in memory.
    pub(crate) const WHOLE: Self = Self(Offset::ZERO);

    #[inline(always)]
    pub(crate) fn offset(self, index: usize) -> Offset {
        self.0 + index
    }

    /// An offset that has been dropped gives 0.
    #[inline(always)]
    pub(crate) fn index(self, offset: Offset) -> usize {
        offset.0.saturating_sub(self.0.0)
    }

    #[inline(always)]
    pub(crate) fn stretch(self, indices: Span) -> Stretch {
        Stretch { start: self.offset(indices.start), end: self.offset(indices.end) }
    }

    #[inline(always)]
    pub(crate) fn indices(self, stretch: Stretch) -> Span {
        self.index(stretch.start)..self.index(stretch.end)
    }
}
