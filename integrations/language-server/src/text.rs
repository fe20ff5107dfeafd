//! A file's rope, and the way between its byte offsets and the protocol's positions, which count
//! from 0 in UTF-16 code units.

use std::error::Error;

use lexgen::{LineTable, Span};
use lsp_types::{Position, Range};
use ropey::Rope;

pub type Fallible<V> = Result<V, Box<dyn Error>>;

pub struct Text {
    rope: Rope,
    lines: LineTable,
}

impl Text {
    pub fn new(text: &str) -> Fallible<Self> {
        let rope = Rope::from_str(text);
        Ok(Self { lines: LineTable::new(&rope)?, rope })
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    pub fn replace(&mut self, replaced: Span, new_text: &str) -> Fallible<()> {
        let start = self.rope.byte_to_char(replaced.start);
        self.rope.remove(start..self.rope.byte_to_char(replaced.end));
        self.rope.insert(start, new_text);
        Ok(self.lines.edit(&self.rope, replaced, new_text.len())?)
    }

    pub fn range(&self, span: &Span) -> Fallible<Range> {
        Ok(Range::new(self.position(span.start)?, self.position(span.end)?))
    }

    pub fn span(&self, range: Range) -> Fallible<Span> {
        let span = self.offset(range.start)?..self.offset(range.end)?;
        if span.start > span.end {
            return Err("the range ends before it starts".into());
        }
        Ok(span)
    }

    pub fn position(&self, offset: usize) -> Fallible<Position> {
        let position = self.lines.position(&self.rope, offset)?;
        let mark = usize::from(position.line == 1 && offset > 0 && self.has_mark());
        let from_zero = |count: usize| u32::try_from(count - 1).unwrap_or(u32::MAX);
        Ok(Position::new(from_zero(position.line), from_zero(position.utf16_column + mark)))
    }

    /// As the protocol says, a position past the end of its line, or of the text, is that end.
    fn offset(&self, Position { line, character }: Position) -> Fallible<usize> {
        let column = match (character as usize, line == 0 && self.has_mark()) {
            (0, true) => return Ok(0),
            (column, true) => column,
            (column, false) => column.saturating_add(1),
        };
        let number = (line as usize).saturating_add(1);
        let Some(offset) = self.lines.offset_utf16(&self.rope, number, column)? else {
            return Ok(self.rope.len_bytes());
        };
        let is_line_end = matches!(self.rope.get_byte(offset), None | Some(b'\r' | b'\n'));
        if !is_line_end && self.position(offset)?.character != character {
            return Err(format!("column {column} of line {number} is inside a character").into());
        }
        Ok(offset)
    }

    /// `LineTable` gives a leading byte-order mark no column, but a client that sends one counts it.
    fn has_mark(&self) -> bool {
        self.rope.get_char(0) == Some('\u{FEFF}')
    }
}
