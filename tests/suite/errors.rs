//! Errors at run time: their spans, their messages and their types.

use lexgen::{LexError, LexErrorKind, Lexer, Lexgen};

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(skip r"\s+")]
    enum Token {
        #[regex(r#""(?:[^"\\\n]|\\n)*""#)] String,
        #[regex(r"(?s)/\*.*?\*/")] Comment,
        #[regex("[0-9]+")] Int(u32),
        #[regex("[tf][a-z]*")] Flag(bool),
        #[token("<=>")] Compare,
        #[token("<=<")] Compose,
    }

    #[test]
    fn messages_are_fit_to_show() {
        let message = |text: &str| Token::lexer(text).find_map(Result::err).unwrap().to_string();
        assert_eq!(message("\"abc"), "unterminated String, expected `\"`");
        assert_eq!(message("\"abc\n\""), "unterminated String, expected `\"`");
        assert_eq!(message("/* a *"), "unterminated Comment, expected `*/`");
        assert_eq!(message(r#""a\q""#), "unexpected character 'q' in String");
        assert_eq!(message("4294967296"), "Int: value does not fit u32");
        assert_eq!(message("truth"), "Flag: not a valid bool");
        assert_eq!(message("\u{1B}"), r"unexpected character '\u{1b}'");
        assert_eq!(message("<="), "incomplete token");
    }

    #[test]
    fn lexing_goes_on_after_the_viable_prefix() {
        let errors: Vec<_> = Token::lexer("🦀<=1 \"a").filter_map(Result::err).map(|error| (error.kind(), error.span(), error.rule())).collect();
        let expected = [(LexErrorKind::Unexpected, 0..4, None), (LexErrorKind::Malformed, 4..6, None), (LexErrorKind::Unterminated, 8..10, Some("String"))];
        assert_eq!(errors, expected);
    }

    #[test]
    fn only_a_leading_byte_order_mark_is_skipped() {
        assert_eq!(Token::tokenize_posix("\u{FEFF}1").unwrap(), [(Token::Int(1), 3..4)]);
        assert_eq!(Token::tokenize_posix("\u{FEFF}1?").unwrap_err().span(), 4..5);
        assert_eq!(Token::lexer("\u{FEFF}").count(), 0);
        assert_eq!(Token::lexer("\u{FEFF}\u{FEFF}").next().unwrap().unwrap_err().span(), 3..6);
    }
}

#[test]
fn the_default_error_is_small() {
    fn assert_error<E: core::error::Error + Copy + Send + Sync + 'static>() -> usize {
        size_of::<E>()
    }
    assert!(assert_error::<LexError>() <= 32);
}

#[test]
fn a_rule_can_take_the_byte_order_mark() {
    #[derive(Lexgen, Debug)]
    enum Any {
        #[regex(".")]
        Character,
    }
    assert_eq!(Any::lexer("\u{FEFF}a").count(), 2);
}

#[test]
fn custom_errors() {
    #[derive(Debug, PartialEq)]
    enum Problem<'s> {
        Lex(LexErrorKind),
        Text(&'s str, Option<LexErrorKind>),
    }
    impl From<LexError> for Problem<'_> {
        fn from(error: LexError) -> Self {
            Problem::Lex(error.kind())
        }
    }
    fn quote<'s>(lexer: &mut Lexer<'s, Quoted>) -> Problem<'s> {
        Problem::Text(lexer.slice(), lexer.error().map(|error| error.kind()))
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error = Problem<'s>)]
    enum Converted {
        #[token("a", |lexer| Err::<(), _>(Problem::Text(lexer.slice(), None)))]
        A,
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error(Problem<'s>, quote))]
    enum Quoted {
        #[token("a", |_| false)]
        A,
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error = ())]
    enum Blank {
        #[token("a")]
        A,
    }
    assert_eq!(
        Vec::from_iter(Converted::lexer("a?")),
        [Err(Problem::Text("a", None)), Err(Problem::Lex(LexErrorKind::Unexpected))]
    );
    assert_eq!(
        Quoted::lexer("a").next(),
        Some(Err(Problem::Text("a", Some(LexErrorKind::Rejected))))
    );
    assert_eq!(
        Quoted::tokenize_posix("a?"),
        Err(Problem::Text("?", Some(LexErrorKind::Unexpected)))
    );
    assert_eq!(Vec::from_iter(Blank::lexer("?a")), [Err(()), Ok(Blank::A)]);
}

#[test]
fn error_and_eof_variants() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[token("abc")]
        Abc,
        #[lexgen(error)]
        Error(&'s str),
        #[lexgen(eof)]
        End,
    }
    assert_eq!(show(Token::lexer("ab?abc ")), "Error('ab'):'ab' Error('?'):'?' Abc:'abc' End:''");
    assert_eq!(Vec::from_iter(Token::lexer(" ").spanned()), [(Ok(Token::End), 1..1)]);
    assert_eq!(Token::tokenize_posix("abc?").unwrap_err().span(), 3..4);
}
