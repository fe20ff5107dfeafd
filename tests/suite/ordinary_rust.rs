//! The macro takes what people really write.

use std::net::Ipv4Addr;
use std::num::NonZero;

use lexgen::{Filter, FilterResult, LexError, LexErrorKind, Lexer, Lexgen, Skip};

use crate::support::show;

#[test]
fn a_callback_needs_no_annotation() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip("-", |_| Err("dash")), skip(" ", |_| Ok(())), at_end = |_| Err("end"))]
    enum Token {
        #[token("a", |_| None)]
        #[token("b", |_| Err("b"))]
        #[token("c", |_| Err("c".into()))]
        #[token("d", |_| Filter::Skip)]
        #[token("e", |_| FilterResult::Skip)]
        #[token("f", |_| FilterResult::Error("f"))]
        #[token("g", |_| Ok(Skip))]
        #[token("h", |_| Ok(Token::Maybe(Some(1))))]
        #[token("!", |_| unreachable!())]
        Unit,
        #[token("i", |_| None)]
        #[token("j", |_| Err("j"))]
        #[token("o", |_| Ok(Token::Named { size: 0 }))]
        Named { size: u8 },
        #[token("k", |_| Err("k"))]
        #[regex("[0-4]+", |lexer| lexer.slice().parse().unwrap())]
        #[regex("[5-9]+", |lexer| Ok(lexer.slice().parse::<u8>()? + 1))]
        Number(u8),
        #[token("l", |_| None)]
        #[token("m", |_| Ok((1, 2)))]
        Pair(u8, u8),
        #[token("n", |_| None)]
        Maybe(Option<u8>),
    }
    assert_eq!(
        show(Token::lexer("abcdefgh")),
        "<invalid Unit>:'a' <b>:'b' <c>:'c' <f>:'f' Maybe(Some(1)):'h' <end>:''"
    );
    assert_eq!(
        show(Token::lexer("ijk 12 55lmno-")),
        "<invalid Named>:'i' <j>:'j' <k>:'k' Number(12):'12' Number(56):'55' <invalid Pair>:'l' \
         Pair(1, 2):'m' Maybe(None):'n' Named { size: 0 }:'o' <dash>:'-' <end>:''"
    );
}

#[test]
fn a_field_tells_its_with_what_to_make() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[0-9.]+")]
        Address(#[lexgen(with = |text| text.parse())] Ipv4Addr),
        #[regex("=(?<one>[0-9]+)(?:/(?<host>[0-9.]+))?(?:,(?<rest>[0-9]+))*")]
        Named {
            #[lexgen(with = str::parse)]
            one: u8,
            #[lexgen(with = |text| text.parse())]
            host: Option<Ipv4Addr>,
            #[lexgen(with = |text| text.parse().ok())]
            rest: Vec<u8>,
        },
        #[regex("[a-z]+")]
        Owned(#[lexgen(with = |text| text.into())] String),
        #[regex("[A-Z]+")]
        Length(#[lexgen(with = |text| Ok(text.len()))] usize),
        #[token("!")]
        Never(#[lexgen(with = |_| Err("never"))] u8),
    }
    assert_eq!(
        show(Token::lexer("1.2.3.4 1.2 ab AB !")),
        "Address(1.2.3.4):'1.2.3.4' <Address: not a valid Ipv4Addr>:'1.2' Owned('ab'):'ab' Length(2):'AB' <never>:'!'"
    );
    let first = |text| Token::lexer(text).next().unwrap().map_err(|error| error.kind());
    let named = Token::Named { one: 1, host: Some(Ipv4Addr::LOCALHOST), rest: vec![2, 3] };
    assert_eq!(first("=1/127.0.0.1,2,3"), Ok(named));
    assert_eq!(first("=300"), Err(LexErrorKind::OutOfRange));
    assert_eq!(first("=1/2"), Err(LexErrorKind::InvalidValue));
}

#[test]
fn an_integer_overflows_however_its_type_is_spelled() {
    type Byte = u8;
    mod other {
        #[expect(non_camel_case_types, reason = "that is the test")]
        pub type u8 = bool;
    }
    #[derive(Lexgen, Debug)]
    enum Token<N: std::str::FromStr> {
        #[regex("a(?<_value>[0-9]+)")]
        Aliased { _value: Byte },
        #[regex("b(?<_value>[0-9]+)")]
        NotAnInteger { _value: other::u8 },
        #[regex("c(?<_value>[0-9]+)")]
        Positive { _value: NonZero<u8> },
        #[regex("[0-9]+")]
        Generic(N),
    }
    let kinds = ["a300", "b300", "c300", "c0", "300"]
        .map(|text| Token::<i8>::lexer(text).next().unwrap().unwrap_err().kind());
    use LexErrorKind::{InvalidValue, OutOfRange};
    assert_eq!(kinds, [OutOfRange, InvalidValue, OutOfRange, InvalidValue, OutOfRange]);
}

#[test]
fn an_alias_may_stand_for_an_option_a_vec_or_the_error() {
    type Tag<'s> = Option<&'s str>;
    type Numbers = Vec<u8>;
    type Fault = LexError;
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("v(?:,(?<parts>[0-9]))*(?:;(?<lengths>x+))*(?<tag>[a-w]+)?")]
        Version {
            parts: Numbers,
            #[lexgen(with = |text| text.len().try_into())]
            lengths: Numbers,
            tag: Tag<'s>,
        },
        #[lexgen(error)]
        Bad(Fault),
    }
    let mut tokens = Token::lexer("v,1,2;xxxrc?").flatten();
    let version = Token::Version { parts: vec![1, 2], lengths: vec![3], tag: Some("rc") };
    assert_eq!(tokens.next(), Some(version));
    assert!(matches!(tokens.next(), Some(Token::Bad(error)) if error.span() == (11..12)));
}

