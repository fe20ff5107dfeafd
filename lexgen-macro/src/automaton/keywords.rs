//! Takes keywords out of the automaton, where it is proved to change no result.
//!
//! A keyword may leave if, among the arms that stay, every non-empty prefix of it is a match, and
//! the whole is won by one *host* that the keyword outranks. Then the same text is taken with or
//! without it, no error can have it under way, and looking the host's lexeme up restores the winner.

use std::collections::{BTreeMap, HashMap, HashSet};

use lexgen_runtime::__private::Keyword as Entry;
use lexgen_runtime::__private::build::{Arm, Looks, Node, SKIP, State, node};

use super::KeywordTable;
use super::explore::Explorer;

/// Keywords with one key are compared in turn, so only a few of them are taken.
const MAX_PER_KEY: usize = 16;

#[derive(Clone)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub ignores_case: bool,
    pub action: u32,
    arm: u32,
    /// The characters that each position takes. Unicode folds `K` and `ſ` onto ASCII letters.
    spellings: Vec<Vec<u32>>,
}

#[derive(Default)]
pub struct Extracted {
    /// The arms that stay.
    pub rest: Vec<u32>,
    /// For each host, its table.
    pub tables: HashMap<u32, usize>,
    /// Columns that spell a keyword with a wide character, which only the whole grammar can judge.
    pub deferred: HashMap<State, Vec<usize>>,
}

impl Extracted {
    pub fn none(arms: &[u32]) -> Self {
        Self { rest: arms.to_vec(), ..Self::default() }
    }
}

pub fn extract(explorer: &mut Explorer<'_>, tables: &mut Vec<KeywordTable>) -> Extracted {
    let grammar = explorer.grammar;
    let mut keywords: Vec<Keyword> =
        explorer.arms.iter().filter_map(|&arm| keyword(arm, &grammar.arms[arm as usize])).collect();
    let mut texts = HashSet::new();
    let mut key_counts: HashMap<u64, usize> = HashMap::new();
    keywords.retain(|own| {
        let count = key_counts.entry(Entry::new(&own.text, true, 0).key()).or_default();
        *count += 1;
        *count <= MAX_PER_KEY && texts.insert(own.text.to_ascii_lowercase())
    });
    // A keyword that must stay changes what the others are judged against, so go round again.
    loop {
        let mut extracted = Extracted::none(explorer.arms);
        extracted.rest.retain(|arm| keywords.binary_search_by_key(arm, |own| own.arm).is_err());
        let starts = explorer.starts(&extracted.rest);
        let mut hosted: BTreeMap<u32, Vec<Keyword>> = BTreeMap::new();
        let count = keywords.len();
        keywords.retain(|own| {
            let host = host_of(own, &starts, explorer, &mut extracted.deferred);
            host.map(|host| hosted.entry(host).or_default().push(own.clone())).is_some()
        });
        if keywords.len() < count {
            continue;
        }
        let Some(built) = hosted
            .values()
            .map(|own| KeywordTable::new(own, grammar.unit))
            .collect::<Option<Vec<_>>>()
        else {
            return Extracted::none(explorer.arms);
        };
        extracted.tables = hosted.into_keys().zip(tables.len()..).collect();
        tables.extend(built);
        return extracted;
    }
}

/// The arm as a keyword, if it is a fixed ASCII text, in one case or in any.
fn keyword(index: u32, arm: &Arm) -> Option<Keyword> {
    if arm.is_guarded() || arm.before != Looks::NONE || arm.action == SKIP {
        return None;
    }
    let items = if let Node::Seq(items) = node(&arm.body) {
        &items[..]
    } else {
        std::slice::from_ref(&arm.body)
    };
    let members = |item| match node(item) {
        Node::Class(set) => {
            Some(set.ranges().iter().flat_map(|&(lo, hi)| lo..=hi).take(4).collect::<Vec<u32>>())
        }
        _ => None,
    };
    let spellings: Vec<Vec<u32>> = items.iter().map(members).collect::<Option<_>>()?;
    let ignores_case = spellings.iter().any(|own| own.len() > 1);
    let byte = |own: &Vec<u32>| match (own.as_slice(), ignores_case) {
        (&[upper @ 0x41..=0x5A, lower] | &[upper @ 0x41..=0x5A, lower, 0x100..=u32::MAX], _)
            if lower == upper + 0x20 =>
        {
            Some(lower as u8)
        }
        (&[0x41..=0x5A | 0x61..=0x7A], true) => None,
        (&[only @ 0..=0x7F], _) => Some(only as u8),
        _ => None,
    };
    let text = spellings.iter().map(byte).collect::<Option<_>>()?;
    Some(Keyword { text, ignores_case, action: arm.action, arm: index, spellings })
}

fn host_of(
    keyword: &Keyword,
    starts: &[State],
    explorer: &mut Explorer<'_>,
    deferred: &mut HashMap<State, Vec<usize>>,
) -> Option<u32> {
    const MAX_STATES: usize = 64;
    let (arms, columns) = (&explorer.grammar.arms, explorer.columns);
    let mut current = starts.to_vec();
    for spelling in &keyword.spellings {
        let mut next = Vec::new();
        for mut state in current {
            for &character in spelling {
                let column = columns.of(character);
                if column < columns.narrow_count {
                    next.push(explorer.states.step(&mut state, columns.classes[column]));
                } else if !deferred.entry(state).or_default().contains(&column) {
                    deferred.entry(state).or_default().push(column);
                }
            }
        }
        next.sort_unstable();
        next.dedup();
        let is_match = |&state: &State| {
            explorer
                .states
                .accepting(state)
                .last()
                .is_some_and(|&arm| !arms[arm as usize].is_guarded())
        };
        (next.len() <= MAX_STATES && next.iter().all(is_match)).then_some(())?;
        current = next;
    }
    let &[host] = explorer.states.accepting(current[0]) else { return None };
    let is_sole_host = current.iter().all(|&state| explorer.states.accepting(state) == [host]);
    (is_sole_host && host > keyword.arm && arms[host as usize].action != SKIP).then_some(host)
}
