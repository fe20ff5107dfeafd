//! Lexing from an `io::Read`, holding only the text that is still undecided.

mod error;
mod iterators;

use alloc::vec::Vec;
use core::fmt;
use std::collections::VecDeque;
use std::io;

pub use error::StreamError;
pub use iterators::{Chunk, StreamTokens};

use crate::lexer::{Cursor, Queue};
use crate::{Lexer, Lexgen, Source};

const READ_SIZE: usize = 64 << 10;
const DEFAULT_CAP: usize = 64 << 20;
/// Kept before the next token: a character for anchors, and enough that the buffer never begins
/// like a file with a byte-order mark.
const LOOKBEHIND: usize = 8;
/// A wait that no automaton can follow, such as a callback's, is tried again after each read up
/// to this much text, and from then on when the text has doubled.
const EAGER_RETRY: usize = 1 << 10;

/// Tokens from a reader, equal to those of the whole input however the reads fall.
///
/// `S` is the lexer's source type and `X` its extras; both are inferred. Spans count from the
/// start of the stream. Take owned tokens with [`Self::tokens`], or tokens that borrow their text
/// with [`Self::next_chunk`].
pub struct Stream<R, S: Source + ?Sized = str, X = ()> {
    reader: R,
    text: S::Buffer,
    /// Room for one read. It begins with the `unchecked` bytes of a character that a read has split.
    scratch: Vec<u8>,
    unchecked: usize,
    cap: usize,
    input: Input,
    /// Absent while a chunk has it, and for good if the chunk lost tokens.
    paused: Option<Paused<X>>,
}

struct Paused<X> {
    cursor: Option<Cursor<'static>>,
    extras: X,
    /// The lexer has used all the text that it can.
    is_starved: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Input {
    Open,
    Ended,
    InvalidAt(usize),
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
        let paused = Some(Paused { cursor: None, extras, is_starved: true });
        let (text, scratch) = (S::Buffer::default(), alloc::vec![0; READ_SIZE]);
        Self { reader, text, scratch, unchecked: 0, cap: DEFAULT_CAP, input: Input::Open, paused }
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

    /// An iterator over tokens that own their data. It ends after the first [`StreamError`].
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
        let mut paused = self.paused.take().ok_or(StreamError::Abandoned)?;
        let mut cursor = paused.cursor.take().unwrap_or_else(|| Cursor::new(&[], T::__SPEC));
        let has_more = match paused.is_starved {
            true if cursor.is_done() => Ok(false),
            true => self.refill(&mut cursor).map(|()| true),
            false => Ok(true),
        };
        if !matches!(has_more, Ok(true)) {
            self.paused = Some(Paused { cursor: Some(cursor), ..paused });
            return has_more.map(|_| None);
        }
        let source: &'s S = &self.text;
        let mut cursor: Cursor<'s> = cursor;
        if !core::ptr::eq(cursor.spec, T::__SPEC) {
            cursor.change_grammar(T::__SPEC);
        }
        cursor.refill(source.bytes(), self.input != Input::Ended);
        let lexer = Lexer { extras: paused.extras, source, cursor, queue: Queue::new() };
        Ok(Some(Chunk { lexer: Some(lexer), home: &mut self.paused, is_starved: false }))
    }

    /// Reads until the pending token may have been decided.
    fn refill(&mut self, cursor: &mut Cursor<'_>) -> Result<(), StreamError> {
        let is_boundary = |at: &usize| self.text.is_boundary(*at);
        let spent = (0..=cursor.needed_from().saturating_sub(LOOKBEHIND))
            .rev()
            .find(is_boundary)
            .unwrap_or(0);
        if spent > 0 {
            S::drop_front(&mut self.text, spent);
            cursor.drop_front(spent);
        }
        let waited_on = self.text.bytes().len() - cursor.position();
        while self.input == Input::Open {
            let held = self.text.bytes().len() - cursor.needed_from();
            if held > self.cap {
                return Err(StreamError::TokenTooLong {
                    offset: cursor.base + cursor.needed_from(),
                    cap: self.cap,
                });
            }
            let room = (self.cap - held).saturating_add(1);
            let before = self.text.bytes().len();
            self.read(cursor.base, room)?;
            let bytes = self.text.bytes();
            let is_undecided =
                cursor.engines.scanner(cursor.spec).is_still_undecided(bytes).unwrap_or_else(
                    || {
                        let pending = bytes.len() - cursor.position();
                        waited_on > EAGER_RETRY
                            && pending < 2 * waited_on
                            && bytes.len() - before < room
                    },
                );
            if !is_undecided || self.input != Input::Open {
                return Ok(());
            }
        }
        match self.input {
            Input::InvalidAt(offset) => Err(StreamError::InvalidUtf8 { offset }),
            _ => Ok(()),
        }
    }

    /// Reads once, up to `limit` bytes, and appends what is valid.
    fn read(&mut self, base: usize, limit: usize) -> Result<(), StreamError> {
        let offset = base + self.text.bytes().len();
        let room =
            &mut self.scratch[self.unchecked..READ_SIZE.min(self.unchecked.saturating_add(limit))];
        let count = loop {
            match self.reader.read(room) {
                Ok(count) => break count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(StreamError::Io { offset: offset + self.unchecked, error });
                }
            }
        };
        let filled = core::mem::take(&mut self.unchecked) + count;
        match S::append(&mut self.text, &self.scratch[..filled]) {
            Ok(()) if count == 0 => self.input = Input::Ended,
            Ok(()) => {}
            Err(error) if error.error_len().is_some() || count == 0 => {
                self.input = Input::InvalidAt(offset + error.valid_up_to())
            }
            Err(error) => {
                self.scratch.copy_within(error.valid_up_to()..filled, 0);
                self.unchecked = filled - error.valid_up_to();
            }
        }
        Ok(())
    }
}

impl<R, S: Source + ?Sized, X> fmt::Debug for Stream<R, S, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("cap", &self.cap).finish_non_exhaustive()
    }
}
