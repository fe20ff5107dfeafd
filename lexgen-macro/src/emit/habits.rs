//! The data for what the runtime does between matches: `otherwise`, `\z`, and the options of `indent`.

use lexgen_runtime::__private::build::Looks;
use proc_macro2::TokenStream;
use quote::quote;

use super::tables::Tables;
use super::{number, optional};
use crate::attributes::{Change, Tab};
use crate::grammar::{End, Lexicon};

/// The `Habits` of each mode, or none if no mode has any.
pub fn modes(lexicon: &Lexicon<'_>) -> Vec<TokenStream> {
    let is_plain = lexicon.otherwise.iter().all(Option::is_none)
        && lexicon.layout.modes.is_empty()
        && lexicon.texts.exact.is_none();
    let habits = |mode: usize| {
        let otherwise = optional(lexicon.otherwise[mode].map(|fallback| match fallback.0 {
            Change::Switch(to) => {
                let to = number(to);
                quote!(__lexgen::Otherwise::Switch(#to))
            }
            _ => quote!(__lexgen::Otherwise::Pop),
        }));
        let is_measured = lexicon.layout.modes.contains(&mode);
        let matches_texts = (lexicon.rules.iter())
            .any(|resolved| resolved.modes.contains(&mode) && resolved.matches_texts());
        quote!(__lexgen::Habits { otherwise: #otherwise, is_measured: #is_measured, matches_texts: #matches_texts })
    };
    (0..if is_plain { 0 } else { lexicon.mode_count() }).map(habits).collect()
}

pub fn ends(lexicon: &Lexicon<'_>, tables: &mut Tables<'_>) -> Vec<TokenStream> {
    let rule = |End { modes, looks, action, .. }: &End| {
        let (modes, action) = (modes.iter().map(|&mode| number(mode)), number(*action));
        let behind = Looks(looks.0 & lexicon.grammar.any_behind().0);
        let (previous, wanted) = (number(looks.0 & Looks::PREVIOUS.0 ^ behind.0), number(behind.0));
        let (anchors, word) = (number(looks.of_text().0), tables.word(*looks));
        let behind = tables
            .behind(behind, &quote!(__bytes.len()))
            .map(|holding| quote!(&& #holding.includes(__lexgen::Looks(#wanted))));
        quote!(__lexgen::EndRule {
            modes: &[#(#modes),*],
            previous: __lexgen::Looks(#previous),
            holds: |__bytes| __lexgen::Looks(#anchors).hold(__bytes, __bytes.len(), #word) #behind,
            action: #action,
        })
    };
    lexicon.ends.iter().map(rule).collect()
}

pub fn tabs(lexicon: &Lexicon<'_>) -> TokenStream {
    match lexicon.layout.tab {
        None => quote!(__lexgen::Tabs::USUAL),
        Some(Tab::Width(width)) => {
            quote!(__lexgen::Tabs { width: #width, ..__lexgen::Tabs::USUAL })
        }
        Some(Tab::Consistent) => {
            quote!(__lexgen::Tabs { is_consistent: true, ..__lexgen::Tabs::USUAL })
        }
    }
}
