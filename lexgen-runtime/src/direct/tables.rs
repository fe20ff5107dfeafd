//! The parts of a generated scanner that are data: Unicode classes and lookaheads.

use super::LOOKAHEAD;
use crate::automaton::{Looks, multibyte_at};
use crate::steps;

/// The class of every non-ASCII character, as a trie of blocks that are stored once each.
pub struct WideClasses {
    /// For each 1,024 characters, a block of `middle`. Entries are little-endian pairs.
    pub top: &'static [u8],
    /// Blocks of 32 pairs: for each 32 characters, a block of `leaves`.
    pub middle: &'static [u8],
    /// Blocks of 32 classes.
    pub leaves: &'static [u8],
}

impl WideClasses {
    /// The bits of a character that each level below the top takes.
    pub const BLOCK_BITS: u32 = 5;

    /// The class of the non-ASCII character at `pos`, and the offset after it.
    #[inline]
    pub fn at(&self, bytes: &[u8], pos: usize) -> (u8, usize) {
        const BITS: u32 = WideClasses::BLOCK_BITS;
        const LOW: usize = (1 << BITS) - 1;
        let (character, width) = multibyte_at(bytes, pos);
        let character = character as usize;
        let pair = |table: &[u8], index: usize| {
            (table[2 * index + 1] as usize) << 8 | table[2 * index] as usize
        };
        let block = pair(self.top, character >> (2 * BITS));
        let leaf = pair(self.middle, block << BITS | character >> BITS & LOW);
        (self.leaves[leaf << BITS | character & LOW], pos + width)
    }

    /// The end of the non-ASCII characters from `pos` whose classes are set in `classes`.
    #[inline(never)]
    pub fn skip(&self, classes: &[u8], bytes: &[u8], mut pos: usize) -> usize {
        while pos < bytes.len() && bytes[pos] >= 0x80 {
            let (class, next) = self.at(bytes, pos);
            if classes[class as usize] == 0 {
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

/// The automaton of one lookahead. State 0 is dead and state 1 is the start.
pub struct LookaheadTable {
    /// For each next byte: 0 or 1 if that alone gives the answer, else 2.
    pub answers: &'static [u8; 256],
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
        let answer = if start < bytes.len() { self.answers[bytes[start] as usize] } else { 2 };
        if answer < 2 { Some(answer == 1) } else { self.run(bytes, start) }
    }

    fn run(&self, bytes: &[u8], start: usize) -> Option<bool> {
        let (mut state, mut pos) = (1, start);
        while pos - start <= LOOKAHEAD {
            if self.matches[state]
                .iter()
                .any(|&looks| looks == Looks::NONE || looks.hold(bytes, pos, self.word))
            {
                return Some(true);
            }
            let Some(&byte) = bytes.get(pos).filter(|_| state != 0) else { return Some(false) };
            let (index, next) = match self.wide {
                Some(wide) if byte >= 0x80 => {
                    let (class, next) = wide.at(bytes, pos);
                    (128 + class as usize, next)
                }
                _ => (byte as usize, pos + 1),
            };
            steps::add(pos, next);
            (state, pos) = (self.targets[state][self.columns[index] as usize] as usize, next);
        }
        None
    }
}
