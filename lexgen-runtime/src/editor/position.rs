//! A line and a column.

use core::fmt;

use super::counting::Counts;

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

impl Position {
    #[inline(always)]
    pub(super) const fn start_of(line: usize) -> Self {
        Self { line, column: 1, utf8_column: 1, utf16_column: 1 }
    }

    /// Further along the same line.
    #[inline(always)]
    pub(super) fn after(self, passed: Counts) -> Self {
        Self {
            line: self.line,
            column: self.column + passed.characters,
            utf8_column: self.utf8_column + passed.bytes,
            utf16_column: self.utf16_column + passed.utf16_units,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&alloc::format!("{}:{}", self.line, self.column))
    }
}
