//! Whether a prefix can still be completed. No search of strings could show that it cannot, so this
//! builds a textbook automaton over the characters that a regex names.

use std::collections::{BTreeMap, BTreeSet};

use super::regex::Re;

pub struct Automaton {
    alphabet: Vec<char>,
    table: Table,
}

/// State 0 is the start. The last column stands for every character outside the alphabet.
struct Table {
    rows: Vec<Vec<usize>>,
    accepts: Vec<bool>,
}

fn characters(re: &Re) -> BTreeSet<char> {
    match re {
        Re::Class(members, _) => members.iter().copied().collect(),
        _ => re.children().into_iter().flat_map(characters).collect(),
    }
}

impl Automaton {
    pub fn new(re: &Re) -> Self {
        let alphabet = Vec::from_iter(characters(re));
        Self { table: Table::new(re, &alphabet), alphabet }
    }

    /// The length of the longest prefix of `text` that some match starts with, if there is a match.
    pub fn viable_len(&self, text: &[char]) -> Option<usize> {
        let Self { alphabet, table } = self;
        let states = text.iter().scan(0, |state, character| {
            let column = alphabet.binary_search(character).unwrap_or(alphabet.len());
            *state = table.rows[*state][column];
            Some(*state)
        });
        table.is_live(0).then(|| states.take_while(|&state| table.is_live(state)).count())
    }
}

impl Table {
    fn new(re: &Re, alphabet: &[char]) -> Self {
        let (of, width) = (|re: &Re| Self::new(re, alphabet), alphabet.len() + 1);
        match re {
            Re::Zero | Re::Again(_) => Self::explore(width, (), |(), _| (), |()| false),
            Re::One => Self::explore(width, true, |_, _| false, |&fresh| fresh),
            Re::Class(members, negated) => {
                let takes = |column: usize| {
                    alphabet.get(column).is_some_and(|letter| members.contains(letter)) != *negated
                };
                let step =
                    |&read: &u8, column: usize| if read == 0 && takes(column) { 1 } else { 2 };
                Self::explore(width, 0, step, |&read| read == 1)
            }
            Re::Alt(left, right) => of(left).product(&of(right), |a, b| a || b),
            Re::And(left, right) => of(left).product(&of(right), |a, b| a && b),
            Re::Not(body) => of(body).product(&of(&Re::Zero), |a, _| !a),
            Re::Seq(left, right) => of(left).then(&of(right), false),
            Re::Group(_, body) => of(body),
            Re::Repeat(body, min, max) => {
                let (body, one) = (of(body), of(&Re::One));
                let optional = body.product(&one, |a, b| a || b);
                let rest = match max {
                    None => one.then(&optional, true),
                    Some(max) => (*min..*max).fold(one, |rest, _| rest.then(&optional, false)),
                };
                (0..*min).fold(rest, |rest, _| body.then(&rest, false))
            }
            Re::Lazy(body, terminator) => {
                let greedy = of(&Re::greedy(body, terminator));
                let step = |state: &Option<usize>, column: usize| {
                    state.filter(|&at| !greedy.accepts[at]).map(|at| greedy.rows[at][column])
                };
                Self::explore(width, Some(0), step, |state| {
                    state.is_some_and(|at| greedy.accepts[at])
                })
            }
        }
    }

    /// Whether a state can reach a match. Merging has left at most one that cannot.
    fn is_live(&self, state: usize) -> bool {
        self.accepts[state] || self.rows[state].iter().any(|&next| next != state)
    }

    fn product(&self, other: &Self, accepts: fn(bool, bool) -> bool) -> Self {
        Self::explore(
            self.rows[0].len(),
            (0, 0),
            |&(a, b), column| (self.rows[a][column], other.rows[b][column]),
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
        let step = |(first, others): &(usize, BTreeSet<usize>), column: usize| {
            close(
                self.rows[*first][column],
                others.iter().map(|&state| rest.rows[state][column]).collect(),
            )
        };
        Self::explore(self.rows[0].len(), close(0, BTreeSet::new()), step, |(_, others)| {
            others.iter().any(|&state| rest.accepts[state])
        })
    }

    fn explore<S: Clone + Ord>(
        width: usize,
        start: S,
        step: impl Fn(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
    ) -> Self {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let (mut states, mut rows) = (vec![start], Vec::new());
        while let Some(state) = states.get(rows.len()).cloned() {
            let target = |column: usize| {
                *numbers.entry(step(&state, column)).or_insert_with_key(|next| {
                    states.push(next.clone());
                    states.len() - 1
                })
            };
            rows.push((0..width).map(target).collect());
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
