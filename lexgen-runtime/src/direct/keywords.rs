//! Telling keywords from identifiers with one perfect hash and a branch-free compare.

/// A keyword of up to 16 bytes, or a vacant slot.
#[derive(Clone, Copy)]
pub struct Keyword {
    words: [u64; 2],
    /// Bit 5 of each byte whose case is ignored. `words` has those bits set.
    folds: [u64; 2],
    len: u32,
    action: u32,
}

impl Keyword {
    /// The longest keyword that a table holds.
    pub const MAX_LEN: usize = 16;
    /// Matches no lexeme, since none is empty.
    pub const VACANT: Self = Self::new(b"", false, 0);

    /// The entry for `text`.
    pub const fn new(text: &[u8], ignore_case: bool, action: u32) -> Self {
        let mut keyword = Self { words: [0; 2], folds: [0; 2], len: text.len() as u32, action };
        let mut index = 0;
        while index < text.len() {
            let fold = if ignore_case && text[index].is_ascii_alphabetic() { 0x20 } else { 0 };
            keyword.words[index / 8] |= ((text[index] | fold) as u64) << (index % 8 * 8);
            keyword.folds[index / 8] |= (fold as u64) << (index % 8 * 8);
            index += 1;
        }
        keyword
    }

    /// See [`Keywords::hash`].
    pub fn hash(&self, table: &Keywords) -> u64 {
        table.hash(self.words, self.len as usize)
    }
}

/// The keywords that one rule also matches.
pub struct Keywords {
    /// Found by the macro.
    pub multiplier: u64,
    /// Whether any keyword ignores case.
    pub folds: bool,
    /// Whether the first eight bytes and the length fail to tell the keywords apart.
    pub hashes_both_words: bool,
    /// What to add to the slot for each bucket of hashes: none, or a power of two of them.
    pub displacements: &'static [u16],
    /// A power of two of them, at least two.
    pub slots: &'static [Keyword],
    /// Longer keywords: the text, whether its case is ignored, and the action.
    pub long: &'static [(&'static [u8], bool, u32)],
}

/// For each length, the bytes of two words that it covers.
static MASKS: [[u64; 2]; Keyword::MAX_LEN + 1] = {
    let mut masks = [[u64::MAX; 2]; Keyword::MAX_LEN + 1];
    let mut len = 0;
    while len < Keyword::MAX_LEN {
        let mask = (1_u128 << (8 * len)) - 1;
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

impl Keywords {
    /// The top bits choose the slot, and those below them the bucket.
    #[inline(always)]
    pub fn hash(&self, words: [u64; 2], len: usize) -> u64 {
        let fold = if self.folds { 0x2020_2020_2020_2020 } else { 0 };
        let first = (words[0] | fold).wrapping_add((len as u64) << 56);
        let second = if self.hashes_both_words {
            (words[1] | fold).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        } else {
            0
        };
        (first ^ second.rotate_left(32)).wrapping_mul(self.multiplier)
    }

    /// The slot before displacement and the bucket, for tables of these sizes.
    #[inline(always)]
    pub fn split(hash: u64, slots: usize, buckets: usize) -> (usize, usize) {
        let slot_bits = slots.trailing_zeros();
        let bucket = hash >> (64 - slot_bits - buckets.trailing_zeros() % usize::BITS);
        ((hash >> (64 - slot_bits)) as usize, bucket as usize & buckets.wrapping_sub(1))
    }

    /// The action of the keyword `bytes[start..end]`, or else `host`.
    #[inline(always)]
    pub fn action(&self, bytes: &[u8], start: usize, end: usize, host: u32) -> u32 {
        let len = end.wrapping_sub(start);
        if len > Keyword::MAX_LEN {
            return if self.long.is_empty() {
                host
            } else {
                self.long_action(&bytes[start..end], host)
            };
        }
        let (loaded, mask) = (load(bytes, start), &MASKS[len]);
        let words = [loaded[0] & mask[0], loaded[1] & mask[1]];
        let (mut slot, bucket) =
            Self::split(self.hash(words, len), self.slots.len(), self.displacements.len());
        if !self.displacements.is_empty() {
            slot = (slot + self.displacements[bucket] as usize) & (self.slots.len() - 1);
        }
        let keyword = &self.slots[slot];
        let folds = if self.folds { keyword.folds } else { [0; 2] };
        let differences =
            ((words[0] | folds[0]) ^ keyword.words[0]) | ((words[1] | folds[1]) ^ keyword.words[1]);
        core::hint::select_unpredictable(
            differences | (len as u32 ^ keyword.len) as u64 == 0,
            keyword.action,
            host,
        )
    }

    #[inline(never)]
    fn long_action(&self, lexeme: &[u8], host: u32) -> u32 {
        let is = |text: &[u8], folds: bool| {
            if folds { text.eq_ignore_ascii_case(lexeme) } else { text == lexeme }
        };
        self.long
            .iter()
            .find(|&&(text, folds, _)| is(text, folds))
            .map_or(host, |keyword| keyword.2)
    }
}

#[inline(always)]
fn load(bytes: &[u8], start: usize) -> [u64; 2] {
    let both = match bytes[start..].first_chunk() {
        Some(chunk) => u128::from_le_bytes(*chunk),
        None => load_near_end(bytes, start),
    };
    [both as u64, (both >> 64) as u64]
}

#[cold]
#[inline]
fn load_near_end(bytes: &[u8], start: usize) -> u128 {
    match bytes.last_chunk() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (start + 16 - bytes.len())),
        None => bytes[start..].iter().rev().fold(0, |both, &byte| both << 8 | u128::from(byte)),
    }
}
