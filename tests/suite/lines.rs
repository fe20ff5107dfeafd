//! Lines and columns by every route, against a count of the text before each offset.

use lexgen::__private::take_steps;
use lexgen::{Lexer, Lexgen, LineIndex, Position, Span, Stream, StreamError};
use lexgen_oracle::Rng;

use crate::support::Trickle;

/// The line, and the column in characters, bytes and UTF-16 units.
type Place = [usize; 4];

fn place(position: Position) -> Place {
    [position.line, position.column, position.utf8_column, position.utf16_column]
}

/// The place of every offset, the end too.
fn count_places(bytes: &[u8]) -> Vec<Place> {
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|character| (character, character.len_utf8()));
        valid.chain([('\u{FFFD}', chunk.invalid().len())]).filter(|&(_, len)| len > 0)
    });
    let (mut places, mut here) = (Vec::new(), [1; 4]);
    for (character, len) in characters {
        places.extend(std::iter::repeat_n(here, len));
        here = match character {
            '\u{FEFF}' if places.len() == len => here,
            '\n' => [here[0] + 1, 1, 1, 1],
            '\r' if bytes.get(places.len()) != Some(&b'\n') => [here[0] + 1, 1, 1, 1],
            _ => [here[0], here[1] + 1, here[2] + len, here[3] + character.len_utf16()],
        };
    }
    places.push(here);
    places
}

/// Each text leaves out some kinds of piece, so that there are long lines and long runs of ASCII.
fn draw(seed: u64, extra: &[&[u8]]) -> Vec<u8> {
    let mut rng = Rng::with_seed(seed);
    let usual = ["\n", "\r", "\r\n", "é", "語", "😀", "\u{FEFF}", "<", ">", "(", ")", "==", "\n  "];
    let mut pieces: Vec<&[u8]> = usual.map(str::as_bytes).to_vec();
    pieces.extend(extra);
    pieces.retain(|_| rng.usize(..3) > 0);
    pieces.extend([&b"word"[..], b" "].repeat([1, 5, 200][rng.usize(..3)]));
    let mut text = if rng.usize(..3) == 0 { "\u{FEFF}".into() } else { Vec::new() };
    for _ in 0..rng.usize(..[4, 60, 2_500][seed as usize % 3]) {
        text.extend(pieces[rng.usize(..pieces.len())]);
    }
    text
}

fn draw_text(seed: u64) -> String {
    String::from_utf8(draw(seed, &[])).unwrap()
}

/// It has every way for a span to start oddly: emitted, enclosed, truncated, and by indentation.
#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(modes(inside), skip " ", skip("[\r\n]", |lexer| lexer.emit(Token::Emitted)))]
#[lexgen(skip(r"[^)]", |lexer| lexer.emit(Token::Emitted), mode = inside))]
#[lexgen(skip(r"\)", mode = inside, pop))]
enum Token {
    #[regex("[a-zé😀]+")]
    Word,
    #[regex("<[^>]*>", emit_from_both_ends)]
    Tag,
    #[token("(", enclose = inside)]
    Enclosure,
    #[regex("=+", |lexer| lexer.truncate(1))]
    Equals,
    Emitted,
    #[lexgen(indent)]
    Indent,
    #[lexgen(dedent)]
    Dedent,
}

fn emit_from_both_ends(lexer: &mut Lexer<'_, Token>) {
    let start = lexer.span().start;
    let offsets: Vec<usize> = lexer.slice().char_indices().map(|(at, _)| start + at).collect();
    for (&late, &early) in offsets.iter().rev().zip(&offsets) {
        lexer.emit_at(Token::Emitted, late..late);
        lexer.emit_at(Token::Emitted, early..early);
    }
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(utf8 = false, skip "[a-z ]")]
enum Byte {
    #[regex(r"(?-u)[^a-z <]", |lexer| lexer.emit(Byte::Emitted))]
    Any,
    #[regex(r"(?-u)<[^>]*>", |lexer| {
        lexer.span().rev().for_each(|at| lexer.emit_at(Byte::Emitted, at..at + 1))
    })]
    Tag,
    Emitted,
}

