//! The attributes of logos 0.13 to 0.16.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use crate::lexed;

#[test]
fn bytes_are_asked_for_in_three_ways() {
    macro_rules! reads_bytes {
        ($($option:tt)*) => {{
            #[derive(Logos, Debug)]
            #[logos($($option)*)]
            enum Token {
                #[token(b"\xCA\xFE")]
                Magic,
                #[regex(b"[\x00-\x10\xF0-\xFF]+")]
                Run,
                #[token("é")]
                Letter,
            }
            let tokens = lexed::<Token>(b"\xCA\xFE\0\xFF\xC3\xA9\x80");
            assert_eq!(tokens, "Magic 0..2, Run 2..4, Letter 4..6, !() 6..7");
        }};
    }
    reads_bytes!(source = [u8]);
    reads_bytes!(utf8 = false);
    reads_bytes!();
}

#[test]
fn a_byte_string_can_match_text() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[regex(b"[a-z]+")]
        Name(&'s str),
        #[token(b"\xC3\xA9")]
        Letter,
        #[regex(b"(\xE2\x82\xAC)+")]
        Euros,
    }
    assert_eq!(lexed::<Token>("aé€€"), r#"Name("a") 0..1, Letter 1..3, Euros 3..9"#);
}

#[test]
fn case_is_ignored_in_two_ways() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Ascii,
        #[regex("ü+", ignore(case))]
        Unicode,
    }
    assert_eq!(lexed::<Token>("KéÜü\u{212A}"), "Ascii 0..3, Unicode 3..7, !() 7..10");
}

#[test]
fn type_parameters_borrow_from_the_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type C = Cow<'any, str>, type N = u8, type F = &'static str)]
    enum Token<S, C, N, F> {
        #[regex("[a-z]+")]
        Name(S),
        #[regex("[A-Z]+", |lex| Cow::from(lex.slice()))]
        Shout(C),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[token("-")]
        Dash(F),
    }
    let text = String::from("aB7-");
    let tokens: Result<Vec<_>, ()> = Token::lexer(&text).collect();
    let expected = [Token::Name("a"), Token::Shout("B".into()), Token::Number(7), Token::Dash("-")];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn the_source_lives_for_s_whatever_the_enum_says() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, skip(" ", |lex| lex.extras.push(lex.slice())))]
    enum Token<'a> {
        #[regex("[a-z]+")]
        Name(&'a str),
    }
    let mut lexer = Token::lexer(" a");
    assert_eq!(lexer.next(), Some(Ok(Token::Name("a"))));
    assert_eq!(lexer.extras, [" "]);
}

#[test]
fn a_lifetime_may_be_another_than_the_sources() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'t str, type T = &'static str)]
    enum Token<'t, T> {
        #[token("a", |lex| lex.extras)]
        Given(&'t str),
        #[token("b", |_| "fixed")]
        Fixed(T),
    }
    let tokens: Vec<_> = Lexer::<Token<_>>::with_extras(&String::from("ab"), "given").collect();
    assert_eq!(tokens, [Ok(Token::Given("given")), Ok(Token::Fixed("fixed"))]);
}

#[test]
fn the_crate_may_have_another_path() {
    #[derive(Logos, Debug)]
    #[logos(crate = vendored::lexing, export_dir = "../target/never-written")]
    enum Token {
        #[regex(".+", allow_greedy = true)]
        Line,
    }
    assert_eq!(lexed::<Token>("ab"), "Line 0..2");
}

mod vendored {
    pub(super) use logos as lexing;
}

#[test]
fn misplaced_attributes_do_nothing() {
    #[derive(Logos, Debug)]
    #[regex(" ", logos::skip)]
    enum Token {
        #[logos(skip " ")]
        #[token("a")]
        A,
    }
    assert_eq!(lexed::<Token>("a "), "A 0..1, !() 1..2");
}

#[test]
fn a_partial_lexer_holds_back_what_could_go_on() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token(";")]
        End,
    }
    let mut lexer = Lexer::<Token>::new_partial("a;bc");
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Token::Name), Ok(Token::End)]);
    assert_eq!((lexer.span(), lexer.remainder()), (2..2, "bc"));
}
