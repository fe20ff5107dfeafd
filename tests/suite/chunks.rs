//! Relexing and line lookup on text in chunks, against the same text in one slice.

use std::cell::Cell;

use lexgen::__private::take_steps;
use lexgen::{Chunks, Excerpts, Lexer, Lexgen, LineIndex, LineTable, RelexError, Relexer, Span};
use lexgen_examples::{c, python, rust};
use lexgen_oracle::Rng;
use ropey::Rope;

use crate::all_features::{texts, with_all_features};

#[path = "../checks/cut.rs"]
mod cut;
pub use cut::Cut;

const RUST: &str = include_str!("../../examples/samples/sample.rs");

/// Counts the bytes that are handed out.
struct Counted<'t>(&'t dyn Chunks, Cell<usize>);

impl Chunks for Counted<'_> {
    fn byte_len(&self) -> usize {
        self.0.byte_len()
    }

    fn bytes_from(&self, offset: usize) -> &[u8] {
        let bytes = self.0.bytes_from(offset);
        self.1.set(self.1.get() + bytes.len());
        bytes
    }
}

fn draw_span(rng: &mut Rng, text: &str, longest: usize) -> Span {
    let boundary =
        |near: usize| (near.min(text.len())..).find(|&at| text.is_char_boundary(at)).unwrap();
    let start = boundary(match rng.usize(..12) {
        0 => 0,
        1 => text.len(),
        _ => rng.usize(..=text.len()),
    });
    start..boundary(start + rng.usize(..=longest))
}

fn replace(rope: &mut Rope, replaced: &Span, piece: &str) {
    let start = rope.byte_to_char(replaced.start);
    rope.remove(start..rope.byte_to_char(replaced.end));
    rope.insert(start, piece);
}

fn check_edits<T, X>(mut text: String, pieces: &[String], rounds: usize)
where
    T: for<'s> Lexgen<'s, Source = str, Extras = X, Error = lexgen::LexError>
        + PartialEq
        + std::fmt::Debug,
    X: Default + Clone + PartialEq,
{
    let (mut rng, mut rope) = (Rng::with_seed(text.len() as u64), Rope::from_str(&text));
    let mut on_slice = Relexer::new(T::lexer(&text));
    let mut on_chunks = Relexer::from_chunks::<T>(&Excerpts::new(&rope)).unwrap();
    for round in 0..rounds {
        let replaced = draw_span(&mut rng, &text, if round % 30 == 29 { 900 } else { 3 });
        let piece = &pieces[rng.usize(..pieces.len())];
        text.replace_range(replaced.clone(), piece);
        replace(&mut rope, &replaced, piece);

        let (cut, slice) = (Cut(text.as_bytes(), rng.usize(1..8)), rope.slice(..));
        let chunks: [&dyn Chunks; 3] = [&rope, &cut, &slice];
        let excerpts = Excerpts::new(chunks[round % 3]);
        let change = on_chunks.edit_chunks::<T>(&excerpts, replaced.clone(), piece.len()).unwrap();
        assert_eq!(
            change,
            on_slice.edit(T::lexer(&text), replaced, piece.len()).unwrap(),
            "round {round}"
        );

        let fresh = Vec::from_iter(T::lexer(&text).spanned());
        assert_eq!(on_chunks.token_count(), fresh.len(), "round {round}");
        let from = rng.usize(..=fresh.len());
        for indices in [change.inserted, from..fresh.len().min(from + 50), from..fresh.len()] {
            let items = on_chunks.tokens_in_chunks::<T>(&excerpts, indices.clone()).unwrap();
            assert_eq!(Vec::from_iter(items), fresh[indices], "round {round}");
        }
    }
}

with_all_features! {
    #[test]
    fn edits_give_what_they_give_on_one_slice() {
        let pieces = Vec::from_iter(texts(1).take(200));
        for seed in 0..2 {
            check_edits::<Token, _>(texts(seed).take(400).collect(), &pieces, 20);
        }
    }
}

