//! Python: Unicode names, one blank skipped at a time, and callbacks that count lines and brackets
//! and scan long strings.

use lexgen_harness::Sum;
use logos::{Filter, Lexer, Logos};

use super::drivers::{Lexeme, Node, Parser, Tokens, at, eat, require};
use super::expressions::{Expressive, Role, c_operator_role};

#[derive(Clone, Default)]
pub struct Layout {
    lines: u32,
    open_brackets: u32,
}

#[derive(Clone, Copy)]
pub struct Line {
    number: u32,
    indent: u32,
}

#[derive(Logos, Clone, Copy)]
#[logos(extras = Layout)]
#[logos(skip r"[ \t\r\f]")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
#[logos(skip(r"\\\n", |lex| lex.extras.lines += 1))]
pub enum Token<'s> {
    #[regex(r"\n[ \t]*", newline)]
    Newline(Line),
    #[token("as")]
    As,
    #[token("assert")]
    Assert,
    #[token("break")]
    Break,
    #[token("class")]
    Class,
    #[token("continue")]
    Continue,
    #[token("def")]
    Def,
    #[token("del")]
    Del,
    #[token("elif")]
    Elif,
    #[token("else")]
    Else,
    #[token("except")]
    Except,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("from")]
    From,
    #[token("global")]
    Global,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("is")]
    Is,
    #[token("lambda")]
    Lambda,
    #[token("not")]
    Not,
    #[token("pass")]
    Pass,
    #[token("raise")]
    Raise,
    #[token("return")]
    Return,
    #[token("try")]
    Try,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,
    #[token("and")]
    AndAnd,
    #[token("or")]
    OrOr,
    #[token("None")]
    #[token("True")]
    #[token("False")]
    Constant,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[regex("0[xX][0-9a-fA-F]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Real(f64),
    #[regex(r#"[rbuf]?[rb]?"([^"\\\n]|\\.|\\\n)*""#)]
    #[regex(r"[rbuf]?[rb]?'([^'\\\n]|\\.|\\\n)*'")]
    #[regex(r#"[rbuf]?[rb]?("""|''')"#, long_string)]
    Text(&'s str),
    #[token("(", open)]
    OpenParen,
    #[token("[", open)]
    OpenBracket,
    #[token("{", open)]
    OpenBrace,
    #[token(")", close)]
    CloseParen,
    #[token("]", close)]
    CloseBracket,
    #[token("}", close)]
    CloseBrace,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("->")]
    Arrow,
    #[token("~")]
    Tilde,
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
    #[token("**")]
    StarStar,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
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
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("+=")]
    #[token("-=")]
    #[token("*=")]
    #[token("/=")]
    #[token("//=")]
    #[token("%=")]
    #[token("&=")]
    #[token("|=")]
    #[token("^=")]
    #[token("<<=")]
    #[token(">>=")]
    #[token(":=")]
    CompoundAssign,
    Invalid,
    End,
}

pub fn lexer(text: &str) -> Lexer<'_, Token<'_>> {
    Token::lexer(text)
}

fn newline<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<Line> {
    lex.extras.lines += 1;
    if lex.extras.open_brackets > 0 || lex.remainder().starts_with(['\n', '#']) {
        return Filter::Skip;
    }
    Filter::Emit(Line { number: lex.extras.lines, indent: lex.slice().len() as u32 - 1 })
}

fn open<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.extras.open_brackets += 1;
}

fn close<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.extras.open_brackets = lex.extras.open_brackets.saturating_sub(1);
}

fn long_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let (quotes, rest) = (&lex.slice()[lex.slice().len() - 3..], lex.remainder());
    let body = &rest[..rest.find(quotes)?];
    lex.extras.lines += body.bytes().filter(|&byte| byte == b'\n').count() as u32;
    lex.bump(body.len() + quotes.len());
    Some(body)
}

use Token::*;

impl Lexeme for Token<'_> {
    const END: Self = End;
    const INVALID: Self = Invalid;

    fn fold_fields(&self, sum: &mut Sum) {
        match *self {
            Newline(line) => sum.add(u64::from(line.number) << 32 | u64::from(line.indent)),
            Name(text) | Text(text) => sum.slice(text),
            Integer(value) => sum.add(value),
            Real(value) => sum.add(value.to_bits()),
            _ => {}
        }
    }
}

impl Expressive for Token<'_> {
    fn role(&self) -> Role {
        match self {
            Name(_) => Role::Name,
            Integer(_) | Real(_) | Text(_) | Constant => Role::Literal,
            Tilde | Lambda | Yield | At => Role::Prefix,
            Dot => Role::Member,
            // Conditional expressions, comprehensions and aliases bind most loosely.
            If | Else | For | As | Import | Arrow => Role::Infix(0),
            Not => Role::PrefixOrInfix(6),
            In | Is => Role::Infix(6),
            SlashSlash => Role::Infix(10),
            StarStar => Role::PrefixOrInfix(11),
            other => c_operator_role!(other),
        }
    }
}

pub fn parse<'s>(tokens: impl Tokens<Token = Token<'s>>) -> u64 {
    Parser::run(tokens, |parser| line(parser, 0))
}

fn line<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>, indent: u32) {
    eat!(parser, Newline(_));
    match parser.tokens.peek(|token| *token) {
        Def => compound(parser, indent, Node::Function),
        Class => compound(parser, indent, Node::Record),
        If | Elif | Else | Try | Except | Finally | With => compound(parser, indent, Node::Branch),
        For | While => compound(parser, indent, Node::Loop),
        _ => simple_statements(parser),
    }
}

fn compound<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>, indent: u32, node: Node) {
    parser.bump();
    while parser.expression(0) && eat!(parser, Comma) {}
    require!(parser, Colon);
    simple_statements(parser);
    while let Newline(next) = parser.tokens.peek(|token| *token)
        && next.indent > indent
    {
        line(parser, next.indent);
    }
    parser.node(node);
}

fn simple_statements<'s>(parser: &mut Parser<impl Tokens<Token = Token<'s>>>) {
    while !at!(parser, Newline(_) | End) {
        if eat!(
            parser,
            Assert | Break | Continue | Del | From | Global | Import | Pass | Raise | Return
        ) || parser.expression(0)
        {
            parser.node(Node::Statement);
        } else if !eat!(parser, Comma | Semicolon | Colon) {
            parser.stray();
        }
    }
}
