//! Tokens without their fields.

use core::fmt;
use core::hash::Hash;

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

    /// What `Lexgen::name` gives for a token of this kind.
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
