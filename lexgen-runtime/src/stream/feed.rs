//! From a reader's bytes to valid text.

use alloc::vec::Vec;
use std::io;

use super::StreamError;
use crate::Source;
use crate::editor::undecided_tail;

/// Room has to be zeroed, so it starts small, and doubles whenever a read fills it.
const FIRST_READ: usize = 4 << 10;
const LARGEST_READ: usize = 64 << 10;

pub(super) struct Feed<R> {
    reader: R,
    /// Room for one read. It begins with the `unchecked` bytes that the last one held back.
    room: Vec<u8>,
    unchecked: usize,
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
        let room = alloc::vec![0; FIRST_READ];
        Self { reader, room, unchecked: 0, holds_back_tail: false, state: State::Open }
    }

    /// Reads once, up to `limit` bytes, and appends what is valid to `text`, which ends at `offset`
    /// in the stream. It tells whether the reader gave all that it was asked for.
    pub(super) fn read<S: Source + ?Sized>(
        &mut self,
        text: &mut S::Buffer,
        offset: usize,
        limit: usize,
    ) -> Result<bool, StreamError> {
        let end = self.room.len().min(self.unchecked.saturating_add(limit));
        let count = loop {
            match self.reader.read(&mut self.room[self.unchecked..end]) {
                Ok(count) => break count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(StreamError::Io { offset: offset + self.unchecked, error });
                }
            }
        };
        let filled = core::mem::take(&mut self.unchecked) + count;
        let counted = filled.min(usize::MAX - offset);
        let holds_back = self.holds_back_tail && count > 0;
        let decided = counted - if holds_back { undecided_tail(&self.room[..counted]) } else { 0 };
        match S::append(text, &self.room[..decided]) {
            Err(error) if error.error_len().is_some() || count == 0 => {
                self.state = State::InvalidAt(offset + error.valid_up_to());
            }
            _ if counted < filled => self.state = State::Overflowed,
            Ok(()) if count == 0 => self.state = State::Ended,
            appended => {
                let taken = appended.map_or_else(|error| error.valid_up_to(), |()| decided);
                self.room.copy_within(taken..filled, 0);
                self.unchecked = filled - taken;
            }
        }
        if filled == self.room.len() {
            self.room.resize(LARGEST_READ.min(2 * filled), 0);
        }
        Ok(filled == end)
    }
}
