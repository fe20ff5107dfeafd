//! The [`Lexer`], and what callbacks and parsers can ask of it. `next` has its loop.

mod callback;
mod cursor;
mod derived;
mod error;
mod event;
pub(crate) mod expansion;
mod fields;
mod groups;
pub(crate) mod hidden;
mod indentation;
mod iterators;
mod modes;
mod next;
mod off_side;
mod outline;
mod queue;
mod snapshot;
mod source;
mod through;
mod trace;
mod whole;
mod with;

use core::fmt;

pub use callback::{Filter, FilterResult, Skip, skip};
pub(crate) use cursor::{Cause, Context, Contexts, Cursor, Opener, Place, Reading, Tracer};
pub use derived::{Lexgen, Modeless, Splittable};
pub(crate) use error::Packed;
pub use error::{LexError, LexErrorKind};
pub use indentation::Indentation;
pub use iterators::{SpannedIter, Triples};
pub use modes::Mode;
pub(crate) use snapshot::{Saved, Snapshot};
pub use source::Source;
pub(crate) use trace::Step;

use crate::Span;
use queue::Queue;
pub(crate) use source::sealed::Source as SealedSource;

pub(crate) type Item<'s, T> = Result<T, <T as Lexgen<'s>>::Error>;

/// How far back [`Lexer::before`] reaches.
pub(crate) const LOOKBEHIND: usize = 1_024;

/// An iterator over the tokens of a source, and what callbacks are given.
#[repr(C)]
pub struct Lexer<'s, T: Lexgen<'s>> {
    pub(crate) cursor: Cursor,
    queue: Queue<T>,
    pub(crate) source: &'s T::Source,
    /// The state that callbacks share.
    pub extras: T::Extras,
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
        Self::from_parts(source, Cursor::new(), extras)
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
        self.cursor.feed(self.source.bytes().len(), !is_complete);
        self.source = source;
    }

    /// The whole source. In a [`Stream`](crate::Stream) it is only the part in memory, which
    /// [`Self::span`] does not index; a callback there should use [`Self::before`].
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.note_read_from(0);
        self.cursor.note_reach(self.source.bytes().len() + 1);
        self.source
    }

    /// The text that ends where the current token starts: the whole characters among the last
    /// 1,024 bytes. It is the same under every entry point.
    pub fn before(&self) -> &'s T::Source {
        let end = self.cursor.local_span().start;
        let from = end.saturating_sub(LOOKBEHIND);
        self.cursor.note_read_from(from);
        let start = (from..end).find(|&at| self.source.may_split_at(at)).unwrap_or(end);
        self.source.part(start..end)
    }

    /// The byte range of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.cursor.local_span())
    }

    /// The text that has not been lexed yet.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.note_reach(self.source.bytes().len() + 1);
        self.source.part(self.cursor.position()..self.source.bytes().len())
    }

    /// Extends the current token by `bytes`.
    ///
    /// # Panics
    /// If that passes the end of the source or splits a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        if !self.try_bump(bytes) {
            refuse_bump(bytes, self.cursor.position(), self.source.bytes().len());
        }
    }

    /// [`Self::bump`], but gives `false` where that would panic.
    #[inline]
    #[must_use]
    pub fn try_bump(&mut self, bytes: usize) -> bool {
        let end = self.cursor.position().saturating_add(bytes);
        let is_allowed = self.source.may_split_at(end);
        if is_allowed {
            self.cursor.bump_to(end);
        } else {
            self.cursor.note_reach(end.min(self.source.bytes().len()) + 1);
        }
        is_allowed
    }

    /// Keeps the first `len` bytes of the current token, and gives the rest back to be lexed again.
    /// If the token is no longer than that, nothing changes.
    ///
    /// # Panics
    /// If that splits a character. The lexer is then unchanged.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let span = self.cursor.local_span();
        if len < span.len() {
            assert!(
                self.source.may_split_at(span.start + len),
                "cannot truncate the token at {:?} to {len} bytes: that is inside a character",
                self.span()
            );
            self.cursor.truncate(span.start + len, self.source.bytes(), T::__SPEC);
        }
    }

    /// For a callback that ran out of [`Self::remainder`]. If more input may follow, this gives
    /// `true` and withdraws the match: what the callback returns is ignored, and it runs again later.
    pub fn wait_for_more(&mut self) -> bool {
        self.cursor.withdraw()
    }

    /// The latest error that the lexer raised, so that an error callback can ask for its cause.
    pub fn error(&self) -> Option<LexError> {
        self.cursor.error()
    }

    /// Goes on from here with another set of tokens, in its first mode.
    /// Tokens that were emitted and not yet taken are dropped.
    #[inline]
    pub fn morph<U: Lexgen<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`Self::morph`], with new extras.
    #[inline]
    pub fn morph_with_extras<U: Lexgen<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// [`Self::morph`], with default extras.
    #[inline]
    pub fn morph_default_extras<U: Lexgen<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// [`Self::morph`], with the extras converted by `convert`.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, source, cursor, queue } = self;
        queue.discard();
        let extras = convert(extras);
        Lexer::from_parts(source, cursor.for_grammar(U::__SPEC), extras)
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
}

#[cold]
#[track_caller]
fn refuse_bump(bytes: usize, from: usize, len: usize) -> ! {
    panic!(
        "cannot bump {bytes} bytes from offset {from} of {len}: past the end or inside a character"
    )
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            queue: self.queue.clone(),
            // Last, so that no call comes between reading these and writing them.
            cursor: self.cursor.clone(),
            source: self.source,
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer.field("span", &self.span()).field("slice", &self.slice());
        if T::__SPEC.modes.len() > 1 || self.mode_depth() > 0 {
            lexer.field("mode", &self.mode()).field("mode_depth", &self.mode_depth());
        }
        lexer.field("extras", &self.extras).finish_non_exhaustive()
    }
}
