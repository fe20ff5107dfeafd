//! C: slices and parsed numbers, and line splices among the blanks. `cliffs` respells this file.

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::Lexeme;
use super::expressions::{Expressive, Role, c_operator_role};

#[derive(Logos, Clone)]
#[logos(skip r"([ \t\r\n]|\\\n)+")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub enum Token<'s> {
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("char")]
    Char,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("default")]
    Default,
    #[token("do")]
    Do,
    #[token("double")]
    Double,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("float")]
    Float,
    #[token("for")]
    For,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("inline")]
    Inline,
    #[token("int")]
    Int,
    #[token("long")]
    Long,
    #[token("register")]
    Register,
    #[token("return")]
    Return,
    #[token("short")]
    Short,
    #[token("signed")]
    Signed,
    #[token("sizeof")]
    Sizeof,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("switch")]
    Switch,
    #[token("typedef")]
    Typedef,
    #[token("union")]
    Union,
    #[token("unsigned")]
    Unsigned,
    #[token("void")]
    Void,
    #[token("volatile")]
    Volatile,
    #[token("while")]
    While,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+[uUlL]*", |lex| digits(lex.slice()).parse().ok())]
    #[regex("0[xX][0-9a-fA-F]+[uUlL]*", |lex| u64::from_str_radix(digits(&lex.slice()[2..]), 16).ok())]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+", |lex| lex.slice().parse().ok())]
    Real(f64),
    #[regex(r#""([^"\\\n]|\\.|\\\n)*""#)]
    #[regex(r"'([^'\\\n]|\\.)+'")]
    Quoted(&'s str),
    #[regex(r"#[ \t]*[a-z]+")]
    Directive(&'s str),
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
    #[token(".")]
    Dot,
    #[token("->")]
    Arrow,
    #[token("...")]
    Ellipsis,
    #[token("?")]
    Question,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("#")]
    Hash,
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
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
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

pub fn lexer(text: &str) -> Lexer<'_, Token<'_>> {
    Token::lexer(text)
}

fn digits(literal: &str) -> &str {
    literal.trim_end_matches(['u', 'U', 'l', 'L'])
}

impl Lexeme for Token<'_> {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;

    fn fold_fields(&self, sum: &mut Sum) {
        match *self {
            Self::Name(text) | Self::Quoted(text) | Self::Directive(text) => sum.slice(text),
            Self::Integer(value) => sum.add(value),
            Self::Real(value) => sum.add(value.to_bits()),
            _ => {}
        }
    }
}

impl Expressive for Token<'_> {
    fn role(&self) -> Role {
        use Token::*;
        match self {
            Name(_) | Ellipsis => Role::Name,
            Integer(_) | Real(_) | Quoted(_) => Role::Literal,
            Char | Const | Double | Extern | Float | Inline | Int | Long | Register | Short
            | Signed | Static | Typedef | Unsigned | Void | Volatile => Role::Specifier,
            Struct | Union | Enum => Role::Record,
            If | While | Switch => Role::Conditional,
            Else | Do => Role::Clause,
            For => Role::For,
            Case | Default => Role::Case,
            Break | Continue | Goto | Return => Role::Jump,
            Directive(_) => Role::Directive,
            Sizeof | Tilde | Bang | Hash => Role::Prefix,
            Dot | Arrow => Role::Member,
            Increment | Decrement => Role::Postfix,
            Question => Role::Question,
            other => c_operator_role!(other),
        }
    }
}
