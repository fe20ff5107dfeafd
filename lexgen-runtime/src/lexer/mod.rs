//! The [`Lexer`] and the trait that the derive implements.
//!
//! `next` asks the generated scanner for a match and the generated actions for a token. Whatever
//! else can happen (errors, the end, partial input, run-time derivatives) is left to `cursor`.

mod callback;
mod cursor;
mod engines;
mod error;
pub(crate) mod expansion;
mod fields;
mod iterators;
mod modes;
mod queue;
mod source;
mod whole;

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

pub use callback::{Filter, FilterResult, Skip, skip};
pub(crate) use cursor::{Cursor, Event, Place};
pub(crate) use engines::Engines;
pub use error::{LexError, LexErrorKind};
pub use iterators::{SpannedIter, Triples};
pub use modes::Mode;
pub(crate) use modes::Modes;
pub use source::Source;

use crate::Span;
use crate::direct::{Runs, Scan};
use expansion::{Act, Spec};
pub(crate) use queue::Queue;
pub(crate) use source::sealed::Source as SealedSource;

pub(crate) type Item<'s, T> = Result<T, <T as Lexgen<'s>>::Error>;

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
    fn __scan(bytes: &[u8], pos: usize, mode: u16, runs: &mut Runs) -> Scan;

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

    #[doc(hidden)]
    fn __eof() -> Option<Self> {
        None
    }
}

/// Tokens whose grammar has no modes. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`tokenize_posix` needs a grammar without modes, and `{Self}` has some",
    note = "use `lexer()`, which commits to each longest match"
)]
pub trait Modeless {}

/// Tokens that can be lexed from the middle of a source. The derive implements it for a grammar
/// with no modes, if it has no callbacks or declares `#[lexgen(stateless)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed in parallel",
    note = "the grammar must have no modes; if its callbacks keep no state and may run on wrong guesses, \
            declare `#[lexgen(stateless)]`"
)]
pub trait Splittable {}

