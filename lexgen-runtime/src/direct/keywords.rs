//! Telling keywords from identifiers with one perfect hash and a branch-free compare.
//!
//! A lexeme's *key* is its first eight bytes, padded with `0xFF`, which UTF-8 never has. A key
//! names a short keyword outright. Otherwise it names a few candidates, which are compared in full.

/// A key and what it means, or a vacant slot.
#[derive(Clone, Copy)]
pub struct Keyword {
    key: u64,
    /// Bit 5 of each byte whose case is ignored. `key` has those bits set.
    folds: u64,
    action: u32,
}

/// Added to an index of `Keywords::candidates` to tell it from an action.
const CANDIDATES: u32 = 1 << 31;

impl Keyword {
    /// The bytes in a key.
    pub const KEY_LEN: usize = 8;
    /// Its candidates are none, so it does no harm if a lexeme has this key.
    pub const VACANT: Self = Self { key: 0, folds: 0, action: u32::MAX };

    /// The slot for a keyword that its key names outright.
    pub const fn new(text: &[u8], ignore_case: bool, action: u32) -> Self {
        let (mut key, mut folds) = ([0xFF; Self::KEY_LEN], [0; Self::KEY_LEN]);
        let mut index = 0;
        while index < text.len() && index < Self::KEY_LEN {
            folds[index] = if ignore_case && text[index].is_ascii_alphabetic() { 0x20 } else { 0 };
            key[index] = text[index] | folds[index];
            index += 1;
        }
        Self { key: u64::from_le_bytes(key), folds: u64::from_le_bytes(folds), action }
    }

    /// The slot for the keywords at `index` of the candidates, which have the key of `text`.
    pub const fn prefix(text: &[u8], ignore_case: bool, index: u32) -> Self {
        Self::new(text, ignore_case, CANDIDATES + index)
    }

    /// See [`Keywords::place`].
    pub fn key(&self) -> u64 {
        self.key
    }
}

/// A keyword's text, whether its case is ignored, and its action.
type Candidate = (&'static [u8], bool, u32);

/// The keywords that one rule also matches.
pub struct Keywords {
    /// Found by the macro.
    pub multiplier: u64,
    /// Whether any keyword ignores case.
    pub folds: bool,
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

    /// The action of the keyword `bytes[start..end]`, or else `host`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, bytes: &[u8], start: usize, end: usize, host: u32) -> u32 {
        let head = match bytes[start..].first_chunk() {
            Some(head) => u64::from_le_bytes(*head),
            None => head_near_end(bytes, start),
        };
        let len = end.wrapping_sub(start);
        let key = head | PADDING[if len < Keyword::KEY_LEN { len } else { Keyword::KEY_LEN }];
        let (mut slot, bucket) = Self::place(
            key,
            self.multiplier,
            self.folds,
            self.slots.len(),
            self.displacements.len(),
        );
        if !self.displacements.is_empty() {
            slot = (slot + self.displacements[bucket] as usize) & (self.slots.len() - 1);
        }
        let keyword = &self.slots[slot];
        let folded = if self.folds { key | keyword.folds } else { key };
        let action = core::hint::select_unpredictable(folded == keyword.key, keyword.action, host);
        if action < CANDIDATES {
            action
        } else {
            compare(self.candidates, action - CANDIDATES, &bytes[start..end], host)
        }
    }
}

#[cold]
fn compare(candidates: &[&[Candidate]], index: u32, lexeme: &[u8], host: u32) -> u32 {
    let is_it = |&&(text, folds, _): &&Candidate| {
        if folds { text.eq_ignore_ascii_case(lexeme) } else { text == lexeme }
    };
    candidates
        .get(index as usize)
        .and_then(|own| own.iter().find(is_it))
        .map_or(host, |keyword| keyword.2)
}

#[cold]
#[inline]
fn head_near_end(bytes: &[u8], start: usize) -> u64 {
    match bytes.last_chunk() {
        Some(last) => u64::from_le_bytes(*last) >> (8 * (start + Keyword::KEY_LEN - bytes.len())),
        None => bytes[start..].iter().rev().fold(0, |head, &byte| head << 8 | u64::from(byte)),
    }
}
