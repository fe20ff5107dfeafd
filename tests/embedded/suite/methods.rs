//! What the small lexer offers besides its tokens.

use lexgen::{LexErrorKind, Lexer, Lexgen};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(kind = Kind, extras = usize, modes(inner: main), skip(" ", |lexer| lexer.extras += 1))]
enum Token<'s> {
    #[regex(r"(?<whole>[0-9]+)(?:\.(?<part>[0-9]+))?")]
    Number { whole: u8, part: Option<&'s str> },
    #[regex("#[0-9]", |lexer| lexer.try_bump(lexer.slice()[1..].parse().unwrap()).then(|| lexer.slice()))]
    Counted(&'s str),
    #[token("(", push = inner)]
    Open,
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(extras = usize, error(LexErrorKind, |lexer| lexer.error().unwrap().kind()))]
enum Letter {
    #[regex("[a-z]")]
    Any(char),
}

#[test]
fn fields_callbacks_and_kinds_work_as_in_the_full_package() {
    let mut lexer = Token::lexer("1.5 #2ab 300 #9");
    let number = lexer.next().unwrap().unwrap();
    assert_eq!(
        (number.kind(), number),
        (Kind::Number, Token::Number { whole: 1, part: Some("5") })
    );
    assert_eq!(lexer.next(), Some(Ok(Token::Counted("#2ab"))));
    assert_eq!((lexer.span(), lexer.remainder(), lexer.extras), (4..8, " 300 #9", 1));
    let error: full::LexError = lexer.clone().next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "Number.whole: value does not fit u8");
    assert_eq!(lexer.nth(1).unwrap().unwrap_err().kind(), LexErrorKind::Rejected);
}

#[test]
fn a_morph_goes_on_from_the_same_place() {
    let mut lexer = Token::lexer(" (a?");
    lexer.next();
    let letters: Lexer<'_, Letter> = lexer.morph();
    assert_eq!((letters.extras, letters.mode_depth()), (1, 0));
    let expected = [(Ok(Letter::Any('a')), 2..3), (Err(LexErrorKind::Unexpected), 3..4)];
    assert_eq!(Vec::from_iter(letters.spanned()), expected);
}

#[test]
fn the_seventeenth_push_is_too_deep() {
    let text = "(".repeat(17);
    let errors: Vec<_> = Token::lexer(&text).filter_map(Result::err).collect();
    let kinds: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
    assert_eq!(kinds, [(LexErrorKind::TooDeep, 16..17), (LexErrorKind::UnclosedMode, 15..16)]);
    assert_eq!(errors[0].to_string(), "`inner` is nested more than 16 deep");
}
