//! The positions of offsets that mostly rise, as the starts of tokens do.
//!
//! The tracker knows one position, and how much plain ASCII follows it on that line. An offset in
//! there costs one comparison. Offsets index the text in memory, which may grow or lose its front.

use alloc::vec::Vec;

use super::Position;
use super::counting::{Counts, PLAIN};
use super::mark::{Mark, STRIDE, add_landmarks};
use crate::regex::Shared;
use crate::scans::unlikely;
use crate::{Source, steps};

/// How far past an offset the end of plain text is looked for, so that no call reads a whole file.
const LOOK_AHEAD: usize = 1_024;
/// Most lines are shorter than this.
const USUAL_LINE: usize = 128;

#[derive(Clone)]
pub(crate) struct Tracker {
    mark: Mark,
    /// This many bytes after `mark` are known to be in `PLAIN`.
    plain: usize,
    /// The position of offset 0.
    origin: Position,
    /// A mark for every `STRIDE`th byte, made when an offset first goes back. One match can emit
    /// any number of tokens in any order, and walking to each would be quadratic.
    landmarks: Option<Shared<Vec<Mark>>>,
}

impl Default for Tracker {
    fn default() -> Self {
        Self { mark: Mark::START, plain: 0, origin: Mark::START.position, landmarks: None }
    }
}

impl Tracker {
    /// Whether [`Self::position`] can answer without reading the text.
    #[inline(always)]
    pub(super) fn knows(&self, offset: usize) -> bool {
        offset.wrapping_sub(self.mark.offset) <= self.plain
    }

    /// If more input may follow, `offset` must not come just after an `undecided_tail`.
    #[inline(always)]
    pub(crate) fn position<S: Source + ?Sized>(&mut self, text: &S, offset: usize) -> Position {
        let mut past_mark = offset.wrapping_sub(self.mark.offset);
        if past_mark > self.plain {
            unlikely();
            past_mark = self.pass_line_break(text, offset);
        }
        self.mark.position.after(Counts::ascii(past_mark))
    }

    /// [`Self::seek`], with its commonest case apart, where it needs few registers and no bounds
    /// checks: the offset is early in the next line.
    #[inline(never)]
    fn pass_line_break<S: Source + ?Sized>(&mut self, text: &S, offset: usize) -> usize {
        let rest = match text.bytes().get(self.mark.offset + self.plain..) {
            Some([b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..]) => rest,
            _ => return self.seek(text, offset),
        };
        let start = text.bytes().len() - rest.len();
        if let Some(line) = rest.first_chunk::<USUAL_LINE>()
            && start <= offset
        {
            (self.mark, self.plain) = (self.mark.next_line(start), PLAIN.skip(line, 0));
            steps::add(0, self.plain);
            if offset - start <= self.plain {
                return offset - start;
            }
        }
        self.seek(text, offset)
    }

    /// Moves until it knows the character at `offset`, and gives how far that is past the mark.
    #[inline(never)]
    fn seek<S: Source + ?Sized>(&mut self, text: &S, offset: usize) -> usize {
        if offset < self.mark.offset || self.landmarks.is_some() {
            self.approach(text.bytes(), offset);
        }
        let bytes = text.bytes();
        let bytes = &bytes[..bytes.len().min(offset + LOOK_AHEAD)];
        let mut edge = self.mark.offset + self.plain;
        while edge < offset {
            let from = match bytes[edge] {
                b'\n' => {
                    self.mark = self.mark.next_line(edge + 1);
                    edge + 1
                }
                b'\r' if edge + 1 < offset && bytes[edge + 1] == b'\n' => {
                    self.mark = self.mark.next_line(edge + 2);
                    edge + 2
                }
                // Only in a `str` is there no boundary after such a byte.
                0x80.. if edge > 0 && !text.may_split_at(edge + 1) => {
                    let mark = self.mark.after(Counts::ascii(edge - self.mark.offset));
                    self.mark = mark.after(Counts::of_wide_run(&bytes[edge..offset]));
                    self.mark.offset
                }
                b'\r' | 0x80.. => return self.seek_slowly(bytes, edge, offset),
                _ => edge,
            };
            let next = PLAIN.skip(bytes, from);
            steps::add(edge, next);
            edge = next;
        }
        self.plain = edge - self.mark.offset;
        offset - self.mark.offset
    }

    #[cold]
    fn seek_slowly(&mut self, bytes: &[u8], edge: usize, offset: usize) -> usize {
        let mark = self.mark.after(Counts::ascii(edge - self.mark.offset));
        (self.mark, self.plain) = (mark.walk(bytes, offset, Counts::of_any), 0);
        0
    }

    /// Goes to the last landmark before `offset`, unless it is nearer already.
    #[cold]
    fn approach(&mut self, bytes: &[u8], offset: usize) {
        if offset.wrapping_sub(self.mark.offset) <= self.plain + STRIDE {
            return;
        }
        let origin = Mark { offset: 0, position: self.origin };
        let landmarks = self.landmarks.get_or_insert_with(|| alloc::vec![origin].into());
        let last = bytes.len().saturating_sub(1) / STRIDE;
        if landmarks.len() <= last {
            add_landmarks(Shared::make_mut(landmarks), bytes, Counts::of_any);
        }
        (self.mark, self.plain) = (landmarks[last.min(offset / STRIDE)], 0);
    }

    /// Forgets the whole characters among the first `len` bytes, and gives their length.
    #[cfg(feature = "std")]
    pub(crate) fn drop_front(&mut self, bytes: &[u8], len: usize) -> usize {
        let origin = Mark { offset: 0, position: self.origin }.walk(bytes, len, Counts::of_any);
        if self.mark.offset < origin.offset {
            (self.mark, self.plain) = (origin, 0);
        }
        self.mark.offset -= origin.offset;
        (self.origin, self.landmarks) = (origin.position, None);
        origin.offset
    }
}
