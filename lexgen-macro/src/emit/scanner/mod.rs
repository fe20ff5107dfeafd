//! The direct code for each state. `control` arranges the states, and `tables` holds their data.
//!
//! `__start..__pos` is the text read so far. A match is written to `__best` and `__best_end` only
//! on leaving it for a state that might fail.

mod conditions;
mod dispatch;
mod loops;
mod matches;
mod openers;
mod parts;

use lexgen_core::expansion::Deferral;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub use conditions::passes;

use super::control::{Nodes, lay_out};
use super::modes::by_mode;
use super::next::Fronts;
use super::number;
use super::tables::Tables;
use crate::automaton::{Automaton, Dfa, DfaState, Joined, Outcome, Starts, Target, join};
use crate::grammar::Lexicon;
use dispatch::Way;
use openers::Opener;

type Jump<'j, N> = &'j mut dyn FnMut(&mut N, usize) -> TokenStream;

/// The body of `__scan`. It has no loop around it, since the optimiser would move the set-up of every
/// state in front of that loop, where each token pays for it. So a skip returns as a token does.
pub fn scan<'a>(
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    fronts: &Fronts,
    tables: &mut Tables<'a>,
) -> TokenStream {
    let modes = automaton.entries[..lexicon.mode_count()].iter().map(Option::as_ref);
    let Some(modes) = modes.collect::<Option<Vec<&Dfa>>>() else {
        return quote!(__lexgen::defer(__lexer, __pos, __pos, __lexgen::Deferral::State));
    };
    let parts = parts::parts(&join(&modes), &automaton.columns);
    let mut body = |part: &[usize]| {
        let dfas: Vec<&Dfa> = part.iter().map(|&mode| modes[mode]).collect();
        scan_modes(lexicon, automaton, (part, &dfas), fronts, tables)
    };
    if let [only] = &parts[..] {
        return body(only);
    }
    let call = |part: Vec<usize>| {
        let body = body(&part);
        (part, quote!(__apart(__lexer, __pos, |__lexer, mut __pos| { #body })))
    };
    let calls = by_mode(parts.into_iter().map(call).collect());
    quote! {
        #[inline(never)]
        fn __apart<__Lexer>(
            __lexer: &mut __Lexer,
            __pos: __lexgen::usize,
            __scan: impl __lexgen::FnOnce(&mut __Lexer, __lexgen::usize) -> __lexgen::u32,
        ) -> __lexgen::u32 {
            __scan(__lexer, __pos)
        }
        #calls
    }
}

fn scan_modes<'a>(
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    (modes, dfas): (&[usize], &[&Dfa]),
    fronts: &Fronts,
    tables: &mut Tables<'a>,
) -> TokenStream {
    let joined = join(dfas);
    let starts: Vec<&Starts> = dfas.iter().map(|dfa| &dfa.starts).collect();
    let mut scanner = Scanner::new(lexicon, automaton, &joined, tables);
    scanner.plan_openers(modes, &starts, &joined.firsts, fronts);
    let root = scanner.root_node();
    let body = lay_out(&mut scanner, root);
    let needs = modes.iter().map(|&mode| (number(mode), &lexicon.texts.needed[mode]));
    let checks = needs.filter(|(_, names)| !names.is_empty()).map(|(mode, names)| {
        let defer = defer(Deferral::Text);
        quote!(if __lexgen::current_mode(__lexer) == #mode && (#(__lexgen::texts(__lexer).get(#names).is_empty())||*) { #defer })
    });
    let escapes = lexicon.grammar.escapes.iter().map(|&(_, entry)| escaped_to(entry));
    quote! {
        let __bytes = __lexgen::bytes(__lexer);
        let __len = __bytes.len();
        let mut __start = __pos;
        let (mut __best, mut __best_end, mut __next): (__lexgen::u32, __lexgen::usize, __lexgen::u32) = (0, 0, 0);
        #(let mut #escapes: __lexgen::usize = 0;)*
        #(#checks)*
        #body
    }
}

/// Its nodes are the states of all the modes, then the root, the rewind, one for each outcome, and
/// one for each opener.
struct Scanner<'a, 't> {
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    states: &'t [DfaState],
    start_count: usize,
    openers: Vec<Opener>,
    /// The distinct ways out of start states, each with a state that has it.
    steps: Vec<(usize, Way)>,
    tables: &'t mut Tables<'a>,
    outcomes: Vec<Outcome>,
    /// The outcomes that are ever written to `__best`.
    remembered: Vec<usize>,
    /// For each state, whether it can be reached after a match.
    follows_match: Vec<bool>,
    /// For each state, whether a token's first character can lead to it.
    is_first: Vec<bool>,
    /// How many guards have an anchor or a boundary.
    anchor_count: usize,
}

impl<'a, 't> Scanner<'a, 't> {
    fn new(
        lexicon: &'a Lexicon<'a>,
        automaton: &'a Automaton,
        Joined { states, start_count, .. }: &'t Joined,
        tables: &'t mut Tables<'a>,
    ) -> Self {
        let (follows_match, mut is_first) = (vec![false; states.len()], vec![false; states.len()]);
        let edges = states[..*start_count].iter().flat_map(|start| &start.edges);
        edges.filter_map(|edge| edge.state()).for_each(|first| is_first[first] = true);
        let guards = states.iter().flat_map(|state| &state.label.guarded);
        let anchor_count =
            guards.filter(|&&(arm, _)| lexicon.grammar.arms[arm as usize].after.0 != 0).count();
        let mut scanner = Self {
            lexicon,
            automaton,
            states,
            start_count: *start_count,
            openers: Vec::new(),
            steps: Vec::new(),
            tables,
            outcomes: Vec::new(),
            remembered: Vec::new(),
            follows_match,
            is_first,
            anchor_count,
        };
        let mut pending = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let is_remembered = !state.label.guarded.is_empty()
                || state.edges.iter().any(|&edge| scanner.might_fail(edge));
            for outcome in state.label.outcomes() {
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
                pending.extend(states[state].edges.iter().filter_map(|edge| edge.state()));
            }
        }
        scanner
    }

    fn root_node(&self) -> usize {
        self.states.len()
    }

    fn rewind_node(&self) -> usize {
        self.root_node() + 1
    }

    fn index_of(&self, outcome: Outcome) -> usize {
        self.outcomes.iter().position(|&known| known == outcome).unwrap_or_default()
    }

    /// Whether going to `target` could end with the match before it.
    fn might_fail(&self, target: Target) -> bool {
        matches!(target, Target::State(next) if self.states[next].label.matched.is_none())
    }

    /// The outcome of a state that only ends a token.
    fn final_outcome(&self, target: Target) -> Option<Outcome> {
        let Target::State(state) = target else { return None };
        let state = &self.states[state];
        state.label.matched.filter(|_| {
            state.label.guarded.is_empty() && state.edges.iter().all(|&edge| edge == Target::Dead)
        })
    }

    fn opener_node(&self, opener: usize) -> usize {
        self.rewind_node() + 1 + self.outcomes.len() + opener
    }

    fn root(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let openers = 0..self.openers.len();
        let group = |opener: usize| {
            let node = self.opener_node(opener);
            (self.openers[opener].modes.clone(), jump(self, node))
        };
        by_mode(openers.map(group).collect())
    }

    fn state(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let mut ways = self.ways(index);
        let scans = self.take_loops(index, &mut ways);
        let guards = self.guards(index);
        let dispatch = self.dispatch(index, &ways, jump);
        let may_go_on = self.states[index].edges.iter().any(|&edge| edge != Target::Dead);
        let dispatch = if index < self.start_count || !may_go_on {
            dispatch
        } else {
            let defer = defer(Deferral::PartialInput);
            quote!(if __pos < __len { #dispatch } else if __lexgen::is_partial(__lexer) { #defer })
        };
        let stop = self.stop(index, jump);
        quote!(#scans #guards #dispatch #stop)
    }
}

/// The variable that holds the end of the last match of the escape with this entry.
fn escaped_to(entry: usize) -> Ident {
    format_ident!("__escaped_to_{entry}")
}

/// Leaves the token to the runtime.
fn defer(why: Deferral) -> TokenStream {
    let why = format_ident!("{why:?}");
    quote!(return __lexgen::defer(__lexer, __start, __pos, __lexgen::Deferral::#why);)
}

impl Nodes for Scanner<'_, '_> {
    fn write(&mut self, node: usize, jump: Jump<'_, Self>) -> TokenStream {
        match node.checked_sub(self.root_node()) {
            None => self.state(node, jump),
            Some(0) => self.root(jump),
            Some(1) => self.rewind(jump),
            Some(after) => match self.outcomes.get(after - 2) {
                Some(&outcome) => self.keyword_or_host(outcome),
                None => self.opener(node - self.opener_node(0), jump),
            },
        }
    }
}
