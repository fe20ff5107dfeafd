//! The start states of an entry: one for each way in which its conditions can turn out.
//!
//! The last token and the two characters around the start settle them all. So there are about as
//! many ways as there are lists of `after`, and not one for each subset of the conditions.

use std::collections::HashMap;

use lexgen_runtime::__private::build::{Lookbehind, Looks};

use crate::grammar::Lexicon;
use crate::ordered::{Map, Set, sort_by_key};

/// A character of each kind that conditions tell apart, and the edge of the text. A blank is what
/// usually comes before a word.
pub const NEIGHBOURS: [&str; 6] = [" ", "a", "é", "\n", "\r", ""];
/// The word characters among those and in ASCII.
const WORD: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A), (0xE9, 0xE9)];

#[derive(Clone)]
pub struct Starts {
    /// All that arms have at their start.
    pub conditions: Looks,
    /// The start state for each set of them that can hold.
    pub by_holding: Map<Looks, usize>,
    /// They are the first states, and no edge leads back to one.
    pub count: usize,
}

impl Starts {
    /// The start state between these neighbours.
    pub fn at(&self, previous: Looks, behind: &str, ahead: &[u8]) -> usize {
        self.by_holding[&holding(self.conditions, previous, behind, ahead)]
    }
}

/// Those of `conditions` that hold between these neighbours, given those on the last token.
pub fn holding(conditions: Looks, previous: Looks, behind: &str, ahead: &[u8]) -> Looks {
    let text = [behind.as_bytes(), ahead].concat();
    conditions.holding(&text, behind.len(), WORD) | Looks(conditions.0 & previous.0)
}

/// Each set of `conditions` that can hold.
pub fn holdings(conditions: Looks, previous: &[Looks]) -> Set<Looks> {
    let pairs = NEIGHBOURS.into_iter().flat_map(|behind| NEIGHBOURS.map(|ahead| (behind, ahead)));
    let of_text: Set<Looks> = pairs
        .map(|(behind, ahead)| holding(conditions, Looks::NONE, behind, ahead.as_bytes()))
        .collect();
    let both = |last: &Looks| {
        let last = Looks(conditions.0 & last.0);
        of_text.iter().map(move |&text| text | last)
    };
    previous.iter().flat_map(both).collect()
}

/// Each set of conditions on the last token and character that can hold, that of the most variants
/// and a blank first.
pub fn after_each_token(lexicon: &Lexicon<'_>) -> Vec<Looks> {
    let mut counts: Map<Looks, usize> = Map::new();
    // One past the last variant stands for the start of the text.
    for variant in 0..=lexicon.definition.variants.len() {
        let bits = lexicon.conditions.iter().rev().fold(0, |bits, list| {
            bits << 1 | u16::from(list.variants.binary_search(&variant).is_ok() != list.is_negated)
        });
        *counts.get_or_default(Looks::previous(bits)) += 1;
    }
    let mut sets: Vec<Looks> = counts.keys().copied().collect();
    sort_by_key(&mut sets, |set| std::cmp::Reverse(counts[set]));
    let behinds = after_each_character(&lexicon.grammar.behinds);
    behinds.iter().flat_map(|&behind| sets.iter().map(move |&set| set | behind)).collect()
}

/// Each set of `all` that can hold, that after a blank first.
fn after_each_character(all: &[Lookbehind]) -> Vec<Looks> {
    let edges = |is_bytes: bool| {
        let ranges =
            all.iter().filter(move |one| one.is_bytes == is_bytes).flat_map(|one| &one.ranges);
        ranges
            .flat_map(|&(lo, hi)| [lo, hi + 1])
            .filter(|&edge| edge > 0x80)
            .chain([0x80])
            .map(Some)
    };
    let ascii = [0x20].into_iter().chain(0..0x80).map(|code| (Some(code), Some(code)));
    let wide = edges(false)
        .chain([None])
        .flat_map(|character| edges(true).map(move |byte| (character, byte)));
    let mut sets: Vec<Looks> = Vec::new();
    for (character, byte) in ascii.chain(wide).chain([(None, None)]) {
        let set = Looks::after_character(all, character, byte);
        sets.extend((!sets.contains(&set)).then_some(set));
    }
    sets
}

/// A choice among numbered ways by as few conditions as will do.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fork {
    pub asked: Looks,
    /// For each way, the sets of `asked` that lead to it.
    pub ways: Map<usize, Set<Looks>>,
}

impl Fork {
    /// `cases` are all the sets of conditions that can hold, each with its way.
    pub fn new(cases: &[(Looks, usize)]) -> Self {
        let settles = |asked: u32| {
            let mut known: HashMap<u32, usize> = HashMap::new();
            cases.iter().all(|&(set, way)| *known.entry(set.0 & asked).or_insert(way) == way)
        };
        let mut asked = cases.iter().fold(0, |bits, (set, _)| bits | set.0);
        for bit in (0..u32::BITS).map(|bit| 1 << bit) {
            if asked & bit != 0 && settles(asked ^ bit) {
                asked ^= bit;
            }
        }
        let mut ways: Map<usize, Set<Looks>> = Map::new();
        for &(set, way) in cases {
            ways.get_or_default(way).insert(Looks(set.0 & asked));
        }
        Self { asked: Looks(asked), ways }
    }
}
