//! `#[lexgen(kind = ..)]`, and a parser's use of kinds.

use lexgen::{ExpectError, HasKind, Lexgen, TokenStream};

use crate::support::on_both_paths;

on_both_paths! {
    #[lexgen(kind = Kind, skip " ")]
    enum Token<'s> {
        #[token("let")] Let,
        #[cfg(any())] #[token("gone")] Gone,
        #[regex("[a-z]+")] #[lexgen(name = "identifier")] Name(&'s str),
        #[regex(r"(?<whole>[0-9]+)\.")] WholeNumber { whole: u8 },
        #[token("!")] Error,
        #[lexgen(eof)] End,
    }

    #[test]
    fn a_kind_has_its_tokens_name_and_its_place_as_a_number() {
        let tokens: Vec<_> = Token::lexer("let gone 1.!").flatten().collect();
        assert_eq!(Vec::from_iter(tokens.iter().map(Token::kind)), Kind::ALL);
        assert_eq!(Kind::ALL, [Kind::Let, Kind::Name, Kind::WholeNumber, Kind::Error, Kind::End]);
        assert!(Kind::ALL.is_sorted());
        for (token, number) in tokens.iter().zip(0..) {
            let kind = token.kind();
            assert_eq!((kind.name(), u16::from(kind), Kind::try_from(number)), (token.name(), number, Ok(kind)));
        }
        assert_eq!(Kind::try_from(5).unwrap_err().to_string(), "no kind of token has the number 5");
    }

    #[test]
    fn all_of_it_works_in_constants() {
        const FACTS: (u16, Option<Kind>, &str) = (Token::Name("").kind().to_u16(), Kind::from_u16(0), Kind::WholeNumber.name());
        assert_eq!(FACTS, (1, Some(Kind::Let), "whole number"));
    }

    #[test]
    fn a_parser_tests_takes_and_demands() {
        let mut tokens = TokenStream::new(Token::lexer("let x ? let"));
        assert_eq!((tokens.at_kind(Kind::Name), tokens.at_kind(Kind::Let)), (false, true));
        assert_eq!((tokens.eat_kind(Kind::Name), tokens.eat_kind(Kind::Let)), (None, Some(Token::Let)));
        assert_eq!(tokens.expect_kind(Kind::Name), Ok(Token::Name("x")));
        assert!(!tokens.at_kind(Kind::Error));
        assert!(matches!(tokens.expect_kind(Kind::Name), Err(ExpectError::Lex { .. })));
        let error = tokens.expect_kind(Kind::Name).unwrap_err();
        assert_eq!((error.to_string().as_str(), error.span()), ("expected identifier, found `let`", 8..11));
        assert_eq!(tokens.next(), Some(Ok(Token::Let)));
    }
}

#[test]
fn variants_may_be_named_like_the_methods() {
    #[derive(Lexgen)]
    #[lexgen(kind = Kind)]
    #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "that is the test")]
    enum Token {
        #[token("a")]
        name,
        #[token("b")]
        kind,
        #[token("c")]
        r#type,
        ALL,
        from_u16,
        kinds,
        Kind,
        Source,
    }
    let all = Vec::from_iter(<Token as HasKind>::kinds());
    assert_eq!(
        all[3..],
        [Token::ALL, Token::from_u16, Token::kinds, Token::Kind, Token::Source]
            .map(|token| token.kind())
    );
    assert_eq!(Kind::try_from(4), Ok(Kind::from_u16));
    let names = Token::lexer("abc").flatten().map(|token| token.kind().name());
    assert_eq!(Vec::from_iter(names), ["`a`", "`b`", "`c`"]);
}

#[test]
fn generic_tokens_share_one_kind() {
    #[derive(Lexgen)]
    #[lexgen(kind = Kind, utf8 = false)]
    #[repr(u8)]
    enum Token<N, const WIDTH: usize>
    where
        N: From<u8>,
    {
        #[regex("[0-9]", |lexer| N::from(lexer.slice()[0]))]
        Digit(N) = 7,
        #[token("+")]
        Plus = 3,
    }

    fn numbers<T: HasKind>(tokens: impl Iterator<Item = T>) -> Vec<u16> {
        tokens.map(|token| T::kind_of(&token).into()).collect()
    }
    assert_eq!(numbers(Token::<u32, 1>::lexer(b"1+").flatten()), [0, 1]);
    assert_eq!(Token::<u8, 2>::Digit(1).kind(), Kind::Digit);
}
