//! Markdown: rules for the markup and for words with dashes, and blanks as tokens. Other
//! punctuation, and all that is not ASCII, is unmatched and counts as prose.

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::{Lexeme, Node, Parser, Tokens, at, eat};

#[derive(Logos, Clone, Copy)]
pub enum Token<'s> {
    #[regex("[ \t]+")]
    Blank,
    #[regex("\r?\n")]
    Newline,
    #[regex("[A-Za-z][A-Za-z0-9-]*")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex("#+", |lex| lex.slice().len())]
    Heading(usize),
    #[regex(r"\*\*?|__?")]
    Emphasis,
    #[regex("https?://[^ \t\r\n)>]*")]
    Address(&'s str),
    #[regex(r"\\[!-/:-@\[-`{-~]", |lex| lex.slice().as_bytes()[1])]
    Escape(u8),
    #[token("```")]
    Fence,
    #[token("`")]
    Backtick,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("-")]
    Minus,
    #[token(">")]
    Greater,
    #[token("|")]
    Pipe,
    Prose,
    End,
}

pub fn lexer(text: &str) -> Lexer<'_, Token<'_>> {
    Token::lexer(text)
}

use Token::*;

impl Lexeme for Token<'_> {
    const END: Self = End;
    const INVALID: Self = Prose;

    fn fold_fields(&self, sum: &mut Sum) {
        match *self {
            Word(text) | Address(text) => sum.slice(text),
            Number(value) => sum.add(value.into()),
            Heading(level) => sum.add(level as u64),
            Escape(byte) => sum.add(byte.into()),
            _ => {}
        }
    }
}

pub fn parse<'s>(tokens: impl Tokens<Token = Token<'s>>) -> u64 {
    Parser::run(tokens, block)
}

fn block<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    eat!(parser, Blank);
    let node = match parser.tokens.peek(|token| *token) {
        Fence => {
            parser.bump();
            while !matches!(parser.bump(), Fence | End) {}
            Node::Block
        }
        Greater => {
            parser.bump();
            block(parser);
            return parser.node(Node::Branch);
        }
        Heading(_) => Node::Declaration,
        Minus | Number(_) => Node::List,
        Pipe => Node::Record,
        _ => Node::Statement,
    };
    while !eat!(parser, Newline | End) {
        inline(parser);
    }
    parser.node(node);
}

fn inline<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    match parser.bump() {
        Backtick => {
            while !at!(parser, Newline | End) && !matches!(parser.bump(), Backtick) {}
            parser.node(Node::Type);
        }
        Emphasis if !at!(parser, Blank) => {
            while !at!(parser, Newline | End) && !eat!(parser, Emphasis) {
                inline(parser);
            }
            parser.node(Node::Unary);
        }
        OpenBracket => {
            while !at!(parser, Newline | End) && !eat!(parser, CloseBracket) {
                inline(parser);
            }
            if eat!(parser, OpenParen) {
                while !at!(parser, Newline | End) && !matches!(parser.bump(), CloseParen) {}
            }
            parser.node(Node::Call);
        }
        Pipe => parser.node(Node::Field),
        _ => {}
    }
}
