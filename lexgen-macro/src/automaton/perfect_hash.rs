//! Finds a hash that gives each keyword a slot of its own.
//!
//! A small set gets one multiplication. A large one would need too sparse a table for that, so its
//! hashes fall into buckets, and each bucket is moved along until it fits.

use lexgen_runtime::__private::{Keyword as Entry, Keywords};

use super::Keyword;

/// The fields of a [`Keywords`].
pub struct KeywordTable {
    pub multiplier: u64,
    pub folds: bool,
    pub hashes_both_words: bool,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<Keyword>>,
    pub long: Vec<Keyword>,
}

const MAX_UNDISPLACED_SLOTS: usize = 256;

impl KeywordTable {
    pub fn new(keywords: &[Keyword]) -> Option<Self> {
        let (long, short): (Vec<Keyword>, Vec<Keyword>) =
            keywords.iter().cloned().partition(Keyword::is_long);
        let entries: Vec<Entry> =
            short.iter().map(|own| Entry::new(&own.text, own.ignores_case, 0)).collect();
        let folds = short.iter().any(|own| own.ignores_case);
        let mut hasher = Keywords {
            multiplier: 1,
            folds,
            hashes_both_words: false,
            displacements: &[],
            slots: &[],
            long: &[],
        };
        if !are_distinct(&entries, &hasher) {
            hasher.hashes_both_words = true;
            are_distinct(&entries, &hasher).then_some(())?;
        }

        let least = (2 * short.len()).next_power_of_two().max(2);
        let plain = [least, 2 * least, 4 * least]
            .map(|slots| (slots, 0, 400))
            .into_iter()
            .filter(|shape| shape.0 <= MAX_UNDISPLACED_SLOTS);
        for (slots, buckets, tries) in plain.chain([(least, least / 2, 100)]) {
            for _ in 0..tries {
                hasher.multiplier = hasher
                    .multiplier
                    .wrapping_mul(0x5851_F42D_4C95_7F2D)
                    .wrapping_add(0x1405_7B7E_F767_814E);
                let places = entries
                    .iter()
                    .map(|entry| Keywords::split(entry.hash(&hasher), slots, buckets));
                if let Some((owners, displacements)) = place(places, slots, buckets) {
                    let slots = owners
                        .into_iter()
                        .map(|owner| owner.map(|index| short[index].clone()))
                        .collect();
                    let Keywords { multiplier, hashes_both_words, .. } = hasher;
                    return Some(Self {
                        multiplier,
                        folds,
                        hashes_both_words,
                        displacements,
                        slots,
                        long,
                    });
                }
            }
        }
        None
    }
}

fn are_distinct(entries: &[Entry], hasher: &Keywords) -> bool {
    let mut hashes: Vec<u64> = entries.iter().map(|entry| entry.hash(hasher)).collect();
    hashes.sort_unstable();
    hashes.windows(2).all(|pair| pair[0] != pair[1])
}

/// The keyword in each slot and each bucket's displacement, given each keyword's slot and bucket.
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
            Some(own) => {
                own.push((slot, index));
                own.iter().filter(|member| member.0 == slot).count() > 1
            }
        };
        (!is_taken).then_some(())?;
    }
    let mut displacements = vec![0; buckets];
    let mut fullest_first: Vec<usize> = (0..buckets).collect();
    fullest_first.sort_by_key(|&bucket| std::cmp::Reverse(members[bucket].len()));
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
