//! Lexing from an `io::Read`, holding only the text that is still undecided.

mod error;
mod iterators;

use alloc::vec::Vec;
use core::fmt;
use std::collections::VecDeque;
use std::io;

pub use error::StreamError;
pub use iterators::{Chunk, StreamTokens};

use crate::lexer::expansion::Spec;
use crate::lexer::{Cursor, LOOKBEHIND};
use crate::{Lexer, Lexgen, Source};

const READ_SIZE: usize = 64 << 10;
const DEFAULT_CAP: usize = 64 << 20;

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
    cursor: Cursor,
    spec: Option<&'static Spec>,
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
        let paused = Some(Paused { cursor: Cursor::new(), spec: None, extras, is_starved: true });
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
        if paused.spec.replace(T::__SPEC).is_some_and(|spec| !core::ptr::eq(spec, T::__SPEC)) {
            paused.cursor.change_grammar(T::__SPEC);
        }
        let has_more = match paused.is_starved {
            true if self.input == Input::Ended => Ok(false),
            true => self.await_token(&mut paused.cursor, T::__SPEC).map(|()| true),
            false => Ok(true),
        };
        if !matches!(has_more, Ok(true)) {
            self.paused = Some(paused);
            return has_more.map(|_| None);
        }
        let lexer = Lexer::from_parts(&*self.text, paused.cursor, paused.extras);
        Ok(Some(Chunk { lexer: Some(lexer), home: &mut self.paused, is_starved: false }))
    }

    /// Reads until the next match is decided.
    fn await_token(&mut self, cursor: &mut Cursor, spec: &'static Spec) -> Result<(), StreamError> {
        self.refill(cursor)?;
        while cursor.is_starved(self.text.bytes(), spec) {
            self.refill(cursor)?;
        }
        Ok(())
    }

    /// Drops spent text, and reads once.
    fn refill(&mut self, cursor: &mut Cursor) -> Result<(), StreamError> {
        let mut len = self.text.bytes().len();
        if let Input::InvalidAt(offset) = self.input {
            return Err(StreamError::InvalidUtf8 { offset });
        }
        let is_boundary = |at: &usize| self.text.is_boundary(*at);
        let spent = (0..=cursor.needed_from().saturating_sub(LOOKBEHIND + 8))
            .rev()
            .find(is_boundary)
            .unwrap_or(0);
        // Moving the rest must cost no more than reading what is dropped did.
        if spent > len / 2 {
            S::drop_front(&mut self.text, spent);
            cursor.drop_front(spent);
            len -= spent;
        }
        let held = len - cursor.needed_from();
        if held > self.cap {
            let offset = cursor.base() + cursor.needed_from();
            return Err(StreamError::TokenTooLong { offset, cap: self.cap });
        }
        self.read(cursor.base(), (self.cap - held).saturating_add(1))?;
        cursor.feed(len, self.input != Input::Ended);
        Ok(())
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
