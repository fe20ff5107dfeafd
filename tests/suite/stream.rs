//! Partial input and readers.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

use lexgen::{Lexer, Lexgen, Stream, StreamError};
use lexgen_examples::{c, json, python, rust};

use crate::support::{Trickle, on_both_paths};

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

on_both_paths! {
    #[lexgen(utf8 = false)]
    enum Split {
        #[regex(r"\b(?-u:\xE4)")] WordLead,
        #[regex(b"[\x80-\xFF ]")] Other,
    }

    #[test]
    fn a_boundary_waits_for_the_whole_character() {
        let text = " 中 中".as_bytes();
        let whole = Vec::from_iter(Split::lexer(text).spanned());
        assert_eq!(whole[1], (Ok(Split::WordLead), 1..2));
        for size in 1..text.len() {
            let tokens = Stream::new(Trickle(text, size)).tokens::<Split>();
            assert_eq!(Vec::from_iter(tokens.map(Result::unwrap)), whole, "in reads of {size}");
        }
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
fn invalid_utf8_ends_the_last_token_but_not_the_input() {
    #[derive(Lexgen, Clone, Debug)]
    #[lexgen(modes(main), skip " ", at_end = |lexer| lexer.emit(Token::End))]
    enum Token {
        #[regex(r"[a-z]+\b")]
        Word,
        #[regex("'[a-z]*'")]
        Quoted,
        #[token("(", push = main)]
        Open,
        #[token("!", |lexer| !(lexer.remainder().is_empty() && lexer.wait_for_more()))]
        Patient,
        #[lexgen(eof)]
        End,
    }
    let cases: [(&[u8], &str); 6] = [
        (b"two words\xFF more", "Word Word 9"),
        (b"two words\xE2\x82", "Word Word 9"),
        (b"a 'bc\xFF'", "Word 5"),
        (b"(a \xFF", "Open Word 3"),
        (b"a!\xFF", "Word Patient 2"),
        (b"\xFF", "0"),
    ];
    for ((bytes, expected), size) in cases.into_iter().flat_map(|case| [(case, 1), (case, 99)]) {
        let shown = Stream::new(Trickle(bytes, size)).tokens::<Token>().map(|item| match item {
            Ok((token, _)) => format!("{:?}", token.unwrap()),
            Err(StreamError::InvalidUtf8 { offset, .. }) => offset.to_string(),
            Err(error) => panic!("{error}"),
        });
        assert_eq!(Vec::from_iter(shown).join(" "), expected, "in reads of {size}");
    }
}

#[test]
fn a_long_token_comes_as_soon_as_it_is_complete() {
    let mut script: Vec<io::Result<&[u8]>> = vec![Ok(b"\"")];
    script.extend(
        (0..5_000)
            .map(|_| Ok(&b"a"[..]))
            .chain([Ok(&b"\""[..]), Err(io::Error::other("read too far"))]),
    );
    assert_eq!(run(script, 1), ["[0..5002]"]);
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

    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip " ", extras = usize)]
    enum Counted {
        #[token("a", |lexer| lexer.extras += 1)]
        A,
        #[lexgen(indent)]
        Indent,
        #[lexgen(dedent)]
        Dedent,
    }
    let mut stream = Stream::new(&b" a a"[..]);
    assert_eq!(
        stream.next_chunk::<Counted>().unwrap().unwrap().next(),
        Some((Ok(Counted::Indent), 0..1))
    );
    assert!(matches!(stream.next_chunk::<Counted>(), Err(StreamError::Abandoned)));

    #[derive(Lexgen, Clone)]
    #[lexgen(skip " ")]
    enum Twice {
        #[token("a", |lexer| lexer.emit(Twice::A))]
        A,
        #[lexgen(indent)]
        Indent,
        #[lexgen(dedent)]
        Dedent,
    }
    let mut stream = Stream::new(&b" a"[..]);
    for span in [0..1, 1..2] {
        assert_eq!(stream.next_chunk::<Twice>().unwrap().unwrap().next().unwrap().1, span);
    }
    assert!(matches!(stream.next_chunk::<Twice>(), Err(StreamError::Abandoned)));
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
        .map(|item| item.ok().map(|(_, span)| span));
    assert_eq!([tokens.next(), tokens.next()], [Some(Some(0..2)), Some(Some(2..3))]);
}

