//! Takes keywords out of the automaton, where it is proved to change no result.
//!
//! A keyword may leave if, among the arms that stay, every non-empty prefix of it is a match, and
//! it outranks an arm without a guard that matches the whole. Then the same text is taken with or
//! without it, and no error can have it under way. Each arm that it outranks there is a *host*:
//! looking the host's lexeme up restores the winner.

use std::collections::{BTreeMap, HashMap, HashSet};

use lexgen_runtime::__private::build::{Arm, Grammar, Looks, Node, SKIP, State, Unit, node};
use lexgen_runtime::__private::key_of;
use lexgen_runtime::Regex;

use super::KeywordTable;
use super::explore::Explorer;

/// Keywords with one key are compared in turn, so only a few of them are taken.
const MAX_PER_KEY: usize = 16;

#[derive(Clone, PartialEq)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub ignores_case: bool,
    pub action: u32,
    /// Word boundaries, which are checked once the keyword is found.
    pub before: Looks,
    pub after: Looks,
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
    /// The characters in all the keywords.
    pub length: usize,
}

impl Extracted {
    pub fn none(arms: &[u32]) -> Self {
        Self { rest: arms.to_vec(), ..Self::default() }
    }
}

pub fn extract(explorer: &mut Explorer<'_>, tables: &mut Vec<KeywordTable>) -> Extracted {
    let grammar = explorer.grammar;
    let mut keywords: Vec<Keyword> =
        explorer.arms.iter().filter_map(|&arm| keyword(arm, grammar)).collect();
    let mut texts = HashSet::new();
    let mut key_counts: HashMap<u64, usize> = HashMap::new();
    keywords.retain(|keyword| {
        let count = key_counts.entry(key_of(&keyword.text, true).0).or_default();
        *count += 1;
        // Two that differ only in case can share a table as long as neither ignores it.
        let folded = keyword.text.to_ascii_lowercase();
        let clashes = texts.contains(&(folded.clone(), Spelling::AnyCase))
            || texts.contains(&match keyword.ignores_case {
                true => (folded.clone(), Spelling::SomeCase),
                false => (keyword.text.clone(), Spelling::Exact),
            });
        texts.insert((keyword.text.clone(), Spelling::Exact));
        texts.insert((
            folded,
            if keyword.ignores_case { Spelling::AnyCase } else { Spelling::SomeCase },
        ));
        *count <= MAX_PER_KEY && !clashes
    });
    // A keyword that must stay changes what the others are judged against, so go round again.
    loop {
        let mut extracted = Extracted::none(explorer.arms);
        let leaves = |arm: &u32| keywords.binary_search_by_key(arm, |keyword| keyword.arm).is_ok();
        extracted.rest.retain(|arm| !leaves(arm));
        explorer.set_conditions(&extracted.rest);
        if !explorer.has_few_starts() {
            return Extracted::none(explorer.arms);
        }
        let starts = explorer.starts(&extracted.rest);
        let mut hosted: BTreeMap<u32, Vec<Keyword>> = BTreeMap::new();
        let count = keywords.len();
        keywords.retain(|keyword| {
            let hosts = hosts_of(keyword, &starts, explorer, &mut extracted.deferred);
            for &host in hosts.iter().flatten() {
                hosted.entry(host).or_default().push(keyword.clone());
            }
            hosts.is_some()
        });
        if keywords.len() < count {
            continue;
        }
        for (host, guests) in hosted {
            let has_padding =
                grammar.unit == Unit::Byte && has_padding(&grammar.arms[host as usize].body);
            let Some(table) = table_for(guests, has_padding, tables) else {
                return Extracted::none(explorer.arms);
            };
            extracted.tables.insert(host, table);
        }
        extracted.length = keywords.iter().map(|keyword| keyword.text.len()).sum();
        return extracted;
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Spelling {
    Exact,
    SomeCase,
    AnyCase,
}

/// The index of the table for `keywords`, which modes and hosts share where they can.
fn table_for(
    keywords: Vec<Keyword>,
    has_padding: bool,
    tables: &mut Vec<KeywordTable>,
) -> Option<usize> {
    let is_it =
        |table: &KeywordTable| table.has_padding == has_padding && table.keywords == keywords;
    tables.iter().position(is_it).or_else(|| {
        tables.push(KeywordTable::new(keywords, has_padding)?);
        Some(tables.len() - 1)
    })
}

/// Whether a match may hold the byte that pads a key.
fn has_padding(regex: &Regex) -> bool {
    match node(regex) {
        Node::Class(set) => set.ranges().last().is_some_and(|&(_, last)| last >= 0xFF),
        Node::Not(_) => true,
        other => other.children().iter().any(has_padding),
    }
}

/// The arm as a keyword, if it is a fixed ASCII text, in one case or in any.
fn keyword(index: u32, grammar: &Grammar) -> Option<Keyword> {
    let arm = &grammar.arms[index as usize];
    if arm.action == SKIP || arm.stop.is_some() {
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
    let ignores_case = spellings.iter().any(|spelling| spelling.len() > 1);
    let byte = |spelling: &Vec<u32>| match (spelling.as_slice(), ignores_case) {
        (&[upper @ 0x41..=0x5A, lower] | &[upper @ 0x41..=0x5A, lower, 0x100..=u32::MAX], _)
            if lower == upper + 0x20 =>
        {
            Some(lower as u8)
        }
        (&[0x41..=0x5A | 0x61..=0x7A], true) => None,
        (&[only @ 0..=0x7F], _) => Some(only as u8),
        _ => None,
    };
    let text: Vec<u8> = spellings.iter().map(byte).collect::<Option<_>>()?;
    let Arm { action, before, after, .. } = *arm;
    let keyword = Keyword { text, ignores_case, action, before, after, arm: index, spellings };
    has_word_bounds(&keyword, grammar.unit).then_some(keyword)
}

/// Whether the keyword's conditions are word boundaries that hold wherever no word touches it.
fn has_word_bounds(keyword: &Keyword, unit: Unit) -> bool {
    let looks = keyword.before | keyword.after;
    let spaced = [b" ", &keyword.text[..], b" "].concat();
    // In bytes, partial input could end inside the character that a Unicode boundary reads.
    !looks.meets(Looks::STARTS | Looks::ENDS | Looks::PREVIOUS)
        && (unit != Unit::Byte || !looks.meets(Looks::UNICODE_WORDS))
        && keyword.before.hold(&spaced, 1, &[])
        && keyword.after.hold(&spaced, spaced.len() - 1, &[])
}

fn hosts_of(
    keyword: &Keyword,
    starts: &[State],
    explorer: &mut Explorer<'_>,
    deferred: &mut HashMap<State, Vec<usize>>,
) -> Option<Vec<u32>> {
    const MAX_STATES: usize = 64;
    let (arms, columns) = (&explorer.grammar.arms, explorer.columns);
    let mut current = starts.to_vec();
    for spelling in &keyword.spellings {
        let mut next = Vec::new();
        for mut state in current {
            for &character in spelling {
                let column = columns.of(character);
                if column < columns.narrow_count {
                    for &column in &columns.stops[column].columns {
                        next.push(explorer.states.step(&mut state, columns.classes[column]));
                    }
                } else if !deferred.entry(state).or_default().contains(&column) {
                    deferred.entry(state).or_default().push(column);
                }
            }
        }
        next.sort_unstable();
        next.dedup();
        if next.len() > MAX_STATES || !next.iter().all(|&state| is_match(explorer, state)) {
            return None;
        }
        current = next;
    }
    let rivals = explorer.states.accepting(current[0]).to_vec();
    let hosts: Vec<u32> = rivals.iter().copied().filter(|&arm| arm > keyword.arm).collect();
    let is_sound = current.iter().all(|&state| explorer.states.accepting(state) == rivals)
        && !hosts.is_empty()
        && hosts.iter().all(|&host| arms[host as usize].action != SKIP)
        && current.iter().all(|&state| guard_is_covered(keyword, state, explorer));
    is_sound.then_some(hosts)
}

/// Whether `state` is a match whatever follows.
fn is_match(explorer: &Explorer<'_>, state: State) -> bool {
    let last = explorer.states.accepting(state).last();
    last.is_some_and(|&arm| !explorer.grammar.arms[arm as usize].is_guarded())
}

/// Whether a scan that ends in `state` has read all that the keyword's guard needs, and its
/// lookaheads fail only where the match goes on, as `if(?![a-z])` does beside `[a-z]+`.
fn guard_is_covered(keyword: &Keyword, mut state: State, explorer: &mut Explorer<'_>) -> bool {
    let grammar = explorer.grammar;
    let arm = &grammar.arms[keyword.arm as usize];
    if !arm.is_guarded() {
        return true;
    }
    let mut longer = explorer.states.classes_that_go_on(state);
    longer.retain(|&class| {
        let next = explorer.states.step(&mut state, class);
        explorer.states.stops(class).is_empty() && is_match(explorer, next)
    });
    let is_covered = |&(entry, negated): &(usize, bool)| {
        let arms = &grammar.entries[entry];
        let start = explorer.states.start(arms.iter().copied());
        negated
            && arms.iter().all(|&arm| !grammar.arms[arm as usize].body.is_nullable())
            && explorer.states.classes_that_go_on(start).iter().all(|class| longer.contains(class))
    };
    !longer.is_empty() && arm.lookaheads.iter().all(is_covered)
}
