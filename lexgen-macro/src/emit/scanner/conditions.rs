//! Tests of the conditions at a token's start.

use lexgen_runtime::__private::build::Looks;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::{Fork, Gate};
use crate::emit::control::select;
use crate::emit::number;
use crate::emit::tables::Tables;
use crate::ordered::sort_by_key;

/// Runs the `code` of the way that `fork` takes at the offset `at`.
pub fn choose(
    fork: &Fork,
    at: &TokenStream,
    code: Vec<TokenStream>,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let (of_text, word) = (number(fork.asked.of_text().0), tables.word(fork.asked));
    let of_text = (fork.asked.of_text() != Looks::NONE)
        .then(|| quote!(__lexgen::Looks(#of_text).holding(__bytes, #at, #word).0));
    let of_behind = fork.asked.0 & tables.lexicon.grammar.any_behind().0;
    let lists = Some(fork.asked.0 & Looks::PREVIOUS.0 ^ of_behind).filter(|&bits| bits != 0);
    let previous = lists.map(number).map(|bits| quote!(__lexgen::previous(__lexer).0 & #bits));
    let bits = number(of_behind);
    let behind = tables.behind(fork.asked, at).map(|holding| quote!(#holding.0 & #bits));
    let sets = fork.ways.values().map(|sets| Vec::from_iter(sets.iter().map(|set| set.0 as usize)));
    let mut arms: Vec<_> = sets.zip(code).collect();
    sort_by_key(&mut arms, |(sets, _)| sets.len());
    let holding = of_text.into_iter().chain(previous).chain(behind);
    select(quote!(#(#holding)|*), arms)
}

/// Whether `gate` lets a token at the offset `at` through, unless it lets all.
pub fn passes(gate: &Gate, at: TokenStream, tables: &mut Tables<'_>) -> Option<TokenStream> {
    let behind = gate.behind.map(|bytes| {
        let members = Literal::byte_string(&bytes.map(u8::from));
        quote!((match __bytes.get(#at.wrapping_sub(1)) {
            __lexgen::Some(&__behind) => #members[__behind as __lexgen::usize] != 0,
            __lexgen::None => false,
        }))
    });
    let previous = gate.previous.as_ref().map(|fork| {
        let test = choose(fork, &at, vec![quote!(false), quote!(true)], tables);
        quote!((#test))
    });
    let tests: Vec<TokenStream> = behind.into_iter().chain(previous).collect();
    (!tests.is_empty()).then(|| quote!((#(#tests)&*)))
}
