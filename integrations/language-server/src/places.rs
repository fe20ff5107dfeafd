//! Between byte offsets and the protocol's positions, which count from 0 in UTF-16 code units.

use lexgen::{LineIndex, Span};
use lsp_types::{Position, Range};

pub struct Places<'s> {
    lines: LineIndex<'s>,
    text_len: usize,
    /// `LineIndex` gives a leading byte-order mark no column, but a client that sends one counts it.
    has_mark: bool,
}

impl<'s> Places<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            lines: LineIndex::new(text),
            text_len: text.len(),
            has_mark: text.starts_with('\u{FEFF}'),
        }
    }

    pub fn range(&self, span: &Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// The parts of `span` on each of its lines, without the line breaks and the empty ones.
    pub fn ranges_by_line(&self, span: Span) -> impl Iterator<Item = Range> {
        (self.lines.position(span.start).line..=self.lines.position(span.end).line)
            .filter_map(|line| self.lines.line_span(line))
            .map(move |line| line.start.max(span.start)..line.end.min(span.end))
            .filter(|part| !part.is_empty())
            .map(|part| self.range(&part))
    }

    pub fn span(&self, range: Range) -> Result<Span, String> {
        let span = self.offset(range.start)?..self.offset(range.end)?;
        if span.start > span.end {
            return Err("the range ends before it starts".to_owned());
        }
        Ok(span)
    }

    fn position(&self, offset: usize) -> Position {
        let position = self.lines.position(offset);
        let mark = usize::from(self.has_mark && position.line == 1 && offset > 0);
        let from_zero = |count: usize| u32::try_from(count - 1).unwrap_or(u32::MAX);
        Position::new(from_zero(position.line), from_zero(position.utf16_column + mark))
    }

    /// As the protocol says, a position past the end of its line, or of the text, is that end.
    fn offset(&self, Position { line, character }: Position) -> Result<usize, String> {
        let column = match character as usize {
            0 if self.has_mark && line == 0 => return Ok(0),
            column if self.has_mark && line == 0 => column,
            column => column.saturating_add(1),
        };
        let number = (line as usize).saturating_add(1);
        let (Some(offset), Some(span)) =
            (self.lines.offset_utf16(number, column), self.lines.line_span(number))
        else {
            return Ok(self.text_len);
        };
        if offset < span.end && self.position(offset).character != character {
            return Err(format!("column {column} of line {number} is inside a character"));
        }
        Ok(offset)
    }
}
