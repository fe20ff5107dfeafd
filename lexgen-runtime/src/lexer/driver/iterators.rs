//! The lexer's items in the shapes that parsers take.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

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

macro_rules! wraps_a_lexer {
    ($($wrapper:ident),*) => {$(
        impl<'s, T: Lexgen<'s>> FusedIterator for $wrapper<'s, T> {}

        impl<'s, T: Lexgen<'s>> Deref for $wrapper<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Lexer<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lexgen<'s>> DerefMut for $wrapper<'s, T> {
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for $wrapper<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    )*};
}

wraps_a_lexer!(SpannedIter, Triples);
