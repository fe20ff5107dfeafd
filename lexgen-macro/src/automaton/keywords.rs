//! Takes keywords out of the automaton, where it is proved to change no result.
//!
//! A keyword may leave if, among the arms that stay, every non-empty prefix of it is a match. Then
//! the same text is taken with or without it, and no error can have it under way. Each arm that
//! matches the whole and that it outranks is a *host*: looking the host's lexeme up restores the
//! winner.
//!
//! Generated code may also leave the proof open on odd text, and defer the token there: a keyword
//! that is spelt with a wide character, or that stands where a `\b` or a `(?<!..)` rules names out.
//! Likewise a host may match a keyword that it excepts, since the lookup then gives the keyword or defers.

use std::collections::{HashMap, HashSet};

use lexgen_core::expansion::Keywords;
use lexgen_runtime::__private::build::{Looks, Node, SKIP, State, Unit, node};
use lexgen_runtime::Regex;

use super::candidates::{Candidate, Keyword, candidate, spellings};
use super::exceptions::relax;
use super::explore::Explorer;
use super::keyword_tables::{Guests, Texts, share};
use super::starts::{NEIGHBOURS, holding};
use super::{KeywordTable, allows};
use crate::ordered::{Map, Set, sort};

/// The most states that the spellings of one prefix may lead to.
const MAX_STATES: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Proof {
    Exact,
    OrDefer,
}

#[derive(Default)]
pub struct Extracted {
    /// The arms that stay.
    pub rest: Vec<u32>,
    /// The bodies of those that no longer except the keywords.
    pub relaxed: HashMap<u32, Regex>,
    /// For each host, its table.
    pub tables: HashMap<u32, usize>,
    /// Columns by which a keyword goes on where only the whole grammar can judge it.
    pub deferred: HashMap<State, Set<usize>>,
    /// States on a keyword's way that are a match only if a guard holds.
    pub unsure: HashSet<State>,
    /// The characters in all the keywords.
    pub length: usize,
}

impl Extracted {
    pub fn none(arms: &[u32]) -> Self {
        Self { rest: arms.to_vec(), ..Self::default() }
    }

    pub fn defers(&self) -> bool {
        !self.deferred.is_empty() || !self.unsure.is_empty() || !self.relaxed.is_empty()
    }
}

/// What is left of each of `modes`. The keywords are added to `tables`.
pub fn extract(
    explorer: &mut Explorer<'_>,
    modes: &[Vec<u32>],
    proof: Proof,
    tables: &mut Vec<KeywordTable>,
) -> Vec<Extracted> {
    let (grammar, mut shared, mut all) = (explorer.grammar, Vec::new(), Vec::new());
    for (mode, arms) in modes.iter().enumerate() {
        let (mut extracted, hosted) = extract_from(explorer, arms, proof);
        for (host, mut keywords) in hosted {
            sort(&mut keywords);
            let has_padding =
                grammar.unit == Unit::Byte && has_padding(&grammar.arms[host as usize].body);
            let rule = grammar.arms[host as usize].rule;
            let table = share(&mut shared, mode, rule, Guests { keywords, has_padding });
            extracted.tables.insert(host, tables.len() + table);
        }
        all.push(extracted);
    }
    match shared.into_iter().map(|table| table.finish(modes.len())).collect::<Option<Vec<_>>>() {
        Some(finished) => tables.extend(finished),
        None => all = modes.iter().map(|arms| Extracted::none(arms)).collect(),
    }
    all
}

/// What is left of `arms`, and each host's keywords.
fn extract_from(
    explorer: &mut Explorer<'_>,
    arms: &[u32],
    proof: Proof,
) -> (Extracted, Map<u32, Vec<Keyword>>) {
    let mut texts = Texts::default();
    let candidates = arms.iter().filter_map(|&arm| candidate(arm, explorer.grammar));
    let mut candidates: Vec<Candidate> =
        candidates.filter(|candidate| texts.admit(&candidate.keyword)).collect();
    // A keyword that must stay changes what the others are judged against, so go round again.
    loop {
        let mut extracted = Extracted::none(arms);
        extracted.rest.retain(|arm| candidates.binary_search_by_key(arm, |one| one.arm).is_err());
        let excepters = match proof {
            Proof::OrDefer => relax_hosts(explorer, &mut extracted, &candidates),
            Proof::Exact => HashMap::new(),
        };
        let (conditions, starts) =
            (explorer.conditions(&extracted.rest), explorer.starts(&extracted));
        let verdicts = HashMap::new();
        let mut prover = Prover { explorer, proof, conditions, starts, extracted, verdicts };
        let mut hosted: Map<u32, Vec<Keyword>> = Map::new();
        let count = candidates.len();
        candidates.retain(|candidate| {
            let excepters = excepters.get(&candidate.arm).map_or(&[][..], Vec::as_slice);
            let hosts = prover.hosts(candidate, excepters);
            for &host in hosts.iter().flatten() {
                let mut keyword = candidate.keyword.clone();
                keyword.bars |= if excepters.contains(&host) { Keywords::EXCEPTED } else { 0 };
                hosted.get_or_default(host).push(keyword);
            }
            hosts.is_some()
        });
        if candidates.len() == count {
            let length = candidates.iter().map(|candidate| candidate.keyword.text.len()).sum();
            return (Extracted { length, ..prover.extracted }, hosted);
        }
    }
}

