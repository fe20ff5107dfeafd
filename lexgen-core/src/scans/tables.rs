//! The parts of a generated scanner that are data: Unicode classes and lookaheads.

use super::LOOKAHEAD;
use super::look::Looks;
use crate::steps;

/// The class of every non-ASCII character, as a trie with a level for each byte of UTF-8.
/// Blocks have 64 entries and are stored once each. A block's number is a little-endian pair.
pub struct WideClasses {
    /// For each 4,096 characters, a block of `middle`. The first 16 are blocks 0 to 15, so only
    /// characters of four bytes need this level.
    pub top: &'static [u8],
    /// For each 64 characters, a block of `leaves`.
    pub middle: &'static [u8],
    /// The classes.
    pub leaves: &'static [u8],
}

impl WideClasses {
    /// The class of the non-ASCII character at `pos`, and the offset after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&self, bytes: &[u8], pos: usize) -> (u8, usize) {
        let pair = |table: &[u8], index: usize| {
            u16::from_le_bytes([table[2 * index], table[2 * index + 1]]) as usize
        };
        let below = |block: usize, byte: u8| block << 6 | byte as usize & 0x3F;
        let (index, last, width) = match bytes[pos..] {
            [lead @ 0..0xE0, last, ..] => (lead as usize & 0x1F, last, 2),
            [lead @ 0..0xF0, second, last, ..] => (below(lead as usize & 0xF, second), last, 3),
            [lead, second, third, last, ..] => {
                (below(pair(self.top, below(lead as usize & 7, second)), third), last, 4)
            }
            _ => (0, 0, 1),
        };
        (self.leaves[below(pair(self.middle, index), last)], pos + width)
    }

    /// The end of the characters from `pos` that are in `ascii`, or whose classes are set in `classes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, ascii: &[u8; 128], classes: &[u8], bytes: &[u8], mut pos: usize) -> usize {
        while pos < bytes.len() {
            let (is_member, next) = match bytes[pos] {
                byte @ 0..0x80 => (ascii[byte as usize], pos + 1),
                _ => {
                    let (class, next) = self.at(bytes, pos);
                    (classes[class as usize], next)
                }
            };
            if is_member == 0 {
                break;
            }
            pos = next;
        }
        pos
    }
}

/// The width of the UTF-8 character that starts with `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The automaton of one lookahead. State 0 is dead and the starts follow it.
pub struct LookaheadTable {
    /// For the first few states, and each next byte: 0 or 1 if that gives the answer, 2 if it takes
    /// the whole automaton, and else 3 plus the row to go on with.
    pub answers: &'static [[u8; 256]],
    /// The column of each byte that is a whole character.
    pub columns: &'static [u8],
    /// For other characters, their classes; a class's column is at `columns[128 + class]`.
    pub wide: Option<&'static WideClasses>,
    /// A row for each state.
    pub targets: &'static [&'static [u8]],
    /// For each state, the sets of conditions of which any one makes it a match.
    pub matches: &'static [&'static [Looks]],
    /// The Unicode word characters, if a condition needs them.
    pub word: &'static [(u32, u32)],
}

impl LookaheadTable {
    /// Whether a prefix of the text from `start` matches, or `None` if that lies too far ahead.
    #[inline(always)]
    pub fn matches_at(&self, bytes: &[u8], start: usize) -> Option<bool> {
        self.glance(bytes, start).or_else(|| self.matches_from(0, bytes, start))
    }

    /// [`Self::matches_at`] as far as `answers` tell. It makes no call, and never judges the end.
    #[inline(always)]
    pub fn glance(&self, bytes: &[u8], start: usize) -> Option<bool> {
        let (mut answer, mut pos) = (self.answers[0][*bytes.get(start)? as usize], start + 1);
        while answer > 2 && pos - start < LOOKAHEAD {
            answer = self.answers.get(answer as usize - 3)?[*bytes.get(pos)? as usize];
            pos += 1;
        }
        steps::add(start + 1, pos);
        if answer < 2 { Some(answer == 1) } else { None }
    }

    /// [`Self::matches_at`] from the start state that anchors have chosen.
    pub fn matches_from(&self, chosen: u32, bytes: &[u8], start: usize) -> Option<bool> {
        let (mut state, mut pos) = (1 + chosen as usize, start);
        while pos - start <= LOOKAHEAD {
            if self.matches[state]
                .iter()
                .any(|&looks| looks == Looks::NONE || looks.hold_any(bytes, pos, self.word))
            {
                return Some(true);
            }
            if state == 0 || pos == bytes.len() {
                return Some(false);
            }
            (state, pos) = self.step(state, bytes, pos);
        }
        None
    }

    /// The end of the longest match of an escape at `start`, or `start` if there is none. It is
    /// `None` if that lies too far ahead.
    #[inline(always)]
    pub fn escape_end(&self, bytes: &[u8], start: usize) -> Option<usize> {
        match self.answers[0][bytes[start] as usize] {
            0 => Some(start),
            _ => self.longest(bytes, start),
        }
    }

    /// Whether the answer from the `chosen` start state could depend on input after `bytes`. An
    /// escape `wants_longest`, and so goes on past a match.
    pub fn is_open(&self, chosen: u32, bytes: &[u8], mut pos: usize, wants_longest: bool) -> bool {
        let (mut state, limit) = (1 + chosen as usize, pos + LOOKAHEAD);
        while state != 0 && pos <= limit {
            let is_match = self.matches[state].contains(&Looks::NONE);
            if is_match && !wants_longest {
                return false;
            }
            if !is_match
                && !self.matches[state].is_empty()
                && Looks::reach(bytes, pos) > bytes.len()
            {
                return true;
            }
            if pos == bytes.len() {
                return self.targets[state].iter().any(|&next| next != 0);
            }
            (state, pos) = self.step(state, bytes, pos);
        }
        false
    }

    fn longest(&self, bytes: &[u8], start: usize) -> Option<usize> {
        let (mut state, mut pos, mut end) = (1, start, start);
        while state != 0 && pos < bytes.len() {
            if pos - start > LOOKAHEAD {
                return None;
            }
            (state, pos) = self.step(state, bytes, pos);
            if !self.matches[state].is_empty() {
                end = pos;
            }
        }
        Some(end)
    }

    #[inline(always)]
    fn step(&self, state: usize, bytes: &[u8], pos: usize) -> (usize, usize) {
        let (index, next) = match (self.wide, bytes[pos]) {
            (Some(wide), 0x80..) => {
                let (class, next) = wide.at(bytes, pos);
                (128 + class as usize, next)
            }
            (_, byte) => (byte as usize, pos + 1),
        };
        steps::add(pos, next);
        (self.targets[state][self.columns[index] as usize] as usize, next)
    }
}
