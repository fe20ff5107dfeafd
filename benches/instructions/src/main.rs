//! Runs one scan over the first bytes of a text, and prints its result: `instructions SCAN LENGTH`.
//! All else costs nearly the same at any length, so the difference of two runs is the scan's loop.

use std::hint::black_box;

use lexgen::__private::{ByteSet, ByteTest, skip_to_pair};
use lexgen::Lexgen;

const LONGEST: usize = 10_000;

/// The set of the bytes that match a pattern, with the tests that the macro would give it.
macro_rules! byte_set {
    ($pattern:pat, $tests:expr, negated: $negated:literal) => {{
        let (mut members, mut byte) = ([0; 256], 0);
        while byte < 256 {
            members[byte] = (matches!(byte as u8, $pattern) != $negated) as u8;
            byte += 1;
        }
        ByteSet { members: &{ members }, tests: &$tests, negated: $negated }
    }};
}

const WORD: ByteSet<'_> = byte_set!(
    b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_',
    [ByteTest::Folded(b'a', b'z'), ByteTest::Within(b'0', b'9'), ByteTest::Is(b'_')],
    negated: false
);
const STRING: ByteSet<'_> =
    byte_set!(b'"' | b'\\', [ByteTest::Is(b'"'), ByteTest::Is(b'\\')], negated: true);

#[derive(Lexgen)]
#[lexgen(utf8 = false, skip br"\s+", skip br"//[^\n]*", skip br"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[regex(b"[a-zA-Z_][a-zA-Z0-9_]*")]
    Word,
    #[regex(b"[0-9]+")]
    Number,
    #[regex(br#""([^"\\]|\\.)*""#)]
    String,
    #[regex(br"[!#-/:-@\[-^{-~]")]
    Mark,
}

fn masks(bytes: &[u8]) -> usize {
    let mask = |block: &[u8; 64]| black_box(WORD.mask(block, 0)) as usize;
    bytes.as_chunks().0.iter().map(mask).fold(0, usize::wrapping_add)
}

fn lex(bytes: &[u8]) -> usize {
    let spans = Token::lexer(bytes).spanned();
    spans.map(|(token, span)| token.map_or(0, |token| token as usize) + span.end).sum()
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [scan, length] = &arguments[..] else { panic!("give a scan and a length") };
    let length: usize = length.parse().expect("the length is a number");
    let sample = include_bytes!("../../../examples/samples/sample.c");
    let (letters, source) = ([b'a'; LONGEST], sample.repeat(LONGEST.div_ceil(sample.len())));
    let (letters, source) = black_box((&letters[..length], &source[..length]));
    let result = match scan.as_str() {
        "word" => WORD.skip(letters, 0),
        "string" => STRING.skip(letters, 0),
        // Where this stops depends on the width of a vector.
        "pair" => skip_to_pair(*b"*/", letters, 0).next_multiple_of(64),
        "mask" => masks(source),
        "lexer" => lex(source),
        _ => panic!("there is no scan {scan}"),
    };
    println!("{result}");
}
