//! The tokens that generated code takes before it steps through the automaton: words, runs of
//! blanks, and *marks*, which are one byte long. They are most of any program text.
//!
//! A token qualifies by what the automaton accepts, not by its shape: every run that starts with
//! its first byte must be the same match, unless the byte after the run says otherwise.

use std::collections::HashMap;

use lexgen_runtime::__private::build::{Grammar, SKIP};

use super::{Automaton, Bytes, Dfa, Outcome, Target};

/// Words start with at least this many bytes. A narrower loop, such as a number's, is no word.
const MIN_WORD_STARTS: usize = 20;
const MAX_RUN_KINDS: usize = 4;
/// Past this many states, a run is taken to be something else than a word.
const MAX_RUN_STATES: usize = 64;
const NO_BYTES: Bytes = [false; 256];

pub struct Front {
    pub word: Bytes,
    /// The bytes of the other kind of run, which is dropped if `skips_blanks`.
    pub blank: Bytes,
    pub skips_blanks: bool,
    /// The commonest first.
    pub runs: Vec<Kind>,
    pub marks: Vec<Kind>,
}

/// The tokens that start with one of `firsts`.
#[derive(Clone, PartialEq)]
pub struct Kind {
    pub firsts: Bytes,
    pub is_word: bool,
    pub outcome: Outcome,
    /// The bytes after which it is not that.
    pub doubts: Bytes,
    /// Those of them that make it another match, as `(` does under `name(?=\()`.
    pub others: Vec<(Bytes, Outcome)>,
}

pub struct Planner<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
}

