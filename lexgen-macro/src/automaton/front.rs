//! The tokens that generated code takes before it steps through the automaton: words, runs of
//! blanks, and *marks*, which are one byte long. They are most of any program text.
//!
//! A token qualifies by what the automaton accepts, not by its shape: every run that starts with
//! its first byte must be the same match, unless the byte after the run says otherwise.

use std::collections::HashMap;

use lexgen_runtime::__private::build::{Grammar, Looks, SKIP};

use super::{Automaton, Blanks, Bytes, Dfa, Gate, Openings, Outcome, Target, allows};
use crate::ordered::{sort, sort_by_key};

/// Words start with at least this many bytes. A narrower loop, such as a number's, is no word.
const MIN_WORD_STARTS: usize = 20;
const MAX_RUN_KINDS: usize = 4;
/// Past this many states, a run is taken to be something else than a word.
const MAX_RUN_STATES: usize = 64;
/// If conditions matter to no more first bytes than this, those go to the automaton, and the other
/// words need no gate.
const MAX_UNGATED: usize = 4;
/// A condition that matters only before this few followers needs no gate: they are doubted.
const MAX_CONDITIONAL_DOUBTS: usize = 6;
const NO_BYTES: Bytes = [false; 256];

pub struct Front {
    pub word: Bytes,
    /// The bytes of the other kind of run, which is dropped if `skips_blanks`.
    pub blank: Bytes,
    pub skips_blanks: bool,
    /// Where blanks are dropped, and where runs are taken.
    pub blank_gate: Gate,
    pub run_gate: Gate,
    /// The commonest first.
    pub runs: Vec<Kind>,
    pub marks: Vec<Kind>,
    /// For each first byte of those, the followers after which its token may not be of its kind.
    pub doubts: HashMap<usize, Bytes>,
}

/// The tokens that start with one of `firsts`.
#[derive(Clone, PartialEq)]
pub struct Kind {
    pub firsts: Bytes,
    pub is_word: bool,
    pub outcome: Outcome,
    /// The bytes after which one of them is not that.
    pub doubts: Bytes,
    /// Those of them that make it another match, as `(` does under `name(?=\()`.
    pub others: Vec<(Bytes, Outcome)>,
    /// Those of them that a lookahead may clear, as it does blanks under `name(?=\s*:)`.
    pub reprieve: Option<Reprieve>,
}

/// After one of `followers`, a token is of its kind if the lookahead with `entry` gives `answer`.
#[derive(Clone, PartialEq)]
pub struct Reprieve {
    pub followers: Bytes,
    pub entry: usize,
    pub answer: bool,
}

pub struct Planner<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
    pub openings: &'a Openings,
}

