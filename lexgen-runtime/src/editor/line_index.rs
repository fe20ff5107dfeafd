//! From byte offsets to lines and columns, and back, in any order.

use alloc::vec::Vec;

use super::Position;
use super::counting::{Counts, ends_line};
use super::mark::{Mark, STRIDE, add_landmarks};
use crate::Span;
use crate::automaton::text_start;
use crate::lexer::state::IN_LINE;

/// The lines of a text. LF, CRLF and CR each end one, and a leading byte-order mark takes no column.
///
/// It answers in any order, and a long line costs no more than a short one. For the position of every
/// token, [`Lexer::positioned`](crate::Lexer::positioned) is quicker.
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    landmarks: Vec<Mark>,
}

impl<'s> LineIndex<'s> {
    /// Indexes `text`, in one pass.
    pub fn new(text: &'s str) -> Self {
        let mut landmarks = Vec::with_capacity(text.len() / STRIDE + 1);
        landmarks.push(Mark::START);
        add_landmarks(&mut landmarks, text.as_bytes(), Counts::of_utf8);
        Self { text, landmarks }
    }

    /// The position of the character at `offset`. An offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let landmark = self.landmarks[(offset / STRIDE).min(self.landmarks.len() - 1)];
        landmark.walk(self.text.as_bytes(), offset, Counts::of_utf8).position
    }

    /// The byte offset of a line and a column in characters, both from 1: the inverse of
    /// [`Self::position`]. A column past the line's end gives that end, before the line break.
    /// It gives `None` for column 0, and if there is no such line.
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        self.offset_by(line, column, |position| position.column)
    }

    /// [`Self::offset`], with the column in UTF-16 code units. A column between the halves of a
    /// surrogate pair gives the start of that character.
    pub fn offset_utf16(&self, line: usize, column: usize) -> Option<usize> {
        self.offset_by(line, column, |position| position.utf16_column)
    }

    /// The number of lines. A final line break starts an empty one.
    pub fn line_count(&self) -> usize {
        self.position(self.text.len()).line
    }

    /// The bytes of line `line`, counted from 1, without its line break.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = self.line_start(line)?;
        let end = self.line_start(line + 1).unwrap_or(self.text.len());
        Some(start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    fn line_start(&self, line: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let earlier = self.landmarks.partition_point(|mark| mark.position.line < line);
        let Some(mut mark) = self.landmarks[..earlier].last().copied() else {
            return (line == 1).then(|| text_start(bytes));
        };
        while mark.position.line < line {
            let end = IN_LINE.skip(bytes, mark.offset);
            let is_end = ends_line(*bytes.get(end)?, bytes.get(end + 1).copied().unwrap_or(0));
            mark = mark.next_line(end + if is_end { 1 } else { 2 });
        }
        Some(mark.offset)
    }

    fn offset_by(&self, line: usize, column: usize, unit: fn(Position) -> usize) -> Option<usize> {
        let span = self.line_span(line).filter(|_| column > 0)?;
        let is_before = |mark: &Mark| (mark.position.line, unit(mark.position)) <= (line, column);
        let mut mark = self.landmarks[self.landmarks.partition_point(is_before) - 1];
        if mark.offset < span.start {
            mark = Mark { offset: span.start, position: Position::start_of(line) };
        }
        for character in self.text[mark.offset.min(span.end)..span.end].chars() {
            let (bytes, utf16_units) = (character.len_utf8(), character.len_utf16());
            let next = mark.after(Counts { bytes, characters: 1, utf16_units });
            if !is_before(&next) {
                break;
            }
            mark = next;
        }
        Some(mark.offset.min(span.end))
    }
}