const NOT_UTF8: [&[u8]; 6] = [b"\x80", b"\xFF", b"\xE8\xAA", b"\xF0\x9F\x98", b"\xEF", b"\xED\xA0"];

#[track_caller]
fn check<I>(items: impl IntoIterator<Item = (I, Span, Position)>, spans: &[Span], bytes: &[u8]) {
    let (places, mut spans) = (count_places(bytes), spans.iter());
    for (_, span, position) in items {
        assert_eq!(Some(&span), spans.next());
        assert_eq!(place(position), places[span.start], "{span:?} of {}", bytes.escape_ascii());
    }
    assert_eq!(spans.next(), None);
}

fn spans<'s, T: Lexgen<'s>>(lexer: Lexer<'s, T>) -> Vec<Span> {
    lexer.spanned().map(|(_, span)| span).collect()
}

#[test]
fn the_index_places_every_offset() {
    for text in (0..90).map(draw_text).chain([256, 512].map(|len| "\n".repeat(len))) {
        let (lines, places) = (LineIndex::new(&text), count_places(text.as_bytes()));
        for (offset, &expected) in places.iter().enumerate() {
            assert_eq!(place(lines.position(offset)), expected, "{offset} of {text:?}");
        }
        assert_eq!(place(lines.position(usize::MAX)), places[text.len()]);
        assert_eq!(lines.line_count(), places[text.len()][0]);
    }
}

#[test]
fn offsets_are_the_inverse_of_positions() {
    for text in (0..30).map(draw_text) {
        let (lines, places) = (LineIndex::new(&text), count_places(text.as_bytes()));
        for line in 1..=lines.line_count() {
            let span = lines.line_span(line).unwrap();
            for (at, character) in text[span.clone()].char_indices() {
                let (offset, [_, column, _, utf16]) = (span.start + at, places[span.start + at]);
                assert_eq!(lines.offset(line, column), Some(offset));
                for unit in 0..character.len_utf16() {
                    assert_eq!(lines.offset_utf16(line, utf16 + unit), Some(offset));
                }
            }
            for past in [0, 1, 300, usize::MAX] {
                let [_, column, _, utf16] = places[span.end].map(|end| end.saturating_add(past));
                assert_eq!(lines.offset(line, column), Some(span.end));
                assert_eq!(lines.offset_utf16(line, utf16), Some(span.end));
            }
        }
        for (line, column) in [(0, 1), (1, 0), (lines.line_count() + 1, 1), (usize::MAX, 1)] {
            assert_eq!(
                (lines.offset(line, column), lines.offset_utf16(line, column)),
                (None, None)
            );
        }
    }
}

#[test]
fn tokens_have_their_positions() {
    for text in (0..150).map(draw_text) {
        let spans = spans(Token::lexer(&text));
        check(Token::lexer(&text).positioned(), &spans, text.as_bytes());

        let (mut lexer, taken) = (Token::lexer(&text), spans.len() / 2);
        lexer.by_ref().take(taken).for_each(drop);
        let mut positioned = lexer.positioned();
        let first = positioned.next();
        check(first.into_iter().chain(positioned.clone()), &spans[taken..], text.as_bytes());
    }
}

#[test]
fn bytes_count_as_their_lossy_text() {
    for bytes in (0..150).map(|seed| draw(seed, &NOT_UTF8)) {
        check(Byte::lexer(&bytes).positioned(), &spans(Byte::lexer(&bytes)), &bytes);
    }
}

#[test]
fn a_parser_may_truncate_between_items() {
    let mut tokens = Token::lexer("\né😀b").positioned();
    assert_eq!(tokens.nth(1).map(|item| item.1), Some(1..8));
    tokens.truncate(6);
    assert_eq!(tokens.next().map(|item| (item.1, place(item.2))), Some((7..8, [2, 3, 7, 4])));
}

