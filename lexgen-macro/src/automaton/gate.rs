//! Start conditions in front of the automaton.
//!
//! Where conditions decide what a first byte begins, the front is planned for the usual case, and
//! a *gate* sends the others to the automaton.

use lexgen_runtime::__private::build::Looks;

use super::starts::NEIGHBOURS;
use super::{Automaton, Bytes, Dfa, Fork, Target};
use crate::ordered::Set;

/// What must be so of the text before a token. The default lets all through.
#[derive(Clone, Default, PartialEq)]
pub struct Gate {
    /// The bytes of which one must come just before.
    pub behind: Option<Bytes>,
    /// The last token must lead to way 1.
    pub previous: Option<Fork>,
}

type Row = [Option<Target>; 256];

/// Where each first byte leads, after each kind of token and character.
pub struct Openings {
    /// For each set of conditions on the last token, the likeliest first, a row for each of
    /// `NEIGHBOURS`.
    rows: Vec<(Looks, Vec<Row>)>,
}

impl Openings {
    pub fn new(automaton: &Automaton, dfa: &Dfa) -> Self {
        let columns = &automaton.columns;
        let edge = |start: usize, byte: usize| {
            columns.sure_edge(&dfa.states[start].edges, *columns.by_byte.get(byte)?)
        };
        let common: Row = std::array::from_fn(|byte| {
            edge(0, byte).filter(|&first| {
                (1..dfa.starts.count).all(|start| edge(start, byte) == Some(first))
            })
        });
        let row = |previous: Looks, behind: &str| -> Row {
            // A byte outside ASCII does not tell whether it begins a word.
            std::array::from_fn(|byte| match common[byte] {
                None if byte < 0x80 => edge(dfa.starts.at(previous, behind, &[byte as u8]), byte),
                sure => sure,
            })
        };
        let mut rows: Vec<(Looks, Vec<Row>)> = Vec::new();
        for previous in automaton.previous.iter().map(|set| Looks(set.0 & dfa.starts.conditions.0))
        {
            if rows.iter().all(|known| known.0 != previous) {
                rows.push((
                    previous,
                    NEIGHBOURS.iter().map(|behind| row(previous, behind)).collect(),
                ));
            }
        }
        Self { rows }
    }

    /// The cases that may be taken for the usual one, the likeliest first.
    pub fn cases(&self) -> std::ops::Range<usize> {
        0..self.rows.len()
    }

    /// The state that `byte` leads to in `case`, after a blank.
    pub fn usual(&self, case: usize, byte: usize) -> Option<usize> {
        self.rows[case].1[0][byte]?.state()
    }

    /// Each state that `byte` can lead to, if it always leads to one.
    pub fn all(&self, byte: usize) -> Option<Vec<usize>> {
        let rows = self.rows.iter().flat_map(|case| &case.1);
        let states: Option<Set<usize>> = rows.map(|row| row[byte]?.state()).collect();
        states.map(Vec::from_iter)
    }

    /// The gate behind which each of `firsts` leads where it does in `case`.
    pub fn gate(&self, case: usize, firsts: &Bytes) -> Gate {
        let usual = &self.rows[case].1[0];
        let agrees = |row: &Row| (0..256).all(|byte| !firsts[byte] || row[byte] == usual[byte]);
        let cases: Vec<(Looks, usize)> =
            self.rows.iter().map(|(previous, rows)| (*previous, agrees(&rows[0]).into())).collect();
        let passing = || self.rows.iter().zip(&cases).filter(|(_, case)| case.1 == 1);
        let [blank, word, wide_word, line_feed, carriage_return, edge] =
            std::array::from_fn(|kind| passing().all(|((_, rows), _)| agrees(&rows[kind])));
        let behind: Bytes = std::array::from_fn(|byte| match byte as u8 {
            b'\n' => line_feed,
            b'\r' => carriage_return,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => word,
            // It may end a byte-order mark, after which the text starts.
            0x80.. => blank && wide_word && edge,
            _ => blank,
        });
        Gate {
            behind: Some(behind).filter(|bytes| bytes.contains(&false)),
            previous: Some(Fork::new(&cases)).filter(|fork| fork.ways.len() > 1),
        }
    }
}
