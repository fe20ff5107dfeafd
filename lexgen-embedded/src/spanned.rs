//! The lexer's items with their spans.

use crate::{Lexer, Lexgen, Span};

/// Items with their spans: see [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'s, T: Lexgen<'s>>(Lexer<'s, T>);

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }
}

impl<'s, T: Lexgen<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

lexgen_core::wraps_a_lexer!(SpannedIter);
