//! A keyword table as static data.

use lexgen_core::expansion::{KEY_LEN, Keywords, key_of};
use lexgen_runtime::__private::build::Looks;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{number, optional};
use crate::automaton::{Keyword, KeywordTable};

/// An expression of type `&Keywords`. `word` gives the Unicode word characters.
pub fn table(table: &KeywordTable, word: TokenStream) -> TokenStream {
    let (mut keys, mut folds, mut actions, mut bounds) = (vec![], vec![], vec![], vec![]);
    let (mut groups, mut bars) = (Vec::new(), Vec::new());
    for slot in &table.slots {
        // A vacant slot names no group, so it does no harm if a lexeme has its key.
        let ((key, fold), action, bound) = match slot.map(|index| &table.groups[index]) {
            None => ((0, 0), u32::MAX, quote!((0, 0))),
            Some(group) if group.needs_compare => {
                groups.push(key_group(&group.members, table));
                let action = Keywords::SEVERAL + groups.len() as u32 - 1;
                (key_of(&group.members[0].text, table.folds), action, quote!((0, 0)))
            }
            Some(group) => {
                let keyword = &group.members[0];
                (key_of(&keyword.text, keyword.ignores_case), keyword.action, bounds_of(keyword))
            }
        };
        keys.push(number(key));
        folds.push(number(fold));
        actions.push(number(action));
        bounds.push(bound);
        bars.push(number(match slot.map(|index| &table.groups[index].members[..]) {
            Some([only]) => only.bars,
            _ => 0,
        }));
    }
    let has_before = table.keywords.iter().any(|keyword| keyword.before != Looks::NONE);
    let has_after = table.keywords.iter().any(|keyword| keyword.after != Looks::NONE);
    if !table.folds {
        folds.clear();
    }
    if !has_before && !has_after {
        bounds.clear();
    }
    if !table.has_bars() {
        bars.clear();
    }
    let has_excepted = table.has_excepted();
    let modes = table.modes.iter().map(|&bit| number(bit));
    let (multiplier, displacements) =
        (table.multiplier, table.displacements.iter().map(|&shift| number(shift)));
    quote!(&__lexgen::Keywords {
        multiplier: #multiplier,
        displacements: &[#(#displacements),*],
        keys: &[#(#keys),*],
        folds: &[#(#folds),*],
        actions: &[#(#actions),*],
        groups: &[#(#groups),*],
        is_bounded: (#has_before, #has_after),
        word: #word,
        bounds: &[#(#bounds),*],
        bars: &[#(#bars),*],
        modes: &[#(#modes),*],
        has_excepted: #has_excepted,
    })
}

fn bounds_of(keyword: &Keyword) -> TokenStream {
    let (before, after) = (number(keyword.before.0), number(keyword.after.0));
    quote!((#before, #after))
}

fn key_group(members: &[Keyword], table: &KeywordTable) -> TokenStream {
    // The key must have settled the first bytes, which it has not if it ignored a case that matters.
    let tail = match members {
        [only]
            if !table.has_padding
                && only.ignores_case == table.folds
                && only.text.len() < 2 * KEY_LEN =>
        {
            let (key, folds) = key_of(&only.text[KEY_LEN..], only.ignores_case);
            let (key, folds) = (number(key), number(folds));
            Some(quote!((#key, #folds)))
        }
        _ => None,
    };
    let member = |keyword: &Keyword| {
        let (text, ignores_case) = (Literal::byte_string(&keyword.text), keyword.ignores_case);
        let (action, bounds, bars) =
            (number(keyword.action), bounds_of(keyword), number(keyword.bars));
        quote!((#text, #ignores_case, #action, #bounds, #bars))
    };
    let (tail, members) = (optional(tail), members.iter().map(member));
    quote!(__lexgen::KeyGroup { tail: #tail, members: &[#(#members),*] })
}
