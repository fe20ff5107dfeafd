//! Lexing from an `io::Read`, holding only the text that is still undecided.

mod error;
mod feed;
mod iterators;
mod positioned;
mod retries;

use core::fmt;
use core::panic::AssertUnwindSafe;
use std::collections::VecDeque;
use std::io;

pub use error::StreamError;
pub use iterators::{Chunk, StreamTokens};
pub use positioned::{PositionedChunk, PositionedStream, PositionedTokens};

use crate::editor::Tracker;
use crate::lexer::cursor::{Cursor, Supply};
use crate::lexer::description::Spec;
use crate::lexer::state;
use crate::{Lexgen, Source};
use feed::{Feed, State};
use retries::Retries;

const DEFAULT_CAP: usize = 64 << 20;

/// Tokens from a reader, equal to those of the whole input however the reads fall.
///
/// `S` is the lexer's source type and `X` its extras; both are inferred. Spans count from the
/// start of the stream. Take owned tokens with [`Self::tokens`], or tokens that borrow their text
/// with [`Self::next_chunk`].
///
/// It needs only the undecided text, which is a token and its lookahead, and one read of up to 64 KiB.
pub struct Stream<R, S: Source + ?Sized = str, X = ()> {
    feed: Feed<R>,
    text: S::Buffer,
    cap: usize,
    retries: Retries,
    /// A reader's error, put off while a waiting callback sees the text that came before it.
    /// It is only ever moved, so a panic cannot leave it half changed.
    failure: Option<AssertUnwindSafe<StreamError>>,
    /// Absent while a chunk has it, and for good if the chunk lost tokens.
    paused: Option<Paused<X>>,
    /// Present if lines are counted.
    tracker: Option<Tracker>,
}

struct Paused<X> {
    cursor: Cursor,
    spec: Option<&'static Spec>,
    extras: X,
    /// The lexer has used all the text that it can.
    is_starved: bool,
}

impl<R: io::Read, S: Source + ?Sized, X> Stream<R, S, X> {
    /// A stream at the start of `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self
    where
        X: Default,
    {
        Self::with_extras(reader, X::default())
    }

    /// [`Self::new`], with the extras given.
    pub fn with_extras(reader: R, extras: X) -> Self {
        let paused = Some(Paused {
            cursor: Cursor::new(state::State::at(0)),
            spec: None,
            extras,
            is_starved: true,
        });
        let (feed, text) = (Feed::new(reader), S::Buffer::default());
        Self {
            feed,
            text,
            cap: DEFAULT_CAP,
            retries: Retries::new(),
            failure: None,
            paused,
            tracker: None,
        }
    }

    /// Counts offsets from `offset`, so that a test can reach the last one.
    #[cfg(feature = "__testing")]
    #[doc(hidden)]
    pub fn __start_at(&mut self, offset: usize) {
        if let Some(paused) = &mut self.paused {
            paused.cursor.base = state::Base(state::Base::WHOLE.offset(offset));
        }
    }

    /// Limits the undecided text held, which is one token and its lookahead. The default is 64 MiB.
    /// After [`StreamError::TokenTooLong`], a higher cap lets the stream go on.
    pub fn set_cap(&mut self, bytes: usize) {
        self.cap = bytes;
    }

    /// The extras, unless a chunk was abandoned.
    pub fn extras(&self) -> Option<&X> {
        self.paused.as_ref().map(|paused| &paused.extras)
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.feed.reader
    }

