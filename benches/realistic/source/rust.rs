//! Rust, for a lossless tree: no fields, blanks and comments as tokens, Unicode names, and callbacks
//! that scan nested comments and raw strings.

use logos::{Lexer, Logos};

use super::drivers::{Lexeme, Node, Parser, Tokens, at, eat, require};
use super::expressions::{Expressive, Role, c_operator_role};

#[derive(Logos, Clone, Copy)]
#[logos(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
pub enum Token {
    #[regex(r"[ \t\r\n]+")]
    Blank,
    #[regex(r"//[^\n]*", allow_greedy = true)]
    #[token("/*", block_comment)]
    Comment,
    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[regex("(?&name)")]
    Name,
    #[regex("'[a-zA-Z_][a-zA-Z0-9_]*")]
    Lifetime,
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?")]
    Number,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    #[regex(r#"[bc]?r#*""#, raw_string)]
    Text,
    #[regex(r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'")]
    Character,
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
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token("..=")]
    DotDotEqual,
    #[token("->")]
    Arrow,
    #[token("=>")]
    FatArrow,
    #[token("?")]
    Question,
    #[token("!")]
    Bang,
    #[token("#")]
    Hash,
    #[token("$")]
    Dollar,
    #[token("@")]
    At,
    #[token("=")]
    Assign,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("&&")]
    AndAnd,
    #[token("||")]
    OrOr,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("+=")]
    #[token("-=")]
    #[token("*=")]
    #[token("/=")]
    #[token("%=")]
    #[token("&=")]
    #[token("|=")]
    #[token("^=")]
    #[token("<<=")]
    #[token(">>=")]
    CompoundAssign,
    Invalid,
    End,
}

pub fn lexer(text: &str) -> Lexer<'_, Token> {
    Token::lexer(text)
}

fn block_comment(lex: &mut Lexer<'_, Token>) -> bool {
    let (rest, mut length, mut depth) = (lex.remainder().as_bytes(), 0, 1);
    while depth > 0 {
        match rest[length..] {
            [b'/', b'*', ..] => (length, depth) = (length + 2, depth + 1),
            [b'*', b'/', ..] => (length, depth) = (length + 2, depth - 1),
            [] => break,
            _ => length += 1,
        }
    }
    lex.bump(length);
    depth == 0
}

fn raw_string(lex: &mut Lexer<'_, Token>) -> bool {
    let closer = format!("\"{}", "#".repeat(lex.slice().matches('#').count()));
    lex.remainder().find(&closer).map(|length| lex.bump(length + closer.len())).is_some()
}

impl Lexeme for Token {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;

    fn is_trivia(&self) -> bool {
        matches!(self, Self::Blank | Self::Comment)
    }
}

use Token::*;

impl Expressive for Token {
    fn role(&self) -> Role {
        match self {
            Name | SelfValue | SelfType | Crate | Super | Lifetime => Role::Name,
            Number | Text | Character | True | False => Role::Literal,
            Bang | Question => Role::Postfix,
            Mut | Ref | Dyn | Move | Dollar | Let | Return | Break | Continue => Role::Prefix,
            Dot | ColonColon => Role::Member,
            DotDot | DotDotEqual | OrOr => Role::PrefixOrInfix(1),
            Pipe => Role::PrefixOrInfix(3),
            In | At | Arrow => Role::Infix(1),
            As => Role::Infix(11),
            other => c_operator_role!(other),
        }
    }

    fn special_operand<S: Tokens<Token = Self>>(parser: &mut Parser<S>) -> bool {
        let node = match parser.tokens.peek(|token| *token) {
            OpenBrace => return parser.block(statement),
            If | Match => Node::Branch,
            While | For | Loop => Node::Loop,
            _ => return false,
        };
        parser.bump();
        if !at!(parser, OpenBrace) {
            parser.expression(0);
        }
        parser.block(statement);
        if eat!(parser, Else) {
            Self::special_operand(parser);
        }
        parser.node(node);
        true
    }
}

pub fn parse(tokens: impl Tokens<Token = Token>) -> u64 {
    Parser::run(tokens, statement)
}

/// An item, a statement, a field or a match arm.
fn statement(parser: &mut Parser<impl Tokens<Token = Token>>) {
    match parser.tokens.peek(|token| *token) {
        Hash | Pub => {
            parser.bump();
            eat!(parser, Bang);
            if at!(parser, OpenBracket | OpenParen) {
                parser.list();
            }
        }
        Unsafe | Async | Extern | Const | Static | Semicolon | Comma => {
            parser.bump();
        }
        Fn => item(parser, Node::Function),
        Struct | Enum | Trait | Impl | Mod => item(parser, Node::Record),
        Use | Type => item(parser, Node::Declaration),
        Let => {
            parser.bump();
            parser.expression(1);
            if eat!(parser, Colon) {
                parser.expression(1);
            }
            if eat!(parser, Assign) {
                parser.expression(0);
            }
            if eat!(parser, Else) {
                parser.block(statement);
            }
            require!(parser, Semicolon);
            parser.node(Node::Declaration);
        }
        _ if parser.expression(0) => {
            if eat!(parser, FatArrow | Colon) {
                parser.expression(0);
                parser.node(Node::Field);
            }
            parser.node(Node::Statement);
        }
        _ => parser.stray(),
    }
}

/// A keyword, a head of names, generics, parameters and bounds, and then a body or `;`.
fn item(parser: &mut Parser<impl Tokens<Token = Token>>, node: Node) {
    parser.bump();
    loop {
        match parser.role() {
            Role::OpenParen | Role::OpenBracket => parser.list(),
            Role::OpenBrace | Role::Semicolon | Role::CloseBrace | Role::End => break,
            _ => {
                parser.bump();
            }
        }
    }
    if !parser.block(statement) {
        require!(parser, Semicolon);
    }
    parser.node(node);
}