#[test]
fn a_type_may_be_named_like_the_error() {
    type LexError = String;
    #[derive(Lexgen, Debug)]
    enum Token {
        #[token("a")]
        A,
        #[lexgen(error)]
        Bad(LexError),
    }
    assert!(matches!(Token::lexer("?").next(), Some(Ok(Token::Bad(text))) if text == "?"));
}

#[test]
fn a_callback_may_be_named_like_an_option() {
    fn op(value: u8) -> impl Fn(&mut Lexer<'_, Token>) -> u8 {
        move |_| value
    }
    fn priority(_: &mut Lexer<'_, Token>) -> u8 {
        4
    }
    fn skip(_: &mut Lexer<'_, Token>) -> u8 {
        5
    }
    use {op as node, op as push};
    const THREE: u8 = 3;
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("a", op(1))]
        #[token("b", push(2))]
        #[token("c", node(THREE))]
        #[token("d", priority, priority = 1)]
        #[token(" ", skip)]
        Value(u8),
    }
    assert_eq!(Vec::from_iter(Token::lexer("abcd ").flatten()), [1, 2, 3, 4, 5].map(Token::Value));
}

#[test]
fn a_callback_may_go_through_an_extension_trait() {
    trait Extension {
        fn digit_count(&self) -> Option<usize>;
        fn open(&mut self) -> Result<(), LexError>;
    }
    impl Extension for Lexer<'_, Token> {
        fn digit_count(&self) -> Option<usize> {
            self.group("digits").map(str::len)
        }

        fn open(&mut self) -> Result<(), LexError> {
            self.push_mode(Token::MODE_INNER)
        }
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(inner), skip("<", |lexer| lexer.open()))]
    enum Token {
        #[regex("#(?<digits>[0-9]+)", |lexer| lexer.digit_count(), mode = inner, pop)]
        Tag(usize),
    }
    assert_eq!(show(Token::lexer("<#123")), "Tag(3):'#123'");
}

#[test]
fn a_mode_that_is_only_inherited_needs_no_way_in() {
    #[derive(Lexgen, Debug)]
    #[lexgen(modes(any, quoted: any, single: quoted))]
    enum Token {
        #[token("'", push = single)]
        Open,
        #[token("'", mode = single, pop)]
        Close,
        #[regex("[a-z]+", mode = any)]
        Text,
    }
    assert_eq!(Token::lexer("'a'").flatten().count(), 3);
}

#[test]
fn ascii_case_folds_each_part_of_a_class() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(ignore(ascii_case))]
    enum Token {
        #[regex(r"1[\p{Ll}--\x{80}-\x{10FFFF}]")]
        #[regex(r"2[a-z&&[^\x{212A}\x{17F}]]")]
        #[regex(r"3[^\P{Lu}\x{80}-\x{10FFFF}]")]
        Letter,
        #[regex(r"4[\x{212A}\x{17F}a]")]
        Other,
    }
    let takes = |text: String| Token::lexer(&text).next().unwrap().is_ok();
    for letter in ('a'..='z').chain('A'..='Z').chain(['\u{212A}', '\u{17F}']) {
        let taken = [1, 2, 3, 4].map(|rule| takes(format!("{rule}{letter}")));
        let is_ascii = letter.is_ascii();
        assert_eq!(
            taken,
            [is_ascii, is_ascii, is_ascii, !is_ascii || "aA".contains(letter)],
            "{letter}"
        );
    }
}

/// Enough of them that their code is in several functions, and shared.
#[test]
fn many_callbacks_see_the_enums_generics_and_trait() {
    macro_rules! lexer {
        ($($word:ident)*) => {
            #[derive(Lexgen, Debug, PartialEq)]
            #[lexgen(skip " ", extras = u8)]
            enum Token<'s, N: From<u8>> {
                $(
                    #[token(stringify!($word), |_| N::from(1))]
                    #[token(concat!("-", stringify!($word)), |_| N::from(2))]
                    #[token(concat!("!", stringify!($word)), |_| Skip)]
                    #[token(concat!("?", stringify!($word)), |_| None)]
                    $word(N),
                )*
                #[token("long-word", |lexer| (Self::lexer("a").remainder(), <Self::Extras>::min(lexer.extras, 9)))]
                Long(&'s str, u8),
            }
            $(check(stringify!($word), Token::$word);)*
        };
    }
    fn check<'s>(word: &str, make: fn(u32) -> Token<'s, u32>) {
        let text = format!("{word} !{word} -{word} long-word ?{word}").leak();
        let items = Token::lexer(text).map(|item| item.map_err(|error| error.kind()));
        let expected =
            [Ok(make(1)), Ok(make(2)), Ok(Token::Long("a", 0)), Err(LexErrorKind::Rejected)];
        assert_eq!(Vec::from_iter(items), expected);
    }
    lexer!(
        A B C D E F G H I J K L M O P Q R S T U V W X Y Z Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An Ao
        Ap Aq Ar As At Au Av Aw Ax Ay Az Ba Bb Bc Bd Be Bf Bg Bh Bi Bj Bk Bl Bm Bn
    );
}