/// Lets the arms that stay match the keywords that they except. It gives the arms that now do, for
/// each keyword's arm.
fn relax_hosts(
    explorer: &mut Explorer<'_>,
    extracted: &mut Extracted,
    candidates: &[Candidate],
) -> HashMap<u32, Vec<u32>> {
    let (arms, mut excepters) = (&explorer.grammar.arms, HashMap::<u32, Vec<u32>>::new());
    for &host in extracted.rest.iter().filter(|&&host| arms[host as usize].action != SKIP) {
        let mut is_keyword = |word: &Regex| {
            let Some(word) = spellings(word) else { return false };
            let covers = |keyword: &&Candidate| {
                let mut pairs = word.iter().zip(&keyword.spellings);
                word.len() == keyword.spellings.len()
                    && pairs.all(|(some, all)| some.iter().all(|one| all.contains(one)))
            };
            let Some(keyword) = candidates.iter().find(covers) else { return false };
            // A host that outranks the keyword must leave it all of its spellings, and no rival.
            let between =
                extracted.rest.iter().copied().filter(|&arm| host < arm && arm < keyword.arm);
            let wins = keyword.arm < host
                || word == keyword.spellings && !may_match(explorer, between, &word);
            excepters.entry(keyword.arm).or_default().extend(wins.then_some(host));
            wins
        };
        let body = relax(&arms[host as usize].body, &mut is_keyword);
        extracted.relaxed.extend(body.map(|body| (host, body)));
    }
    excepters
}

/// Whether any of `arms` may match a spelling of `word`.
fn may_match(
    explorer: &mut Explorer<'_>,
    arms: impl Iterator<Item = u32>,
    word: &[Vec<u32>],
) -> bool {
    let Explorer { states, columns, .. } = explorer;
    let mut current = Set::from_iter([states.start(arms)]);
    for spelling in word {
        let pairs = current.iter().flat_map(|&state| spelling.iter().map(move |&one| (state, one)));
        current = pairs
            .map(|(mut state, one)| states.step(&mut state, columns.classes[columns.of(one)]))
            .collect();
        if current.len() > MAX_STATES {
            return true;
        }
    }
    current.iter().any(|&state| !states.accepting(state).is_empty())
}

/// Whether a match may hold the byte that pads a key.
fn has_padding(regex: &Regex) -> bool {
    match node(regex) {
        Node::Class(set) => set.ranges().last().is_some_and(|&(_, last)| last >= 0xFF),
        Node::Not(_) => true,
        other => other.children().iter().any(has_padding),
    }
}

/// Judges keywords against the arms that stay.
struct Prover<'e, 'a> {
    explorer: &'e mut Explorer<'a>,
    proof: Proof,
    conditions: Looks,
    starts: Map<Looks, State>,
    extracted: Extracted,
    /// What [`Self::is_seldom_refused`] has said of a state, and of whether a word ends there.
    verdicts: HashMap<(State, bool), bool>,
}

impl Prover<'_, '_> {
    /// The keyword's hosts, if it may leave. `excepters` match it wherever they apply, whether it does
    /// or not.
    fn hosts(&mut self, candidate: &Candidate, excepters: &[u32]) -> Option<Set<u32>> {
        let arm = &self.explorer.grammar.arms[candidate.arm as usize];
        let before = if excepters.is_empty() { arm.before } else { Looks::NONE };
        let behinds = self.explorer.grammar.behinds.iter().enumerate();
        let negated = behinds.filter(|(_, behind)| behind.is_negated);
        let usual = negated.fold(Looks::NONE, |looks, (index, _)| looks | Looks::behind(index));
        let usual = Looks(usual.0 & self.conditions.0 & self.explorer.previous[0].0);
        // Each start at which it applies, and whether that is only after a word or after a character
        // that a `(?<!..)` rules out.
        let mut starts: Map<State, bool> = Map::new();
        for &previous in self.explorer.previous {
            for behind in NEIGHBOURS {
                let holding = holding(
                    self.conditions | before,
                    previous,
                    behind,
                    &candidate.keyword.text[..1],
                );
                if holding.includes(before) {
                    let start = self.starts[&Looks(holding.0 & self.conditions.0)];
                    *starts.get_or(start, true) &=
                        behind.starts_with(char::is_alphabetic) || !holding.includes(usual);
                }
            }
        }
        // A wide spelling may fall on the other side of a boundary.
        for start in Vec::from_iter(self.starts.values().copied()) {
            self.defer(start, candidate.spellings[0].iter().filter(|&&first| first >= 0x80))?;
        }
        let mut hosts = Set::from_iter(excepters.iter().copied());
        for (start, is_odd) in starts {
            match self.hosts_from(start, candidate) {
                Some(found) => hosts.extend(found),
                None if is_odd => self.defer(start, candidate.spellings[0].iter())?,
                None => return None,
            }
        }
        (!hosts.is_empty()).then_some(hosts)
    }

