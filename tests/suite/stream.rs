//! Partial input and readers.

use std::io::{self, Read};

use lexgen::{Lexer, Lexgen, Stream, StreamError};
use lexgen_examples::{c, json, python, rust};

use crate::support::Trickle;

macro_rules! assert_equal_at_every_size {
    ($token:ty, $text:expr) => {
        let text = format!("\u{FEFF}{}", $text.repeat(3));
        let whole: Vec<_> = <$token>::lexer(&text).spanned().collect();
        for size in 1..=text.len().min(240) {
            let streamed: Vec<_> = Stream::new(Trickle(text.as_bytes(), size))
                .tokens::<$token>()
                .map(Result::unwrap)
                .collect();
            assert_eq!(streamed, whole, "in reads of {size}");
        }
    };
}

#[test]
fn real_languages_at_every_chunk_size() {
    assert_equal_at_every_size!(c::Token, include_str!("../../examples/samples/sample.c"));
    assert_equal_at_every_size!(python::Token, include_str!("../../examples/samples/sample.py"));
    assert_equal_at_every_size!(rust::Token, include_str!("../../examples/samples/sample.rs"));
    assert_equal_at_every_size!(rust::Token, "r##\"a\"#b\"##suffix /* never /* closed */");
}

#[test]
fn bytes_at_every_chunk_size() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token {
        #[regex(r"\bé+\b")]
        Word,
        #[regex(r"[^é\u{FEFF}]")]
        Other,
    }
    let text = "\u{FEFF}éé éж €é".as_bytes();
    for size in 1..text.len() {
        let streamed: Vec<_> =
            Stream::new(Trickle(text, size)).tokens::<Token>().map(Result::unwrap).collect();
        assert_eq!(streamed, Vec::from_iter(Token::lexer(text).spanned()), "in reads of {size}");
    }
}

#[test]
fn a_partial_lexer_waits_for_what_could_change() {
    let mut lexer = Lexer::<json::Token>::new_partial("[12, 3");
    assert_eq!((lexer.by_ref().count(), lexer.remainder()), (3, "3"));
    lexer.extend("[12, 34]", false);
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(json::Token::Number)), "34"));
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(json::Token::RightBracket)), None));
    lexer.extend("[12, 34]tru", true);
    assert_eq!(lexer.next().unwrap().unwrap_err().span(), 8..11);
}

/// Gives each outcome in turn, and then the end.
struct Script(std::vec::IntoIter<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

fn run(script: Vec<io::Result<&'static [u8]>>, calls: usize) -> Vec<String> {
    let mut stream = Stream::new(Script(script.into_iter()));
    let call = |_| match stream.next_chunk::<json::Token>() {
        Ok(Some(chunk)) => format!("{:?}", chunk.map(|(_, span)| span).collect::<Vec<_>>()),
        Ok(None) => "end".to_owned(),
        Err(error) => error.to_string(),
    };
    (0..calls).map(call).collect()
}

#[test]
fn reading_is_retried_and_loses_nothing() {
    let script = vec![
        Ok(&b"[1"[..]),
        Err(io::ErrorKind::Interrupted.into()),
        Ok(b"2"),
        Err(io::Error::other("unplugged")),
        Ok(b"3]"),
    ];
    assert_eq!(
        run(script, 5),
        ["[0..1]", "reading failed at byte 3: unplugged", "[1..4, 4..5]", "[]", "end"]
    );
}

#[test]
fn invalid_utf8_comes_after_the_tokens_before_it() {
    assert_eq!(
        run(vec![Ok(b"[1,\"\xFF\"")], 3)[..2],
        ["[0..1, 1..2, 2..3]", "the input is not valid UTF-8 at byte 4"]
    );
    assert_eq!(run(vec![Ok(b"\"\xC3")], 3)[2], "the input is not valid UTF-8 at byte 1");
}

#[test]
fn a_long_token_comes_as_soon_as_it_is_complete() {
    let mut script: Vec<io::Result<&[u8]>> = vec![Ok(b"\"")];
    script.extend(
        (0..5_000)
            .map(|_| Ok(&b"a"[..]))
            .chain([Ok(&b"\""[..]), Err(io::Error::other("read too far"))]),
    );
    assert_eq!(run(script, 2), ["[]", "[0..5002]"]);
}

#[test]
fn the_cap_limits_one_token_and_not_the_stream() {
    let text = format!("{} \"{}\"", "[1],".repeat(5_000), "a".repeat(300));
    let mut stream = Stream::new(text.as_bytes());
    stream.set_cap(100);
    let mut count = 0;
    let mut drain = |stream: &mut Stream<&[u8]>| -> Result<(), StreamError> {
        while let Some(chunk) = stream.next_chunk::<json::Token>()? {
            count += chunk.count();
        }
        Ok(())
    };
    assert!(matches!(
        drain(&mut stream),
        Err(StreamError::TokenTooLong { offset: 20_001, cap: 100, .. })
    ));
    stream.set_cap(1_000);
    drain(&mut stream).unwrap();
    assert_eq!(count, 20_001);
}

#[test]
fn tokens_left_in_a_chunk_come_again() {
    let mut stream = Stream::new(&b"[1, 2]"[..]);
    let mut spans = Vec::new();
    while let Some(mut chunk) = stream.next_chunk::<json::Token>().unwrap() {
        spans.extend(chunk.next().map(|(_, span)| span));
    }
    assert_eq!(spans, [0..1, 1..2, 2..3, 4..5, 5..6]);

    let mut stream = Stream::new(&b"a\n b\n"[..]);
    assert_eq!(
        stream.next_chunk::<python::Token>().unwrap().unwrap().nth(1),
        Some((Ok(python::Token::Newline), 1..2))
    );
    assert!(matches!(stream.next_chunk::<python::Token>(), Err(StreamError::Abandoned)));
}

#[test]
fn an_outdone_lookahead_holds_nothing_back() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("a(?=[bc]*!)")]
        Shouted,
        #[regex("ab|c")]
        Plain,
    }
    let script: Vec<io::Result<&[u8]>> =
        vec![Ok(b"ab"), Ok(b"c"), Err(io::Error::other("read too far"))];
    let mut tokens = Stream::new(Script(script.into_iter()))
        .tokens::<Token>()
        .map(|item| item.ok().map(|own| own.1));
    assert_eq!([tokens.next(), tokens.next()], [Some(Some(0..2)), Some(Some(2..3))]);
}
