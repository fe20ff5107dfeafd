//! Choosing the code of the current mode.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::number;

/// Runs the code of the current mode. Modes with the same code share it.
pub fn by_mode(modes: Vec<TokenStream>) -> TokenStream {
    let mut arms: Vec<(String, Vec<Literal>, TokenStream)> = Vec::new();
    let has_one_mode = modes.len() == 1;
    for (mode, code) in modes.into_iter().enumerate() {
        let text = if has_one_mode { String::new() } else { code.to_string() };
        match arms.iter_mut().find(|arm| arm.0 == text) {
            Some(arm) => arm.1.push(number(mode)),
            None => arms.push((text, vec![number(mode)], code)),
        }
    }
    let last = arms.pop().map(|arm| arm.2);
    if arms.is_empty() {
        return quote!(#last);
    }
    let arms = arms.iter().map(|(_, modes, code)| quote!(#(#modes)|* => { #code }));
    quote!(match __lexgen::current_mode(__lexer) { #(#arms)* _ => { #last } })
}
