//! Java: names and strings that are owned, and `\s+` and comments dropped by the `skip` callback.

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::Lexeme;
use super::expressions::{Expressive, Role, c_operator_role};

#[derive(Logos, Clone)]
pub enum Token {
    #[regex(r"\s+", logos::skip)]
    #[regex(r"//[^\r\n]*", logos::skip, allow_greedy = true)]
    #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/", logos::skip)]
    Invalid,
    #[token("abstract")]
    Abstract,
    #[token("assert")]
    Assert,
    #[token("boolean")]
    Boolean,
    #[token("break")]
    Break,
    #[token("byte")]
    Byte,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("char")]
    Char,
    #[token("class")]
    Class,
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
    #[token("extends")]
    Extends,
    #[token("final")]
    Final,
    #[token("finally")]
    Finally,
    #[token("float")]
    Float,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("implements")]
    Implements,
    #[token("import")]
    Import,
    #[token("instanceof")]
    Instanceof,
    #[token("int")]
    Int,
    #[token("interface")]
    Interface,
    #[token("long")]
    Long,
    #[token("native")]
    Native,
    #[token("new")]
    New,
    #[token("null")]
    Null,
    #[token("package")]
    Package,
    #[token("private")]
    Private,
    #[token("protected")]
    Protected,
    #[token("public")]
    Public,
    #[token("return")]
    Return,
    #[token("short")]
    Short,
    #[token("static")]
    Static,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("synchronized")]
    Synchronized,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("throws")]
    Throws,
    #[token("transient")]
    Transient,
    #[token("try")]
    Try,
    #[token("void")]
    Void,
    #[token("volatile")]
    Volatile,
    #[token("while")]
    While,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Truth(bool),
    #[regex("[a-zA-Z_$][a-zA-Z0-9_$]*", |lex| lex.slice().to_owned())]
    Name(String),
    #[regex("@[a-zA-Z]+", |lex| lex.slice()[1..].to_owned())]
    Annotation(String),
    #[regex("[0-9][0-9_]*[lL]?", |lex| integer(lex.slice(), 10))]
    #[regex("0[xX][0-9a-fA-F_]+[lL]?", |lex| integer(&lex.slice()[2..], 16))]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?[fFdD]?", real)]
    #[regex("[0-9]+[fFdD]", real)]
    Real(f64),
    #[regex(r#""([^"\\\n]|\\.)*""#, unquote)]
    #[regex(r"'([^'\\\n]|\\.)+'", unquote)]
    Quoted(String),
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
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
    #[token(">>")]
    #[token(">>>")]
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
    #[token(">>>=")]
    CompoundAssign,
    End,
}

pub fn lexer(text: &str) -> Lexer<'_, Token> {
    Token::lexer(text)
}

fn integer(literal: &str, radix: u32) -> Option<u64> {
    u64::from_str_radix(&literal.replace(['_', 'l', 'L'], ""), radix).ok()
}

fn real(lex: &mut Lexer<'_, Token>) -> Option<f64> {
    lex.slice().trim_end_matches(char::is_alphabetic).parse().ok()
}

fn unquote(lex: &mut Lexer<'_, Token>) -> String {
    let literal = lex.slice();
    literal[1..literal.len() - 1].to_owned()
}

impl Lexeme for Token {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;

    fn fold_fields(&self, sum: &mut Sum) {
        match self {
            Self::Name(text) | Self::Annotation(text) | Self::Quoted(text) => sum.slice(text),
            Self::Truth(value) => sum.add(u64::from(*value)),
            Self::Integer(value) => sum.add(*value),
            Self::Real(value) => sum.add(value.to_bits()),
            _ => {}
        }
    }
}

impl Expressive for Token {
    fn role(&self) -> Role {
        use Token::*;
        match self {
            Name(_) | This | Super => Role::Name,
            Truth(_) | Integer(_) | Real(_) | Quoted(_) | Null => Role::Literal,
            Abstract | Boolean | Byte | Char | Double | Extends | Final | Float | Implements
            | Int | Long | Native | Private | Protected | Public | Short | Static
            | Synchronized | Throws | Transient | Void | Volatile | Annotation(_) => {
                Role::Specifier
            }
            Class | Interface | Enum => Role::Record,
            If | While | Switch | Try | Catch => Role::Conditional,
            Else | Do | Finally => Role::Clause,
            For => Role::For,
            Case | Default => Role::Case,
            Assert | Break | Continue | Import | Package | Return | Throw => Role::Jump,
            New | Tilde | Bang => Role::Prefix,
            Dot | ColonColon | Ellipsis => Role::Member,
            Arrow => Role::Infix(1),
            Instanceof => Role::Infix(7),
            Increment | Decrement => Role::Postfix,
            Question => Role::Question,
            other => c_operator_role!(other),
        }
    }
}
