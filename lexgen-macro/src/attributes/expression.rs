//! Finds where a callback or a type ends, and keeps a `macro_rules!` fragment in it whole.
//!
//! Parsing expressions properly would need syn's `full` feature, which doubles its build time.
//! It is enough to know whether an operand comes next: that tells generics and a closure's
//! parameters, which may hold commas, from the operators `<` and `|`.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use crate::errors::blaming;
use crate::tokens::{after_angles, is_arrow, is_punct, is_word};

const BEFORE_AN_OPERAND: &[&str] = &[
    "as", "async", "break", "const", "dyn", "else", "for", "if", "in", "let", "match", "move",
    "mut", "return", "static", "while",
];

/// The expression at the start of `tokens`, and how many of them it takes.
pub fn expression(tokens: &[TokenTree]) -> (TokenStream, usize) {
    let mut taken: Vec<TokenTree> = Vec::new();
    let (mut wants_operand, mut in_type) = (true, false);
    while let Some(token) = tokens.get(taken.len()).filter(|token| !is_punct(Some(token), ',')) {
        let at = taken.len();
        let previous = taken.last();
        let mut end = at + 1;
        match token {
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' if wants_operand || (in_type && !is_punct(previous, '>')) => {
                    end = after_angles(tokens, at);
                    wants_operand = is_word(previous, "for");
                }
                '|' if wants_operand => {
                    let closing = tokens[end..].iter().position(|next| is_punct(Some(next), '|'));
                    end = closing.map_or(tokens.len(), |offset| end + offset + 1);
                }
                '>' if is_arrow(tokens, at) => (wants_operand, in_type) = (true, true),
                '?' => wants_operand = false,
                ':' | '\'' => wants_operand = true,
                '&' | '*' if wants_operand => {}
                operator => {
                    // The second half of `<<` or `||` opens nothing.
                    let is_doubled = punct.spacing() == Spacing::Joint
                        && matches!(operator, '<' | '|')
                        && is_punct(tokens.get(end), operator);
                    end += usize::from(is_doubled);
                    (wants_operand, in_type) = (true, false);
                }
            },
            TokenTree::Ident(word) => {
                wants_operand = BEFORE_AN_OPERAND.iter().any(|keyword| word == keyword);
                in_type |= word == "as";
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::None && !in_type => {
                wants_operand = false;
                taken.push(kept_whole(group));
                continue;
            }
            TokenTree::Group(group) => {
                in_type &= group.delimiter() != Delimiter::Brace;
                wants_operand = false;
            }
            TokenTree::Literal(_) => wants_operand = false,
        }
        taken.extend_from_slice(&tokens[at..end]);
    }
    let count = taken.len();
    (taken.into_iter().collect(), count)
}

/// The compiler forgets the invisible brackets around `$e` once a macro has handled them, so
/// `$e * 2` would take `1 + 2` apart. Those inside a group that we never open are safe.
fn kept_whole(fragment: &Group) -> TokenTree {
    let is_one_operand = fragment.stream().into_iter().nth(1).is_none()
        || syn::parse2::<syn::Path>(fragment.stream()).is_ok()
        || syn::parse2::<syn::Lifetime>(fragment.stream()).is_ok();
    if is_one_operand {
        return fragment.clone().into();
    }
    let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
    group.set_span(blaming(fragment.span()));
    group.into()
}
