//! `TokenStream`, and the other ways to feed a parser.

use lexgen::{Lexgen, TokenStream};

/// Deliberately not `Clone`.
#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ", extras = u32, modes(inner))]
enum Token {
    #[regex("[a-z]+", |lexer| lexer.extras += 1)]
    Name,
    #[token("(", push = inner)]
    Open,
    #[regex("[a-z]", mode = inner)]
    Letter,
    #[token(")", mode = inner, pop)]
    Close,
}

#[test]
fn peeking_leaves_the_span_alone() {
    let mut tokens = TokenStream::new(Token::lexer("ab (c) d"));
    assert_eq!(tokens.next(), Some(Ok(Token::Name)));
    assert_eq!(tokens.peek_nth(3), Some(&Ok(Token::Name)));
    assert_eq!(tokens.peek_nth(usize::MAX), None);
    assert_eq!(tokens.peek(), Some(&Ok(Token::Open)));
    assert_eq!(
        (tokens.span(), tokens.slice(), tokens.peek_span(), *tokens.extras()),
        (0..2, "ab", 3..4, 1)
    );
    assert_eq!((tokens.by_ref().count(), tokens.slice(), tokens.next()), (4, "d", None));
}

#[test]
fn rewinding_restores_modes_and_extras() {
    let mut tokens = TokenStream::new(Token::lexer("a (bc) d"));
    tokens.nth(1);
    tokens.peek_nth(3);
    let mark = tokens.checkpoint();
    for _ in 0..2 {
        assert_eq!(
            Vec::from_iter(tokens.by_ref().flatten()),
            [Token::Letter, Token::Letter, Token::Close, Token::Name]
        );
        assert_eq!(*tokens.extras(), 2);
        tokens.rewind(mark.clone());
        assert_eq!((tokens.slice(), *tokens.extras()), ("(", 1));
    }
}

#[test]
fn rewinding_restores_emitted_tokens() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip r"\s")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token(":", |lexer| lexer.emit(Token::Name))]
        Colon,
        #[lexgen(indent)]
        Indent,
        #[lexgen(dedent)]
        Dedent,
    }
    let text = "if a:\n  if b:\n    c\nd";
    let all: Vec<_> = Token::lexer(text).collect();
    for taken in 0..all.len() {
        let mut tokens = TokenStream::new(Token::lexer(text));
        tokens.by_ref().take(taken).for_each(drop);
        let mark = tokens.checkpoint();
        tokens.by_ref().for_each(drop);
        tokens.rewind(mark);
        assert_eq!(Vec::from_iter(tokens), all[taken..]);
    }
}

#[test]
fn a_parser_can_change_the_mode_after_peeking() {
    let mut tokens = TokenStream::new(Token::lexer("ab"));
    assert_eq!(tokens.peek(), Some(&Ok(Token::Name)));
    tokens.lexer_mut().switch_mode(Token::MODE_INNER);
    assert_eq!(Vec::from_iter(tokens.flatten()), [Token::Letter, Token::Letter]);
}

#[test]
fn expect_names_what_it_wanted() {
    let mut tokens = TokenStream::new(Token::lexer("a ?"));
    let mut outcome =
        |wanted: Token| tokens.expect(wanted).map_err(|error| (error.to_string(), error.span()));
    assert_eq!(outcome(Token::Close), Err(("expected `)`, found name".to_owned(), 0..1)));
    assert_eq!(outcome(Token::Name), Ok(Token::Name));
    assert_eq!(outcome(Token::Name), Err(("unexpected character '?'".to_owned(), 2..3)));
    assert_eq!(outcome(Token::Name), Err(("expected name, found end of input".to_owned(), 3..3)));
}

#[test]
fn a_lexical_error_keeps_its_own_span() {
    let mut tokens = TokenStream::new(Token::lexer("a (bc"));
    tokens.nth(3);
    let error = tokens.expect(Token::Close).unwrap_err();
    assert_eq!(error.to_string(), "the input ends inside the `inner` that opens here");
    assert_eq!((error.span(), tokens.span()), (2..3, 5..5));
}

#[test]
fn lossless_pieces_cover_the_source() {
    let pieces: Vec<_> = Token::lexer("\u{FEFF} a ?b  ")
        .lossless()
        .map(|(item, span)| (item.map(|token| token.is_ok()), span))
        .collect();
    assert_eq!(
        pieces,
        [
            (None, 0..4),
            (Some(true), 4..5),
            (None, 5..6),
            (Some(false), 6..7),
            (Some(true), 7..8),
            (None, 8..10)
        ]
    );
}

#[test]
fn errors_can_be_set_apart() {
    let (tokens, errors) = Token::lexer("a?b").split_errors::<lexgen::Spanned<Token>>();
    assert!(tokens.len() == 2 && tokens[1] == Token::Name && tokens[1].span == (2..3));
    assert_eq!(Vec::from_iter(errors.into_iter().map(|error| error.1.start)), [1]);
}
