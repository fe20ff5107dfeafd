//! The alphabet as generated code sees it: one-byte characters apart from the wide ones.

use std::collections::HashMap;

use lexgen_runtime::__private::build::{States, Unit};

use super::Target;
use crate::ordered::sort_by_key;

/// A set of byte values.
pub type Bytes = [bool; 256];

/// The narrow columns come first, then the wide ones. A class with both kinds of member has a column
/// for each. Last come those for characters at which `stop_before` patterns begin.
pub struct Columns {
    /// The alphabet's class for each column.
    pub classes: Vec<usize>,
    /// The column of each byte that is a whole character: 128 of them, or all 256.
    pub by_byte: Vec<usize>,
    pub narrow_count: usize,
    /// For each narrow or wide column.
    pub stops: Vec<Stops>,
    /// Where each run of wide characters begins, and its column less `narrow_count`.
    wide_runs: Vec<(u32, usize)>,
}

/// The `stop_before` patterns that may begin with a column's characters.
pub struct Stops {
    pub entries: Vec<u32>,
    /// A column for each set of those that a state has, in order. The first is the plain one.
    pub columns: Vec<usize>,
}

/// The tables of a `WideClasses`.
#[derive(Default)]
pub struct WideTrie {
    pub top: Vec<u8>,
    pub middle: Vec<u8>,
    pub leaves: Vec<u8>,
}

impl Columns {
    /// A wide character of each class for each first byte, unless all wide characters are alike.
    pub fn wide_samples(&self) -> String {
        if self.wide_runs.len() < 2 {
            return String::new();
        }
        let class_of = |character: u32| {
            self.wide_runs[self.wide_runs.partition_point(|run| run.0 <= character) - 1].1
        };
        let leads = (0x80..=0x800).step_by(0x40).chain((0x1000..=0x1_0000).step_by(0x1000));
        let leads = leads.chain((0x4_0000..=0x10_0000).step_by(0x4_0000));
        let starts = self.wide_runs.iter().map(|run| run.0).chain(leads);
        let mut samples: Vec<char> = starts.filter_map(char::from_u32).collect();
        let key = |sample: &char| {
            (sample.encode_utf8(&mut [0; 4]).as_bytes()[0], class_of((*sample).into()))
        };
        sort_by_key(&mut samples, key);
        samples.dedup_by_key(|sample| key(sample));
        samples.into_iter().collect()
    }

    pub fn new(states: &States, unit: Unit) -> Self {
        let alphabet = states.alphabet();
        let first_wide = if unit == Unit::Char { 0x80 } else { 0x100 };
        let mut classes = Vec::new();
        let mut known: HashMap<(usize, bool), usize> = HashMap::new();
        let mut column = |class: usize, is_wide: bool| {
            *known.entry((class, is_wide)).or_insert_with(|| {
                classes.push(class);
                classes.len() - 1
            })
        };
        let by_byte: Vec<usize> =
            (0..first_wide).map(|byte| column(alphabet.class_of(byte), false)).collect();
        let narrow_count = by_byte.iter().max().map_or(0, |last| last + 1);
        let mut wide_runs = Vec::new();
        if unit == Unit::Char {
            let later = alphabet
                .runs()
                .iter()
                .filter(|run| run.0 > first_wide)
                .map(|&(start, class)| (start, class as usize));
            let runs = [(first_wide, alphabet.class_of(first_wide))].into_iter().chain(later);
            wide_runs
                .extend(runs.map(|(start, class)| (start, column(class, true) - narrow_count)));
        }
        let mut stops = Vec::new();
        for column in 0..classes.len() {
            let (class, first) = (classes[column], classes.len());
            let (further, entries) = states.stops(class);
            classes.extend(further);
            stops.push(Stops {
                entries: entries.to_vec(),
                columns: [column].into_iter().chain(first..classes.len()).collect(),
            });
        }
        Self { classes, by_byte, narrow_count, stops, wide_runs }
    }

    pub fn of(&self, character: u32) -> usize {
        self.by_byte
            .get(character as usize)
            .copied()
            .unwrap_or_else(|| self.narrow_count + self.wide_runs[self.wide_run(character)].1)
    }

    /// The part of a row, with an item for each column, that is for wide characters.
    pub fn wide<'r, T>(&self, row: &'r [T]) -> &'r [T] {
        &row[self.narrow_count..self.stops.len()]
    }

    /// Where `column` leads along `edges`, unless that depends on a `stop_before` pattern.
    pub fn sure_edge(&self, edges: &[Target], column: usize) -> Option<Target> {
        let is_sure = self.stops[column].columns.iter().all(|&other| edges[other] == edges[column]);
        is_sure.then_some(edges[column])
    }

    /// Whether it matters to `edges` which wide character comes.
    pub fn needs_lookup(&self, edges: &[Target]) -> bool {
        let mut wide = self.narrow_count..self.stops.len();
        wide.any(|column| self.sure_edge(edges, column) != Some(edges[self.narrow_count]))
    }

    /// Whether a byte can number the columns. If not, wide characters are left to run time.
    pub fn fits_a_table(&self) -> bool {
        self.classes.len() <= 256
    }

    fn wide_run(&self, character: u32) -> usize {
        self.wide_runs.partition_point(|run| run.0 <= character).saturating_sub(1)
    }

    /// The trie that gives each wide character its column less `narrow_count`.
    pub fn wide_trie(&self) -> WideTrie {
        const BLOCK: u32 = 64;
        let mut trie = WideTrie::default();
        let mut leaves = HashMap::new();
        // The class of `len` characters from `start`, if they all have one.
        let uniform = |start: u32, len: u32| {
            let run = self.wide_run(start);
            self.wide_runs
                .get(run + 1)
                .is_none_or(|next| next.0 >= start + len)
                .then_some(self.wide_runs[run].1 as u8)
        };
        let mut uniform_middles: HashMap<u8, [u8; 2]> = HashMap::new();
        for top in (0..Unit::Char.end()).step_by((BLOCK * BLOCK) as usize) {
            let class = uniform(top, BLOCK * BLOCK).filter(|_| top > 0xFFFF);
            let block =
                class.and_then(|class| uniform_middles.get(&class).copied()).unwrap_or_else(|| {
                    let number = (trie.middle.len() / (2 * BLOCK as usize)) as u16;
                    for start in (top..top + BLOCK * BLOCK).step_by(BLOCK as usize) {
                        let leaf = match uniform(start, BLOCK) {
                            Some(class) => vec![class; BLOCK as usize],
                            None => (start..start + BLOCK)
                                .map(|character| self.wide_runs[self.wide_run(character)].1 as u8)
                                .collect(),
                        };
                        trie.middle.extend(store(leaf, &mut leaves, &mut trie.leaves));
                    }
                    number.to_le_bytes()
                });
            uniform_middles.extend(class.map(|class| (class, block)));
            trie.top.extend(block);
        }
        trie
    }
}

/// The number of `block` in `table`, to which it is added if it is new.
fn store(block: Vec<u8>, known: &mut HashMap<Vec<u8>, u16>, table: &mut Vec<u8>) -> [u8; 2] {
    let next = known.len() as u16;
    let number = *known.entry(block).or_insert_with_key(|block| {
        table.extend(block);
        next
    });
    number.to_le_bytes()
}

/// The members of `bytes` as inclusive ranges.
pub fn ranges(bytes: &Bytes) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| bytes[usize::from(byte)]) {
        match ranges.last_mut() {
            Some(last) if last.1 + 1 == byte => last.1 = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}
