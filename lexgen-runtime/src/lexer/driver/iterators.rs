//! The lexer's items in the shapes that parsers take.

use super::lexer::{Lexer, Lexgen};
use crate::Span;

/// Items with their spans: see [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'s, T: Lexgen<'s>>(Lexer<'s, T>);

/// Tokens as `(start, token, end)`: see [`Lexer::triples`]. It dereferences to its lexer.
pub struct Triples<'s, T: Lexgen<'s>>(Lexer<'s, T>);

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Gives `(start, token, end)`, as LALRPOP takes it.
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

impl<'s, T: Lexgen<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_spanned()
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|token| (self.0.span().start, token, self.0.span().end)))
    }
}

lexgen_core::wraps_a_lexer!(SpannedIter, Triples);
