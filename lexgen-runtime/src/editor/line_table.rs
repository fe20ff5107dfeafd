//! Lines and columns of a text in chunks, kept up to date through edits.
//!
//! The text is divided into *pieces*, which split no character and no CRLF. The table has only the
//! size of each, so a lookup finds a piece by the totals and then reads it.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::chunks::{Chunks, read};
use super::counting::{Counts, character_start};
use super::edit::Edit;
use super::mark::Mark;
use super::summed::{Summand, Summed};
use super::{Position, RelexError};
use crate::Span;
use crate::automaton::text_start;

const PIECE_LEN: usize = 512;
/// An edit may join the bytes this near it into a character, a CRLF or a byte-order mark.
const MARGIN: usize = 4;

/// A [`LineIndex`](crate::LineIndex) for a text in [`Chunks`] that is being edited.
///
/// It does not hold the text, so each method takes the current one, and reads about a kilobyte of
/// it at most, besides what an edit inserts. Bytes that are not UTF-8 count as in
/// [`Lexer::positioned`](crate::Lexer::positioned).
#[derive(Clone)]
pub struct LineTable {
    /// The end of each piece, as if it were the whole text.
    pieces: Summed<Mark>,
}

impl LineTable {
    /// Reads all of `text`.
    pub fn new(text: &dyn Chunks) -> Result<Self, RelexError> {
        let mut table = Self { pieces: Summed::new(vec![Mark::START]) };
        table.edit(text, 0..0, text.byte_len())?;
        Ok(table)
    }

    /// Records that the bytes `replaced` of the old text are now `new_len` bytes. `text` is the new one.
    pub fn edit(
        &mut self,
        text: &dyn Chunks,
        replaced: Span,
        new_len: usize,
    ) -> Result<(), RelexError> {
        let lengths = [self.pieces.total().offset, text.byte_len()];
        let Edit { replaced, new_end } = Edit::new(replaced, new_len, lengths)?;
        let (first, before) = self.piece_at(replaced.start.saturating_sub(MARGIN));
        let (last, before_last) = self.piece_at(replaced.end.saturating_add(MARGIN));
        let end = new_end + (before_last.offset + self.pieces[last].offset - replaced.end);

        // Keeping the number of pieces is cheaper, so it changes only when they are far from their size.
        let (len, old_count) = (end - before.offset, last + 1 - first);
        let is_kept = (PIECE_LEN / 4..PIECE_LEN * 2).contains(&(len / old_count));
        let count = if is_kept { old_count } else { (len / PIECE_LEN).max(1) };
        self.pieces.splice(first..last + 1, measure(text, before.offset..end, count)?);
        Ok(())
    }

    /// As [`LineIndex::position`](crate::LineIndex::position).
    pub fn position(&self, text: &dyn Chunks, offset: usize) -> Result<Position, RelexError> {
        let (index, before) = self.piece_at(offset);
        let bytes = self.read_piece(text, index, before)?;
        let inside = first_mark(&bytes, before.offset);
        let offset = (offset - before.offset).clamp(inside.offset, bytes.len());
        Ok(Mark::join(before, inside.pass(&bytes, offset, Counts::of_any)).position)
    }

    /// As [`LineIndex::offset`](crate::LineIndex::offset).
    pub fn offset(
        &self,
        text: &dyn Chunks,
        line: usize,
        column: usize,
    ) -> Result<Option<usize>, RelexError> {
        self.offset_by(text, (line, column), |position| position.column)
    }

    /// As [`LineIndex::offset_utf16`](crate::LineIndex::offset_utf16).
    pub fn offset_utf16(
        &self,
        text: &dyn Chunks,
        line: usize,
        column: usize,
    ) -> Result<Option<usize>, RelexError> {
        self.offset_by(text, (line, column), |position| position.utf16_column)
    }

    /// As [`LineIndex::line_count`](crate::LineIndex::line_count).
    pub fn line_count(&self) -> usize {
        self.pieces.total().position.line
    }