    /// The reader, as for writing a reply to a socket. The stream may have read ahead of its tokens,
    /// and never sees bytes that are read through this.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.feed.reader
    }

    /// An iterator over tokens that own their data. It lexes some 32 tokens ahead, and ends after the
    /// first [`StreamError`].
    /// For an enum that borrows, the compiler says "not general enough": use [`Self::next_chunk`].
    pub fn tokens<T: Lexgen<'static, Source = S, Extras = X>>(
        self,
    ) -> StreamTokens<R, T, S, X, T::Error>
    where
        S: 'static,
    {
        StreamTokens { stream: Some(self), ready: VecDeque::new() }
    }

    /// Reads until there is something to lex, and lends it. It gives `None` after the last token.
    /// Use the same `T` in every call.
    pub fn next_chunk<'s, T>(&'s mut self) -> Result<Option<Chunk<'s, T>>, StreamError>
    where
        T: Lexgen<'s, Source = S, Extras = X>,
    {
        let ready = self.take_ready(T::__SPEC)?;
        Ok(ready.map(|paused| Chunk::new(&*self.text, paused, &mut self.paused)))
    }

    /// Reads until there is something to lex, and gives up the lexer's state for a chunk to hold.
    fn take_ready(&mut self, spec: &'static Spec) -> Result<Option<Paused<X>>, StreamError> {
        let mut paused = self.paused.take().ok_or(StreamError::Abandoned)?;
        if let Some(old) = paused.spec.replace(spec).filter(|old| !core::ptr::eq(*old, spec)) {
            paused.cursor =
                paused.cursor.morph([old.has_layout, spec.has_layout], self.text.bytes());
        }
        let has_more = match paused.is_starved {
            true if self.feed.state == State::Ended => Ok(false),
            true => self.await_token(&mut paused.cursor, spec).map(|()| true),
            false => Ok(true),
        };
        if !matches!(has_more, Ok(true)) {
            self.paused = Some(paused);
            return has_more.map(|_| None);
        }
        Ok(Some(paused))
    }

    /// Reads until the next match is decided, or the callback that waits is to run again.
    fn await_token(&mut self, cursor: &mut Cursor, spec: &'static Spec) -> Result<(), StreamError> {
        let offered = self.held(cursor);
        let is_waiting = cursor.state.rare.get().is_some_and(|rare| rare.has_waited);
        loop {
            let refilled = self.refill(cursor, spec);
            let held = self.held(cursor);
            let is_due = match refilled {
                Err(error) if !is_waiting || held == offered => return Err(error),
                Err(error) => {
                    // The others are met again, unless the callback's match removes their cause.
                    self.failure =
                        matches!(error, StreamError::Io { .. }).then_some(AssertUnwindSafe(error));
                    true
                }
                Ok(_) if !cursor.is_partial() => true,
                Ok(was_full) if is_waiting => {
                    held > offered && self.retries.grant(offered, held, was_full)
                }
                Ok(_) => !cursor.is_starved(self.text.bytes(), spec),
            };
            if is_due {
                cursor.take_wait();
                return Ok(());
            }
        }
    }

    /// The length of the text that is still undecided.
    fn held(&self, cursor: &Cursor) -> usize {
        self.text.bytes().len() - cursor.needed_from()
    }

    /// Drops spent text, and reads once. It tells whether the read was a full one.
    fn refill(&mut self, cursor: &mut Cursor, spec: &'static Spec) -> Result<bool, StreamError> {
        if let Some(AssertUnwindSafe(error)) = self.failure.take() {
            return Err(error);
        }
        match self.feed.state {
            State::InvalidAt(offset) => return Err(StreamError::InvalidUtf8 { offset }),
            State::Overflowed => return Err(StreamError::OffsetOverflow),
            State::Open | State::Ended => {}
        }
        self.drop_spent(cursor, spec);
        let (len, held) = (self.text.bytes().len(), self.held(cursor));
        if held > self.cap {
            let offset = cursor.base.offset(cursor.needed_from()).number();
            return Err(StreamError::TokenTooLong { offset, cap: self.cap });
        }
        let limit = (self.cap - held).saturating_add(1);
        let was_full =
            self.feed.read::<S>(&mut self.text, cursor.base.offset(len).number(), limit)?;
        self.retries.earn(self.text.bytes().len() - len);
        cursor.feed(len, matches!(self.feed.state, State::Open | State::Overflowed));
        if let State::InvalidAt(_) = self.feed.state {
            cursor.supply = Supply::CutShort;
        }
        Ok(was_full)
    }

    fn drop_spent(&mut self, cursor: &mut Cursor, spec: &'static Spec) {
        let spent = cursor.spent(self.text.bytes());
        if spent > 0 {
            let tracker = self.tracker.as_mut();
            let spent =
                tracker.map_or(spent, |tracker| tracker.drop_front(self.text.bytes(), spent));
            cursor.drop_front(spent, self.text.bytes(), spec);
            S::drop_front(&mut self.text, spent);
        }
    }
}

impl<R, S: Source + ?Sized, X> fmt::Debug for Stream<R, S, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("cap", &self.cap).finish_non_exhaustive()
    }
}
