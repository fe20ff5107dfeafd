//! Reads off the automaton what the generated code may do without stepping through it.

use lexgen_runtime::__private::build::{Grammar, SKIP};

use super::{Automaton, Bytes, Dfa, Outcome, Target};

/// A word starts with at least this many bytes, and there are at least `MIN_MARKS` one-byte
/// tokens. Other grammars are not program text, and their branches are easier to predict.
const MIN_WORD_STARTS: usize = 20;
const MIN_MARKS: usize = 4;
const FOLLOWER_BITS: usize = 32;

/// The fields of a `RunTable`.
pub struct RunPlan {
    pub word: Bytes,
    pub blank: Bytes,
    pub skips_blanks: bool,
    pub firsts: [u32; 256],
    pub followers: [u32; 256],
    pub keywords: Option<usize>,
}

pub struct Shortcuts<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
}

impl Shortcuts<'_> {
    /// The bytes that can be dropped one at a time between tokens, with no other effect: they begin
    /// a skip that goes on only as a new skip would begin.
    pub fn skipped_bytes(&self) -> Bytes {
        let is_skip = |state: usize| {
            let label = &self.dfa.states[state].label;
            label.guarded.is_empty() && label.matched.is_some_and(|own| own.action == SKIP)
        };
        let is_memoryless = |state: usize| {
            let mut edges = self.dfa.states[state].edges.iter().enumerate();
            edges.all(|(column, &edge)| {
                edge == Target::Dead
                    || (edge == Target::State(state) && self.start_edge(column) == Some(edge))
            })
        };
        std::array::from_fn(|byte| {
            self.first_state(byte).is_some_and(|state| is_skip(state) && is_memoryless(state))
        })
    }

    /// Two bytes such as `*/`, if nothing else leads out of `state` and the one state that it
    /// alternates with. Up to them, those two states differ only in having just read the first.
    pub fn closer(&self, state: usize) -> Option<[u8; 2]> {
        let states = &self.dfa.states;
        let sole_exit = |from: usize, inside: &[usize]| {
            let mut exits = states[from]
                .edges
                .iter()
                .enumerate()
                .filter(|(_, edge)| !edge.state().is_some_and(|own| inside.contains(&own)));
            let (column, _) = exits.next().filter(|_| exits.next().is_none())?;
            let mut bytes = (0..=u8::MAX).filter(|&byte| {
                self.automaton.columns.by_byte.get(usize::from(byte)) == Some(&column)
            });
            bytes.next().filter(|_| bytes.next().is_none()).map(|byte| (byte, column))
        };
        let (first, first_column) = sole_exit(state, &[state])?;
        let half_closed = states[state].edges[first_column].state()?;
        let (second, second_column) = sole_exit(half_closed, &[state, half_closed])?;
        let is_alike = |column: usize| {
            column == second_column
                || states[half_closed].edges[column] == states[state].edges[column]
        };
        let matches_nothing = |own: usize| {
            states[own].label.matched.is_none() && states[own].label.guarded.is_empty()
        };
        let is_plain = matches_nothing(state)
            && matches_nothing(half_closed)
            && (0..states[state].edges.len()).all(is_alike);
        (is_plain && first != second).then_some([first, second])
    }

    /// Which tokens a `RunTable` may take, if the grammar is one for program text.
    pub fn runs(&self) -> Option<RunPlan> {
        let (word_state, word) = self
            .widest_loop(&[false; 256])
            .filter(|(_, bytes)| self.starts(bytes) >= MIN_WORD_STARTS)?;
        let keywords = self.dfa.states[word_state].label.matched?.keywords;
        let skipped = self.skipped_bytes();
        let skips_blanks = skipped.contains(&true);
        let blank = if skips_blanks {
            skipped
        } else {
            self.widest_loop(&word).map_or([false; 256], |own| own.1)
        };
        if (0..256).any(|byte| word[byte] && blank[byte]) {
            return None;
        }

        // Bit 0 is set for every follower, and stands for a byte that the automaton must see.
        let mut exit_sets: Vec<Bytes> = vec![[true; 256]];
        let mut known: Vec<(usize, &Bytes, u32)> = Vec::new();
        let firsts: [u32; 256] = std::array::from_fn(|byte| {
            let Some(state) = self.first_state(byte) else { return 0 };
            let run: &Bytes =
                [&word, &blank].into_iter().find(|own| own[byte]).unwrap_or(&[false; 256]);
            if let Some(same) = known.iter().find(|own| own.0 == state && std::ptr::eq(own.1, run))
            {
                return same.2;
            }
            let is_usable = |own: &(Outcome, Bytes)| {
                own.0.action < 1 << 24 && (own.0.keywords.is_none() || own.0.keywords == keywords)
            };
            let first =
                self.run_from(state, run).filter(is_usable).map_or(0, |(outcome, exits)| {
                    let bit =
                        exit_sets.iter().position(|own| *own == exits).unwrap_or(exit_sets.len());
                    exit_sets.extend((bit == exit_sets.len()).then_some(exits));
                    if bit < FOLLOWER_BITS { outcome.action << 8 | bit as u32 } else { 0 }
                });
            known.push((state, run, first));
            first
        });
        let bits = |byte: usize| {
            exit_sets
                .iter()
                .take(FOLLOWER_BITS)
                .rev()
                .fold(0, |bits, exits| bits << 1 | u32::from(exits[byte]))
        };
        let marks =
            (0..256).filter(|&byte| firsts[byte] != 0 && !word[byte] && !blank[byte]).count();
        (marks >= MIN_MARKS).then(|| RunPlan {
            word,
            blank,
            skips_blanks,
            firsts,
            followers: std::array::from_fn(bits),
            keywords,
        })
    }

    /// Where `column` leads from the start, if anchors make no difference to it.
    fn start_edge(&self, column: usize) -> Option<Target> {
        let starts = &self.dfa.states[..self.dfa.start_count()];
        Some(starts[0].edges[column])
            .filter(|&edge| starts.iter().all(|start| start.edges[column] == edge))
    }

    fn first_state(&self, byte: usize) -> Option<usize> {
        self.start_edge(*self.automaton.columns.by_byte.get(byte)?)?.state()
    }

    fn starts(&self, bytes: &Bytes) -> usize {
        (0..256).filter(|&byte| bytes[byte] && self.first_state(byte).is_some()).count()
    }

    /// The matching state that most of its own loop's bytes lead to from the start, and those of
    /// its loop. The loop has none of `taken`.
    fn widest_loop(&self, taken: &Bytes) -> Option<(usize, Bytes)> {
        let mut states: Vec<usize> = (0..256).filter_map(|byte| self.first_state(byte)).collect();
        states.sort_unstable();
        states.dedup();
        states.retain(|&state| {
            self.dfa.states[state].label.matched.is_some_and(|own| own.action != SKIP)
        });
        let with_loop = |state: usize| -> (usize, Bytes) {
            (
                state,
                std::array::from_fn(|byte| self.edge(state, byte) == Some(Target::State(state))),
            )
        };
        let entries = |(state, bytes): &(usize, Bytes)| {
            (0..256).filter(|&byte| bytes[byte] && self.first_state(byte) == Some(*state)).count()
        };
        let is_free = |own: &(usize, Bytes)| {
            entries(own) > 0 && !(0..256).any(|byte| own.1[byte] && taken[byte])
        };
        states.into_iter().map(with_loop).filter(is_free).max_by_key(entries)
    }

    /// Where a one-byte character leads.
    fn edge(&self, state: usize, byte: usize) -> Option<Target> {
        Some(self.dfa.states[state].edges[*self.automaton.columns.by_byte.get(byte)?])
    }

    /// If every string of `run` bytes from `state` is the same match: that match, and the bytes
    /// after it that could change it.
    fn run_from(&self, state: usize, run: &Bytes) -> Option<(Outcome, Bytes)> {
        let outcome = self.dfa.states[state].label.matched?;
        let mut exits = [false; 256];
        let mut reached = vec![state];
        let mut next = 0;
        while let Some(&state) = reached.get(next) {
            let own = &self.dfa.states[state];
            (own.label.matched == Some(outcome)).then_some(())?;
            let has_wide_edge =
                self.automaton.columns.wide(&own.edges).iter().any(|&edge| edge != Target::Dead);
            for byte in 0..256 {
                if run[byte] {
                    let target = self.edge(state, byte)?.state()?;
                    reached.extend((!reached.contains(&target)).then_some(target));
                } else {
                    let goes_on =
                        self.edge(state, byte).map_or(has_wide_edge, |edge| edge != Target::Dead);
                    exits[byte] |=
                        goes_on || !self.automaton.refuses_guards(self.grammar, &own.label, byte);
                }
            }
            next += 1;
        }
        Some((outcome, exits))
    }
}
