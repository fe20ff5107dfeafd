//! What callbacks and parsers can ask of a lexer about its text and its current token.

use super::lexer::{Lexer, Lexgen, RunCache};
use crate::Span;
use crate::lexer::cursor::LOOKBEHIND;
use lexgen_core::error::LexError;
use lexgen_core::text::Text;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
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
    /// If `source` is shorter than the present one. Also if it is longer, but the lexer has already
    /// given what comes at the end of the input, such as the `eof` token.
    #[track_caller]
    pub fn extend(&mut self, source: &'s T::Source, is_complete: bool) {
        let (old_len, len) = (self.source.bytes().len(), source.bytes().len());
        assert!(len >= old_len, "`extend` needs a source that begins with the present one");
        assert!(
            len == old_len || !self.cursor.state.ending.has(!0),
            "cannot extend input that was called complete and has been ended; start with `new_partial`"
        );
        self.cursor.feed(old_len, !is_complete);
        (self.source, self.runs) = (source, RunCache::NONE);
    }

    /// The whole source. In a [`Stream`](crate::Stream) it is only the part in memory, which
    /// [`Self::span`] does not index; a callback there should use [`Self::before`].
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.note_look(Some(0), self.source.bytes().len() + 1);
        self.source
    }

    /// The text that ends where the current token starts: the whole characters among the last
    /// 1,024 bytes. It is the same under every entry point.
    pub fn before(&self) -> &'s T::Source {
        let end = self.cursor.local_span().start;
        let from = end.saturating_sub(LOOKBEHIND);
        self.cursor.note_look(Some(from), 0);
        let start = (from..end).find(|&at| self.source.may_split_at(at)).unwrap_or(end);
        self.source.part(start..end)
    }

    /// The byte range of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.stretch().span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.cursor.local_span())
    }

    /// The text that has not been lexed yet.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.note_look(None, self.source.bytes().len() + 1);
        self.source.part(self.cursor.frontier()..self.source.bytes().len())
    }

    /// Extends the current token by `bytes`. If a callback asks for more than partial input has so
    /// far, this waits for it, as [`Self::wait_for_more`] does.
    ///
    /// # Panics
    /// If that passes the end of the source or splits a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        if !self.try_bump(bytes) && !self.cursor.is_withdrawn() {
            refuse_bump(bytes, self.cursor.frontier(), self.source.bytes().len());
        }
    }

    /// [`Self::bump`], but gives `false` where that would wait or panic.
    #[inline]
    #[must_use]
    pub fn try_bump(&mut self, bytes: usize) -> bool {
        let (end, len) = (self.cursor.frontier().saturating_add(bytes), self.source.bytes().len());
        let is_allowed = self.source.may_split_at(end);
        if is_allowed {
            self.cursor.bump_to(end);
        } else {
            self.cursor.fall_short(end, len);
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
            self.cursor.truncate(span.start + len, self.source.bytes());
        }
    }

    /// For a callback that ran out of [`Self::remainder`]. If more input may follow, this gives
    /// `true` and withdraws the match: what the callback returns is ignored, and it runs again later.
    pub fn wait_for_more(&mut self) -> bool {
        self.cursor.wait()
    }

    /// The latest error, so that an error callback can ask for its cause. If a callback made it with a
    /// message or a type of its own, this has only its span and rule.
    pub fn error(&self) -> Option<LexError> {
        self.cursor.state.error.error()
    }
}

#[cold]
#[track_caller]
fn refuse_bump(bytes: usize, from: usize, len: usize) -> ! {
    panic!(
        "cannot bump {bytes} bytes from offset {from} of {len}: past the end or inside a character"
    )
}
