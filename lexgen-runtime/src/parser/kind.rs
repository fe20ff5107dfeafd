//! A parser's use of tokens without their fields.

use super::{ExpectError, TokenStream};
use crate::{HasKind, Lexgen};

impl<'s, T: Lexgen<'s, Extras: Clone> + HasKind> TokenStream<'s, T> {
    /// Whether the next item is a token of this kind.
    #[inline]
    pub fn at_kind(&mut self, kind: T::Kind) -> bool {
        matches!(self.peek(), Some(Ok(token)) if T::kind_of(token) == kind)
    }

    /// Takes the next token if it is of this kind.
    #[inline]
    pub fn eat_kind(&mut self, kind: T::Kind) -> Option<T> {
        self.take_if(|token| T::kind_of(token) == kind)
    }

    /// [`Self::eat_kind`], or else [`Self::unexpected`] with the name of `kind`.
    pub fn expect_kind(&mut self, kind: T::Kind) -> Result<T, ExpectError<T::Error>> {
        self.eat_kind(kind).ok_or_else(|| self.unexpected(T::name_of(kind)))
    }
}