/// An iterator over the tokens of a source, and what callbacks are given.
pub struct Lexer<'s, T: Lexgen<'s>> {
    /// The state that callbacks share.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: Cursor<'s>,
    pub(crate) queue: Queue<T>,
}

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
        Self { extras, source, cursor: Cursor::new(source.bytes(), T::__SPEC), queue: Queue::new() }
    }

    /// A lexer for a source that more may follow. It gives `None` at the first token that more
    /// input could change, and [`Self::remainder`] is then what is left. Go on with [`Self::extend`].
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`Self::new_partial`], with the extras given.
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.extend(source, false);
        lexer
    }

    /// Goes on in `source`, which must begin with the present source. Modes and extras are kept.
    ///
    /// # Panics
    /// If `source` is shorter than the present one.
    pub fn extend(&mut self, source: &'s T::Source, is_complete: bool) {
        assert!(
            source.bytes().len() >= self.source.bytes().len(),
            "`extend` needs a source that begins with the present one"
        );
        self.source = source;
        self.cursor.refill(source.bytes(), !is_complete);
    }

    /// The whole source. In a [`Stream`](crate::Stream), only the part in memory.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The byte range of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.slice(self.cursor.place.start..self.cursor.place.end)
    }

    /// The text that has not been lexed yet.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.note_remainder_read();
        self.source.slice(self.cursor.position()..self.source.bytes().len())
    }

    /// Extends the current token by `bytes`.
    ///
    /// # Panics
    /// If that passes the end of the source or splits a character. The lexer is then unchanged.
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let (from, len) = (self.cursor.position(), self.source.bytes().len());
        assert!(
            self.try_bump(bytes),
            "cannot bump {bytes} bytes from offset {from} of {len}: past the end or inside a character"
        );
    }

    /// [`Self::bump`], but gives `false` where that would panic.
    #[must_use]
    pub fn try_bump(&mut self, bytes: usize) -> bool {
        let end =
            self.cursor.position().checked_add(bytes).filter(|&end| self.source.is_boundary(end));
        end.map(|end| self.cursor.bump_to(end)).is_some()
    }

    /// For a callback that ran out of [`Self::remainder`]. If more input may follow, this gives
    /// `true` and withdraws the match: what the callback returns is ignored, and it runs again later.
    pub fn wait_for_more(&mut self) -> bool {
        self.cursor.withdraw()
    }

    /// The latest error that the lexer raised, so that an error callback can ask for its cause.
    pub fn error(&self) -> Option<LexError> {
        self.cursor.error
    }

    /// Goes on from here with another set of tokens, in its first mode.
    /// Tokens that were emitted and not yet taken are dropped.
    pub fn morph<U: Lexgen<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`Self::morph`], with new extras.
    pub fn morph_with_extras<U: Lexgen<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// [`Self::morph`], with default extras.
    pub fn morph_default_extras<U: Lexgen<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// [`Self::morph`], with the extras converted by `convert`.
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, source, mut cursor, .. } = self;
        cursor.change_grammar(U::__SPEC);
        Lexer { extras: convert(extras), source, cursor, queue: Queue::new() }
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Gives `(start, token, end)`, as LALRPOP takes it.
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    #[inline]
    pub(crate) fn raise(&mut self, error: LexError) -> T::Error {
        self.cursor.error = Some(error);
        T::__error(error, self)
    }

    /// The next item and its span, for a loop that must hold a copy of the scanner whatever its size.
    #[inline(always)]
    pub(crate) fn next_spanned(&mut self) -> Option<(Item<'s, T>, Span)> {
        loop {
            let action = match self.cursor.take::<T>() {
                Ok(action) => action,
                Err(scan) => match self.detour(scan) {
                    ControlFlow::Continue(Some(action)) => action,
                    ControlFlow::Continue(None) => continue,
                    ControlFlow::Break(item) => return item.map(|item| (item, self.span())),
                },
            };
            match T::__act(action, self) {
                Act::Emit(token) => return Some((Ok(token), self.span())),
                Act::Fail(error) => return Some((Err(error), self.span())),
                Act::Skip => {}
            }
        }
    }

    /// Whether all that came of the last match has been taken.
    pub(crate) fn is_between_matches(&self) -> bool {
        self.queue.is_empty()
    }

    /// Gives the action to take next, if any, or else what `next` returns.
    #[cold]
    #[inline(never)]
    fn detour(&mut self, scan: Scan) -> ControlFlow<Option<Item<'s, T>>, Option<u32>> {
        match self.cursor.follow(scan) {
            Event::Match(action) => ControlFlow::Continue(Some(action)),
            Event::Done => ControlFlow::Break(None),
            event => self
                .handle(event)
                .map_or(ControlFlow::Continue(None), |item| ControlFlow::Break(Some(item))),
        }
    }

    /// The item for an event other than a match, if it has one.
    fn handle(&mut self, event: Event) -> Option<Result<T, T::Error>> {
        let item = match (event, self.cursor.error) {
            (Event::Queued, _) => Ok(self.take_queued()?),
            (Event::Unmatched, Some(error)) => {
                T::__unmatched(error, self).ok_or_else(|| self.raise(error))
            }
            (Event::Unclosed, Some(error)) => Err(self.raise(error)),
            (Event::AtEnd, _) => match T::__at_end(self) {
                Act::Emit(token) => Ok(token),
                Act::Fail(error) => Err(error),
                Act::Skip => return None,
            },
            (Event::Eof, _) => Ok(T::__eof()?),
            _ => return None,
        };
        Some(item)
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    #[expect(clippy::manual_map, reason = "`map` is two calls in a debug build")]
    fn next(&mut self) -> Option<Self::Item> {
        match self.next_spanned() {
            Some((item, _)) => Some(item),
            None => None,
        }
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for Lexer<'s, T> {}

/// A clone does not take along the derivatives cached at run time.
impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            source: self.source,
            cursor: self.cursor.clone(),
            queue: self.queue.clone(),
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