#[test]
fn any_lookahead_that_fails_settles_a_token() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("a(?=[bc]*!)(?!b*c)")]
        Shouted,
        #[regex("[abc]")]
        Plain,
    }
    let mut lexer = Lexer::<Token>::new_partial("abb");
    assert!(lexer.next().is_none());
    lexer.extend("abbb", false);
    assert!(lexer.next().is_none());
    lexer.extend("abbbc", false);
    assert_eq!(lexer.count(), 5);
}

#[test]
fn a_callback_looks_back_as_far_in_a_stream() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip "[é€ab]")]
    enum Token {
        #[regex(";+", |lexer| lexer.before().to_owned())]
        Mark(String),
    }
    let text: String = (0..150).map(|count| format!("a{};", "€é".repeat(count))).collect();
    let whole: Vec<_> = Token::lexer(&text).spanned().collect();
    for (token, span) in &whole {
        let from = (span.start.saturating_sub(1_024)..).find(|&at| text.is_char_boundary(at));
        assert_eq!(*token, Ok(Token::Mark(text[from.unwrap()..span.start].to_owned())));
    }
    for size in [1, 700, usize::MAX] {
        let tokens = Stream::new(Trickle(text.as_bytes(), size)).tokens::<Token>();
        assert!(Vec::from_iter(tokens.map(Result::unwrap)) == whole, "in reads of {size}");
    }
}

#[test]
fn offsets_do_not_wrap() {
    let ends = |text: &'static str, size: usize| -> Vec<Option<usize>> {
        let mut stream = Stream::new(Trickle(text.as_bytes(), size));
        stream.__start_at(usize::MAX - 5);
        let end = |item: Result<(_, lexgen::Span), StreamError>| match item {
            Ok((_, span)) => Some(usize::MAX - span.end),
            Err(StreamError::OffsetOverflow) => None,
            Err(error) => panic!("{error}"),
        };
        stream.tokens::<json::Token>().map(end).collect()
    };
    for size in [1, 4, 99] {
        assert_eq!(ends("[1234", size), [Some(4), Some(0)]);
        assert_eq!(ends("[12345", size), [Some(4), None]);
        assert_eq!(ends("[123]]", size), [Some(4), Some(1), Some(0), None]);
        assert_eq!(ends("[\"ab€\"", size), [Some(4), None]);
    }
}

#[test]
fn owned_tokens_are_lexed_only_a_little_ahead() {
    #[derive(Lexgen)]
    #[lexgen(extras = Rc<Cell<usize>>)]
    enum Token {
        #[token("a", |lexer| lexer.extras.set(lexer.extras.get() + 1))]
        A,
    }
    let (text, lexed) = ("a".repeat(100_000), Rc::new(Cell::new(0)));
    let tokens = Stream::with_extras(text.as_bytes(), Rc::clone(&lexed)).tokens::<Token>();
    let leads = tokens.enumerate().map(|(taken, _)| lexed.get() - taken);
    assert_eq!(leads.max(), Some(32));
}

#[test]
fn every_read_asks_for_64_kib() {
    struct Sizes<'a>(&'a [u8], &'a mut Vec<usize>);
    impl Read for Sizes<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1.push(buffer.len() >> 10);
            self.0.read(buffer)
        }
    }
    let (text, mut sizes) = ("1 ".repeat(80_000), Vec::new());
    let tokens = Stream::new(Sizes(text.as_bytes(), &mut sizes)).tokens::<json::Token>();
    assert_eq!(tokens.count(), 80_000);
    assert_eq!(sizes, [64; 4]);
}

#[test]
fn the_reader_can_be_reached_between_chunks() {
    let reader = || std::collections::VecDeque::from(*b"a;b");
    let mut stream = Stream::new(reader());
    assert_eq!(stream.get_ref().len(), 3);
    assert_eq!(stream.next_chunk::<c::Token>().unwrap().unwrap().count(), 2);
    assert!(stream.get_ref().is_empty());
    stream.get_mut().extend(b"c;");
    let spans = Vec::from_iter(stream.tokens::<c::Token>().map(|item| item.unwrap().1));
    assert_eq!(spans, [2..4, 4..5]);

    let mut stream = Stream::new(reader()).positioned();
    stream.get_mut().push_front(b'\n');
    assert_eq!(stream.get_ref().len(), 4);
    assert_eq!(stream.tokens::<c::Token>().last().unwrap().unwrap().2.line, 2);
}
