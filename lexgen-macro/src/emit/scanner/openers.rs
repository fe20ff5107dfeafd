//! The first step of a scan, which is all that modes and start conditions change.
//!
//! Modes that mostly agree on it share one *opener*. A table picks out the first bytes on which
//! the mode or a condition has a say, and all others go on to the code of one start state.

use std::collections::{HashMap, HashSet};

use lexgen_runtime::__private::build::{Looks, Unit};
use proc_macro2::TokenStream;
use quote::quote;

use super::conditions::choose;
use super::dispatch::{FAIL, Way};
use super::matches::{defer_near_end_if, reads_past_end};
use super::{Jump, Scanner};
use crate::automaton::{Bytes, Fork, Starts, Target};
use crate::emit::modes::{groups, row_of_mode};
use crate::emit::next::Fronts;
use crate::emit::number;
use crate::emit::tables::Numbered;

#[derive(Clone)]
pub(super) struct Opener {
    pub(super) modes: Vec<usize>,
    /// Drops the blanks.
    blanks: TokenStream,
    /// Whether a run of them may be cut anywhere, and its rest dropped later.
    cuts_freely: bool,
    /// The start state whose code takes the bytes that `forks` do not.
    pub(super) start: usize,
    /// The bytes that never reach that code.
    pub(super) diverted: Bytes,
    /// For each mode and first byte, 0 or else one more than an index of `forks`.
    rows: Vec<[u32; 256]>,
    /// Their ways are indices of `Scanner::steps`.
    forks: Vec<Fork>,
}

/// A way out of a start state, and all that its code depends on besides.
type Step = (Way, Vec<Target>, Vec<u32>);

impl Scanner<'_, '_> {
    /// `starts` and `firsts` have an item for each of the modes with these `numbers`.
    pub(super) fn plan_openers(
        &mut self,
        numbers: &[usize],
        starts: &[&Starts],
        firsts: &[usize],
        fronts: &Fronts,
    ) {
        let (mut steps, mut forks): (Numbered<Step>, Numbered<Fork>) =
            (Numbered::new(), Numbered::new());
        let mut steps_of = |start: usize| {
            let mut known: HashMap<Way, usize> = HashMap::new();
            self.plain_ways(start).map(|way| {
                let step = *known.entry(way).or_insert_with(|| steps.number(self.step(start, way)));
                if step == self.steps.len() {
                    self.steps.push((start, way));
                }
                step
            })
        };
        let mut rows: Vec<[usize; 256]> = Vec::new();
        for (starts, first) in starts.iter().zip(firsts) {
            let by_start: Vec<[usize; 256]> =
                (*first..first + starts.count).map(&mut steps_of).collect();
            let mut known: HashMap<Vec<(Looks, usize)>, usize> = HashMap::new();
            rows.push(std::array::from_fn(|byte| {
                let cases =
                    starts.by_holding.iter().map(|(&set, &start)| (set, by_start[start][byte]));
                *known
                    .entry(cases.collect())
                    .or_insert_with_key(|cases| forks.number(Fork::new(cases)))
            }));
        }
        let is_live =
            |fork: usize| forks.values[fork].ways.keys().any(|&step| self.steps[step].1 != FAIL);
        let is_like = |mode: usize, other: usize| {
            let pairs: HashSet<(usize, usize)> = rows[mode].into_iter().zip(rows[other]).collect();
            let shared = pairs.iter().filter(|pair| pair.0 == pair.1 && is_live(pair.0)).count();
            let differing = pairs.iter().filter(|pair| pair.0 != pair.1).count();
            fronts.drop_alike(numbers[mode], numbers[other]) && differing <= shared
        };
        for modes in groups(starts.len(), is_like) {
            let (usual, dropped) = (&rows[modes[0]], fronts.always_dropped(numbers[modes[0]]));
            let mut own = Numbered::new();
            let mut row = |mode: usize| -> [u32; 256] {
                std::array::from_fn(|byte| match rows[mode][byte] {
                    _ if dropped[byte] => 0,
                    fork if fork == usual[byte] && forks.values[fork].ways.len() == 1 => 0,
                    fork => own.number(fork) as u32 + 1,
                })
            };
            let rows: Vec<[u32; 256]> = modes.iter().map(|&mode| row(mode)).collect();
            let blanks = fronts.drop_blanks(numbers[modes[0]], self.tables);
            self.openers.push(Opener {
                cuts_freely: blanks.is_empty() || dropped.contains(&true),
                blanks,
                start: firsts[modes[0]],
                diverted: std::array::from_fn(|byte| {
                    dropped[byte] || rows.iter().all(|row| row[byte] != 0)
                }),
                forks: own.values.iter().map(|&fork| forks.values[fork].clone()).collect(),
                modes: modes.iter().map(|&mode| numbers[mode]).collect(),
                rows,
            });
        }
    }

    fn step(&self, start: usize, way: Way) -> Step {
        let (columns, state) = (&self.automaton.columns, &self.states[start]);
        let read = match way {
            Way::Stop(column) => column..column + 1,
            Way::Lookup => columns.narrow_count..columns.stops.len(),
            _ => return (way, Vec::new(), Vec::new()),
        };
        let read = read.flat_map(|column| &columns.stops[column].columns);
        (way, read.map(|&column| state.edges[column]).collect(), state.label.stops.clone())
    }

    pub(super) fn opener(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let Opener { modes, blanks, cuts_freely, start, rows, forks, .. } =
            self.openers[index].clone();
        let arms: Vec<TokenStream> = forks.iter().map(|fork| self.fork(fork, jump)).collect();
        let exceptions = (!arms.is_empty()).then(|| {
            let row = row_of_mode(&modes, &rows, ("FORKS", quote!(u32)), self.tables);
            let (numbers, fail) = ((1..=arms.len()).map(number), self.stop(start, jump));
            quote! {
                let __fork = #row[__bytes[__pos] as __lexgen::usize];
                if __fork != 0 {
                    match __fork { #(#numbers => { #arms })* _ => {} }
                    #fail
                }
            }
        });
        let others = jump(self, start);
        let pass_skips = (cuts_freely && self.lexicon.definition.is_embedded)
            .then(|| quote!(__lexgen::pass_skips(__lexer);));
        quote! {
            #blanks
            if __pos >= __len {
                __lexgen::unlikely();
                #pass_skips
                return __lexgen::run_out(__lexer);
            }
            __start = __pos;
            #exceptions
            #others
        }
    }

    /// It falls through if the byte leads nowhere.
    fn fork(&mut self, fork: &Fork, jump: Jump<'_, Self>) -> TokenStream {
        let follow = |&step: &usize| match self.steps[step] {
            (_, FAIL) => TokenStream::new(),
            (start, way) => self.follow(start, way, jump),
        };
        let code = fork.ways.keys().map(follow).collect();
        // Partial bytes may end inside the character that a Unicode boundary reads.
        let reads_wide =
            self.lexicon.grammar.unit == Unit::Byte && fork.asked.meets(Looks::UNICODE_WORDS);
        let (wait, choice) = (
            reads_wide.then(|| defer_near_end_if(Some(reads_past_end()))),
            choose(fork, &quote!(__start), code, self.tables),
        );
        quote!(#wait #choice)
    }
}
