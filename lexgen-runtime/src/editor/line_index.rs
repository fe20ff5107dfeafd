//! From byte offsets to lines and columns, and back, in any order.

use alloc::vec::Vec;

use super::Position;
use super::counting::{Counts, IN_LINE, character_start};
use crate::Span;

/// The lines of a text. LF, CRLF and CR each end one, and a leading byte-order mark takes no column.
///
/// For the position of every token, [`Lexer::positioned`](crate::Lexer::positioned) is quicker.
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
    /// One for every `STRIDE`th byte, so that a very long line costs no more than a short one, and
    /// one for the end.
    totals: Vec<Totals>,
}

const STRIDE: usize = 256;

/// What comes before an offset.
#[derive(Clone, Copy, Debug, Default)]
struct Totals {
    counts: Counts,
    line_starts: usize,
}

impl<'s> LineIndex<'s> {
    /// Indexes `text`, in one pass.
    pub fn new(text: &'s str) -> Self {
        let bytes = text.as_bytes();
        let mut line_starts =
            alloc::vec![text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len()];
        let mut totals = Vec::with_capacity(bytes.len() / STRIDE + 2);
        totals.push(Totals::default());
        let (mut counts, mut line_end) = (Counts::default(), IN_LINE.skip(bytes, 0));
        for start in (0..=bytes.len()).step_by(STRIDE) {
            let end = bytes.len().min(start + STRIDE);
            while line_end < end {
                let next = line_end + 1;
                if bytes[line_end] == b'\n' || bytes.get(next) != Some(&b'\n') {
                    line_starts.push(next);
                }
                line_end = IN_LINE.skip(bytes, next);
            }
            counts = counts + Counts::of_utf8(&bytes[start..end]);
            totals.push(Totals { counts, line_starts: line_starts.len() });
        }
        Self { text, line_starts, totals }
    }

    /// The position of the character at `offset`. An offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let mut offset = offset.clamp(self.line_starts[0], self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let (before, after) = (&self.totals[offset / STRIDE], &self.totals[offset / STRIDE + 1]);
        let nearby = &self.line_starts[before.line_starts..after.line_starts];
        let line = before.line_starts + nearby.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let around = after.counts - self.totals[start / STRIDE].counts;
        Position::start_of(line).after(if around.characters == around.bytes {
            Counts::ascii(offset - start)
        } else if offset - start <= STRIDE {
            Counts::of_utf8(&self.text.as_bytes()[start..offset])
        } else {
            self.counts_before(offset) - self.counts_before(start)
        })
    }

    /// The byte offset of a line and a column in characters, both from 1: the inverse of
    /// [`Self::position`]. A column past the line's end gives that end, before the line break.
    /// It gives `None` for column 0, and if there is no such line.
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        self.offset_by(line, column, |counts| counts.characters)
    }

    /// [`Self::offset`], with the column in UTF-16 code units. A column between the halves of a
    /// surrogate pair gives the start of that character.
    pub fn offset_utf16(&self, line: usize, column: usize) -> Option<usize> {
        self.offset_by(line, column, |counts| counts.utf16_units)
    }

    /// The number of lines. A final line break starts an empty one.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// The bytes of line `line`, counted from 1, without its line break.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next);
        Some(start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    fn offset_by(&self, line: usize, column: usize, unit: fn(Counts) -> usize) -> Option<usize> {
        let span = self.line_span(line)?;
        let wanted = unit(self.counts_before(span.start)).saturating_add(column.checked_sub(1)?);
        let stride = self.totals.partition_point(|totals| unit(totals.counts) <= wanted) - 1;
        let nearest = self.totals[stride].counts.bytes.clamp(span.start, span.end);
        let from = character_start(self.text.as_bytes(), nearest);
        let mut counts = self.counts_before(from);
        for character in self.text[from..span.end].chars() {
            let (bytes, utf16_units) = (character.len_utf8(), character.len_utf16());
            let next = counts + Counts { bytes, characters: 1, utf16_units };
            if unit(next) > wanted {
                break;
            }
            counts = next;
        }
        Some(counts.bytes)
    }

    fn counts_before(&self, offset: usize) -> Counts {
        let counts = self.totals[offset / STRIDE].counts;
        counts + Counts::of_utf8(&self.text.as_bytes()[counts.bytes..offset])
    }
}
