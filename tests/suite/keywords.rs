//! Hashed keywords give what the whole grammar gives.

use lexgen::Lexgen;
use lexgen_oracle::Rng;

use crate::support::show;

macro_rules! grammar {
    ($name:ident, $max_states:literal, $word:literal) => {
        #[derive(Lexgen, Debug)]
        #[lexgen(skip " ", max_states = $max_states)]
        enum $name {
            #[token("Ask")]
            Exact,
            #[token("ask", ignore(case))]
            Ask,
            #[token("k", ignore(case))]
            K,
            #[token("sk_1", ignore(case))]
            Mixed,
            #[regex("aaaaaaaas|aaaaaaaak|aaaaaaaaaaaaaaas")]
            SameStart,
            #[token("aaaaaaaaaaaaaaaas", ignore(case))]
            Long,
            #[token("as!")]
            Beyond,
            #[token("a\0")]
            Nul,
            #[regex($word)]
            Word,
        }
    };
}

grammar!(Ascii, 1024, r"[a-zA-Z][a-zA-Z0-9_\x00\x11\x7F]*");
grammar!(AsciiAtRunTime, 0, r"[a-zA-Z][a-zA-Z0-9_\x00\x11\x7F]*");
grammar!(Unicode, 1024, r"\w+");
grammar!(UnicodeAtRunTime, 0, r"\w+");

#[test]
fn case_is_folded_as_unicode_does() {
    assert_eq!(
        show(Ascii::lexer("Ask ASK aſK \u{212A} SK_1 asks")),
        "Exact:'Ask' Ask:'ASK' Ask:'aſK' K:'\u{212A}' Mixed:'SK_1' Word:'asks'"
    );
}

#[test]
fn near_misses_are_not_keywords() {
    let words = [
        "Ask",
        "ask",
        "k",
        "sk_1",
        "aaaaaaaas",
        "aaaaaaaak",
        "aaaaaaaaaaaaaaas",
        "aaaaaaaaaaaaaaaas",
        "as!",
        "a\0",
    ];
    let strays =
        ['a', 'A', 's', 'S', 'ſ', 'k', 'K', '\u{212A}', '\0', '\x11', '\x7F', '_', '1', 'é', ' '];
    let mut rng = Rng::with_seed(9);
    for _ in 0..1_500 {
        let mut text: Vec<char> = (0..rng.usize(1..4))
            .map(|_| words[rng.usize(..words.len())])
            .collect::<Vec<_>>()
            .join(" ")
            .chars()
            .collect();
        for _ in 0..rng.usize(..3) {
            let at = rng.usize(..text.len());
            text.splice(at..at + rng.usize(..2), rng.choice(&strays));
        }
        let text: String = text.into_iter().collect();
        assert_eq!(show(Ascii::lexer(&text)), show(AsciiAtRunTime::lexer(&text)), "{text:?}");
        assert_eq!(show(Unicode::lexer(&text)), show(UnicodeAtRunTime::lexer(&text)), "{text:?}");
    }
}

#[test]
fn a_boundary_sees_what_comes_before_a_block() {
    #[derive(lexgen::Lexgen, Debug, PartialEq)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex(r"\bif")]
        If,
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9é]")]
        Letter,
        #[token("(")]
        #[token(")")]
        Bracket,
        #[token(",")]
        Comma,
        #[token(";")]
        Semi,
    }
    for (blanks, letter) in (0..140).flat_map(|blanks| [(blanks, '1'), (blanks, 'é')]) {
        let text = format!("{}{letter}if if{}", " ".repeat(blanks), ";".repeat(200));
        let tokens = Vec::from_iter(lexgen::Lexer::<Token>::new(&text).flatten().take(3));
        assert_eq!(tokens, [Token::Letter, Token::Name, Token::If], "after {blanks} blanks");
    }
}
