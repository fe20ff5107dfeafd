//! The same sums and products parsed five ways from one lexer. Each parser gives the expression
//! with every operation in brackets, or an [`Error`] that `report` can show.

pub mod by_hand;
pub mod report;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

use lexgen::{LexError, Lexgen, Span};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(kind = Kind, skip(r"\s+", name = "blanks"), skip(r"#[^\n]*", name = "comment"))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("[0-9]+")] Number(u32),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("(")] Open,
    #[token(")")] Close,
}

#[derive(Debug, PartialEq)]
pub struct Error {
    pub message: String,
    pub span: Span,
}

impl Error {
    /// For a parser that says only which token it could not take; `None` is the end.
    fn unexpected(found: Option<&Token<'_>>, span: Span) -> Self {
        Self { message: format!("unexpected {}", found.map_or("end of input", Token::name)), span }
    }
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        Self { message: error.to_string(), span: error.span() }
    }
}

fn join(left: String, operator: char, right: String) -> String {
    format!("({left} {operator} {right})")
}

/// Deeper brackets are refused, since all but LALRPOP recurse on them.
const MAX_DEPTH: usize = 64;

fn check_depth(text: &str) -> Result<(), Error> {
    let mut depth = 0_usize;
    for (token, span) in Token::lexer(text).spanned() {
        depth = (depth + usize::from(token == Ok(Token::Open)))
            .saturating_sub(usize::from(token == Ok(Token::Close)));
        if depth > MAX_DEPTH {
            return Err(Error {
                message: format!("brackets are nested more than {MAX_DEPTH} deep"),
                span,
            });
        }
    }
    Ok(())
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/parsers.md")]
mod manual {}
