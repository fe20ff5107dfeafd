//! Whether a prefix can still be completed. No search of strings could show that it cannot, so this
//! builds a textbook automaton over the test alphabet.

use std::collections::{BTreeMap, BTreeSet};

use super::random::ALPHABET;
use super::regex::Re;

/// State 0 is the start. The last column stands for every character outside the alphabet.
pub struct Automaton {
    rows: Vec<Vec<usize>>,
    accepts: Vec<bool>,
}

fn column(character: char) -> usize {
    ALPHABET.iter().position(|&own| own == character).unwrap_or(ALPHABET.len())
}

impl Automaton {
    pub fn new(re: &Re) -> Self {
        match re {
            Re::Zero => Self::explore((), |(), _| (), |()| false),
            Re::One => Self::explore(true, |_, _| false, |&fresh| fresh),
            Re::Class(members, negated) => {
                let takes =
                    |own: usize| members.iter().any(|&member| column(member) == own) != *negated;
                Self::explore(
                    0,
                    |&read, own| if read == 0 && takes(own) { 1 } else { 2 },
                    |&read| read == 1,
                )
            }
            Re::Alt(left, right) => Self::new(left).product(&Self::new(right), |a, b| a || b),
            Re::And(left, right) => Self::new(left).product(&Self::new(right), |a, b| a && b),
            Re::Not(body) => Self::new(body).product(&Self::new(&Re::Zero), |a, _| !a),
            Re::Seq(left, right) => Self::new(left).then(&Self::new(right), false),
            Re::Group(_, body) => Self::new(body),
            Re::Repeat(body, min, max) => {
                let (body, one) = (Self::new(body), Self::new(&Re::One));
                let optional = body.product(&one, |a, b| a || b);
                let rest = match max {
                    None => one.then(&optional, true),
                    Some(max) => (*min..*max).fold(one, |rest, _| rest.then(&optional, false)),
                };
                (0..*min).fold(rest, |rest, _| body.then(&rest, false))
            }
            Re::Lazy(body, terminator) => {
                let greedy = Self::new(&Re::greedy(body, terminator));
                let step = |state: &Option<usize>, own: usize| {
                    state.filter(|&at| !greedy.accepts[at]).map(|at| greedy.rows[at][own])
                };
                Self::explore(Some(0), step, |state| state.is_some_and(|at| greedy.accepts[at]))
            }
        }
    }

    /// The length of the longest prefix of `text` that some match starts with, if there is a match.
    pub fn viable_len(&self, text: &[char]) -> Option<usize> {
        let states = text.iter().scan(0, |state, &own| {
            *state = self.rows[*state][column(own)];
            Some(*state)
        });
        self.is_live(0).then(|| states.take_while(|&state| self.is_live(state)).count())
    }

    /// Whether a state can reach a match. Merging has left at most one that cannot.
    fn is_live(&self, state: usize) -> bool {
        self.accepts[state] || self.rows[state].iter().any(|&next| next != state)
    }

    fn product(&self, other: &Self, accepts: fn(bool, bool) -> bool) -> Self {
        Self::explore(
            (0, 0),
            |&(a, b), own| (self.rows[a][own], other.rows[b][own]),
            |&(a, b)| accepts(self.accepts[a], other.accepts[b]),
        )
    }

    fn then(&self, rest: &Self, repeats: bool) -> Self {
        let close = |first: usize, mut others: BTreeSet<usize>| {
            if self.accepts[first] || (repeats && others.iter().any(|&state| rest.accepts[state])) {
                others.insert(0);
            }
            (first, others)
        };
        let step = |(first, others): &(usize, BTreeSet<usize>), own: usize| {
            close(
                self.rows[*first][own],
                others.iter().map(|&state| rest.rows[state][own]).collect(),
            )
        };
        Self::explore(close(0, BTreeSet::new()), step, |(_, others)| {
            others.iter().any(|&state| rest.accepts[state])
        })
    }

    fn explore<S: Clone + Ord>(
        start: S,
        step: impl Fn(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
    ) -> Self {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let (mut states, mut rows) = (vec![start], Vec::new());
        while let Some(state) = states.get(rows.len()).cloned() {
            let target = |own: usize| {
                *numbers.entry(step(&state, own)).or_insert_with_key(|next| {
                    states.push(next.clone());
                    states.len() - 1
                })
            };
            rows.push((0..=ALPHABET.len()).map(target).collect());
        }
        Self { rows, accepts: states.iter().map(accepts).collect() }.merged()
    }

    /// Moore's minimisation.
    fn merged(self) -> Self {
        let (mut blocks, mut count) = (vec![0; self.rows.len()], 0);
        loop {
            let mut known: BTreeMap<(bool, Vec<usize>), usize> = BTreeMap::new();
            let block = |(row, &accepts): (&Vec<usize>, &bool)| {
                let next = known.len();
                *known
                    .entry((accepts, row.iter().map(|&target| blocks[target]).collect()))
                    .or_insert(next)
            };
            blocks = self.rows.iter().zip(&self.accepts).map(block).collect();
            if std::mem::replace(&mut count, known.len()) == count {
                let mut states: Vec<_> = known.into_iter().collect();
                states.sort_by_key(|state| state.1);
                let (accepts, rows) = states.into_iter().map(|state| state.0).unzip();
                return Self { rows, accepts };
            }
        }
    }
}
