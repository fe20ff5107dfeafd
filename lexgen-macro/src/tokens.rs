//! Questions about raw tokens, for the user's Rust that is passed on without being parsed.

use proc_macro2::{Group, Spacing, TokenStream, TokenTree};

pub fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if word == wanted)
}

/// The token `distance` places before `at`.
pub fn before(tokens: &[TokenTree], at: usize, distance: usize) -> Option<&TokenTree> {
    tokens.get(at.checked_sub(distance)?)
}

/// Whether `first` and `second` stand at `at` as one operator, such as `::`.
pub fn is_pair(tokens: &[TokenTree], at: usize, first: char, second: char) -> bool {
    matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == first && punct.spacing() == Spacing::Joint)
        && is_punct(tokens.get(at + 1), second)
}

/// Whether the token at `at` ends a `->`.
pub fn is_arrow(tokens: &[TokenTree], at: usize) -> bool {
    at > 0 && is_pair(tokens, at - 1, '-', '>')
}

/// The place after the `>` that closes the `<` at `at`.
pub fn after_angles(tokens: &[TokenTree], at: usize) -> usize {
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate().skip(at) {
        depth += usize::from(is_punct(Some(token), '<'));
        if is_punct(Some(token), '>') && !is_arrow(tokens, index) {
            depth -= 1;
            if depth == 0 {
                return index + 1;
            }
        }
    }
    tokens.len()
}

/// The place after the type, with any bounds, that starts at `at`.
pub fn after_type(tokens: &[TokenTree], mut at: usize) -> usize {
    while let Some(token) = tokens.get(at) {
        if [',', ';', '=', '>', '|'].iter().any(|&end| is_punct(Some(token), end))
            && !is_arrow(tokens, at)
        {
            break;
        }
        at = if is_punct(Some(token), '<') { after_angles(tokens, at) } else { at + 1 };
    }
    at
}

/// Whether `test` holds for some identifier, at any depth.
pub fn has_word(tokens: TokenStream, test: &dyn Fn(&str) -> bool) -> bool {
    has_place(
        tokens,
        &|tokens, at| matches!(&tokens[at], TokenTree::Ident(word) if test(&word.to_string())),
    )
}

/// Whether `test` holds for some token among its neighbours, at any depth.
pub fn has_place(tokens: TokenStream, test: &dyn Fn(&[TokenTree], usize) -> bool) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| {
        test(&tokens, at)
            || matches!(token, TokenTree::Group(group) if has_place(group.stream(), test))
    })
}

/// `group` with other contents.
pub fn refilled(group: &Group, contents: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled.into()
}
