//! Finding line breaks and counting characters, many bytes at a time.
//!
//! Bytes that are not UTF-8 count as the U+FFFD that `String::from_utf8_lossy` puts in their place.

use core::ops::Add;

use crate::Span;
use crate::lexer::state::in_line_below;
use crate::scans::{ByteSet, ByteTest};

/// Sums over this many bytes fit in a byte, so the optimiser keeps one in each lane of a vector.
const BLOCK: usize = 224;

/// The bytes that take one column in every unit: ASCII, but for line breaks.
pub(super) const PLAIN: ByteSet<'static> = ByteSet {
    members: &in_line_below(128),
    tests: &[ByteTest::Is(b'\n'), ByteTest::Is(b'\r'), ByteTest::Within(0x80, 0xFF)],
    negated: true,
};

/// The length of some text in each unit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    pub(super) bytes: usize,
    pub(super) characters: usize,
    pub(super) utf16_units: usize,
}

impl Counts {
    #[inline(always)]
    pub(super) fn ascii(len: usize) -> Self {
        Self { bytes: len, characters: len, utf16_units: len }
    }

    /// Of any part of valid UTF-8. A character counts where its first byte is.
    pub(super) fn of_utf8(bytes: &[u8]) -> Self {
        let mut counts = Self::ascii(bytes.len());
        if bytes.is_ascii() {
            return counts;
        }
        for block in bytes.chunks(BLOCK) {
            let (continuations, pairs) = block.iter().fold((0_u8, 0_u8), |sums, &byte| {
                (sums.0 + u8::from(is_continuation(byte)), sums.1 + u8::from(byte >= 0xF0))
            });
            counts.characters -= usize::from(continuations);
            counts.utf16_units =
                counts.utf16_units + usize::from(pairs) - usize::from(continuations);
        }
        counts
    }

    /// Of whole characters and invalid sequences.
    pub(super) fn of_any(bytes: &[u8]) -> Self {
        if bytes.is_ascii() {
            return Self::ascii(bytes.len());
        }
        bytes.utf8_chunks().fold(Self::default(), |counts, chunk| {
            let invalid = chunk.invalid().len();
            let replacement = Self { bytes: invalid, ..Self::ascii(invalid.min(1)) };
            counts + Self::of_utf8(chunk.valid().as_bytes()) + replacement
        })
    }

    /// Of the characters beyond ASCII that valid UTF-8 begins with.
    #[inline(always)]
    pub(super) fn of_wide_run(bytes: &[u8]) -> Self {
        let (mut len, mut characters, mut pairs) = (0, 0, 0);
        while let Some(&first) = bytes.get(len) {
            match first {
                ..0x80 => break,
                0x80..0xE0 => len += 2,
                0xE0..0xF0 => len += 3,
                0xF0.. => (len, pairs) = (len + 4, pairs + 1),
            }
            characters += 1;
        }
        Self { bytes: len, characters, utf16_units: characters + pairs }
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            bytes: self.bytes + other.bytes,
            characters: self.characters + other.characters,
            utf16_units: self.utf16_units + other.utf16_units,
        }
    }
}

#[inline(always)]
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Without branches, so that a loop of it becomes vectors.
#[inline(always)]
pub(super) fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

/// How many lines end within `span`, and the start of the line after the last of them.
pub(super) fn line_ends(bytes: &[u8], span: Span) -> Option<(usize, usize)> {
    let is_end = |at: &usize| ends_line(bytes[*at], bytes.get(at + 1).copied().unwrap_or(0));
    let (mut count, mut last_block) = (0, 0..0);
    for start in span.clone().step_by(BLOCK) {
        let end = span.end.min(start + BLOCK);
        let ends = match bytes.get(start + 1..end + 1) {
            Some(following) => {
                let pairs = bytes[start..end].iter().zip(following);
                pairs.map(|(&byte, &next)| u8::from(ends_line(byte, next))).sum::<u8>().into()
            }
            None => (start..end).filter(is_end).count(),
        };
        if ends > 0 {
            (count, last_block) = (count + ends, start..end);
        }
    }
    last_block.rfind(is_end).map(|at| (count, at + 1))
}

/// The start of the character or invalid sequence that the byte at `offset` is part of.
pub(super) fn character_start(bytes: &[u8], offset: usize) -> usize {
    if !bytes.get(offset).is_some_and(|&byte| is_continuation(byte)) {
        return offset;
    }
    unfinished_start(&bytes[..offset])
        .filter(|&start| !is_invalid(&bytes[start..=offset]))
        .unwrap_or(offset)
}

/// How many bytes at the end mean nothing yet: a CR that an LF may follow, or part of a character.
pub(crate) fn undecided_tail(bytes: &[u8]) -> usize {
    match bytes {
        [.., b'\r'] => 1,
        _ => unfinished_start(bytes).map_or(0, |start| bytes.len() - start),
    }
}

/// The start of the character that `bytes` ends in the middle of.
fn unfinished_start(bytes: &[u8]) -> Option<usize> {
    let start =
        (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&at| !is_continuation(bytes[at]))?;
    let error = core::str::from_utf8(&bytes[start..]).err()?;
    error.error_len().is_none().then_some(start)
}

/// Whether no more bytes could make UTF-8 of these.
fn is_invalid(bytes: &[u8]) -> bool {
    core::str::from_utf8(bytes).is_err_and(|error| error.error_len().is_some())
}
