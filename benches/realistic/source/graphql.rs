//! GraphQL schemas: slices given by callbacks, one skip for blanks, commas and comments, and block
//! strings scanned by a callback.

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::{Lexeme, Node, Parser, Tokens, at, eat, require};

#[derive(Logos, Clone, Copy)]
#[logos(skip(r"[ \t\r\n,]+|#[^\r\n]*", allow_greedy = true))]
pub enum Token<'s> {
    #[token("directive")]
    Directive,
    #[token("enum")]
    Enum,
    #[token("extend")]
    Extend,
    #[token("implements")]
    Implements,
    #[token("input")]
    Input,
    #[token("interface")]
    Interface,
    #[token("on")]
    On,
    #[token("repeatable")]
    Repeatable,
    #[token("scalar")]
    Scalar,
    #[token("schema")]
    Schema,
    #[token("type")]
    Type,
    #[token("union")]
    Union,
    #[token("true")]
    #[token("false")]
    #[token("null")]
    Constant,
    #[regex("[_A-Za-z][_0-9A-Za-z]*", |lex| lex.slice())]
    Name(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice())]
    Number(&'s str),
    #[regex(r#""([^"\\\r\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |lex| lex.slice())]
    #[token(r#"""""#, block_string)]
    Text(&'s str),
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(":")]
    Colon,
    #[token("=")]
    Assign,
    #[token("!")]
    Bang,
    #[token("@")]
    At,
    #[token("$")]
    Dollar,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Pipe,
    #[token("...")]
    Ellipsis,
    Invalid,
    End,
}

pub fn lexer(text: &str) -> Lexer<'_, Token<'_>> {
    Token::lexer(text)
}

fn block_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let (body, _) = lex.remainder().split_once(r#"""""#)?;
    lex.bump(body.len() + 3);
    Some(body)
}

use Token::*;

impl Lexeme for Token<'_> {
    const END: Self = End;
    const INVALID: Self = Invalid;

    fn fold_fields(&self, sum: &mut Sum) {
        if let Name(text) | Number(text) | Text(text) = self {
            sum.slice(text);
        }
    }
}

pub fn parse<'s>(tokens: impl Tokens<Token = Token<'s>>) -> u64 {
    Parser::run(tokens, definition)
}

fn definition<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    match parser.bump() {
        Text(_) | Extend => {}
        Type | Interface | Input | Enum | Scalar | Union | Schema => {
            eat!(parser, Name(_));
            if eat!(parser, Implements) {
                while eat!(parser, Name(_) | Ampersand) {}
            }
            directives(parser);
            if eat!(parser, OpenBrace) {
                fields(parser);
            } else if eat!(parser, Assign) {
                while eat!(parser, Name(_) | Pipe) {}
            }
            parser.node(Node::Record);
        }
        Directive => {
            require!(parser, At);
            require!(parser, Name(_));
            if eat!(parser, OpenParen) {
                fields(parser);
            }
            while eat!(parser, Repeatable | On | Name(_) | Pipe) {}
            parser.node(Node::Declaration);
        }
        _ => parser.node(Node::Stray),
    }
}

/// Fields, arguments or an enum's values, to the closing bracket. A keyword may name one.
fn fields<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    loop {
        match parser.bump() {
            CloseBrace | CloseParen | End => return parser.node(Node::List),
            Text(_) => continue,
            _ => {}
        }
        if eat!(parser, OpenParen) {
            fields(parser);
        }
        if eat!(parser, Colon) {
            field_type(parser);
        }
        if eat!(parser, Assign) {
            value(parser);
        }
        directives(parser);
        parser.node(Node::Field);
    }
}

fn field_type<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    if let OpenBracket = parser.bump() {
        field_type(parser);
        require!(parser, CloseBracket);
    }
    eat!(parser, Bang);
    parser.node(Node::Type);
}

fn directives<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    while eat!(parser, At) {
        require!(parser, Name(_));
        if eat!(parser, OpenParen) {
            values(parser);
        }
        parser.node(Node::Call);
    }
}

fn value<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    match parser.bump() {
        OpenBracket | OpenBrace => values(parser),
        Dollar => require!(parser, Name(_)),
        _ => {}
    }
}

fn values<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    while !eat!(parser, CloseParen | CloseBracket | CloseBrace | End) {
        value(parser);
        if eat!(parser, Colon) {
            value(parser);
        }
    }
    parser.node(Node::List);
}