impl Planner<'_> {
    pub fn plan(&self, blanks: Blanks) -> Front {
        let dropped = &blanks.bytes;
        let word = self.widest_loop(dropped, MIN_WORD_STARTS);
        let skips_blanks = dropped.contains(&true);
        let blank = match skips_blanks {
            true => *dropped,
            false if word.contains(&true) => self.widest_loop(&word, 1),
            false => NO_BYTES,
        };
        let (mut runs, mut marks): (Vec<Kind>, Vec<Kind>) = (Vec::new(), Vec::new());
        let mut known: HashMap<(Vec<usize>, bool, bool), Option<Kind>> = HashMap::new();
        let mut kind_of = |states: Vec<usize>, byte: usize| {
            let kind = match [&word, &blank].into_iter().find(|run| run[byte]) {
                Some(run) => known
                    .entry((states, word[byte], blank[byte]))
                    .or_insert_with_key(|(states, ..)| self.kind(states, run, run, word[byte]))
                    .clone(),
                None => self
                    .kind(&states, &NO_BYTES, &std::array::from_fn(|last| last == byte), false)
                    .filter(|mark| mark.outcome.keywords.is_none()),
            };
            kind.filter(|kind| kind.outcome.action != SKIP)
        };
        // Each first byte, its kind, and whether it needs the gate.
        let mut firsts: Vec<(usize, Kind, bool)> = Vec::new();
        for byte in (0..256).filter(|&byte| !dropped[byte]) {
            let Some(state) = self.first_state(byte) else { continue };
            let Some(usual) = kind_of(vec![state], byte) else { continue };
            let always = self.openings.all(byte).and_then(|states| match states[..] {
                [_] => Some(usual.clone()),
                _ => kind_of(states, byte),
            });
            let most_doubts = count(&usual.doubts) + MAX_CONDITIONAL_DOUBTS;
            match always.filter(|kind| count(&kind.doubts) <= most_doubts) {
                Some(kind) => firsts.push((byte, kind, false)),
                None if word[byte] => firsts.push((byte, usual, true)),
                None => {}
            }
        }
        if firsts.iter().filter(|first| first.2).count() <= MAX_UNGATED {
            firsts.retain(|first| !first.2);
        }
        let (mut gated, mut doubts) = (NO_BYTES, HashMap::new());
        for (byte, kind, is_gated) in firsts {
            gated[byte] = is_gated;
            doubts.insert(byte, kind.doubts);
            add(if word[byte] || blank[byte] { &mut runs } else { &mut marks }, kind, byte);
        }
        sort_by_key(&mut runs, |kind| std::cmp::Reverse(count(&kind.firsts)));
        runs.truncate(MAX_RUN_KINDS);
        let (blank_gate, run_gate) = (blanks.gate, self.openings.gate(0, &gated));
        Front { word, blank, skips_blanks, blank_gate, run_gate, runs, marks, doubts }
    }

    /// Where `byte` usually leads from the start.
    fn first_state(&self, byte: usize) -> Option<usize> {
        self.openings.usual(0, byte)
    }

    /// Where a one-byte character leads.
    fn edge(&self, state: usize, byte: usize) -> Option<Target> {
        let columns = &self.automaton.columns;
        columns.sure_edge(&self.dfa.states[state].edges, *columns.by_byte.get(byte)?)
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
            // The byte after a run settles a `\b` only if the run is of word characters.
            let mut guards = self.dfa.states[state].label.guarded.iter();
            let is_bounded =
                guards.any(|&(arm, _)| self.grammar.arms[arm as usize].after != Looks::NONE);
            std::array::from_fn(|byte| {
                self.edge(state, byte) == Some(Target::State(state))
                    && (!is_bounded
                        || matches!(byte as u8, b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z'))
            })
        };
        let mut loops: Vec<Bytes> = states.into_iter().map(loop_of).collect();
        loops.retain(|bytes| {
            count(bytes) >= min_starts
                && !(0..256).any(|byte| bytes[byte] && taken[byte])
                && !(bytes[usize::from(b' ')] && bytes[usize::from(b'e')])
        });
        sort(&mut loops);
        loops.dedup();
        let starts = |bytes: &Bytes| {
            let mut known: HashMap<usize, bool> = HashMap::new();
            let firsts =
                (0..256).filter(|&byte| bytes[byte]).filter_map(|byte| self.first_state(byte));
            let is_run = |&state: &usize| {
                *known
                    .entry(state)
                    .or_insert_with(|| self.kind(&[state], bytes, bytes, false).is_some())
            };
            firsts.filter(is_run).count()
        };
        let scored = loops.into_iter().map(|bytes| (starts(&bytes), bytes));
        let scored = scored.filter(|(starts, _)| *starts >= min_starts);
        // Among narrow loops, blanks are far commoner than digits.
        let best = scored.max_by_key(|(starts, bytes)| (bytes[usize::from(b' ')], *starts));
        best.map_or(NO_BYTES, |(_, bytes)| bytes)
    }

    /// What every string of `run` bytes from any of `states` is a match of. It ends in one of `lasts`.
    fn kind(&self, states: &[usize], run: &Bytes, lasts: &Bytes, is_word: bool) -> Option<Kind> {
        let mut reached = states.to_vec();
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
        let ending = |follower: usize, given: Option<(usize, bool)>| {
            let mut outcomes =
                reached.iter().map(|&state| self.ending(state, lasts, follower, given));
            outcomes.next()?.filter(|&first| outcomes.all(|other| other == Some(first)))
        };
        for follower in (0..256).filter(|&byte| !run[byte]) {
            if let Some(outcome) = ending(follower, None) {
                let known = by_outcome.iter().position(|known| known.1 == outcome);
                let index = known.unwrap_or_else(|| {
                    by_outcome.push((NO_BYTES, outcome));
                    by_outcome.len() - 1
                });
                by_outcome[index].0[follower] = true;
            }
        }
        sort_by_key(&mut by_outcome, |(followers, _)| count(followers));
        let (followers, outcome) = by_outcome.pop()?;
        let doubts: Bytes = std::array::from_fn(|byte| !followers[byte] && !run[byte]);
        let guarded = reached.iter().flat_map(|&state| &self.dfa.states[state].label.guarded);
        let lookaheads = guarded.flat_map(|&(arm, _)| &self.grammar.arms[arm as usize].lookaheads);
        let reprieve = |(entry, answer): (usize, bool)| {
            let clears = |byte: usize| ending(byte, Some((entry, answer))) == Some(outcome);
            let followers: Bytes =
                std::array::from_fn(|byte| byte < 0x80 && doubts[byte] && clears(byte));
            let is_compiled = self.automaton.entries[entry].is_some();
            (is_compiled && followers.contains(&true)).then_some(Reprieve {
                followers,
                entry,
                answer,
            })
        };
        let answers = lookaheads.flat_map(|&(entry, _)| [(entry, false), (entry, true)]);
        let reprieve = answers.filter(|_| is_word).find_map(reprieve);
        Some(Kind { firsts: NO_BYTES, is_word, outcome, doubts, others: by_outcome, reprieve })
    }

    /// The match that ends in `state` before `follower`, if that byte settles it, together with
    /// the `given` answer of one lookahead.
    fn ending(
        &self,
        state: usize,
        lasts: &Bytes,
        follower: usize,
        given: Option<(usize, bool)>,
    ) -> Option<Outcome> {
        let state = &self.dfa.states[state];
        let columns = &self.automaton.columns;
        let goes_on = match columns.by_byte.get(follower) {
            Some(&column) => state.edges[column] != Target::Dead,
            None => columns.wide(&state.edges).iter().any(|&edge| edge != Target::Dead),
        };
        if goes_on {
            return None;
        }
        let answer = |entry: usize| {
            let given = given.filter(|given| given.0 == entry).map(|given| given.1);
            self.automaton.answer(entry, follower).or(given)
        };
        for &(arm, outcome) in &state.label.guarded {
            if allows(&self.grammar.arms[arm as usize], lasts, follower, &answer)? {
                return Some(outcome);
            }
        }
        state.label.matched.filter(|&outcome| outcome != Outcome::UNSURE)
    }
}

impl Kind {
    /// Whether the same code takes both, given their first bytes and their doubts.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.is_word, self.outcome, &self.others, &self.reprieve)
            == (other.is_word, other.outcome, &other.others, &other.reprieve)
    }
}

/// Adds the tokens that start with `first`. Runs of one match make one kind, with the doubts of all.
fn add(kinds: &mut Vec<Kind>, kind: Kind, first: usize) {
    let is_like = |known: &Kind| known.is_like(&kind);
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
