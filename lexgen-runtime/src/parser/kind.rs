//! Tokens without their fields, and a parser's use of them.

use core::fmt;
use core::hash::Hash;

use super::{ExpectError, TokenStream};
use crate::Lexgen;

/// Tokens that have kinds. `#[lexgen(kind = Kind)]` implements it, for code that is generic over
/// tokens; other code can call the enums' own `kind()` and `name()`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexgen(kind = Kind)]` to the enum, which defines `Kind`"
)]
pub trait HasKind {
    /// The enum without its fields.
    type Kind: Copy + Ord + Hash + fmt::Debug + Into<u16> + TryFrom<u16, Error = UnknownKind>;

    /// The kind of `token`.
    fn kind_of(token: &Self) -> Self::Kind;

    /// What [`Lexgen::name`] gives for a token of this kind.
    fn name_of(kind: Self::Kind) -> &'static str;

    /// Every kind, in the order of their numbers. A variant can hide `Kind::ALL`, but not this.
    fn kinds() -> impl Iterator<Item = Self::Kind> + Clone {
        (0..=u16::MAX).map_while(|number| Self::Kind::try_from(number).ok())
    }
}

/// The error for a `u16` that is the number of no kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownKind {
    /// The number.
    pub number: u16,
}

/// An [`UnknownKind`].
pub const fn unknown_kind(number: u16) -> UnknownKind {
    UnknownKind { number }
}

impl fmt::Display for UnknownKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no kind of token has the number {}", self.number)
    }
}

impl core::error::Error for UnknownKind {}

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
