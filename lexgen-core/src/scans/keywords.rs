//! Telling keywords from identifiers with one perfect hash.
//!
//! A lexeme's *key* is its first eight bytes, padded with `0xFF`, which UTF-8 never has. A key
//! names a short keyword outright, and a longer one together with the next eight bytes. Otherwise
//! it names a few candidates, which are compared in full.

use super::look::Looks;
use super::unlikely;

/// The bytes in a key.
pub const KEY_LEN: usize = 8;

/// The bits of the `Looks` before and after a keyword, such as the two of `\bif\b`. They hold
/// wherever no word character touches it.
pub type Bounds = (u16, u16);

/// A keyword's text, whether its case is ignored, its action, its bounds and its bars.
pub type Keyword = (&'static [u8], bool, u32, Bounds, u64);

/// What a lexeme is, as far as a quick look tells.
pub enum Lookup {
    /// A keyword with this action.
    Keyword(u32),
    /// No keyword.
    Host,
    /// It takes [`Keywords::action`] to tell.
    Unsure,
}

/// The keywords that one rule also matches.
pub struct Keywords {
    /// Found by the macro.
    pub multiplier: u64,
    /// What to add to the slot for each bucket of hashes: none, or a power of two of them.
    pub displacements: &'static [u16],
    /// For each slot, its key. There is a power of two of them, at least two.
    pub keys: &'static [u64],
    /// For each slot, bit 5 of each byte whose case is ignored, which its key has set. It is empty
    /// if no keyword ignores case.
    pub folds: &'static [u64],
    /// For each slot, the action that its key names outright, or else `SEVERAL` plus an index of `groups`.
    pub actions: &'static [u32],
    /// The keywords of each key that needs more than `actions`.
    pub groups: &'static [KeyGroup],
    /// Whether any keyword has a bound before it, and whether any has one after.
    pub is_bounded: (bool, bool),
    /// The Unicode word characters, if a bound needs them.
    pub word: &'static [(u32, u32)],
    /// For each slot, the bounds of a keyword that its key names outright. It is empty if there are none.
    pub bounds: &'static [Bounds],
    /// For each slot with one keyword, its *bars*: the bits of a [`Self::context`] under which it
    /// is no keyword. It is empty if there are none.
    pub bars: &'static [u64],
    /// For each mode, its bit of a context. It is empty if the modes agree on the keywords.
    pub modes: &'static [u64],
    /// Whether any keyword's bars have [`Self::EXCEPTED`].
    pub has_excepted: bool,
}

/// The keywords that have one key.
pub struct KeyGroup {
    /// If there is just one, and it ends within the next eight bytes: their key and their folds.
    pub tail: Option<(u64, u64)>,
    /// All of them.
    pub members: &'static [Keyword],
}

/// The key of the start of `text`, and its folds.
pub fn key_of(text: &[u8], ignores_case: bool) -> (u64, u64) {
    let (mut key, mut folds) = ([0xFF; KEY_LEN], [0; KEY_LEN]);
    for (index, &byte) in text.iter().take(KEY_LEN).enumerate() {
        folds[index] = if ignores_case && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        key[index] = byte | folds[index];
    }
    (u64::from_le_bytes(key), u64::from_le_bytes(folds))
}

/// For each length, the padding of a key.
const PADDING: &[u64; KEY_LEN + 1] =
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
    /// Added to an index of `groups` to tell it from an action.
    pub const SEVERAL: u32 = 1 << 31;
    /// A bit of bars that no context has. The host excepts the keyword, so where that does not
    /// apply, the action is [`Self::UNSURE`].
    pub const EXCEPTED: u64 = 1 << 63;
    /// The action of a lexeme that must be deferred.
    pub const UNSURE: u32 = Self::SEVERAL - 1;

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

    /// The bit of `mode`, above one for each condition on the last token that does not hold.
    #[inline(always)]
    pub fn context(&self, previous: Looks, mode: u16) -> u64 {
        u64::from(!previous.0 >> 16) | self.modes.get(usize::from(mode)).map_or(0, |&bit| bit)
    }

    /// What `bytes[start..end]` is. It makes no call, so its caller need save no register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, context: u64) -> Lookup {
        let Some(key) = key_at(bytes, start, end) else { return Lookup::Unsure };
        match self.slot(key) {
            (slot, true) if self.bars(slot) & context == 0 => {
                self.settle(self.actions[slot], true, bytes, start, end)
            }
            (slot, true) if self.is_excepted(slot) => Lookup::Unsure,
            _ => Lookup::Host,
        }
    }

    /// [`Self::find`] with no branch on whether it is a keyword: `host` is the action if it is not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn select(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        context: u64,
        host: u32,
    ) -> Lookup {
        let Some(key) = key_at(bytes, start, end) else { return Lookup::Unsure };
        let (slot, has_key) = self.slot(key);
        let is_barred = self.bars(slot) & context != 0;
        if has_key & is_barred & self.is_excepted(slot) {
            unlikely();
            return Lookup::Unsure;
        }
        let has_key = has_key & !is_barred;
        let action = core::hint::select_unpredictable(has_key, self.actions[slot], host);
        match self.settle(action, has_key, bytes, start, end) {
            Lookup::Host => Lookup::Keyword(host),
            lookup => lookup,
        }
    }

    /// The action of the keyword `bytes[start..end]`, or else `host`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, bytes: &[u8], start: usize, end: usize, context: u64, host: u32) -> u32 {
        match self.select(bytes, start, end, context, host) {
            Lookup::Keyword(action) => action,
            Lookup::Host => host,
            Lookup::Unsure => self.exact_action(bytes, start, end, context, host),
        }
    }

    #[inline(always)]
    fn settle(&self, action: u32, has_key: bool, bytes: &[u8], start: usize, end: usize) -> Lookup {
        let touches = |at: usize| at < bytes.len() && MAY_BE_WORD[bytes[at] as usize];
        let is_touched = (self.is_bounded.0 && touches(start.wrapping_sub(1)))
            | (self.is_bounded.1 && touches(end));
        if has_key & is_touched {
            unlikely();
            return Lookup::Unsure;
        }
        if action < Self::SEVERAL {
            return Lookup::Keyword(action);
        }
        unlikely();
        match (
            self.groups.get((action - Self::SEVERAL) as usize),
            key_at(bytes, start + KEY_LEN, end),
        ) {
            (
                Some(&KeyGroup { tail: Some((tail, folds)), members: &[(_, _, action, ..)] }),
                Some(key),
            ) => {
                if key | folds == tail {
                    Lookup::Keyword(action)
                } else {
                    Lookup::Host
                }
            }
            _ => Lookup::Unsure,
        }
    }

    /// [`Self::action`] in little code.
    #[inline(never)]
    pub fn exact_action(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        context: u64,
        host: u32,
    ) -> u32 {
        let lexeme = &bytes[start..end];
        let key =
            lexeme.iter().take(KEY_LEN).rev().fold(!0, |key, &byte| key << 8 | u64::from(byte));
        let (slot, true) = self.slot(key) else { return host };
        let is_it = |&&(text, folds, ..): &&Keyword| {
            if folds { text.eq_ignore_ascii_case(lexeme) } else { text == lexeme }
        };
        let found = match self.actions[slot] {
            action @ ..Self::SEVERAL => Some((
                action,
                self.bounds.get(slot).map_or((0, 0), |&bounds| bounds),
                self.bars(slot),
            )),
            index => (self.groups.get((index - Self::SEVERAL) as usize))
                .and_then(|group| group.members.iter().find(is_it))
                .map(|keyword| (keyword.2, keyword.3, keyword.4)),
        };
        let holds =
            |bits: u16, at: usize| bits == 0 || Looks(bits.into()).hold_any(bytes, at, self.word);
        match found {
            Some((action, (before, after), bars))
                if bars & context == 0 && holds(before, start) && holds(after, end) =>
            {
                action
            }
            Some((.., bars)) if bars & Self::EXCEPTED != 0 => Self::UNSURE,
            _ => host,
        }
    }

    /// The slot for `key`, and whether it has that key.
    #[inline(always)]
    fn slot(&self, key: u64) -> (usize, bool) {
        let (slots, buckets, folds) =
            (self.keys.len(), self.displacements.len(), !self.folds.is_empty());
        let (mut slot, bucket) = Self::place(key, self.multiplier, folds, slots, buckets);
        if buckets != 0 {
            slot = (slot + self.displacements[bucket] as usize) & (slots - 1);
        }
        (slot, if folds { key | self.folds[slot] } else { key } == self.keys[slot])
    }

    #[inline(always)]
    fn bars(&self, slot: usize) -> u64 {
        if self.bars.is_empty() { 0 } else { self.bars[slot] }
    }

    #[inline(always)]
    fn is_excepted(&self, slot: usize) -> bool {
        self.has_excepted && self.bars(slot) & Self::EXCEPTED != 0
    }
}

/// The key of `bytes[start..end]`, unless the input is shorter than a key.
#[inline(always)]
fn key_at(bytes: &[u8], start: usize, end: usize) -> Option<u64> {
    let head = match bytes.get(start..)?.first_chunk() {
        Some(head) => u64::from_le_bytes(*head),
        None => {
            unlikely();
            let missing = (start + KEY_LEN - bytes.len()) as u32;
            u64::from_le_bytes(*bytes.last_chunk()?).wrapping_shr(8 * missing)
        }
    };
    let len = end.wrapping_sub(start);
    Some(head | PADDING[if len < KEY_LEN { len } else { KEY_LEN }])
}
