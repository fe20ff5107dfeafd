//! Finds a hash that gives each keyword's key a slot of its own.
//!
//! A small set gets one multiplication. A large one would need too sparse a table for that, so its
//! hashes fall into buckets, and each bucket is moved along until it fits.

use lexgen_core::expansion::{KEY_LEN, Keywords, key_of};

use super::Keyword;
use crate::ordered::{Map, sort_by_key};

/// The fields of a [`Keywords`].
pub struct KeywordTable {
    pub keywords: Vec<Keyword>,
    /// Whether a lexeme may end in what looks like padding.
    pub has_padding: bool,
    pub modes: Vec<u64>,
    pub multiplier: u64,
    pub folds: bool,
    pub displacements: Vec<u16>,
    /// For each slot, an index of `groups`.
    pub slots: Vec<Option<usize>>,
    pub groups: Vec<KeyGroup>,
}

/// The keywords that have one key.
pub struct KeyGroup {
    pub members: Vec<Keyword>,
    /// Whether other lexemes have the key too.
    pub needs_compare: bool,
}

const MAX_UNDISPLACED_SLOTS: usize = 512;

impl KeywordTable {
    pub fn has_excepted(&self) -> bool {
        self.keywords.iter().any(|keyword| keyword.bars & Keywords::EXCEPTED != 0)
    }

    pub fn has_bars(&self) -> bool {
        self.keywords.iter().any(|keyword| keyword.bars != 0)
    }

    pub fn new(keywords: Vec<Keyword>, has_padding: bool, modes: Vec<u64>) -> Option<Self> {
        let folds = keywords.iter().any(|keyword| keyword.ignores_case);
        let mut by_key: Map<u64, Vec<Keyword>> = Map::new();
        for keyword in &keywords {
            by_key.get_or_default(key_of(&keyword.text, folds).0).push(keyword.clone());
        }
        let keys: Vec<u64> = by_key.keys().copied().collect();
        let group = |members: Vec<Keyword>| KeyGroup {
            needs_compare: has_padding || members.len() > 1 || members[0].text.len() >= KEY_LEN,
            members,
        };
        let groups: Vec<KeyGroup> = by_key.into_values().map(group).collect();

        let least = (2 * keys.len()).next_power_of_two();
        // A try succeeds about once in exp(keys² / 2 slots), so hopeless sizes are passed over.
        let is_likely = |&slots: &usize| {
            slots <= MAX_UNDISPLACED_SLOTS && keys.len() * keys.len() <= 12 * slots
        };
        let plain = [least, 2 * least, 4 * least]
            .into_iter()
            .filter(is_likely)
            .map(|slots| (slots, 0, 500));
        let mut multiplier: u64 = 1;
        for (slots, buckets, tries) in plain.chain([(least, least / 2, 100)]) {
            for _ in 0..tries {
                multiplier = multiplier
                    .wrapping_mul(0x5851_F42D_4C95_7F2D)
                    .wrapping_add(0x1405_7B7E_F767_814E);
                let places =
                    keys.iter().map(|&key| Keywords::place(key, multiplier, folds, slots, buckets));
                if let Some((slots, displacements)) = place(places, slots, buckets) {
                    return Some(Self {
                        keywords,
                        has_padding,
                        modes,
                        multiplier,
                        folds,
                        displacements,
                        slots,
                        groups,
                    });
                }
            }
        }
        None
    }
}

/// The key in each slot and each bucket's displacement, given each key's slot and bucket.
fn place(
    places: impl Iterator<Item = (usize, usize)>,
    slots: usize,
    buckets: usize,
) -> Option<(Vec<Option<usize>>, Vec<u16>)> {
    let mut owners = vec![None; slots];
    let mut members: Vec<Vec<(usize, usize)>> = vec![Vec::new(); buckets];
    for (index, (slot, bucket)) in places.enumerate() {
        let is_taken = match members.get_mut(bucket) {
            None => owners[slot].replace(index).is_some(),
            Some(bucket) => {
                bucket.push((slot, index));
                bucket.iter().filter(|member| member.0 == slot).count() > 1
            }
        };
        if is_taken {
            return None;
        }
    }
    let mut displacements = vec![0; buckets];
    let mut fullest_first: Vec<usize> = (0..buckets).collect();
    sort_by_key(&mut fullest_first, |&bucket| std::cmp::Reverse(members[bucket].len()));
    for bucket in fullest_first {
        let shift = (0..slots).find(|shift| {
            members[bucket].iter().all(|(slot, _)| owners[(slot + shift) % slots].is_none())
        })?;
        members[bucket]
            .iter()
            .for_each(|&(slot, index)| owners[(slot + shift) % slots] = Some(index));
        displacements[bucket] = u16::try_from(shift).ok()?;
    }
    Some((owners, displacements))
}