impl Planner<'_> {
    pub fn plan(&self, dropped: &Bytes) -> Front {
        let word = self.widest_loop(dropped, MIN_WORD_STARTS);
        let skips_blanks = dropped.contains(&true);
        let blank = match skips_blanks {
            true => *dropped,
            false if word.contains(&true) => self.widest_loop(&word, 1),
            false => NO_BYTES,
        };
        let (mut runs, mut marks): (Vec<Kind>, Vec<Kind>) = (Vec::new(), Vec::new());
        let mut known: HashMap<(usize, bool, bool), Option<Kind>> = HashMap::new();
        for byte in (0..256).filter(|&byte| !dropped[byte]) {
            let Some(state) = self.first_state(byte) else { continue };
            let run = [&word, &blank].into_iter().find(|run| run[byte]);
            let kind = match run {
                Some(run) => known
                    .entry((state, word[byte], blank[byte]))
                    .or_insert_with(|| self.kind(state, run, run, word[byte]))
                    .clone(),
                None => self
                    .kind(state, &NO_BYTES, &std::array::from_fn(|last| last == byte), false)
                    .filter(|mark| mark.outcome.keywords.is_none()),
            };
            if let Some(kind) = kind.filter(|kind| kind.outcome.action != SKIP) {
                add(if run.is_some() { &mut runs } else { &mut marks }, kind, byte);
            }
        }
        runs.sort_by_key(|kind| std::cmp::Reverse(count(&kind.firsts)));
        runs.truncate(MAX_RUN_KINDS);
        Front { word, blank, skips_blanks, runs, marks }
    }

    /// Where `byte` leads from the start, if anchors make no difference to it.
    fn first_state(&self, byte: usize) -> Option<usize> {
        let first = self.edge(0, byte)?;
        if (1..self.dfa.start_count()).any(|start| self.edge(start, byte) != Some(first)) {
            return None;
        }
        first.state()
    }

    /// Where a one-byte character leads.
    fn edge(&self, state: usize, byte: usize) -> Option<Target> {
        let columns = &self.automaton.columns;
        Some(columns.sure_edge(&self.dfa.states[state].edges, *columns.by_byte.get(byte)?))
    }

    /// The loop of a matching state that most of the loop's own bytes start a token of. It has
    /// none of `taken`. Free text, which takes blanks along with letters, is no word.
    fn widest_loop(&self, taken: &Bytes, min_starts: usize) -> Bytes {
        let mut states: Vec<usize> = (0..256).filter_map(|byte| self.first_state(byte)).collect();
        states.sort_unstable();
        states.dedup();
        // One step further, for names whose first letter has a state of its own.
        let nexts = states.iter().flat_map(|&state| &self.dfa.states[state].edges);
        states.extend(nexts.filter_map(|edge| edge.state()).collect::<Vec<usize>>());
        states.sort_unstable();
        states.dedup();
        states.retain(|&state| self.dfa.states[state].label.may_match());
        let loop_of = |state: usize| -> Bytes {
            std::array::from_fn(|byte| self.edge(state, byte) == Some(Target::State(state)))
        };
        let mut loops: Vec<Bytes> = states.into_iter().map(loop_of).collect();
        loops.retain(|bytes| {
            count(bytes) >= min_starts
                && !(0..256).any(|byte| bytes[byte] && taken[byte])
                && !(bytes[usize::from(b' ')] && bytes[usize::from(b'e')])
        });
        loops.sort_unstable();
        loops.dedup();
        let starts = |bytes: &Bytes| {
            let mut known: HashMap<usize, bool> = HashMap::new();
            let firsts =
                (0..256).filter(|&byte| bytes[byte]).filter_map(|byte| self.first_state(byte));
            let is_run = |&state: &usize| {
                *known
                    .entry(state)
                    .or_insert_with(|| self.kind(state, bytes, bytes, false).is_some())
            };
            firsts.filter(is_run).count()
        };
        let scored = loops.into_iter().map(|bytes| (starts(&bytes), bytes));
        let scored = scored.filter(|(starts, _)| *starts >= min_starts);
        // Among narrow loops, blanks are far commoner than digits.
        let best = scored.max_by_key(|(starts, bytes)| (bytes[usize::from(b' ')], *starts));
        best.map_or(NO_BYTES, |(_, bytes)| bytes)
    }

    /// What every string of `run` bytes from `state` is a match of. It ends in one of `lasts`.
    fn kind(&self, state: usize, run: &Bytes, lasts: &Bytes, is_word: bool) -> Option<Kind> {
        let mut reached = vec![state];
        let mut next = 0;
        while let Some(&state) = reached.get(next) {
            for byte in (0..256).filter(|&byte| run[byte]) {
                let target = self.edge(state, byte)?.state()?;
                if !reached.contains(&target) {
                    reached.push(target);
                }
            }
            next += 1;
            if reached.len() > MAX_RUN_STATES {
                return None;
            }
        }
        let mut by_outcome: Vec<(Bytes, Outcome)> = Vec::new();
        for follower in (0..256).filter(|&byte| !run[byte]) {
            let mut outcomes = reached.iter().map(|&state| self.ending(state, lasts, follower));
            let Some(Some(outcome)) = outcomes.next() else { continue };
            if outcomes.all(|other| other == Some(outcome)) {
                let known = by_outcome.iter().position(|known| known.1 == outcome);
                let index = known.unwrap_or_else(|| {
                    by_outcome.push((NO_BYTES, outcome));
                    by_outcome.len() - 1
                });
                by_outcome[index].0[follower] = true;
            }
        }
        by_outcome.sort_by_key(|(followers, _)| count(followers));
        let (followers, outcome) = by_outcome.pop()?;
        let doubts = std::array::from_fn(|byte| !followers[byte] && !run[byte]);
        Some(Kind { firsts: NO_BYTES, is_word, outcome, doubts, others: by_outcome })
    }

    /// The match that ends in `state` before `follower`, if that byte alone settles it.
    fn ending(&self, state: usize, lasts: &Bytes, follower: usize) -> Option<Outcome> {
        let state = &self.dfa.states[state];
        let columns = &self.automaton.columns;
        let goes_on = match columns.by_byte.get(follower) {
            Some(&column) => state.edges[column] != Target::Dead,
            None => columns.wide(&state.edges).iter().any(|&edge| edge != Target::Dead),
        };
        if goes_on {
            return None;
        }
        for &(arm, outcome) in &state.label.guarded {
            if self.automaton.allows(&self.grammar.arms[arm as usize], lasts, follower)? {
                return Some(outcome);
            }
        }
        state.label.matched
    }
}

/// Adds the tokens that start with `first`. Runs of one match make one kind, with the doubts of all.
fn add(kinds: &mut Vec<Kind>, kind: Kind, first: usize) {
    let is_like = |known: &Kind| {
        (known.is_word, known.outcome, &known.others) == (kind.is_word, kind.outcome, &kind.others)
    };
    let index = kinds.iter().position(is_like).unwrap_or_else(|| {
        kinds.push(kind.clone());
        kinds.len() - 1
    });
    let known = &mut kinds[index];
    known.firsts[first] = true;
    known.doubts = std::array::from_fn(|byte| known.doubts[byte] || kind.doubts[byte]);
}

fn count(bytes: &Bytes) -> usize {
    bytes.iter().filter(|&&member| member).count()
}
