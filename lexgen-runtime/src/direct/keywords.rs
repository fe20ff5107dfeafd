//! Telling keywords from identifiers with one perfect hash.
//!
//! A lexeme's *key* is its first eight bytes, padded with `0xFF`, which UTF-8 never has. A key
//! names a short keyword outright. Otherwise it names a few candidates, which are compared in full.

use crate::automaton::Looks;

/// A key and what it means, or a vacant slot.
#[derive(Clone, Copy)]
pub struct Keyword {
    key: u64,
    /// Bit 5 of each byte whose case is ignored. `key` has those bits set.
    folds: u64,
    action: u32,
    bounds: Bounds,
}

/// The bits of the `Looks` before and after a keyword, such as the two of `\bif\b`. They hold
/// wherever no word character touches it.
pub type Bounds = (u16, u16);

/// Added to an index of `Keywords::candidates` to tell it from an action.
const CANDIDATES: u32 = 1 << 31;

impl Keyword {
    /// The bytes in a key.
    pub const KEY_LEN: usize = 8;
    /// Its candidates are none, so it does no harm if a lexeme has this key.
    pub const VACANT: Self = Self { key: 0, folds: 0, action: u32::MAX, bounds: (0, 0) };

    /// The slot for a keyword that its key names outright.
    pub const fn new(text: &[u8], ignore_case: bool, action: u32, bounds: Bounds) -> Self {
        let (mut key, mut folds) = ([0xFF; Self::KEY_LEN], [0; Self::KEY_LEN]);
        let mut index = 0;
        while index < text.len() && index < Self::KEY_LEN {
            folds[index] = if ignore_case && text[index].is_ascii_alphabetic() { 0x20 } else { 0 };
            key[index] = text[index] | folds[index];
            index += 1;
        }
        Self { key: u64::from_le_bytes(key), folds: u64::from_le_bytes(folds), action, bounds }
    }

    /// The slot for the keywords at `index` of the candidates, which have the key of `text`.
    pub const fn prefix(text: &[u8], ignore_case: bool, index: u32) -> Self {
        Self::new(text, ignore_case, CANDIDATES + index, (0, 0))
    }

    /// See [`Keywords::place`].
    pub fn key(&self) -> u64 {
        self.key
    }
}

/// A keyword's text, whether its case is ignored, its action and its bounds.
type Candidate = (&'static [u8], bool, u32, Bounds);

/// The keywords that one rule also matches.
pub struct Keywords {
    /// Found by the macro.
    pub multiplier: u64,
    /// Whether any keyword ignores case.
    pub folds: bool,
    /// Whether any has a bound before it, and whether any has one after.
    pub is_bounded: (bool, bool),
    /// The Unicode word characters, if a bound needs them.
    pub word: &'static [(u32, u32)],
    /// What to add to the slot for each bucket of hashes: none, or a power of two of them.
    pub displacements: &'static [u16],
    /// A power of two of them, at least two.
    pub slots: &'static [Keyword],
    /// For each key that needs it, the keywords to compare in full.
    pub candidates: &'static [&'static [Candidate]],
}

/// For each length, the padding of a key.
const PADDING: &[u64; Keyword::KEY_LEN + 1] =
    &[!0, !0 << 8, !0 << 16, !0 << 24, !0 << 32, !0 << 40, !0 << 48, !0 << 56, 0];

