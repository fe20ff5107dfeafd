//! JSON: every value converted by a callback, and parsed into a tree that owns its strings.

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::{Lexeme, Node, Parser, Tokens, at, eat, require};

#[derive(Logos, Clone)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[regex("true|false", |lex| lex.slice() == "true")]
    Truth(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lex| lex.slice().to_owned())]
    Text(String),
    Invalid,
    End,
}

pub fn lexer(text: &str) -> Lexer<'_, Token> {
    Token::lexer(text)
}

use Token::*;

impl Lexeme for Token {
    const END: Self = End;
    const INVALID: Self = Invalid;

    fn fold_fields(&self, sum: &mut Sum) {
        match self {
            Truth(value) => sum.add(u64::from(*value)),
            Number(value) => sum.add(value.to_bits()),
            Text(value) => sum.slice(value),
            _ => {}
        }
    }
}

#[expect(dead_code, reason = "the tree is built for what building it costs")]
enum Value {
    Null,
    Truth(bool),
    Number(f64),
    Text(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

pub fn parse(tokens: impl Tokens<Token = Token>) -> u64 {
    Parser::run(tokens, |parser| drop(std::hint::black_box(value(parser))))
}

fn value(parser: &mut Parser<impl Tokens<Token = Token>>) -> Value {
    match parser.bump() {
        Null => Value::Null,
        Truth(value) => Value::Truth(value),
        Number(value) => Value::Number(value),
        Text(value) => Value::Text(value),
        OpenBracket => {
            let mut elements = Vec::new();
            while !eat!(parser, CloseBracket | End) {
                elements.push(value(parser));
                eat!(parser, Comma);
            }
            parser.node(Node::List);
            Value::Array(elements)
        }
        OpenBrace => {
            let mut members = Vec::new();
            while let Text(key) = parser.bump() {
                require!(parser, Colon);
                members.push((key, value(parser)));
                eat!(parser, Comma);
            }
            parser.node(Node::Record);
            Value::Object(members)
        }
        _ => {
            parser.node(Node::Stray);
            Value::Null
        }
    }
}
