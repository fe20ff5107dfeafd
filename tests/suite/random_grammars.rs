//! Random grammars through real expansions: compiled, at run time, and half of each.
//! Set `LEXGEN_GRAMMARS=100..200` to try others.

#![allow(clippy::duplicated_attributes, reason = "two skips may have the same priority")]
#![allow(dead_code, reason = "each enum has a variant that only holds its lifetime")]

use lexgen::{LexError, LexErrorKind, Lexgen, Relexer, Span, Stream};
use lexgen_oracle::Rng;
use lexgen_oracle::lexing::{Grammar, Item, Spanned};
use lexgen_oracle::random::{self, numbered_grammar};
use lexgen_oracle::regex::Re;

use crate::support::Trickle;

const INPUTS: usize = 60;

trait Observed {
    fn item(&self) -> Item;
}

fn texts<S: AsRef<[u8]> + ?Sized>(slices: &[&S]) -> Vec<String> {
    slices.iter().map(|own| String::from_utf8(own.as_ref().to_vec()).unwrap()).collect()
}

fn observe<T: Observed>((item, span): (Result<T, LexError>, Span)) -> Spanned {
    let error = match item {
        Ok(token) => return (token.item(), span),
        Err(error) => error,
    };
    if error.kind() == LexErrorKind::UnclosedMode {
        return (Item::Unclosed(error.span()), span);
    }
    assert_eq!(error.span(), span);
    let rule = error.rule().map(|name| name[1..].parse().unwrap());
    (
        if error.kind() == LexErrorKind::UnmatchedPop {
            Item::UnmatchedPop
        } else {
            Item::Unmatched(rule)
        },
        span,
    )
}

fn inputs(grammar: &Grammar) -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    // The oracle is cubic on complements.
    let long =
        if grammar.rules.iter().any(|rule| rule.language().has(|own| matches!(own, Re::Not(_)))) {
            80
        } else {
            260
        };
    (0..INPUTS)
        .map(|index| random::input(&mut rng, grammar, if index % 3 == 0 { long } else { 40 }))
        .collect()
}

/// Replaces a random stretch of `old` by one of `other`.
fn edit(rng: &mut Rng, old: &str, other: &str) -> (String, Span, usize) {
    let stretch = |rng: &mut Rng, text: &str| {
        let offsets: Vec<usize> =
            text.char_indices().map(|own| own.0).chain([text.len()]).collect();
        let first = rng.usize(..offsets.len());
        offsets[first]..offsets[(first + rng.usize(..4)).min(offsets.len() - 1)]
    };
    let (replaced, inserted) = (stretch(rng, old), &other[stretch(rng, other)]);
    ([&old[..replaced.start], inserted, &old[replaced.end..]].concat(), replaced, inserted.len())
}

macro_rules! streamed {
    ($token:ident, $text:expr, $size:expr) => {{
        let (mut stream, mut items) = (Stream::new(Trickle($text.as_bytes(), $size)), Vec::new());
        while let Some(chunk) = stream.next_chunk::<$token<'_>>().unwrap() {
            items.extend(chunk.map(observe));
        }
        items
    }};
}

/// Whole, in a stream, and after edits.
macro_rules! check_derived {
    ($grammar:expr, $($token:ident),*) => {
        let (inputs, mut rng) = (inputs($grammar), Rng::with_seed(1));
        for (index, text) in inputs.iter().enumerate() {
            let expected = $grammar.lex(text);
            $(
                let whole = |text: &str| $token::lexer(text).spanned().map(observe).collect::<Vec<_>>();
                assert_eq!(whole(text), expected, "{} on {text:?}", stringify!($token));
                // Repeated, so that a chunk is long enough for the generated scanner to be trusted.
                let long = text.repeat(1 + index % 4);
                for size in [1 + index % 5, 90 + index] {
                    assert_eq!(streamed!($token, long, size), whole(&long), "{} on {long:?} in reads of {size}", stringify!($token));
                }
                let (mut current, mut relexer) = (text.clone(), Relexer::new($token::lexer(text)));
                for _ in 0..3 {
                    let (next, replaced, len) = edit(&mut rng, &current, &inputs[(index + 1) % INPUTS]);
                    let change = relexer.edit($token::lexer(&next), replaced.clone(), len).unwrap();
                    let context = format!("{} after {replaced:?} of {current:?} gave {next:?}", stringify!($token));
                    check_change(&whole(&current), &whole(&next), &change, next.len().wrapping_sub(current.len()), &context);
                    let inserted: Vec<_> = relexer.tokens($token::lexer(&next), change.inserted.clone()).unwrap().map(observe).collect();
                    assert_eq!(inserted, whole(&next)[change.inserted], "{context}");
                    current = next;
                }
            )*
        }
    };
}

fn check_change(
    old: &[Spanned],
    new: &[Spanned],
    change: &lexgen::Relexed,
    shift: usize,
    context: &str,
) {
    let moved = |(item, span): &Spanned, shift: usize| {
        let item =
            if matches!(item, Item::Unclosed(_)) { Item::Unclosed(0..0) } else { item.clone() };
        (item, span.start.wrapping_add(shift)..span.end.wrapping_add(shift))
    };
    assert_eq!(old[..change.removed.start], new[..change.inserted.start], "{context}");
    let (old_rest, new_rest) =
        (old[change.removed.end..].iter(), new[change.inserted.end..].iter());
    assert!(
        old_rest.map(|own| moved(own, shift)).eq(new_rest.map(|own| moved(own, 0))),
        "{context}"
    );
}

macro_rules! check_split {
    ($grammar:expr, $($token:ident),*) => {
        for text in inputs($grammar).iter().map(|text| text.chars().take(60).collect::<String>()) {
            let expected = $grammar.split(&text);
            $(
                let split = $token::tokenize_posix(&text)
                    .map(|tokens| tokens.into_iter().map(|(token, span)| (token.item(), span)).collect())
                    .map_err(|error| observe::<$token<'_>>((Err(error), error.span())));
                assert_eq!(split, expected, "{} on {text:?}", stringify!($token));
            )*
        }
    };
}

/// An error in bytes may end inside a character, so the two are compared up to the first.
macro_rules! check_bytes {
    ($grammar:expr, $token:ident) => {
        for text in inputs($grammar) {
            let is_matched = |own: &Spanned| !matches!(own.0, Item::Unmatched(_));
            let items: Vec<_> = $token::lexer(text.as_bytes())
                .spanned()
                .map(observe)
                .take_while(is_matched)
                .collect();
            assert_eq!(
                items,
                $grammar.lex(&text).into_iter().take_while(is_matched).collect::<Vec<_>>(),
                "{text:?}"
            );
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
