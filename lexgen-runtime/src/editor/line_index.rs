//! From byte offsets to lines and columns.

use alloc::vec::Vec;
use core::fmt;

use crate::Span;

/// The lines of a text. LF, CRLF and CR each end one, and a leading byte-order mark takes no column.
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
    /// The counts before every `STRIDE`th byte, so that a very long line costs no more than a short one.
    counts: Vec<Counts>,
}

const STRIDE: usize = 256;

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    characters: usize,
    utf16_units: usize,
}

impl Counts {
    fn after(self, bytes: &[u8]) -> Self {
        let characters = bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        let pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Self {
            characters: self.characters + characters,
            utf16_units: self.utf16_units + characters + pairs,
        }
    }
}

/// A place in a text. Every field counts from 1. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column in characters.
    pub column: usize,
    /// The column in UTF-8 bytes.
    pub utf8_column: usize,
    /// The column in UTF-16 code units. The Language Server Protocol wants one less.
    pub utf16_column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&alloc::format!("{}:{}", self.line, self.column))
    }
}

impl<'s> LineIndex<'s> {
    /// Indexes `text`, in one pass.
    pub fn new(text: &'s str) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let mut line_starts =
            alloc::vec![text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len()];
        line_starts.extend((0..bytes.len()).filter(ends_line).map(|at| at + 1));
        let mut counts = alloc::vec![Counts::default()];
        for stride in bytes.chunks_exact(STRIDE) {
            counts.push(counts[counts.len() - 1].after(stride));
        }
        Self { text, line_starts, counts }
    }

    /// The position of the character at `offset`. An offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let mut offset = offset.clamp(self.line_starts[0], self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let (before, here) = (self.counts_before(start), self.counts_before(offset));
        Position {
            line,
            column: here.characters - before.characters + 1,
            utf8_column: offset - start + 1,
            utf16_column: here.utf16_units - before.utf16_units + 1,
        }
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

    fn counts_before(&self, offset: usize) -> Counts {
        self.counts[offset / STRIDE].after(&self.text.as_bytes()[offset / STRIDE * STRIDE..offset])
    }
}
