//! Linear time, shown by counting the bytes that scans read, and constant stack.

use std::sync::{Mutex, PoisonError};

use lexgen::__private::take_steps;
use lexgen::{DynamicLexer, DynamicRule, LexError, Lexer, Lexgen, Regex, Relexer, Stream};
use lexgen_examples::{c, json, rust};

use crate::support::{Trickle, on_both_paths, on_small_stack};

/// How often the longest text repeats its unit.
const UNITS: usize = 8_000;

#[track_caller]
fn assert_linear(prefix: &str, unit: &str, run: impl Fn(&str) -> usize) {
    assert_linear_up_to(UNITS, prefix, unit, run);
}

/// Four times the input may take five times the steps, as reads fall differently; quadratic takes sixteen.
#[track_caller]
fn assert_linear_up_to(units: usize, prefix: &str, unit: &str, run: impl Fn(&str) -> usize) {
    // The first run takes the derivatives that the others find ready, so its steps differ. So would
    // theirs, if another test borrowed those derivatives in between.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let [_, small, large] = [100, units / 4, units].map(|count| {
        take_steps();
        let text = format!("{prefix}{}", unit.repeat(count));
        assert!(run(&text) > 0);
        let steps = take_steps();
        assert!(
            (text.len() / 2..text.len() * 200).contains(&steps),
            "{steps} steps for {} bytes of {unit:?}",
            text.len()
        );
        steps
    });
    assert!(large <= small * 5, "{small} steps grew to {large} on {unit:?}");
}

macro_rules! assert_linear_everywhere {
    ($token:ty, $prefix:expr, $unit:expr) => {
        assert_linear($prefix, $unit, |text| <$token>::lexer(text).count());
        assert_linear($prefix, $unit, |text| {
            <$token>::tokenize_posix(text).map_or(1, |tokens| tokens.len())
        });
        assert_linear($prefix, $unit, |text| {
            <$token>::tokenize_posix(&format!("{text}\0")).map_or(1, |tokens| tokens.len())
        });
        assert_linear($prefix, $unit, |text| Relexer::new(<$token>::lexer(text)).token_count());
        assert_linear_in_pieces::<$token>($prefix, $unit);
    };
}

// It comes after the macro that it uses.
mod context;

#[track_caller]
fn assert_linear_in_pieces<T>(prefix: &str, unit: &str)
where
    T: for<'s> Lexgen<'s, Source = str, Extras = (), Error = LexError>,
{
    assert_linear_in_pieces_up_to::<T>(UNITS, prefix, unit);
}

#[track_caller]
fn assert_linear_in_pieces_up_to<T>(units: usize, prefix: &str, unit: &str)
where
    T: for<'s> Lexgen<'s, Source = str, Extras = (), Error = LexError>,
{
    for size in [1, 2, 1_000] {
        assert_linear_up_to(units, prefix, unit, |text| {
            Stream::new(Trickle(text.as_bytes(), size)).tokens::<T>().count()
        });
    }
    assert_linear_up_to(units, prefix, unit, |text| {
        let (mut stream, mut count) = (Stream::new(text.as_bytes()), 0);
        while let Some(chunk) = stream.next_chunk::<T>().unwrap() {
            count += chunk.take(1).count();
        }
        count
    });
    assert_linear_up_to(units, prefix, unit, |text| {
        let mut lexer = Lexer::<T>::new_partial("");
        let count_up_to = |end: usize| {
            lexer.extend(&text[..end], end == text.len());
            lexer.by_ref().count()
        };
        (0..=text.len()).map(count_up_to).sum()
    });
}

