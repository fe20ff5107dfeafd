//! The direct code for each state. `control` arranges the states, and `tables` holds their data.
//!
//! `__start..__pos` is the text read so far. A match is written to `__best` and `__best_end` only
//! on leaving it for a state that might fail.

mod dispatch;
mod loops;
mod matches;

use lexgen_runtime::__private::build::{Looks, Unit};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::control::{Nodes, lay_out};
use super::modes::by_mode;
use super::next::Fronts;
use super::number;
use super::tables::Tables;
use crate::automaton::{Automaton, Bytes, Dfa, Outcome, Target};
use crate::grammar::Lexicon;

type Jump<'j, N> = &'j mut dyn FnMut(&mut N, usize) -> TokenStream;

/// The body of `__scan`.
pub fn scan<'a>(
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    fronts: &Fronts,
    tables: &mut Tables<'a>,
) -> TokenStream {
    let of_mode = |mode: usize| match &automaton.entries[mode] {
        Some(dfa) => {
            let blanks = fronts.drop_blanks(mode, tables);
            Scanner::new(lexicon, automaton, dfa, fronts.always_dropped(mode), tables).code(blanks)
        }
        None => quote!(__lexgen::defer(__lexer, __pos, __pos)),
    };
    let modes = by_mode((0..lexicon.mode_count()).map(of_mode).collect());
    quote! {
        let __bytes = __lexgen::bytes(__lexer);
        let __len = __bytes.len();
        #modes
    }
}

/// Its nodes are the states, then the root, the rewind, and one for each outcome.
struct Scanner<'a, 't> {
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    /// The bytes that never reach a start state.
    dropped: Bytes,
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
        dropped: Bytes,
        tables: &'t mut Tables<'a>,
    ) -> Self {
        let follows_match = vec![false; dfa.states.len()];
        let mut scanner = Self {
            lexicon,
            automaton,
            dfa,
            dropped,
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

    /// It has no loop around it, since the optimiser would move the set-up of every state in front
    /// of that loop, where each token pays for it. So a skip returns as a token does.
    fn code(mut self, blanks: TokenStream) -> TokenStream {
        let root = self.root_node();
        let body = lay_out(&mut self, root);
        quote! {
            #blanks
            if __pos >= __len {
                __lexgen::unlikely();
                return __lexgen::run_out(__lexer);
            }
            let __start = __pos;
            let (mut __best, mut __best_end, mut __next): (__lexgen::u32, __lexgen::usize, __lexgen::u32) = (0, __pos, 0);
            #body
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
        let starts = &self.dfa.states[..self.dfa.start_count()];
        if starts.len() == 1 {
            return jump(self, 0);
        }
        // Anchors are looked at only before a byte for which they make a difference.
        let columns = &self.automaton.columns;
        let differs = |column: usize| {
            let mut columns = columns.stops[column].columns.iter();
            columns.any(|&column| {
                starts.iter().any(|start| start.edges[column] != starts[0].edges[column])
            })
        };
        let wide_differs = (columns.narrow_count..columns.stops.len()).any(differs);
        let matters: [u8; 256] = std::array::from_fn(|byte| {
            columns.by_byte.get(byte).map_or(wide_differs, |&column| differs(column)).into()
        });
        let matters = Literal::byte_string(&matters);
        let start = self.start_number(&self.dfa.conditions, quote!(__start));
        let (numbers, others): (Vec<_>, Vec<_>) =
            (1..starts.len()).map(|start| (number(start), jump(self, start))).unzip();
        let first = jump(self, 0);
        // Partial bytes may end inside the character that a Unicode boundary reads.
        let reads_wide = self.lexicon.grammar.unit == Unit::Byte
            && self.dfa.conditions.iter().any(|looks| looks.meets(Looks::UNICODE_WORDS));
        let wait = reads_wide.then(matches::defer_near_end);
        quote! {
            if #matters[__bytes[__pos] as __lexgen::usize] != 0 {
                #wait
                match #start { #(#numbers => { #others })* _ => {} }
            }
            #first
        }
    }

    /// Which start state `conditions` choose at this offset.
    fn start_number(&mut self, conditions: &[Looks], at: TokenStream) -> TokenStream {
        let bits = conditions.iter().enumerate().map(|(bit, &looks)| {
            let (bit, holds) = (number(bit), self.looks_hold(looks, at.clone()));
            quote!((#holds as __lexgen::u32) << #bit)
        });
        let bits: Vec<TokenStream> = bits.collect();
        quote!(#(#bits)|*)
    }

    fn looks_hold(&mut self, looks: Looks, at: TokenStream) -> TokenStream {
        let (of_text, word) = (number(looks.of_text().0), self.tables.word(looks));
        let of_text = (looks.of_text() != Looks::NONE)
            .then(|| quote!(__lexgen::Looks(#of_text).hold(__bytes, #at, #word)));
        let previous = looks.meets(Looks::PREVIOUS).then(|| {
            let bits = number(looks.0 & Looks::PREVIOUS.0);
            quote!(__lexgen::previous(__lexer).includes(__lexgen::Looks(#bits)))
        });
        let tests = previous.into_iter().chain(of_text);
        quote!((#(#tests)&&*))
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
    quote!(return __lexgen::defer(__lexer, __start, #read);)
}

impl Nodes for Scanner<'_, '_> {
    fn write(&mut self, node: usize, jump: Jump<'_, Self>) -> TokenStream {
        match node.checked_sub(self.root_node()) {
            None => self.state(node, jump),
            Some(0) => self.root(jump),
            Some(1) => self.rewind(jump),
            Some(after) => self.keyword_or_host(self.outcomes[after - 2]),
        }
    }
}
