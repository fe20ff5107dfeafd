//! What takes the tokens that the generated scanner defers: a static table of the states if the
//! macro took them all, and else the grammar itself, for derivatives at run time.

use std::collections::HashMap;
use std::hash::Hash;

use lexgen_runtime::__private::build::{Looks, encode_grammar};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::Tables;
use super::{number, optional};
use crate::automaton::{Automaton, Dfa, Label, Outcome, Target};
use crate::grammar::Lexicon;

/// An expression of the runtime's type `Automaton`.
pub fn automaton(
    lexicon: &Lexicon<'_>,
    automaton: &Automaton,
    tables: &mut Tables<'_>,
) -> TokenStream {
    match &automaton.whole {
        Some(dfas) => {
            let table = table(lexicon, automaton, dfas, tables);
            quote!(__lexgen::Automaton::Table(&#table))
        }
        None => {
            let grammar = Literal::byte_string(&encode_grammar(&lexicon.grammar));
            quote!(__lexgen::Automaton::Grammar(#grammar, __lexgen::derivatives))
        }
    }
}

/// Distinct values, numbered in the order in which they come.
struct Numbered<T> {
    values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

fn table(
    lexicon: &Lexicon<'_>,
    automaton: &Automaton,
    dfas: &[Dfa],
    tables: &mut Tables<'_>,
) -> TokenStream {
    let columns = &automaton.columns;
    let width = 1 + columns.classes.len();
    let (dead, mut labels) = (Label::default(), Numbered::new());
    labels.number((&dead, false));
    let (mut cells, mut entries) = (vec![0; width], Vec::new());
    for dfa in dfas {
        let first = cells.len() / width;
        let (conditions, start) =
            (dfa.conditions.iter().map(|looks| number(looks.0)), number(first));
        entries.push(quote!((&[#(__lexgen::Looks(#conditions)),*], #start)));
        for state in &dfa.states {
            let may_go_on = state.edges.iter().any(|&edge| edge != Target::Dead);
            cells.push(labels.number((&state.label, may_go_on)));
            cells
                .extend(state.edges.iter().map(|edge| edge.state().map_or(0, |next| first + next)));
        }
    }
    let rows: Vec<u8> = cells.into_iter().flat_map(|cell| (cell as u16).to_le_bytes()).collect();

    let mut arms: Numbered<(Option<u32>, Outcome)> = Numbered::new();
    let label = |(label, may_go_on): (&Label, bool)| {
        let guarded = label.guarded.iter().map(|&(arm, outcome)| (Some(arm), outcome));
        let accepting = guarded.chain(label.matched.map(|outcome| (None, outcome)));
        let accepting: Vec<Literal> = accepting.map(|arm| number(arms.number(arm))).collect();
        let (is_guarded, rule) =
            (!label.guarded.is_empty(), optional(label.error.flatten().map(number)));
        quote!(__lexgen::TableLabel { accepting: &[#(#accepting),*], is_guarded: #is_guarded, may_go_on: #may_go_on, rule: #rule })
    };
    let labels: Vec<TokenStream> = labels.values.into_iter().map(label).collect();
    let arm = |(guarded, outcome): (Option<u32>, Outcome)| {
        let guard = guarded.map(|arm| &lexicon.grammar.arms[arm as usize]);
        let after = number(guard.map_or(0, |arm| arm.after.0));
        let lookaheads = guard.into_iter().flat_map(|arm| &arm.lookaheads);
        let (entries, negations): (Vec<_>, Vec<_>) =
            lookaheads.map(|&(entry, negated)| (number(entry), negated)).unzip();
        let (action, keywords) = (
            number(outcome.action),
            optional(outcome.keywords.map(|table| tables.keywords(table))),
        );
        quote!(__lexgen::TableArm { action: #action, keywords: #keywords, after: __lexgen::Looks(#after), lookaheads: &[#((#entries, #negations)),*] })
    };
    let arms: Vec<TokenStream> = arms.values.into_iter().map(arm).collect();

    let by_byte: Vec<u8> = columns.by_byte.iter().map(|&column| column as u8).collect();
    let (by_byte, rows) = (Literal::byte_string(&by_byte), Literal::byte_string(&rows));
    let wide = optional((columns.wide(&columns.classes).len() > 1).then(|| tables.wide_classes()));
    let looks =
        lexicon.grammar.arms.iter().fold(Looks::NONE, |all, arm| all | arm.before | arm.after);
    let (narrow_count, width, word) =
        (number(columns.narrow_count), number(width), tables.word(looks));
    quote!(__lexgen::Table {
        columns: #by_byte,
        narrow_count: #narrow_count,
        wide: #wide,
        width: #width,
        rows: #rows,
        labels: &[#(#labels),*],
        arms: &[#(#arms),*],
        entries: &[#(#entries),*],
        word: #word,
    })
}