/// The bytes that are a word character, or may be part of one.
const MAY_BE_WORD: &[bool; 256] = &{
    let (mut table, mut byte) = ([true; 256], 0_u8);
    while byte < 0x80 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

impl Keywords {
    /// The slot before displacement and the bucket of `key`, in tables of these sizes.
    #[inline(always)]
    pub fn place(
        key: u64,
        multiplier: u64,
        folds: bool,
        slots: usize,
        buckets: usize,
    ) -> (usize, usize) {
        let hash = if folds { key | 0x2020_2020_2020_2020 } else { key }.wrapping_mul(multiplier);
        let slot_shift = 64 - slots.trailing_zeros();
        let bucket = if buckets == 0 {
            0
        } else {
            (hash >> (slot_shift - buckets.trailing_zeros())) as usize & (buckets - 1)
        };
        ((hash >> slot_shift) as usize, bucket)
    }

    /// The action of the keyword `bytes[start..end]`, or else `host`, with no branch on which.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, bytes: &[u8], start: usize, end: usize, host: u32) -> u32 {
        let (keyword, has_key) = self.slot(bytes, start, end);
        let action = core::hint::select_unpredictable(has_key, keyword.action, host);
        if action < CANDIDATES && self.stands_apart(bytes, start, end) {
            action
        } else {
            self.exact_action(bytes, start, end, host)
        }
    }

    /// The action of the keyword `bytes[start..end]`, for a caller that must branch on it anyway.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<u32> {
        match self.slot(bytes, start, end) {
            (_, false) => None,
            (&Keyword { action: action @ ..CANDIDATES, .. }, true)
                if self.stands_apart(bytes, start, end) =>
            {
                Some(action)
            }
            (keyword, true) => self.confirm(keyword, bytes, start, end),
        }
    }

    /// [`Self::action`] in little code.
    #[cold]
    #[inline(never)]
    pub(crate) fn exact_action(&self, bytes: &[u8], start: usize, end: usize, host: u32) -> u32 {
        match self.slot(bytes, start, end) {
            (keyword, true) => self.confirm(keyword, bytes, start, end).unwrap_or(host),
            _ => host,
        }
    }

    /// The slot for the lexeme's key, and whether it has that key.
    #[inline(always)]
    fn slot(&self, bytes: &[u8], start: usize, end: usize) -> (&Keyword, bool) {
        let head = match bytes[start..].first_chunk() {
            Some(head) => u64::from_le_bytes(*head),
            None => head_near_end(bytes, start),
        };
        let len = end.wrapping_sub(start);
        let key = head | PADDING[if len < Keyword::KEY_LEN { len } else { Keyword::KEY_LEN }];
        let (slots, buckets) = (self.slots.len(), self.displacements.len());
        let (mut slot, bucket) = Self::place(key, self.multiplier, self.folds, slots, buckets);
        if buckets != 0 {
            slot = (slot + self.displacements[bucket] as usize) & (slots - 1);
        }
        let keyword = &self.slots[slot];
        (keyword, if self.folds { key | keyword.folds } else { key } == keyword.key)
    }

    /// Whether every keyword's bounds are sure to hold.
    #[inline(always)]
    fn stands_apart(&self, bytes: &[u8], start: usize, end: usize) -> bool {
        let touches = |at: usize| at < bytes.len() && MAY_BE_WORD[bytes[at] as usize];
        !(self.is_bounded.0 && touches(start.wrapping_sub(1)) || self.is_bounded.1 && touches(end))
    }

    /// The action of the lexeme, which has the key of `slot`.
    #[inline(never)]
    fn confirm(&self, slot: &Keyword, bytes: &[u8], start: usize, end: usize) -> Option<u32> {
        let (action, (before, after)) = match slot.action.checked_sub(CANDIDATES) {
            None => (slot.action, slot.bounds),
            Some(index) => {
                let lexeme = &bytes[start..end];
                let is_it = |&&(text, folds, ..): &&Candidate| {
                    if folds { text.eq_ignore_ascii_case(lexeme) } else { text == lexeme }
                };
                let &(_, _, action, bounds) =
                    self.candidates.get(index as usize)?.iter().find(is_it)?;
                (action, bounds)
            }
        };
        let holds =
            |bits: u16, at: usize| bits == 0 || Looks(bits.into()).hold_any(bytes, at, self.word);
        (holds(before, start) && holds(after, end)).then_some(action)
    }
}

#[cold]
#[inline]
fn head_near_end(bytes: &[u8], start: usize) -> u64 {
    match bytes.last_chunk() {
        Some(last) => u64::from_le_bytes(*last) >> (8 * (start + Keyword::KEY_LEN - bytes.len())),
        None => bytes[start..].iter().rev().fold(0, |head, &byte| head << 8 | u64::from(byte)),
    }
}
