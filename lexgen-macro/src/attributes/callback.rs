//! What can be told of a callback from its tokens.

use proc_macro2::{TokenStream, TokenTree};

use super::Callback;
use crate::tokens::{has_place, has_word, is_punct, is_word};

impl Callback {
    /// A function's body is out of sight, so it may use any name. So may a closure that hands the
    /// lexer on.
    pub fn may_use(&self, name: &str) -> bool {
        !self.is_closure
            || has_word(self.tokens.clone(), &|word| word == name)
            || hands_on_the_lexer(self.tokens.clone())
    }
}

/// Whether a closure uses its parameter other than before a dot.
fn hands_on_the_lexer(closure: TokenStream) -> bool {
    let mut tokens = closure.into_iter();
    let mut head = tokens.by_ref().skip_while(|token| !is_punct(Some(token), '|')).skip(1);
    let Some(TokenTree::Ident(lexer)) = head.find(|token| !is_word(Some(token), "mut")) else {
        return true;
    };
    lexer != "_"
        && has_place(tokens.collect(), &|tokens, at| {
            is_word(tokens.get(at), &lexer.to_string()) && !is_punct(tokens.get(at + 1), '.')
        })
}
