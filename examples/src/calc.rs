//! A small expression language, parsed by recursive descent over a [`TokenStream`].
//!
//! ```text
//! program    = { "let" name "=" expression ";" } expression
//! expression = operand { ("+" | "-" | "*" | "/" | "^") operand }
//! operand    = number | name | "-" operand | "(" expression ")"
//! ```

use std::collections::HashMap;
use std::fmt;

use lexgen::{ExpectError, LexError, Lexgen, Span, TokenStream};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"\s+", skip r"#[^\r\n]*")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("let")] Let,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name(&'s str),
    #[regex(r"[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")] Number(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("=")] Equals,
    #[token(";")] Semicolon,
    #[lexgen(eof)] End,
}

#[derive(Debug, PartialEq)]
pub struct Error {
    pub message: String,
    pub span: Span,
}

impl From<ExpectError<LexError>> for Error {
    fn from(error: ExpectError<LexError>) -> Self {
        Self { message: error.to_string(), span: error.span() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

const MAX_DEPTH: usize = 200;
/// Minus binds tighter than `*` and looser than `^`.
const NEGATION: u8 = 3;

/// The value of `program`.
pub fn evaluate(program: &str) -> Result<f64, Error> {
    let mut parser =
        Parser { tokens: TokenStream::new(Token::lexer(program)), names: HashMap::new() };
    while parser.tokens.eat(&Token::Let).is_some() {
        parser.tokens.expect(Token::Name(""))?;
        let name = parser.tokens.slice();
        parser.tokens.expect(Token::Equals)?;
        let value = parser.expression(0, 0)?;
        parser.tokens.expect(Token::Semicolon)?;
        parser.names.insert(name, value);
    }
    let value = parser.expression(0, 0)?;
    parser.tokens.expect(Token::End)?;
    Ok(value)
}

struct Parser<'s> {
    tokens: TokenStream<'s, Token<'s>>,
    names: HashMap<&'s str, f64>,
}

impl Parser<'_> {
    /// Takes operators that bind at least as tightly as `tightness`.
    fn expression(&mut self, tightness: u8, depth: usize) -> Result<f64, Error> {
        let mut left = self.operand(depth)?;
        loop {
            let (left_side, right_side, apply): (u8, u8, fn(f64, f64) -> f64) =
                match self.tokens.peek() {
                    Some(Ok(Token::Plus)) => (1, 2, |a, b| a + b),
                    Some(Ok(Token::Minus)) => (1, 2, |a, b| a - b),
                    Some(Ok(Token::Star)) => (2, 3, |a, b| a * b),
                    Some(Ok(Token::Slash)) => (2, 3, |a, b| a / b),
                    Some(Ok(Token::Caret)) => (4, NEGATION, f64::powf),
                    _ => return Ok(left),
                };
            if left_side < tightness {
                return Ok(left);
            }
            self.tokens.next();
            left = apply(left, self.expression(right_side, depth + 1)?);
        }
    }

    fn operand(&mut self, depth: usize) -> Result<f64, Error> {
        if depth > MAX_DEPTH {
            return Err(Error {
                message: format!("nested more than {MAX_DEPTH} deep"),
                span: self.tokens.span(),
            });
        }
        let starts_operand = |token: &Token<'_>| {
            matches!(token, Token::Number(_) | Token::Name(_) | Token::Minus | Token::Open)
        };
        match self.tokens.take_if(starts_operand) {
            Some(Token::Number(value)) => Ok(value),
            Some(Token::Name(name)) => {
                let unknown = || Error {
                    message: format!("`{name}` is not defined"),
                    span: self.tokens.span(),
                };
                self.names.get(name).copied().ok_or_else(unknown)
            }
            Some(Token::Minus) => Ok(-self.expression(NEGATION, depth + 1)?),
            Some(_) => {
                let value = self.expression(0, depth + 1)?;
                self.tokens.expect(Token::Close)?;
                Ok(value)
            }
            None => Err(self.tokens.unexpected("an expression").into()),
        }
    }
}
