//! The tokens of Go, without its comments and with them. The longer patterns are in files, which
//! the two enums share.
//!
//! After a token that can end a statement, the end of the line or of the file is a semicolon, and
//! so is a comment of several lines.

use lexgen::Lexgen;

/// The tokens that a compiler wants.
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"[ \t\r]+", skip(r"\n", priority = -1), skip "//.*", skip(r"/\*", through = r"\*/"))]
#[lexgen(subpattern digits = "[0-9](?:_?[0-9])*", subpattern hexes = "[[:xdigit:]](?:_?[[:xdigit:]])*")]
#[lexgen(subpattern escape = include_str!("go/escape.re"))]
#[rustfmt::skip]
pub enum Token {
    #[token(";")]
    #[regex(r"\n|\z", after(Name, Number, Rune, String, Jump, Step, Close))]
    #[regex(r"/\*.*\n", except = r"/\*.*\*/.*\n", through = r"\*/", after(Name, Number, Rune, String, Jump, Step, Close))]
    Semicolon,
    /// The keywords that can end a statement.
    #[regex("break|continue|fallthrough|return")]
    Jump,
    #[regex(include_str!("go/keyword.re"))]
    Keyword,
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Name,
    #[regex(include_str!("go/number.re"))]
    Number,
    #[regex(r"'(?:[^'\\\n]|\\'|(?&escape))'")]
    Rune,
    #[regex(r#""(?:[^"\\\n]|\\"|(?&escape))*""#)]
    #[token("`", through = "`")]
    String,
    #[regex(r"\+\+|--")]
    Step,
    #[regex(include_str!("go/operator.re"))]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[lexgen(eof)]
    End,
}

/// The tokens that a formatter wants. Comments are trivia, so `after` looks past them.
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"[ \t\r]+", skip(r"\n", priority = -1))]
#[lexgen(subpattern digits = "[0-9](?:_?[0-9])*", subpattern hexes = "[[:xdigit:]](?:_?[[:xdigit:]])*")]
#[lexgen(subpattern escape = include_str!("go/escape.re"))]
#[rustfmt::skip]
pub enum WithComments {
    #[lexgen(trivia)]
    #[regex("//.*")]
    #[token("/*", through = r"\*/")]
    Comment,
    /// A comment of several lines that ends a statement.
    #[regex(r"/\*.*\n", except = r"/\*.*\*/.*\n", through = r"\*/", after(Name, Number, Rune, String, Jump, Step, Close))]
    CommentAsSemicolon,
    #[token(";")]
    #[regex(r"\n|\z", after(Name, Number, Rune, String, Jump, Step, Close))]
    Semicolon,
    #[regex("break|continue|fallthrough|return")] Jump,
    #[regex(include_str!("go/keyword.re"))] Keyword,
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")] Name,
    #[regex(include_str!("go/number.re"))] Number,
    #[regex(r"'(?:[^'\\\n]|\\'|(?&escape))'")] Rune,
    #[regex(r#""(?:[^"\\\n]|\\"|(?&escape))*""#)] #[token("`", through = "`")] String,
    #[regex(r"\+\+|--")] Step,
    #[regex(include_str!("go/operator.re"))] Operator,
    #[regex(r"[(\[{]")] Open,
    #[regex(r"[)\]}]")] Close,
    #[lexgen(eof)] End,
}
