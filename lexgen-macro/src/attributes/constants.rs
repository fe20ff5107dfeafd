//! Hides the constant expressions in types from syn, which without `full` knows few of them.
//!
//! An array's length, or a generic argument in braces, is wrapped in a macro call, whose tokens
//! syn passes over. [`reveal`] unwraps them before a type is written out.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::expression::expression;
use crate::tokens::{before, has_word, is_punct, is_word, refilled};

const WRAPPER: &str = "__lexgen_constant";

/// [`hide`] for an item, whose last braces are its body even if a comma comes before them.
pub fn hide_in_item(item: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = item.into_iter().collect();
    let body = tokens.pop().map(|last| hide(last.into()));
    hide(tokens.into_iter().collect()).into_iter().chain(body.unwrap_or_default()).collect()
}

pub fn hide(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let hidden = tokens.iter().enumerate().map(|(at, token)| {
        let follows =
            |marks: &str| marks.chars().any(|mark| is_punct(before(&tokens, at, 1), mark));
        match token {
            // Attributes and macro calls are passed over as they are.
            TokenTree::Group(group) if !follows("#!") => hide_in_group(group, follows("<,=")),
            _ => token.clone(),
        }
    });
    hidden.collect()
}

fn hide_in_group(group: &Group, is_argument: bool) -> TokenTree {
    let wrapper = Ident::new(WRAPPER, Span::call_site());
    let inside: Vec<TokenTree> = group.stream().into_iter().collect();
    let semicolon = inside.iter().position(|token| is_punct(Some(token), ';'));
    let contents = match (group.delimiter(), semicolon) {
        (Delimiter::Brace, _) if is_argument => quote!(#wrapper!#group),
        (Delimiter::Bracket, Some(at)) => {
            let element = hide(inside[..=at].iter().cloned().collect());
            let (length, _) = expression(&inside[at + 1..]);
            quote!(#element #wrapper!(#length))
        }
        _ => hide(group.stream()),
    };
    refilled(group, contents)
}

/// Whether a hidden constant starts here. It runs to the end of its group.
pub fn is_hidden_constant(token: &TokenTree) -> bool {
    is_word(Some(token), WRAPPER)
}

pub fn reveal(tokens: TokenStream) -> TokenStream {
    let mut revealed = TokenStream::new();
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) if has_word(group.stream(), &|word| word == WRAPPER) => {
                revealed.extend([refilled(group, reveal(group.stream()))])
            }
            _ if is_hidden_constant(&token) => {
                if let Some(TokenTree::Group(constant)) = tokens.nth(1) {
                    revealed.extend(constant.stream());
                }
            }
            _ => revealed.extend([token]),
        }
    }
    revealed
}