    /// As [`LineIndex::line_span`](crate::LineIndex::line_span).
    pub fn line_span(&self, text: &dyn Chunks, line: usize) -> Result<Option<Span>, RelexError> {
        let (start, end) = (self.offset(text, line, 1)?, self.offset(text, line, usize::MAX)?);
        Ok(start.zip(end).map(|(start, end)| start..end))
    }

    fn offset_by(
        &self,
        text: &dyn Chunks,
        (line, column): (usize, usize),
        unit: fn(Position) -> usize,
    ) -> Result<Option<usize>, RelexError> {
        let is_past = |mark: Mark| (mark.position.line, unit(mark.position)) > (line, column);
        let (index, before) = self.pieces.find(is_past);
        let bytes = self.read_piece(text, index, before)?;
        // A binary search for the last character that is not past the place.
        let mut found = first_mark(&bytes, before.offset);
        let mut untried = found.offset + 1..bytes.len() + 1;
        while !untried.is_empty() {
            let middle = untried.start.midpoint(untried.end);
            let mark = found.pass(&bytes, middle, Counts::of_any);
            if is_past(Mark::join(before, mark)) {
                untried.end = middle;
            } else {
                (found, untried.start) = (mark, middle + 1);
            }
        }
        let is_on_line = column > 0 && Mark::join(before, found).position.line == line;
        Ok(is_on_line.then(|| before.offset + unsplit(&bytes, found.offset)))
    }

    /// The index of the piece that holds `offset`, or else of the last, and the mark of its start.
    fn piece_at(&self, offset: usize) -> (usize, Mark) {
        self.pieces.find(|through| through.offset > offset)
    }

    fn read_piece<'t>(
        &self,
        text: &'t dyn Chunks,
        index: usize,
        start: Mark,
    ) -> Result<Cow<'t, [u8]>, RelexError> {
        if text.byte_len() != self.pieces.total().offset {
            return Err(RelexError::OtherLength);
        }
        read(text, start.offset..start.offset + self.pieces[index].offset)
    }
}

/// Divides `span` into `count` pieces of about one size.
fn measure(text: &dyn Chunks, mut span: Span, count: usize) -> Result<Vec<Mark>, RelexError> {
    let mut pieces = Vec::with_capacity(count);
    for left in (1..=count).rev() {
        let share = span.len() / left;
        // The byte after the share shows whether a cut there would split anything.
        let bytes = read(text, span.start..span.end.min(span.start + share + 1))?;
        let bytes = &bytes[..unsplit(&bytes, share)];
        pieces.push(first_mark(bytes, span.start).pass(bytes, bytes.len(), Counts::of_any));
        span.start += bytes.len();
    }
    Ok(pieces)
}

/// Where counting begins in the piece of these `bytes`, which is at `start` of the text.
fn first_mark(bytes: &[u8], start: usize) -> Mark {
    Mark { offset: if start == 0 { text_start(bytes) } else { 0 }, ..Mark::START }
}

/// The start of the character or CRLF that holds the byte at `offset`.
fn unsplit(bytes: &[u8], offset: usize) -> usize {
    let is_in_crlf = bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n");
    character_start(bytes, offset) - usize::from(is_in_crlf)
}

impl Summand for Mark {
    type Total = Self;
    const ZERO: Self = Self::START;

    fn total(&self) -> Self {
        *self
    }

    fn join(first: Self, second: Self) -> Self {
        let Position { line, column, utf8_column, utf16_column } = second.position;
        let position = match line {
            1 => first.position.after(Counts {
                bytes: utf8_column - 1,
                characters: column - 1,
                utf16_units: utf16_column - 1,
            }),
            _ => Position { line: first.position.line + line - 1, ..second.position },
        };
        Self { offset: first.offset + second.offset, position }
    }
}

impl fmt::Debug for LineTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineTable").field("lines", &self.line_count()).finish_non_exhaustive()
    }
}