#[test]
fn real_languages_give_what_they_give_on_one_slice() {
    let pieces =
        ["", "/*", "*/", "r#\"", "\"", "'''", "(", "\n  ", "é", "\u{FEFF}", "."].map(String::from);
    let long = |sample: &str| sample.repeat(8_000 / sample.len() + 1);
    check_edits::<rust::Token, _>(long(RUST), &pieces, 90);
    check_edits::<c::Token, _>(long(include_str!("../../examples/samples/sample.c")), &pieces, 60);
    check_edits::<python::Token, _>(
        long(include_str!("../../examples/samples/sample.py")),
        &pieces,
        60,
    );
}

#[test]
fn an_edit_reads_only_the_chunks_near_it() {
    let mut rope = Rope::from_str(&RUST.repeat(500_000 / RUST.len()));
    let mut relexer = Relexer::from_chunks::<rust::Token>(&Excerpts::new(&rope)).unwrap();
    let mut lines = LineTable::new(&rope).unwrap();
    for line in (1..=lines.line_count()).rev().step_by(97).chain([1]) {
        let at = lines.offset(&rope, line, 1).unwrap().unwrap();
        replace(&mut rope, &(at..at), "x");
        let counted = Counted(&rope, Cell::new(0));
        let excerpts = Excerpts::new(&counted);
        let change = relexer.edit_chunks::<rust::Token>(&excerpts, at..at, 1).unwrap();
        assert!(
            relexer.tokens_in_chunks::<rust::Token>(&excerpts, change.inserted).unwrap().count()
                > 0
        );
        lines.edit(&counted, at..at, 1).unwrap();
        assert_eq!(lines.position(&counted, at).unwrap().line, line);
        // A rope's chunks are of about 1,000 bytes.
        assert!((1..16_000).contains(&counted.1.get()), "{} bytes on line {line}", counted.1.get());
    }
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ")]
enum Far<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("!(?=[a-z ]*;)")]
    Ahead,
    #[token("<", through = ">")]
    Through,
    #[token("#", take_far)]
    Bumped,
    #[regex("[!;]")]
    Mark,
}

const FAR: usize = 200_000;

fn take_far<'s>(lexer: &mut Lexer<'s, Far<'s>>) {
    lexer.bump(FAR);
}

#[test]
fn what_spans_many_chunks_is_read_a_few_times() {
    for (opener, closer) in [("a", ""), ("!", ";"), ("!", ""), ("<", ">"), ("<", ""), ("#", "")] {
        let text = format!("b {opener}{}{closer} c", "a".repeat(FAR));
        let mut relexer = Relexer::new(Far::lexer(&text.replacen(opener, "", 1)));
        let cut = Cut(text.as_bytes(), 7);
        let counted = Counted(&cut, Cell::new(0));
        let excerpts = Excerpts::new(&counted);
        take_steps();
        relexer.edit_chunks::<Far<'_>>(&excerpts, 2..2, 1).unwrap();
        let (read, steps) = (counted.1.get(), take_steps());
        assert!((FAR..4 * FAR).contains(&read) && steps < 10 * FAR, "{opener}: {read}, {steps}");
        let items = relexer.tokens_in_chunks::<Far<'_>>(&excerpts, 0..usize::MAX).unwrap();
        assert!(items.eq(Far::lexer(&text).spanned()), "{opener}");
    }
}

