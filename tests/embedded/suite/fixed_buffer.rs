//! Lexing text that arrives in pieces, in a buffer that loses what has been lexed.

use std::ops::Range;

use lexgen::{Lexgen, Suspended};

/// What a lexer reads, made from bytes.
pub trait Buffered: lexgen::Source + full::Source + AsRef<[u8]> + 'static {
    /// As much of `bytes` as is whole characters.
    fn whole(bytes: &[u8]) -> &Self;
}

impl Buffered for [u8] {
    fn whole(bytes: &[u8]) -> &Self {
        bytes
    }
}

impl Buffered for str {
    fn whole(bytes: &[u8]) -> &Self {
        bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}

pub type Items<T, E> = Vec<(Result<T, E>, Range<usize>)>;

/// The items of `text`, fed `step` bytes at a time, and the most bytes that the buffer held.
pub fn in_pieces<T, S, E>(text: &[u8], step: usize) -> (Items<T, E>, usize)
where
    T: for<'s> Lexgen<'s, Source = S, Error = E, Extras = u8>,
    S: Buffered + ?Sized,
{
    let (mut buffer, mut suspended) = (Vec::new(), Suspended::new(0));
    let (mut items, mut most) = (Vec::new(), 0);
    for piece in text.chunks(step).chain([&[][..]]) {
        buffer.extend(piece);
        most = most.max(buffer.len());
        let mut lexer = suspended.resume::<T>(S::whole(&buffer), piece.is_empty());
        while let Some(item) = lexer.next() {
            items.push((item, lexer.span()));
        }
        suspended = lexer.suspend();
        buffer.drain(..suspended.release(&buffer));
    }
    (items, most)
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = u8, skip " ", modes(quoted))]
enum Token {
    #[regex(r"(?m)^[a-z]+(?=:)")]
    Label,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[0-9]+(?-u:\b)")]
    Number(u8),
    #[regex("[:\n]")]
    Mark,
    #[token("'", push = quoted)]
    #[token("'", mode = quoted, pop)]
    Quote,
    #[regex(".+", mode = quoted, stop_before = "'", escape = "''")]
    Text,
}

#[test]
fn a_small_buffer_serves_a_long_text() {
    let text = "go: set 12 to: 'é''s'\n".repeat(100);
    let (items, most) = in_pieces::<Token, str, _>(text.as_bytes(), 1);
    assert_eq!(items, Vec::from_iter(Token::lexer(&text).spanned()));
    assert!(most <= 16, "{most}");
}

#[test]
fn blanks_do_not_fill_the_buffer() {
    let text = format!("1{}2", " ".repeat(100));
    let (items, most) = in_pieces::<Token, str, _>(text.as_bytes(), 1);
    assert_eq!(items, [(Ok(Token::Number(1)), 0..1), (Ok(Token::Number(2)), 101..102)]);
    assert!(most <= 8, "{most}");
}

#[test]
fn a_token_comes_as_soon_as_it_is_settled() {
    let given = |text: &str| Vec::from_iter(lexgen::Lexer::<Token>::new_partial(text).flatten());
    assert_eq!(given("go:"), [Token::Label, Token::Mark]);
    assert_eq!(given("12"), []);
    assert_eq!(given("12 "), [Token::Number(12)]);
    assert_eq!(given("'a'"), [Token::Quote]);
    assert_eq!(given("'a' "), [Token::Quote, Token::Text, Token::Quote]);
}
