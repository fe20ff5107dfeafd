//! The call that runs a match on through its closer.

use proc_macro2::{Literal, TokenStream};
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
            let closer = tables.fixed(format!("__CLOSER_{rule}"), |tables| {
                (quote!(__lexgen::Closer), data(pieces, &tables.automaton.closers[&rule], tables))
            });
            let groups = optional(groups);
            quote!(__lexgen::through_pattern(__lexer, &#closer, #groups, #id))
        }
    }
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
    let (unit, groups, folds) = (unit(pieces.grammar.unit), &pieces.groups, &pieces.folds);
    quote!(__lexgen::Closer {
        table: #table,
        unit: #unit,
        steps: &[#(#steps),*],
        groups: &[#(#groups),*],
        folds: &[#(#folds),*],
        firsts: #firsts,
        leading_groups: &[#(#leading_groups),*],
        is_all_groups: #is_all_groups,
    })
}
