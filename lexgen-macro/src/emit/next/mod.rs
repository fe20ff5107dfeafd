//! The body of `__next`: the tokens that are taken at once, and what is done with any match.

mod exits;
mod first_bytes;
mod front;
mod skips;

use proc_macro2::TokenStream;
use quote::quote;

pub use exits::Exits;
pub use front::Fronts;

use super::tables::Tables;
use crate::grammar::Lexicon;

pub fn next(
    _: &Lexicon<'_>,
    fronts: &Fronts,
    exits: &Exits<'_>,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let front = fronts.take(exits, tables);
    let step = quote! {
        if __lexgen::is_diverted(__lexer) {
            __action = __lexgen::resume(__lexer);
        } else {
            let __bytes = __lexgen::bytes(__lexer);
            __pos = __lexgen::position(__lexer);
            'front: { #front }
            __action = __lexgen::Lexgen::__scan(__lexer, __pos);
        }
        (__start, __pos) = (__lexgen::start(__lexer), __lexgen::position(__lexer));
    };
    let body = exits.around(step);
    quote! {
        'next: loop {
            let (mut __start, mut __pos): (__lexgen::usize, __lexgen::usize);
            let mut __action: __lexgen::u32;
            #body
        }
    }
}
