//! Inherited modes, ignored case, anchors in alternatives, `concat!` and `with`, by example.

use std::borrow::Cow;

use lexgen::{LexErrorKind, Lexgen};

use crate::support::{on_both_paths, show};

mod inheritance {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(deep: brackets, brackets: main, text), skip(" ", mode(*)), skip("\n", mode = brackets))]
        enum Token {
            #[token("\n")] Newline,
            #[token("if")] If,
            #[token("in", priority = 1)] In,
            #[regex("[a-z]+", mode(*))] Name,
            #[token("(", push = brackets)] #[token("[", mode = brackets, push = deep)] Open,
            #[regex(r"[)\]]", mode = brackets, pop)] Close,
            #[regex("i[fnt]", mode = deep)] Short,
            #[token("'", push = text)] #[token("'", mode = text, pop)] Quote,
        }

        #[test]
        fn a_mode_has_its_own_rules_first() {
            assert_eq!(
                show(Token::lexer("\n(if\nit[if\nin x])")),
                r"Newline:'\n' Open:'(' If:'if' Name:'it' Open:'[' Short:'if' In:'in' Name:'x' Close:']' Close:')'"
            );
        }

        #[test]
        fn a_star_is_every_mode() {
            assert_eq!(show(Token::lexer("' if'")), "Quote:''' Name:'if' Quote:'''");
        }
    }
}

mod case {
    use super::*;

    on_both_paths! {
        #[lexgen(ignore(ascii_case), skip " ", subpattern unit = "kg")]
        enum Token {
            #[token("ask")] Ask,
            #[token("é")] Acute,
            #[token("ñ", ignore(case))] Tilde,
            #[regex("1(?&unit)")] Weight,
            #[regex("2[a-z]")] Letter,
            #[regex("3[^a-z]")] NoLetter,
            #[regex(r"4[\x{80}-\x{FFFF}]")] Wide,
            #[regex("5(?-i:x)")] Exact,
        }

        #[test]
        fn only_ascii_letters_fold() {
            let takes = |text: &str| Token::tokenize_posix(text).is_ok();
            for text in ["aSK", "é", "Ñ", "1Kg", "2K", "3\u{212A}", "4\u{212A}", "5x"] {
                assert!(takes(text), "{text}");
            }
            for text in ["aſk", "É", "1\u{212A}g", "2\u{212A}", "3K", "4k", "5X"] {
                assert!(!takes(text), "{text}");
            }
        }
    }

    #[derive(Lexgen, Debug)]
    #[lexgen(ignore(case), skip "rem")]
    enum Folded {
        #[token("é", through = "end")]
        Block,
    }

    #[test]
    fn the_enum_speaks_for_every_rule() {
        assert_eq!(show(Folded::lexer("REMÉ.End")), "Block:'É.End'");
    }
}

mod alternatives {
    use super::*;

    on_both_paths! {
        #[lexgen(skip "[ \n]")]
        enum Token<'s> {
            #[regex(r"#[a-z]*(\n|$)")] Comment,
            #[regex(r"(?:^|\n)>(?:!|\b|(?=\?))")] Prompt,
            #[regex(r"=(?<run>a+)(?:a|$)")] Run { run: &'s str },
            #[regex(r"(?:^b|bc)(?<rest>c?);")] Rest { rest: &'s str },
            #[regex("[a-z?#]")] Other,
        }

        #[test]
        fn may_hold_anchors_at_either_end() {
            assert_eq!(show(Token::lexer("#a\n#b #c")), r"Comment:'#a\n' Other:'#' Other:'b' Comment:'#c'");
            assert_eq!(
                show(Token::lexer(">a\n>!\n>?")),
                r"Prompt:'>' Other:'a' Prompt:'\n>!' Prompt:'\n>' Other:'?'"
            );
        }

        #[test]
        fn give_groups_their_posix_values() {
            let tokens: Vec<Token<'_>> = Token::lexer("bc;=aa =aa").flatten().collect();
            assert_eq!(tokens, [Token::Rest { rest: "" }, Token::Run { run: "a" }, Token::Run { run: "aa" }]);
        }
    }
}

