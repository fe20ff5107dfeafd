//! The traits that the derive implements.

use alloc::vec::Vec;

use super::expansion::{Act, Outline, Spec};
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

    #[doc(hidden)]
    const __SPEC: &'static Spec;

    #[doc(hidden)]
    const __OUTLINE: &'static Outline = &Outline { grammar: &[], arms: &[], rules: &[] };

    /// `error` itself, if the lexer has the default type of error.
    #[doc(hidden)]
    fn __as_lex_error(_error: &Self::Error) -> Option<LexError> {
        None
    }

    #[doc(hidden)]
    fn __next(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// The action or event that comes of the text from `pos`.
    #[doc(hidden)]
    fn __scan(_lexer: &mut Lexer<'s, Self>, _pos: usize) -> u32 {
        super::event::DONE
    }

    /// The actions that `__next` takes where their matches end.
    #[doc(hidden)]
    fn __act_inline(_action: u32, _lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error> {
        Act::Skip
    }

    #[doc(hidden)]
    fn __act(action: u32, lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error>;

    #[doc(hidden)]
    fn __error(error: LexError, lexer: &mut Lexer<'s, Self>) -> Self::Error;

    /// Completes an error that a callback returned.
    #[doc(hidden)]
    fn __locate(error: Self::Error, _place: LexError) -> Self::Error {
        error
    }

    #[doc(hidden)]
    fn __unmatched(_error: LexError, _lexer: &mut Lexer<'s, Self>) -> Option<Self> {
        None
    }

    #[doc(hidden)]
    fn __at_end(_lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error> {
        Act::Skip
    }

    /// A bit for each list of `after` or `not_after` that `token` is in, if it counts as a token.
    #[doc(hidden)]
    #[inline(always)]
    fn __lists(_token: &Self) -> Option<u16> {
        None
    }

    #[doc(hidden)]
    const __HAS_LAYOUT: bool = false;

    #[doc(hidden)]
    #[inline]
    fn __lay_out(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        Self::__lay_out_with(lexer, Self::__next)
    }

    /// What `next` gives, or the indent or dedent that goes in front of it.
    #[doc(hidden)]
    #[inline(always)]
    fn __lay_out_with(
        lexer: &mut Lexer<'s, Self>,
        next: impl FnOnce(&mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>,
    ) -> Option<Result<Self, Self::Error>> {
        next(lexer)
    }

    #[doc(hidden)]
    fn __dedent() -> Option<Self> {
        None
    }

    #[doc(hidden)]
    fn __eof() -> Option<Self> {
        None
    }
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
