//! Classes of characters that no rule tells apart, so that one derivative serves each class.

use alloc::vec::Vec;

use super::Unit;
use crate::derivative::intern::Interner;
use crate::derivative::mix;
use crate::regex::CharSet;

/// A partition of the characters into numbered classes.
#[derive(Clone)]
pub struct Alphabet {
    unit: Unit,
    /// The class of each byte that is a whole character, else `MULTIBYTE`.
    pub(super) by_byte: [u32; 256],
    /// Where each run of one class begins, and the class.
    runs: Vec<(u32, u32)>,
    members: Vec<u32>,
}

pub(super) const MULTIBYTE: u32 = u32::MAX;

impl Alphabet {
    pub(crate) fn new(sets: &[CharSet], unit: Unit) -> Self {
        const SURROGATES: core::ops::Range<u32> = 0xD800..0xE000;
        // A sweep toggles each set's 128-bit key at its edges, so equal sums mean equal membership.
        let mut edges: Vec<(u32, u32)> = alloc::vec![(0, 0), (SURROGATES.end, 0)];
        for (set, key) in sets.iter().zip(1..) {
            edges.extend(set.ranges().iter().flat_map(|&(lo, hi)| [(lo, key), (hi + 1, key)]));
        }
        edges.sort_unstable();
        let keys: Vec<u128> = (0..=sets.len()).map(|key| mix(0, key as u128)).collect();

        let mut memberships: Interner<u128> = Interner::default();
        let mut alphabet =
            Self { unit, by_byte: [MULTIBYTE; 256], runs: Vec::new(), members: Vec::new() };
        let mut membership = 0;
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            let start = group[0].0;
            membership = group.iter().fold(membership, |sum, edge| sum ^ keys[edge.1 as usize]);
            if start < unit.end() && !SURROGATES.contains(&start) {
                let class = memberships.intern(membership);
                if class as usize == alphabet.members.len() {
                    alphabet.members.push(start);
                }
                alphabet.runs.push((start, class));
            }
        }
        for byte in 0..if unit == Unit::Char { 0x80 } else { 0x100 } {
            alphabet.by_byte[byte as usize] = alphabet.class_of(byte) as u32;
        }
        alphabet
    }

    /// The lowest character of each class.
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    /// The first character of each run of one class, and the class.
    pub fn runs(&self) -> &[(u32, u32)] {
        &self.runs
    }

    /// The class of `character`.
    pub fn class_of(&self, character: u32) -> usize {
        self.runs[self.runs.partition_point(|run| run.0 <= character) - 1].1 as usize
    }

    /// The class of the character at `pos`, and its width in bytes.
    #[inline(always)]
    pub(crate) fn class_at(&self, bytes: &[u8], pos: usize) -> (usize, usize) {
        match self.by_byte[bytes[pos] as usize] {
            MULTIBYTE => self.multibyte_class_at(bytes, pos),
            class => (class as usize, 1),
        }
    }

    fn multibyte_class_at(&self, bytes: &[u8], pos: usize) -> (usize, usize) {
        let (character, width) = self.unit.character_at(bytes, pos);
        (self.class_of(character), width)
    }
}
