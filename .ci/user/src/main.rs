//! A user's program, built outside the checkout. `.ci/users` writes its manifest.

#![forbid(unsafe_code, warnings)]

use lexgen::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip r"//[^\n]*", skip r"(?s)/\*.*?\*/")]
enum Token<'s> {
    #[token("if")]
    If,
    #[token("..")]
    Range,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident(&'s str),
    #[regex(r"[0-9]+")]
    Int(u64),
    #[regex(r"[0-9]+\.(?!\.)")]
    Float(f64),
    #[regex(r"v(?<major>[0-9]+)(?:\.(?<rest>[0-9]+))+(?:-(?<tag>[a-z]+))?")]
    Version { major: u32, rest: Vec<u32>, tag: Option<&'s str> },
}

fn main() {
    let tokens: Result<Vec<_>, _> = Token::lexer("if iffoo /* a */ 1..2. v1.2.3").collect();
    let version = Token::Version { major: 1, rest: vec![2, 3], tag: None };
    assert_eq!(
        tokens,
        Ok(vec![
            Token::If,
            Token::Ident("iffoo"),
            Token::Int(1),
            Token::Range,
            Token::Float(2.0),
            version
        ])
    );
    println!("lexed {tokens:?}");
}
