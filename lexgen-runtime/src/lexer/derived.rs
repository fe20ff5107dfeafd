//! The traits that the derive implements.

use alloc::vec::Vec;

use super::expansion::{Act, Spec};
use super::hidden::{declare, hidden_members};
use super::{LexError, Lexer, Source, whole};
use crate::Span;

/// A set of tokens that can be lexed from a source that lives for `'s`. Derive it.
pub trait Lexgen<'s>: Sized {
    /// `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
    type Source: Source + ?Sized + 's;
    /// The state that callbacks share: `()`, or what `#[lexgen(extras = ..)]` names.
    type Extras;
    /// [`LexError`], or what `#[lexgen(error = ..)]` names.
    type Error;

    /// A lexer that commits to each longest match.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// [`Self::lexer`], with the extras given.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// Lexes all of `source`, so that each token is the longest that leaves a rest which can be
    /// lexed. It takes linear time, and runs callbacks only on the final split.
    ///
    /// If there is no such split, the error starts at the furthest offset that any split reaches.
    fn tokenize_posix(source: &'s Self::Source) -> Result<Vec<(Self, Span)>, Self::Error>
    where
        Self: Modeless,
        Self::Extras: Default,
    {
        whole::tokenize(source)
    }

    /// What to call this kind of token in a message: `` `)` `` for a fixed text, else the
    /// variant's name in words, unless `#[lexgen(name = "..")]` says otherwise.
    fn name(&self) -> &'static str;

    hidden_members!(declare);
}

/// Tokens whose grammar has no modes, `after`, `not_after`, `through` or `indent`. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`tokenize_posix` needs a grammar without modes, `after`, `not_after`, `through` or `indent`, and `{Self}` has some",
    note = "it searches among all the splits of the text, where each token must depend on its own text alone; use `lexer()`, which commits to each longest match"
)]
pub trait Modeless {}

/// Tokens that can be lexed from the middle of a source. The derive implements it for a grammar
/// with no modes, `after`, `not_after` or `indent`, if it has no callbacks or declares `#[lexgen(stateless)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed in parallel",
    note = "a thread starts in the middle of the text, so the grammar must have no modes, `after`, `not_after` or `indent`; if its callbacks keep no state and may run on wrong guesses, \
            declare `#[lexgen(stateless)]`"
)]
pub trait Splittable {}