#[test]
fn text_that_does_not_fit_or_cannot_be_read_changes_nothing() {
    /// Claims a byte more than it has.
    struct Short(&'static [u8]);

    impl Chunks for Short {
        fn byte_len(&self) -> usize {
            self.0.len() + 1
        }

        fn bytes_from(&self, offset: usize) -> &[u8] {
            &self.0[offset..]
        }
    }
    let (mut relexer, good) = (Relexer::new(Far::lexer("a b")), Cut(b"a b", 1));
    let mut lines = LineTable::new(&good).unwrap();
    let cases: [(&dyn Chunks, Span, usize, RelexError); 6] = [
        (&Short(b"a b"), 3..3, 1, RelexError::MissingChunk),
        (&good, 0..0, usize::MAX, RelexError::OtherLength),
        (&good, 4..4, 0, RelexError::BadEdit),
        (&Cut(b"a \xFFb", 1), 2..2, 1, RelexError::InvalidUtf8),
        (&Cut(b"a b\xC3", 1), 3..3, 1, RelexError::InvalidUtf8),
        (&Cut("a é".as_bytes(), 1), 2..2, 1, RelexError::BadEdit),
    ];
    for (text, replaced, len, error) in cases.clone() {
        assert_eq!(relexer.edit_chunks::<Far<'_>>(&Excerpts::new(text), replaced, len), Err(error));
    }
    for (text, replaced, len, error) in cases.into_iter().take(3) {
        assert_eq!(lines.edit(text, replaced, len), Err(error));
    }
    assert_eq!(lines.position(&Short(b"a b"), 0), Err(RelexError::OtherLength));
    assert_eq!(lines.line_span(&good, 1), Ok(Some(0..3)));
    let excerpts = Excerpts::new(&good);
    assert!(
        relexer
            .tokens_in_chunks::<Far<'_>>(&excerpts, 0..9)
            .unwrap()
            .eq(Far::lexer("a b").spanned())
    );
    assert_eq!(
        relexer.tokens_in_chunks::<c::Token>(&excerpts, 0..1).err(),
        Some(RelexError::OtherGrammar)
    );
}

#[test]
fn a_line_table_answers_as_a_new_index_does() {
    let alphabets: [&[&str]; 3] = [
        &["a", "\r", "\n", "\r\n", "é", "😀", "\u{FEFF}", "long enough to be a word"],
        &["😀", "€", "\u{FEFF}"],
        &["\r\n", "\r\n", "\r", "\n"],
    ];
    for (seed, parts) in (0..).zip(alphabets) {
        let (mut rng, mut text) = (Rng::with_seed(seed), String::new());
        let mut table = LineTable::new(&Cut(b"", 1)).unwrap();
        for round in 0..90 {
            let replaced = draw_span(&mut rng, &text, [3, 3, 3, 3, 1, 5_000][round % 6]);
            let count = rng.usize(..[900, 3, 3, 2, 3][round % 5]);
            let piece: String = (0..count).map(|_| parts[rng.usize(..parts.len())]).collect();
            text.replace_range(replaced.clone(), &piece);
            let (cut, index) = (Cut(text.as_bytes(), rng.usize(1..300)), LineIndex::new(&text));
            table.edit(&cut, replaced.clone(), piece.len()).unwrap();

            assert_eq!(table.line_count(), index.line_count());
            let anywhere = Vec::from_iter((0..6).map(|_| rng.usize(..=text.len())));
            for offset in [0, 2, replaced.start, text.len(), usize::MAX].into_iter().chain(anywhere)
            {
                let position = index.position(offset);
                assert_eq!(table.position(&cut, offset), Ok(position), "{offset} of {text:?}");
                let line = position.line + rng.usize(..3) - 1;
                let column =
                    [0, 1, position.column, position.utf16_column + 1, usize::MAX][rng.usize(..5)];
                assert_eq!(table.offset(&cut, line, column), Ok(index.offset(line, column)));
                assert_eq!(
                    table.offset_utf16(&cut, line, column),
                    Ok(index.offset_utf16(line, column))
                );
                assert_eq!(table.line_span(&cut, line), Ok(index.line_span(line)));
            }
        }
    }
}

#[test]
fn a_line_table_counts_other_bytes_as_a_lexer_does() {
    #[derive(Lexgen)]
    #[lexgen(utf8 = false)]
    enum Byte {
        #[regex("(?s-u).")]
        Any,
    }
    const BYTES: &[u8] = b"\xF0\x9F\x98\x80\xEF\xBB\xBF\xC3\xFF\r\n";
    let mut rng = Rng::with_seed(2);
    let mut draw =
        |count: usize| Vec::from_iter((0..count).map(|_| BYTES[rng.usize(..BYTES.len())]));
    let mut text = draw(2_100);
    let mut table = LineTable::new(&Cut(&text, 3)).unwrap();
    for at in (0..2_000).step_by(3) {
        text.splice(at..at + 2, draw(2));
        table.edit(&Cut(&text, 64), at..at + 2, 2).unwrap();
    }
    for (_, span, position) in Byte::lexer(&text).positioned() {
        assert_eq!(table.position(&Cut(&text, 64), span.start), Ok(position), "{span:?}");
    }
}
