//! The lexer, and the traits that the derive implements. Each names the other.

use alloc::vec::Vec;

pub use lexgen_core::actions::Act;
pub use lexgen_core::scans::RunCache;

use super::hidden::{declare, hidden_members};
use super::queue::Queue;
use super::source::Source;
use crate::Span;
use crate::lexer::cursor::Cursor;
use crate::lexer::description::{Outline, Spec};
use crate::lexer::state::State;
use lexgen_core::error::LexError;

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
        Lexer::split_whole(source)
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

/// An iterator over the tokens of a source, and what callbacks are given.
#[repr(C)]
pub struct Lexer<'s, T: Lexgen<'s>> {
    pub(crate) cursor: Cursor,
    pub(super) queue: Queue<T, T::__Shelf>,
    pub(crate) runs: T::__Runs,
    pub(crate) source: &'s T::Source,
    /// The state that callbacks share.
    pub extras: T::Extras,
}

pub(crate) type Item<'s, T> = Result<T, <T as Lexgen<'s>>::Error>;
pub(crate) type Acted<'s, T> = Act<T, <T as Lexgen<'s>>::Error>;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// [`Self::new`], with the extras given.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(source, Cursor::new(State::at(0)), extras)
    }

    /// A lexer that goes on from `cursor`, which must be of this grammar and this text.
    #[inline]
    pub(crate) fn from_parts(source: &'s T::Source, cursor: Cursor, extras: T::Extras) -> Self {
        Self { extras, source, cursor, queue: Queue::EMPTY, runs: RunCache::NONE }
    }
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            queue: self.queue.clone(),
            // Last, so that no call comes between reading these and writing them.
            cursor: self.cursor.clone(),
            runs: self.runs,
            source: self.source,
        }
    }
}
