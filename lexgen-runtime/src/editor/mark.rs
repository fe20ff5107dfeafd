//! Counting lines and columns from a place whose position is known.

use alloc::vec::Vec;

use super::counting::{Counts, character_start, line_ends};
use super::position::Position;
use crate::automaton::text_start;
use crate::steps;

/// The distance between landmarks, so that a very long line costs no more than a short one.
pub(super) const STRIDE: usize = 256;

/// The start of a character, and its position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub(super) offset: usize,
    pub(super) position: Position,
}

impl Mark {
    pub(super) const START: Self = Self { offset: 0, position: Position::start_of(1) };

    #[inline(always)]
    pub(super) fn after(self, passed: Counts) -> Self {
        Self { offset: self.offset + passed.bytes, position: self.position.after(passed) }
    }

    #[inline(always)]
    pub(super) fn next_line(self, offset: usize) -> Self {
        Self { offset, position: Position::start_of(self.position.line + 1) }
    }

    /// The mark of the character at `offset`, which is no earlier. `count` measures part of a line.
    #[inline]
    pub(super) fn walk(mut self, bytes: &[u8], offset: usize, count: fn(&[u8]) -> Counts) -> Self {
        if self.offset == 0 && self.position == Self::START.position {
            self.offset = text_start(&bytes[..offset]);
        }
        self.pass(bytes, offset, count)
    }

    /// [`Self::walk`], where a byte-order mark is a character like any other.
    #[inline]
    pub(super) fn pass(mut self, bytes: &[u8], offset: usize, count: fn(&[u8]) -> Counts) -> Self {
        let offset = character_start(bytes, offset);
        steps::add(self.offset, offset);
        if let Some((lines, start)) = line_ends(bytes, self.offset..offset) {
            self = Self { offset: start, position: Position::start_of(self.position.line + lines) };
        }
        self.after(count(&bytes[self.offset..offset]))
    }
}

/// Adds a mark for every `STRIDE`th byte that has none yet. `marks` must have the first. None stands
/// at the very end, whose position more input could change.
#[inline]
pub(super) fn add_landmarks(marks: &mut Vec<Mark>, bytes: &[u8], count: fn(&[u8]) -> Counts) {
    for index in marks.len()..bytes.len().div_ceil(STRIDE) {
        marks.push(marks[index - 1].walk(bytes, index * STRIDE, count));
    }
}
