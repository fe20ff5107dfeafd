//! From a reader's bytes to valid text.

use alloc::vec::Vec;
use core::cell::Cell;
use std::io;

use super::StreamError;
use crate::Source;
use crate::editor::undecided_tail;

const READ_LEN: usize = 64 << 10;

std::thread_local! {
    /// Room for one read. It has to be zeroed, which would cost a short stream more than its lexing.
    static ROOM: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

pub(super) struct Feed<R> {
    pub(super) reader: R,
    /// The bytes that the last read held back.
    unchecked: Vec<u8>,
    /// Whether the text must not end where the position is undecided. A `str` never ends inside a
    /// character in any case.
    pub(super) holds_back_tail: bool,
    pub(super) state: State,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Open,
    Ended,
    InvalidAt(usize),
    /// More follows, but it has no offsets.
    Overflowed,
}

impl<R: io::Read> Feed<R> {
    pub(super) fn new(reader: R) -> Self {
        Self { reader, unchecked: Vec::new(), holds_back_tail: false, state: State::Open }
    }

    /// Reads once, up to `limit` bytes, and appends what is valid to `text`, which ends at `offset`
    /// in the stream. It tells whether the reader gave all that it was asked for.
    pub(super) fn read<S: Source + ?Sized>(
        &mut self,
        text: &mut S::Buffer,
        offset: usize,
        limit: usize,
    ) -> Result<bool, StreamError> {
        let mut room = ROOM.try_with(Cell::take).unwrap_or_default();
        room.resize(READ_LEN, 0);
        let end = READ_LEN.min(self.unchecked.len().saturating_add(limit));
        let was_full = self.read_into::<S>(&mut room[..end], text, offset);
        _ = ROOM.try_with(|spare| spare.set(room));
        was_full
    }

    fn read_into<S: Source + ?Sized>(
        &mut self,
        room: &mut [u8],
        text: &mut S::Buffer,
        offset: usize,
    ) -> Result<bool, StreamError> {
        let held = self.unchecked.len();
        room[..held].copy_from_slice(&self.unchecked);
        let count = loop {
            match self.reader.read(&mut room[held..]) {
                Ok(count) => break count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(StreamError::Io { offset: offset + held, error }),
            }
        };
        let filled = held + count;
        let counted = filled.min(usize::MAX - offset);
        let holds_back = self.holds_back_tail && count > 0;
        let decided = counted - if holds_back { undecided_tail(&room[..counted]) } else { 0 };
        match S::append(text, &room[..decided]) {
            Err(error) if error.error_len().is_some() || count == 0 => {
                self.state = State::InvalidAt(offset + error.valid_up_to());
            }
            _ if counted < filled => self.state = State::Overflowed,
            Ok(()) if count == 0 => self.state = State::Ended,
            appended => {
                let taken = appended.map_or_else(|error| error.valid_up_to(), |()| decided);
                self.unchecked = room[taken..filled].to_vec();
            }
        }
        Ok(filled == room.len())
    }
}
