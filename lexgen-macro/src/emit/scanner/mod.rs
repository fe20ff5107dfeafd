//! The direct code for each state. `control` arranges the states, and `tables` holds their data.
//!
//! `__start..__pos` is the text read so far. A match is written to `__best` and `__best_end` only
//! on leaving it for a state that might fail.

mod dispatch;
mod exits;
mod front;
mod loops;
mod matches;

use lexgen_runtime::__private::build::{Looks, Unit};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::control::{Nodes, lay_out};
use super::number;
use super::tables::Tables;
use crate::automaton::{Automaton, Dfa, Outcome, Target};
use crate::grammar::Lexicon;
use exits::Exits;
use front::Fronts;

type Jump<'j, N> = &'j mut dyn FnMut(&mut N, usize) -> TokenStream;

/// The body of `__next`, and the actions that it takes inline.
pub fn next<'a>(
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    tables: &mut Tables<'a>,
) -> (TokenStream, Vec<u32>) {
    let dfas = &automaton.entries[..lexicon.mode_count()];
    let exits = Exits::new(lexicon, dfas);
    let fronts = Fronts::new(lexicon, automaton, &exits.inline, tables);
    let mut modes: Vec<TokenStream> = (dfas.iter().enumerate())
        .map(|(mode, dfa)| match dfa {
            Some(dfa) => {
                Scanner::new(lexicon, automaton, dfa, &exits, &fronts, mode, tables).code()
            }
            None => quote!(break 'leave __lexgen::Scan::defer(__pos, __pos)),
        })
        .collect();
    let last = modes.pop();
    let numbers = (0..modes.len()).map(number);
    let scan = if modes.is_empty() {
        quote!(#last)
    } else {
        quote!(match __lexgen::current_mode(__lexer) { #(#numbers => { #modes })* _ => { #last } })
    };
    (exits.around(scan), exits.inline)
}

/// Its nodes are the states, then the root, the rewind, and one for each outcome.
struct Scanner<'a, 't> {
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    exits: &'t Exits<'a>,
    fronts: &'t Fronts,
    mode: usize,
    tables: &'t mut Tables<'a>,
    outcomes: Vec<Outcome>,
    /// The outcomes that are ever written to `__best`.
    remembered: Vec<usize>,
    /// For each state, whether it can be reached after a match.
    follows_match: Vec<bool>,
}

impl<'a, 't> Scanner<'a, 't> {
    fn new(
        lexicon: &'a Lexicon<'a>,
        automaton: &'a Automaton,
        dfa: &'a Dfa,
        exits: &'t Exits<'a>,
        fronts: &'t Fronts,
        mode: usize,
        tables: &'t mut Tables<'a>,
    ) -> Self {
        let follows_match = vec![false; dfa.states.len()];
        let mut scanner = Self {
            lexicon,
            automaton,
            dfa,
            exits,
            fronts,
            mode,
            tables,
            outcomes: Vec::new(),
            remembered: Vec::new(),
            follows_match,
        };
        let mut pending = Vec::new();
        for (index, state) in dfa.states.iter().enumerate() {
            let is_remembered = !state.label.guarded.is_empty()
                || state.edges.iter().any(|&edge| scanner.might_fail(edge));
            for outcome in
                state.label.guarded.iter().map(|guarded| guarded.1).chain(state.label.matched)
            {
                if !scanner.outcomes.contains(&outcome) {
                    scanner.outcomes.push(outcome);
                }
                let position = scanner.index_of(outcome);
                if is_remembered && !scanner.remembered.contains(&position) {
                    scanner.remembered.push(position);
                }
                pending.push(index);
            }
        }
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut scanner.follows_match[state], true) {
                pending.extend(dfa.states[state].edges.iter().filter_map(|edge| edge.state()));
            }
        }
        scanner
    }

    fn code(mut self) -> TokenStream {
        let root = self.root_node();
        let body = lay_out(&mut self, root);
        quote! {
            'token: loop {
                let (mut __best, mut __best_end, mut __next): (__lexgen::u32, __lexgen::usize, __lexgen::u32) = (0, __pos, 0);
                #body
            }
        }
    }

    fn root_node(&self) -> usize {
        self.dfa.states.len()
    }

    fn rewind_node(&self) -> usize {
        self.root_node() + 1
    }

    fn index_of(&self, outcome: Outcome) -> usize {
        self.outcomes.iter().position(|&known| known == outcome).unwrap_or_default()
    }

    /// Whether going to `target` could end with the match before it.
    fn might_fail(&self, target: Target) -> bool {
        matches!(target, Target::State(next) if self.dfa.states[next].label.matched.is_none())
    }

    /// The outcome of a state that only ends a token.
    fn final_outcome(&self, target: Target) -> Option<Outcome> {
        let Target::State(state) = target else { return None };
        let state = &self.dfa.states[state];
        state.label.matched.filter(|_| {
            state.label.guarded.is_empty() && state.edges.iter().all(|&edge| edge == Target::Dead)
        })
    }

    fn root(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let (front, start) = (self.front(jump), self.start(jump));
        quote!(#front #start)
    }

    fn start(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let starts = &self.dfa.states[..self.dfa.start_count()];
        if starts.len() == 1 {
            return jump(self, 0);
        }
        // Anchors are looked at only before a byte for which they make a difference.
        let columns = &self.automaton.columns;
        let differs = |column: usize| {
            starts.iter().any(|start| start.edges[column] != starts[0].edges[column])
        };
        let wide_differs = (columns.narrow_count..columns.classes.len()).any(differs);
        let matters: [u8; 256] = std::array::from_fn(|byte| {
            columns.by_byte.get(byte).map_or(wide_differs, |&column| differs(column)).into()
        });
        let matters = Literal::byte_string(&matters);
        let conditions = self
            .dfa
            .conditions
            .iter()
            .enumerate()
            .map(|(bit, &looks)| (number(bit), self.looks_hold(looks, quote!(__start))));
        let bits: Vec<TokenStream> =
            conditions.map(|(bit, holds)| quote!((#holds as __lexgen::u32) << #bit)).collect();
        let (numbers, others): (Vec<_>, Vec<_>) =
            (1..starts.len()).map(|start| (number(start), jump(self, start))).unzip();
        let first = jump(self, 0);
        // Partial bytes may end inside the character that a Unicode boundary reads.
        let reads_wide = self.lexicon.grammar.unit == Unit::Byte
            && self.dfa.conditions.iter().any(|looks| looks.meets(Looks::UNICODE_WORDS));
        let wait = reads_wide.then(defer_near_partial_end);
        quote! {
            if #matters[__bytes[__pos] as __lexgen::usize] != 0 {
                #wait
                match #(#bits)|* { #(#numbers => { #others })* _ => {} }
            }
            #first
        }
    }

    fn looks_hold(&mut self, looks: Looks, at: TokenStream) -> TokenStream {
        let (bits, word) = (number(looks.0), self.tables.word(looks));
        quote!(__lexgen::Looks(#bits).hold(__bytes, #at, #word))
    }

    fn state(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let mut ways = self.ways(index);
        let scans = self.take_loops(index, &mut ways);
        let guards = self.guards(index);
        let dispatch = self.dispatch(index, &ways, jump);
        let may_go_on = self.dfa.states[index].edges.iter().any(|&edge| edge != Target::Dead);
        let dispatch = if index < self.dfa.start_count() || !may_go_on {
            dispatch
        } else {
            let defer = defer(quote!(__pos));
            quote!(if __pos < __len { #dispatch } else if __lexgen::is_partial(__lexer) { #defer })
        };
        let stop = self.stop(index, jump);
        quote!(#scans #guards #dispatch #stop)
    }
}

/// Leaves the token to the runtime, after reading up to `read`.
fn defer(read: TokenStream) -> TokenStream {
    quote!(break 'leave __lexgen::Scan::defer(__start, #read);)
}

fn defer_near_partial_end() -> TokenStream {
    let defer = defer(quote!(__pos));
    quote!(if __lexgen::is_near_end(__bytes, __pos) && __lexgen::is_partial(__lexer) { #defer })
}

impl Nodes for Scanner<'_, '_> {
    fn write(&mut self, node: usize, jump: Jump<'_, Self>) -> TokenStream {
        match node.checked_sub(self.root_node()) {
            None => self.state(node, jump),
            Some(0) => self.root(jump),
            Some(1) => self.rewind(jump),
            Some(after) => {
                self.keyword_or_host(self.outcomes[after - 2], quote!(__bytes, __start, __pos))
            }
        }
    }
}
