//! The call that runs a match on through its closer.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::tables::Tables;
use super::{automaton, number, optional, unit};
use crate::automaton::{CloserAutomaton, ranges};
use crate::grammar::{Closer, Pieces, Step};

/// An expression of type `Result<(), Act>`. `groups` are the opener's, if the closer needs them.
pub fn through(
    closer: &Closer,
    rule: usize,
    groups: Option<&TokenStream>,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let id = number(rule);
    match closer {
        Closer::Text(text) => {
            let others = tables.byte_set(&std::array::from_fn(|byte| byte != usize::from(text[0])));
            let text = Literal::byte_string(text);
            quote!(__lexgen::through_text(__lexer, #text, #others, #id))
        }
        Closer::Pattern(pieces) => {
            let automaton = &tables.automaton.closers[&rule];
            let is_searched = !tables.lexicon.definition.is_embedded;
            let closer = is_searched
                .then(|| fixed(format!("__CLOSER_{rule}"), pieces, automaton, tables))
                .into_iter();
            let escape =
                tables.lexicon.rules[rule].closer_escape.and_then(|entry| tables.lookahead(entry));
            if let (Some(text), Some(firsts), Some(escape)) =
                (&pieces.text, automaton.firsts, escape)
            {
                let others = tables.byte_set(&firsts.map(|is_first| !is_first));
                let text = Literal::byte_string(text);
                return quote!(__lexgen::through_escaped_text(__lexer, (#text, #others, #escape), #(&#closer,)* #id));
            }
            let groups = optional(groups);
            quote!(__lexgen::through_pattern(__lexer, #(&#closer,)* #groups, #id))
        }
    }
}

/// The `Closer` by which the entry of a pattern with a mode's text is followed, if it is one.
pub fn probe(entry: usize, tables: &mut Tables<'_>) -> Option<Ident> {
    let pieces = &tables.lexicon.texts.probes.get(&entry)?.pieces;
    Some(fixed(format!("__PROBE_{entry}"), pieces, &tables.automaton.probes[&entry], tables))
}

fn fixed(
    name: String,
    pieces: &Pieces,
    closer: &CloserAutomaton,
    tables: &mut Tables<'_>,
) -> Ident {
    tables.fixed(name, |tables| (quote!(__lexgen::Closer), data(pieces, closer, tables)))
}

fn data(pieces: &Pieces, closer: &CloserAutomaton, tables: &mut Tables<'_>) -> TokenStream {
    let wide = automaton::wide_classes(&closer.columns);
    let word = automaton::word_ranges(&pieces.grammar);
    let table =
        automaton::table(&pieces.grammar, &closer.columns, &closer.entries, (wide, word), tables);
    let steps = pieces.steps.iter().map(|step| {
        let (name, arguments) = match *step {
            Step::Choose(ref steps) => (quote!(Choose), quote!((&[#(#steps),*]))),
            Step::Piece(entry) => (quote!(Piece), quote!((#entry))),
            Step::Group(group, next) => (quote!(Group), quote!((#group, #next))),
            Step::Look(looks, next) => {
                let bits = number(looks.0);
                (quote!(Look), quote!((__lexgen::Looks(#bits), #next)))
            }
            Step::Ahead(entry, negated, next) => (quote!(Ahead), quote!((#entry, #negated, #next))),
            Step::Done => (quote!(Done), TokenStream::new()),
        };
        quote!(__lexgen::CloserStep::#name #arguments)
    });
    let firsts = optional(closer.firsts.as_ref().map(|firsts| {
        let (lows, highs): (Vec<u8>, Vec<u8>) = ranges(firsts).into_iter().unzip();
        quote!(&[#((#lows, #highs)),*])
    }));
    let CloserAutomaton { leading_groups, is_all_groups, .. } = closer;
    let groups = pieces.groups.iter().map(|&group| match (pieces.own_name(group), group.name) {
        (Some(name), _) => quote!(__lexgen::GroupSource::Opener(#name)),
        (None, number) => quote!(__lexgen::GroupSource::Mode(#number)),
    });
    let folds = pieces.groups.iter().map(|group| group.folds);
    let (unit, escape) = (unit(pieces.grammar.unit), optional(pieces.escape));
    quote!(__lexgen::Closer {
        table: #table,
        unit: #unit,
        steps: &[#(#steps),*],
        escape: #escape,
        groups: &[#(#groups),*],
        folds: &[#(#folds),*],
        firsts: #firsts,
        leading_groups: &[#(#leading_groups),*],
        is_all_groups: #is_all_groups,
    })
}
