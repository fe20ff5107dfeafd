//! What can be told of a callback from its tokens. It decides warnings, and never a token.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::LitStr;

use super::Callback;
use crate::tokens::{before, has_place, has_word, is_punct, is_word};

/// The members of `Lexer` that run none of the user's code on it. Any other may be a method of
/// an extension trait.
const KNOWN_MEMBERS: &[&str] = &[
    "before",
    "bump",
    "emit",
    "emit_at",
    "error",
    "extras",
    "group",
    "mode",
    "mode_depth",
    "pop_mode",
    "push_mode",
    "remainder",
    "slice",
    "source",
    "span",
    "switch_mode",
    "truncate",
    "try_bump",
    "wait_for_more",
];

impl Callback {
    /// Code that is out of sight may use any name.
    pub fn may_use(&self, name: &str) -> bool {
        self.is_out_of_sight() || has_word(self.tokens.clone(), &|word| word == name)
    }

    /// Whether it is a closure that has no name for the lexer.
    pub fn ignores_the_lexer(&self) -> bool {
        self.closure().is_some_and(|(lexer, _)| lexer == "_")
    }

    /// For each call of `group` in sight, the group's name if that is written out.
    pub fn groups_asked_for(&self) -> Vec<Option<LitStr>> {
        let mut names = Vec::new();
        if let Some((lexer, body)) = self.closure() {
            find_groups(&lexer, body, &mut names);
        }
        names
    }

    pub fn may_read_group(&self, name: &str) -> bool {
        let is_it = |asked: &Option<LitStr>| asked.as_ref().is_none_or(|text| text.value() == name);
        self.is_out_of_sight() || self.groups_asked_for().iter().any(is_it)
    }

    /// Whether it is a function, or a closure that hands the lexer on.
    fn is_out_of_sight(&self) -> bool {
        let Some((lexer, body)) = self.closure() else { return true };
        has_place(body, &|tokens, at| {
            is_variable(tokens, at, &lexer)
                && !KNOWN_MEMBERS.iter().any(|member| has_member(tokens, at, member))
        })
    }

    /// A closure's parameter, if that is a plain name, and all that comes after it.
    fn closure(&self) -> Option<(Ident, TokenStream)> {
        let tokens = self.tokens.clone().into_iter().filter(|_| self.is_closure);
        let mut tokens = tokens.skip_while(|token| !is_punct(Some(token), '|')).skip(1);
        match tokens.find(|token| !is_word(Some(token), "mut") && !is_word(Some(token), "ref"))? {
            TokenTree::Ident(lexer) => Some((lexer, tokens.collect())),
            _ => None,
        }
    }
}

fn is_variable(tokens: &[TokenTree], at: usize, name: &Ident) -> bool {
    let is_member = is_punct(before(tokens, at, 1), '.') && !is_punct(before(tokens, at, 2), '.');
    name != "_" && !is_member && matches!(&tokens[at], TokenTree::Ident(word) if word == name)
}

fn has_member(tokens: &[TokenTree], at: usize, member: &str) -> bool {
    is_punct(tokens.get(at + 1), '.') && is_word(tokens.get(at + 2), member)
}

fn find_groups(lexer: &Ident, tokens: TokenStream, names: &mut Vec<Option<LitStr>>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            find_groups(lexer, group.stream(), names);
        } else if is_variable(&tokens, at, lexer)
            && has_member(&tokens, at, "group")
            && let Some(TokenTree::Group(arguments)) = tokens.get(at + 3)
        {
            names.push(syn::parse2(arguments.stream()).ok());
        }
    }
}
