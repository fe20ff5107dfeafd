//! What takes the tokens that the generated scanner defers: a static table of the states if the
//! macro took them all, and else the grammar itself, for derivatives at run time.

use lexgen_runtime::__private::build::{Grammar, Looks, encode_grammar};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::{Numbered, Tables};
use super::{number, optional};
use crate::automaton::{Automaton, Columns, Dfa, Label, Outcome, Target, Whole};
use crate::grammar::Lexicon;

/// An expression of the runtime's type `Automaton`.
pub fn automaton(
    lexicon: &Lexicon<'_>,
    automaton: &Automaton,
    tables: &mut Tables<'_>,
) -> TokenStream {
    match &automaton.whole {
        _ if lexicon.definition.is_embedded => quote!(()),
        Some(whole) => {
            let (grammar, columns) = (&lexicon.grammar, &automaton.columns);
            let wide = optional(tells_wide_apart(columns).then(|| tables.wide_classes()));
            let looks =
                grammar.arms.iter().fold(Looks::NONE, |all, arm| all | arm.before | arm.after);
            let table = whole_table(grammar, columns, whole, (wide, tables.word(looks)), tables);
            quote!(__lexgen::Automaton::table(&#table))
        }
        None => {
            let grammar = Literal::byte_string(&encode_grammar(lexicon.exact_grammar()));
            let has_texts = lexicon.texts.exact.is_some();
            let lend = if has_texts { quote!(derivatives_with_texts) } else { quote!(derivatives) };
            quote!(__lexgen::Automaton::Grammar(#grammar, __lexgen::#lend))
        }
    }
}

fn tells_wide_apart(columns: &Columns) -> bool {
    columns.wide(&columns.classes).len() > 1
}

/// An expression of type `&WideClasses`.
pub fn trie(columns: &Columns) -> TokenStream {
    let trie = columns.wide_trie();
    let [top, middle, leaves] =
        [trie.top, trie.middle, trie.leaves].map(|table| Literal::byte_string(&table));
    quote!(&__lexgen::WideClasses { top: #top, middle: #middle, leaves: #leaves })
}

/// [`trie`] as an `Option`, for a table that shares it with nothing.
pub fn wide_classes(columns: &Columns) -> TokenStream {
    optional(tells_wide_apart(columns).then(|| trie(columns)))
}

/// The Unicode word characters, or none if `grammar` needs none.
pub fn word_ranges(grammar: &Grammar) -> TokenStream {
    let (lows, highs): (Vec<_>, Vec<_>) =
        grammar.word.ranges().iter().map(|&(lo, hi)| (number(lo), number(hi))).unzip();
    quote!(&[#((#lows, #highs)),*])
}

/// An expression of type `Table`, given those for its wide classes and word characters.
pub fn table(
    grammar: &Grammar,
    columns: &Columns,
    dfas: &[Dfa],
    characters: (TokenStream, TokenStream),
    tables: &mut Tables<'_>,
) -> TokenStream {
    whole_table(grammar, columns, &Whole::new(dfas), characters, tables)
}

fn whole_table(
    grammar: &Grammar,
    columns: &Columns,
    Whole { starts, joined }: &Whole,
    (wide, word): (TokenStream, TokenStream),
    tables: &mut Tables<'_>,
) -> TokenStream {
    let width = 1 + columns.classes.len();
    let (dead, mut labels) = (Label::default(), Numbered::new());
    labels.number((&dead, false));
    let entries = starts.iter().zip(&joined.firsts).map(|(starts, first)| {
        let sets = starts.by_holding.keys().map(|holding| number(holding.0));
        let numbers = starts.by_holding.values().map(|start| number(1 + first + start));
        let conditions = number(starts.conditions.0);
        quote!((__lexgen::Looks(#conditions), &[#((#sets, #numbers)),*]))
    });
    let mut cells = vec![0; width];
    for state in &joined.states {
        let may_go_on = state.edges.iter().any(|&edge| edge != Target::Dead);
        cells.push(labels.number((&state.label, may_go_on)));
        cells.extend(state.edges.iter().map(|edge| edge.state().map_or(0, |next| 1 + next)));
    }
    let rows: Vec<u8> = cells.into_iter().flat_map(|cell| (cell as u16).to_le_bytes()).collect();

    let mut arms: Numbered<(Option<u32>, Outcome)> = Numbered::new();
    let label = |(label, may_go_on): (&Label, bool)| {
        let guarded = label.guarded.iter().map(|&(arm, outcome)| (Some(arm), outcome));
        let accepting = guarded.chain(label.matched.map(|outcome| (None, outcome)));
        let accepting: Vec<Literal> = accepting.map(|arm| number(arms.number(arm))).collect();
        let (is_guarded, rule) =
            (!label.guarded.is_empty(), optional(label.error.flatten().map(number)));
        let stops = &label.stops;
        quote!(__lexgen::TableLabel { accepting: &[#(#accepting),*], is_guarded: #is_guarded, may_go_on: #may_go_on, rule: #rule, stops: &[#(#stops),*] })
    };
    let labels: Vec<TokenStream> = labels.values.into_iter().map(label).collect();
    let arm = |(guarded, outcome): (Option<u32>, Outcome)| {
        let guard = guarded.map(|arm| &grammar.arms[arm as usize]);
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
    let has_stops = columns.classes.len() > columns.stops.len();
    let stops = columns.stops.iter().filter(|_| has_stops).map(|stops| {
        let (entries, columns) = (&stops.entries, &stops.columns);
        quote!((&[#(#entries),*], &[#(#columns),*]))
    });
    let behinds = if grammar.behinds.is_empty() { quote!(&[]) } else { tables.behinds() };
    let (escaped, escapes): (Vec<usize>, Vec<usize>) = grammar.escapes.iter().copied().unzip();
    let (narrow_count, width) = (number(columns.narrow_count), number(width));
    quote!(__lexgen::Table {
        columns: #by_byte,
        narrow_count: #narrow_count,
        wide: #wide,
        width: #width,
        rows: #rows,
        labels: &[#(#labels),*],
        arms: &[#(#arms),*],
        entries: &[#(#entries),*],
        stops: &[#(#stops),*],
        word: #word,
        behinds: #behinds,
        escapes: &[#((#escaped, #escapes)),*],
    })
}