    fn hosts_from(&mut self, start: State, candidate: &Candidate) -> Option<Vec<u32>> {
        let (arms, columns) = (&self.explorer.grammar.arms, self.explorer.columns);
        let mut current = vec![start];
        for (spelling, &last) in candidate.spellings.iter().zip(&candidate.keyword.text) {
            let mut next = Vec::new();
            for mut state in current {
                self.defer(state, spelling.iter().filter(|&&character| character >= 0x80))?;
                for &character in spelling.iter().filter(|&&character| character < 0x80) {
                    for &column in &columns.stops[columns.of(character)].columns {
                        next.push(self.explorer.states.step(&mut state, columns.classes[column]));
                    }
                }
            }
            sort(&mut next);
            next.dedup();
            if next.len() > MAX_STATES || !next.iter().all(|&state| self.is_match(state, last)) {
                return None;
            }
            current = next;
        }
        let rivals = current.iter().flat_map(|&state| self.explorer.states.accepting(state));
        let hosts: Vec<u32> = rivals.copied().filter(|&arm| arm > candidate.arm).collect();
        let is_sound = hosts.iter().all(|&host| arms[host as usize].action != SKIP)
            && current.iter().all(|&state| self.guard_is_covered(candidate, state));
        is_sound.then_some(hosts)
    }

    /// Defers the tokens that go on from `state` by these characters, if the proof allows that.
    fn defer<'c>(&mut self, state: State, characters: impl Iterator<Item = &'c u32>) -> Option<()> {
        for &character in characters {
            (self.proof == Proof::OrDefer).then_some(())?;
            let column = self.explorer.columns.of(character);
            self.extracted.deferred.entry(state).or_default().insert(column);
        }
        Some(())
    }

    /// Whether `state`, which `last` led to, is a match whatever follows, or defers where it is not.
    fn is_match(&mut self, state: State, last: u8) -> bool {
        let Some(&worst) = self.explorer.states.accepting(state).last() else { return false };
        if !self.explorer.grammar.arms[worst as usize].is_guarded() {
            return true;
        }
        let key = (state, last.is_ascii_alphanumeric() || last == b'_');
        if !self.verdicts.contains_key(&key) {
            let verdict = self.proof == Proof::OrDefer && self.is_seldom_refused(state, last);
            self.verdicts.insert(key, verdict);
            self.extracted.unsure.extend(verdict.then_some(state));
        }
        self.verdicts[&key]
    }

    /// Whether, before each ASCII character, a match goes on from `state` or some guard holds.
    fn is_seldom_refused(&mut self, mut state: State, last: u8) -> bool {
        let Explorer { grammar, states, columns, .. } = self.explorer;
        let rivals = states.accepting(state).to_vec();
        let rivals = || rivals.iter().map(|&arm| &grammar.arms[arm as usize]);
        let lasts = std::array::from_fn(|byte| byte == usize::from(last));
        (0..0x80).all(|byte| {
            let class = columns.classes[columns.by_byte[byte]];
            let mut answers = HashMap::new();
            for &(entry, _) in rivals().flat_map(|arm| &arm.lookaheads) {
                let mut start = states.start(grammar.entries[entry].iter().copied());
                let next = states.step(&mut start, class);
                if next == State::DEAD || !states.accepting(next).is_empty() {
                    answers.insert(entry, next != State::DEAD);
                }
            }
            let holds_if = |open: bool| {
                let answer = |entry: usize| Some(answers.get(&entry).copied().unwrap_or(open));
                rivals().any(|arm| allows(arm, &lasts, byte, &answer) == Some(true))
            };
            let next = states.step(&mut state, class);
            !states.accepting(next).is_empty() || holds_if(false) && holds_if(true)
        })
    }

    /// Whether a scan that ends in `state` has read all that the keyword's guard needs, and its
    /// lookaheads fail only where the match goes on, as `if(?![a-z])` does beside `[a-z]+`.
    fn guard_is_covered(&mut self, candidate: &Candidate, mut state: State) -> bool {
        let grammar = self.explorer.grammar;
        let arm = &grammar.arms[candidate.arm as usize];
        if !arm.is_guarded() {
            return true;
        }
        let mut longer = self.explorer.states.classes_that_go_on(state);
        longer.retain(|&class| {
            let next = self.explorer.states.step(&mut state, class);
            let is_stopped = !self.explorer.states.live_stops(state).is_empty()
                && !self.explorer.states.stops(class).1.is_empty();
            !is_stopped && self.is_match(next, b'a')
        });
        let states = &mut self.explorer.states;
        let is_covered = |&(entry, negated): &(usize, bool)| {
            let arms = &grammar.entries[entry];
            let start = states.start(arms.iter().copied());
            negated
                && arms.iter().all(|&arm| !grammar.arms[arm as usize].body.is_nullable())
                && states.classes_that_go_on(start).iter().all(|class| longer.contains(class))
        };
        !longer.is_empty() && arm.lookaheads.iter().all(is_covered)
    }
}