on_both_paths! {
    enum Token {
        #[regex("a*b")] Run,
        #[token("a")] A,
        #[regex("(xy)+c")] Even,
        #[regex("(yx)+d")] Odd,
        #[token("x")] X,
        #[token("y")] Y,
        #[regex("k(?=k*!)")] Shouted,
        #[regex("k")] K,
        #[regex("m+(?=m*!)")] Hummed,
        #[regex("n", priority = 1)] N,
        #[regex("n[a-z]*;", except = ".*q.*")] Statement,
        #[regex(r#""[^"]*""#)] String,
        #[regex(r"(?m)#(?=.*;$)")] Head,
        #[regex(r"%(?=.*!)(?!.*\?\b)")] Doubted,
        #[regex("[#%;]")] Mark,
        #[regex(" +", lexgen::skip)] #[token(",", lexgen::skip)] Blank,
        #[regex("<w*>", |lexer| lexer.remainder().ends_with('!') || !lexer.wait_for_more())] Patient,
    }

    #[test]
    fn long_waits_are_not_repeated() {
        assert_linear_in_pieces::<Token>("#", ";a");
        assert_linear_in_pieces::<Token>("%", ";?");
        assert_linear_in_pieces::<Token>(";", " ");
        assert_linear_in_pieces::<Token>(";", ", ");
        assert_linear("", "w", |text| {
            let text = format!("<{text}>{}", ";".repeat(text.len()));
            let mut lexer = Lexer::<Token>::new_partial(&text[..text.len() / 2 + 1]);
            for end in text.len() / 2 + 1..text.len() {
                lexer.extend(&text[..end], false);
                assert_eq!(lexer.next(), None);
            }
            lexer.extend(&text, true);
            lexer.count()
        });
    }

    #[test]
    fn failed_long_attempts_are_not_repeated() {
        assert_linear_everywhere!(Token, "", "a");
        assert_linear_everywhere!(Token, "", "xy");
        assert_linear_everywhere!(Token, "", "n");
    }

    #[test]
    fn lookaheads_are_not_repeated() {
        assert_linear_everywhere!(Token, "", "k");
        assert_linear_everywhere!(Token, "", "m");
        assert_linear("", "k", |text| Token::lexer(&format!("{text}!")).count());
    }

    #[test]
    fn errors_are_not_repeated() {
        assert_linear_everywhere!(Token, "\"", "abc");
        assert_linear("", "?", |text| Token::lexer(text).count() + Token::lexer(&text.replace('?', "x")).count());
    }
}

#[test]
fn comments_that_never_end() {
    assert_linear_everywhere!(c::Token, "", "/* ");
}

#[test]
fn a_nested_comment_in_tiny_reads() {
    assert_linear_in_pieces::<rust::Token>("/*", "/* x */ ");
}

#[test]
fn the_search_for_a_split() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("a+")]
        Run,
        #[token("ab")]
        Pair,
    }
    assert_linear("", "a", |text| Token::tokenize_posix(&format!("{text}b")).unwrap().len());
    assert_linear("", "a", |text| {
        Token::tokenize_posix(&format!("{text}c")).err().unwrap().span().start
    });
}

#[test]
fn failures_are_remembered_when_the_cache_is_emptied() {
    let rules = || ["[ab]*a[ab]{20}c", "[ab]"].map(|pattern| DynamicRule::parse(pattern).unwrap());
    let mut rng = lexgen_oracle::Rng::with_seed(4);
    let text: String = (0..20_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    take_steps();
    assert_eq!(DynamicLexer::new(rules()).unwrap().lex(&text).count(), text.len());
    assert!(take_steps() < 60 * text.len());
}

#[test]
fn values_and_captures() {
    for pattern in ["(a|aa)*", "(a*a*)*"] {
        assert_linear("", "a", |text| {
            Regex::parse(pattern).unwrap().value(text).unwrap().code().len()
        });
    }
}

#[test]
fn a_long_string_of_escapes_needs_little_stack() {
    let text = format!("\"{}\"", r"\n\\ab".repeat(500_000));
    assert_eq!(
        on_small_stack(|| json::Token::lexer(&text).collect::<Vec<_>>()),
        [Ok(json::Token::String)]
    );
    assert_eq!(
        on_small_stack(|| c::Token::lexer(&text).collect::<Vec<_>>()),
        [Ok(c::Token::String)]
    );
}

#[test]
fn a_million_skips_need_little_stack() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip ",", skip(";", lexgen::skip))]
    enum Token {
        #[token("x")]
        X,
        // As many states as are ever compiled by default.
        #[regex("(ab|cd){1,340}")]
        Large,
    }
    let text = format!("{}{}xabcd", ",".repeat(1_000_000), ";".repeat(1_000_000));
    assert_eq!(
        on_small_stack(|| Token::lexer(&text).collect::<Vec<_>>()),
        [Ok(Token::X), Ok(Token::Large)]
    );
}
