//! Protocol Buffers: keywords left to the parser, separate skips of which one counts lines, an error
//! type, and strings decoded by a second lexer inside a callback.

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::{Lexeme, Node, Parser, Tokens, at, eat, require};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    Unknown,
    OnLine(u32),
}

#[derive(Logos, Clone)]
#[logos(extras = u32, error(Fault, |lex| Fault::OnLine(lex.extras)))]
#[logos(skip r"[ \t\r]+")]
#[logos(skip(r"\n", |lex| lex.extras += 1))]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", block_comment))]
pub enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", name_and_line)]
    Name((&'s str, u32)),
    #[regex("[1-9][0-9]*", |lex| lex.slice().parse().ok())]
    #[regex("0[0-7]*", |lex| u64::from_str_radix(lex.slice(), 8).ok())]
    #[regex("0[xX][0-9A-Fa-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
    Integer(u64),
    #[regex(r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", |lex| lex.slice().parse().ok())]
    Real(f64),
    #[regex(r#"["']"#, string)]
    Text(String),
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
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("=")]
    Assign,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("/")]
    Slash,
    Invalid,
    End,
}

#[derive(Logos)]
enum Piece<'s> {
    #[regex(r#"[^"'\\\n]+"#)]
    Plain(&'s str),
    #[regex(r#"["']"#)]
    Quote(&'s str),
    #[token(r"\n", |_| '\n')]
    #[token(r"\t", |_| '\t')]
    #[regex(r#"\\[abfrv?"'\\uU]"#, |lex| lex.slice().chars().last())]
    #[regex(r"\\[0-7]{1,3}", |lex| code(&lex.slice()[1..], 8))]
    #[regex(r"\\[xX][0-9A-Fa-f]{1,2}", |lex| code(&lex.slice()[2..], 16))]
    Escape(char),
}

pub fn lexer(text: &str) -> Lexer<'_, Token<'_>> {
    Token::lexer(text)
}

fn name_and_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> (&'s str, u32) {
    (lex.slice(), lex.extras)
}

fn code(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

fn string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<String> {
    let (mut pieces, mut value) = (Piece::lexer(lex.remainder()), String::new());
    loop {
        match pieces.next()?.ok()? {
            Piece::Quote(quote) if quote == lex.slice() => break,
            Piece::Plain(text) | Piece::Quote(text) => value.push_str(text),
            Piece::Escape(character) => value.push(character),
        }
    }
    lex.bump(pieces.span().end);
    Some(value)
}

fn block_comment<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    let rest = lex.remainder();
    let length = rest.find("*/").map_or(rest.len(), |end| end + 2);
    lex.extras += rest[..length].matches('\n').count() as u32;
    lex.bump(length);
}

use Token::*;

impl Lexeme for Token<'_> {
    const END: Self = End;
    const INVALID: Self = Invalid;

    fn fold_fields(&self, sum: &mut Sum) {
        match self {
            Name((text, line)) => {
                sum.slice(text);
                sum.add(u64::from(*line));
            }
            Integer(value) => sum.add(*value),
            Real(value) => sum.add(value.to_bits()),
            Text(value) => sum.decoded(value),
            _ => {}
        }
    }
}

pub fn parse<'s>(tokens: impl Tokens<Token = Token<'s>>) -> u64 {
    Parser::run(tokens, item)
}

fn item<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    let node = match parser.bump() {
        Name(("message" | "enum" | "service" | "oneof" | "extend", _)) => {
            path(parser);
            Node::Record
        }
        Name(("syntax" | "edition" | "option", _)) => {
            option(parser);
            Node::Statement
        }
        Name(("package" | "import" | "reserved" | "extensions", _)) => {
            while eat!(parser, Name(_) | Dot | Text(_) | Integer(_) | Minus | Comma) {}
            Node::Declaration
        }
        Name(("rpc", _)) => {
            while eat!(parser, Name(_)) && eat!(parser, OpenParen) {
                path(parser);
                require!(parser, CloseParen);
            }
            Node::Function
        }
        Name(_) | Dot => {
            path(parser);
            if eat!(parser, Less) {
                path(parser);
                require!(parser, Comma);
                path(parser);
                require!(parser, Greater);
                require!(parser, Name(_));
            }
            require!(parser, Assign);
            value(parser);
            Node::Field
        }
        _ => return parser.node(Node::Stray),
    };
    if eat!(parser, OpenBracket) {
        option(parser);
        while eat!(parser, Comma) {
            option(parser);
        }
        require!(parser, CloseBracket);
    }
    if eat!(parser, OpenBrace) {
        while !eat!(parser, CloseBrace | End) {
            item(parser);
        }
    } else {
        require!(parser, Semicolon);
    }
    parser.node(node);
}

fn path<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    while eat!(parser, Name(_) | Dot) {}
    parser.node(Node::Type);
}

fn option<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    while eat!(parser, Name(_) | Dot | OpenParen | CloseParen) {}
    require!(parser, Assign);
    value(parser);
}

fn value<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    match parser.bump() {
        Minus | Plus => value(parser),
        Text(_) => while eat!(parser, Text(_)) {},
        OpenBrace | OpenBracket | Less => {
            while !at!(parser, CloseBrace | CloseBracket | Greater | End) {
                value(parser);
                eat!(parser, Colon | Comma | Semicolon | Dot | Slash);
            }
            parser.bump();
            parser.node(Node::List);
        }
        Name(_) | Integer(_) | Real(_) => {}
        _ => parser.node(Node::Stray),
    }
}