#[test]
fn partial_input_waits_for_the_byte_that_decides() {
    for bytes in (0..60).map(|seed| draw(seed, &NOT_UTF8)) {
        let (mut lexer, mut items) = (Lexer::<Byte>::new_partial(&[]).positioned(), Vec::new());
        for len in 0..=bytes.len() {
            lexer.extend(&bytes[..len], len == bytes.len());
            items.extend(&mut lexer);
        }
        check(items, &spans(Byte::lexer(&bytes)), &bytes);
    }
}

#[test]
fn streams_count_the_text_that_they_drop() {
    for seed in 0..60 {
        let (text, bytes) = (draw_text(seed), draw(seed, &NOT_UTF8));
        let (of_text, of_bytes) = (spans(Token::lexer(&text)), spans(Byte::lexer(&bytes)));
        for read in [1, 7, 5_000] {
            let (mut stream, mut items) =
                (Stream::new(Trickle(text.as_bytes(), read)).positioned(), Vec::new());
            while let Some(chunk) = stream.next_chunk::<Token>().unwrap() {
                items.extend(chunk);
            }
            check(items, &of_text, text.as_bytes());

            let tokens = Stream::new(Trickle(&bytes, read)).positioned().tokens::<Byte>();
            check(tokens.map(Result::unwrap), &of_bytes, &bytes);
        }
    }
}

#[test]
fn a_stream_places_all_that_comes_before_invalid_text() {
    for (bytes, read) in [(&b"a\rb\r\xFF"[..], 1), (b"a\rb\r\xE8\r", 9), (b"a\rb\r\xE8", 1)] {
        let mut items: Vec<_> =
            Stream::new(Trickle(bytes, read)).positioned().tokens::<Token>().collect();
        assert!(matches!(items.pop(), Some(Err(StreamError::InvalidUtf8 { offset: 4, .. }))));
        check(items.into_iter().map(Result::unwrap), &[0..1, 2..2, 2..3, 4..4], bytes);
    }
}

#[test]
#[should_panic = "`positioned` must come before the first `next_chunk`"]
fn a_stream_cannot_start_counting_late() {
    let mut stream = Stream::new(&b"a"[..]);
    drop(stream.next_chunk::<Token>());
    stream.positioned();
}

#[test]
fn the_work_is_linear_on_one_line_and_in_any_order() {
    for (open, piece, close) in
        [("", "a ", ""), ("", "é😀 ", ""), ("<", "a", ">"), ("<", "é\n", ">")]
    {
        let steps = |times: usize| {
            let text = format!("{open}{}{close}", piece.repeat(times));
            take_steps();
            Token::lexer(&text).positioned().for_each(drop);
            Stream::new(Trickle(text.as_bytes(), 64)).positioned().tokens::<Token>().for_each(drop);
            take_steps()
        };
        // A stream drops nothing of its first 2 KiB, so the ratio is over 4. Quadratic would be 16.
        let (short, long) = (steps(2_000), steps(8_000));
        assert!(long < short * 8, "{piece:?}: {short} steps, then {long}");
    }
}

#[test]
fn positions_follow_every_kind_of_line_break() {
    let text = format!("\u{FEFF}a\nb\r\nc\r{}é🦀x", "ж".repeat(500));
    let lines = LineIndex::new(&text);
    let at = |wanted: char| lines.position(text.find(wanted).unwrap());
    assert_eq!(
        ['a', 'b', '\r', 'c'].map(|letter| at(letter).to_string()),
        ["1:1", "2:1", "2:2", "3:1"]
    );
    assert_eq!(
        (at('x').line, at('x').column, at('x').utf16_column, at('x').utf8_column),
        (4, 503, 504, 1_007)
    );
    assert_eq!(
        (lines.position(text.len() - 2), lines.position(usize::MAX).column),
        (at('🦀'), 504)
    );
    assert_eq!(
        (lines.line_count(), lines.line_span(2), lines.line_span(0), lines.line_span(5)),
        (4, Some(5..6), None, None)
    );
    assert_eq!(LineIndex::new("").position(0).to_string(), "1:1");
}