macro_rules! keywords {
    ($blank:expr, $digits:literal, $($word:ident)*) => {
        #[derive(Lexgen, Debug)]
        #[lexgen(ignore(ascii_case), skip concat!($blank, '+'), subpattern number = concat!("[0-9]{", $digits, "}"))]
        enum Written {
            $(#[token(stringify!($word))] #[lexgen(name = concat!("the word ", stringify!($word)))] $word,)*
            #[regex(::core::concat!("#", concat!("(?&number)"),))]
            Number,
        }
    };
}
keywords!(concat!("[ ", "\n]"), 2, Begin End);

#[test]
fn a_macro_may_spell_the_patterns() {
    assert_eq!(show(Written::lexer("begin \n#12 END")), "Begin:'begin' Number:'#12' End:'END'");
    assert_eq!(Written::End.name(), "the word End");
}

mod with {
    use super::*;

    fn even(text: &str) -> Result<u8, &'static str> {
        text.parse().ok().filter(|number| number % 2 == 0).ok_or("not even")
    }

    on_both_paths! {
        #[lexgen(skip " ")]
        enum Token<'s> {
            #[regex("0x(?<n>[0-9a-f]+)")]
            Hex { #[lexgen(with = |text| u8::from_str_radix(text, 16))] n: u8 },
            #[regex(r"\[(?:(?<all>[0-9]+),)*(?<last>[a-z]+)?\]")]
            List { #[lexgen(with = even)] all: Vec<u8>, #[lexgen(with = str::len)] last: Option<usize> },
            #[regex("<(?<words>[a-z,]*)>")]
            Words { #[lexgen(with = |text| text.split(',').collect::<Vec<_>>())] words: Vec<&'s str> },
            #[regex("@[0-9.]+")]
            Address(#[lexgen(with = |text| text[1..].parse::<std::net::Ipv4Addr>())] std::net::Ipv4Addr),
            #[regex("'[a-z]*")]
            Initial(#[lexgen(with = |text| text.chars().nth(1))] char),
            #[regex("(?<key>[a-z]+)=(?<value>[a-z]+)")]
            Pair { key: Cow<'s, str>, value: Box<str> },
            #[regex("[A-Z]+")]
            Shared(std::rc::Rc<str>),
        }

        #[test]
        fn makes_the_value() {
            let tokens: Vec<_> = Token::lexer("0xff [2,4,abc] [] <a,b> @1.2.3.4 'x a=b C").collect();
            let expected = [
                Token::Hex { n: 255 },
                Token::List { all: vec![2, 4], last: Some(3) },
                Token::List { all: vec![], last: None },
                Token::Words { words: vec!["a", "b"] },
                Token::Address([1, 2, 3, 4].into()),
                Token::Initial('x'),
                Token::Pair { key: "a".into(), value: "b".into() },
                Token::Shared("C".into()),
            ];
            assert_eq!(tokens, expected.map(Ok));
        }

        #[test]
        fn a_failure_keeps_its_cause_and_place() {
            let errors: Vec<_> = Token::lexer("0x100 [3,] @1 '").map(Result::unwrap_err).collect();
            let causes: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
            use LexErrorKind::{Custom, InvalidValue, OutOfRange};
            assert_eq!(causes, [(OutOfRange, 0..5), (Custom, 6..10), (InvalidValue, 11..13), (InvalidValue, 14..15)]);
            assert_eq!(errors[0].to_string(), "Hex.n: value does not fit u8");
            assert_eq!(errors[1].to_string(), "not even");
        }
    }

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, error(String, |_| "unknown".to_owned()))]
    enum Bytes {
        #[regex("[a-z]+")]
        Short(
            #[lexgen(with = |text| <[u8; 2]>::try_from(text).map_err(|_| format!("{} long", text.len())))]
             [u8; 2],
        ),
        #[regex("[0-9]+")]
        Digits(Box<[u8]>),
    }

    #[test]
    fn works_on_bytes_and_with_an_error_of_the_users() {
        let items: Vec<_> = Bytes::lexer(b"ab1abc").collect();
        assert_eq!(
            items,
            [Ok(Bytes::Short(*b"ab")), Ok(Bytes::Digits([b'1'].into())), Err("3 long".to_owned())]
        );
    }
}
