//! The options of the enum and its rules.

use std::marker::PhantomData;
use std::str::FromStr;

use lexgen::Lexgen;

use crate::support::show;

#[test]
fn ties_go_to_priority_then_order() {
    #[derive(Lexgen, Debug)]
    #[lexgen(skip " |z", allow(shadowed))]
    enum Token {
        #[regex("a+", priority = -1)]
        Lowered,
        #[regex("[a-z]+", allow_greedy = true)]
        Word,
        #[token("if")]
        Later,
        #[token("do", priority = 1)]
        Raised,
    }
    assert_eq!(show(Token::lexer("aa if do dot z")), "Word:'aa' Word:'if' Raised:'do' Word:'dot'");
}

#[test]
fn specificity_prefers_what_is_spelled_out() {
    #[derive(Lexgen, Debug)]
    #[lexgen(skip " ", order = specificity)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("(foo|hello)(bar)?")]
        Six,
        #[token("foobar")]
        Twelve,
        #[regex("foo", priority = 7)]
        Seven,
    }
    assert_eq!(
        show(Token::lexer("x hello foobar foo")),
        "Word:'x' Six:'hello' Twelve:'foobar' Seven:'foo'"
    );
}

#[test]
fn bytes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip b"\0", subpattern high = br"[\xF8-\xFE]")]
    enum Token<'s> {
        #[token(b"\xCA\xFE(")]
        Magic,
        #[regex(b"\xFF[(?&high)a]+")]
        High(&'s [u8]),
        #[regex(r"\p{Greek}+")]
        Greek(String),
        #[regex("[0-9]+")]
        Number(u8),
        #[token(b"get", ignore(case))]
        Get,
    }
    let tokens: Vec<_> =
        Token::lexer(b"\xCA\xFE(\0\xFF\xF9a\xCE\xBB42GeT").map(Result::unwrap).collect();
    assert_eq!(
        tokens,
        [
            Token::Magic,
            Token::High(b"\xFF\xF9a"),
            Token::Greek("λ".into()),
            Token::Number(42),
            Token::Get
        ]
    );
    assert_eq!(
        Token::lexer(b"\x80").next().unwrap().unwrap_err().to_string(),
        "unexpected byte 0x80"
    );
}

#[test]
fn generics_and_lifetimes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(lifetime = 'source)]
    enum Open<'other, 'source, N: FromStr, const SIZE: usize = 1>
    where
        N: Copy,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+")]
        Word(&'source str),
        #[token("!", |_| PhantomData)]
        Marker(PhantomData<&'other [u8; SIZE]>),
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type S = &str, type N = u8)]
    enum Fixed<S, N> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+")]
        Number(N),
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(lifetime = none, extras = Vec<&str>)]
    enum Detached<'s> {
        #[token("a", |lexer| { lexer.extras.push(lexer.slice()); "fixed" })]
        Word(&'s str),
    }
    assert_eq!(
        Vec::from_iter(Open::<i64>::lexer("1a!")),
        [Ok(Open::Number(1)), Ok(Open::Word("a")), Ok(Open::Marker(PhantomData))]
    );
    assert_eq!(Vec::from_iter(Fixed::lexer("a1")), [Ok(Fixed::Word("a")), Ok(Fixed::Number(1))]);
    let outlives: Option<Detached<'static>> =
        Detached::lexer(&String::from("a")).next().unwrap().ok();
    assert_eq!(outlives, Some(Detached::Word("fixed")));
}

#[test]
fn names_for_messages() {
    #[derive(Lexgen)]
    enum Token {
        #[token(")")]
        Close,
        #[regex("[0-9]+")]
        HTTPStatusCode(#[expect(dead_code)] u16),
        #[token("\n")]
        LineBreak,
        #[regex("[a-z]+")]
        #[lexgen(name = "an identifier")]
        Ident,
        #[lexgen(eof)]
        End,
    }
    let names: Vec<_> = Token::lexer(")1\na").map(|token| token.ok().unwrap().name()).collect();
    assert_eq!(names, ["`)`", "http status code", "line break", "an identifier", "end of input"]);
}

#[test]
fn a_grammar_may_be_empty() {
    #[derive(Lexgen, Debug)]
    enum Nothing {}
    assert_eq!(show(Nothing::lexer("a")), "<unexpected character 'a'>:'a'");
}
