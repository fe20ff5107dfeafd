//! The random grammars that the embedded package accepts: its items are the oracle's, its errors
//! are the full package's word for word, and neither changes if the text comes in pieces.
//! Set `LEXGEN_GRAMMARS=100..200` to try others.

#![allow(clippy::duplicated_attributes, reason = "two skips may have the same priority")]
#![allow(dead_code, unused_imports, reason = "not every grammar has callbacks")]
#![allow(deprecated, reason = "a grammar may have lost what made an option useful")]

#[path = "../heapless.rs"]
mod heapless;

use lexgen::{LexError, LexErrorKind};
use lexgen_core::steps::take_steps;
use lexgen_oracle as oracle;
use oracle::lexing::{Grammar, Item};

use crate::fixed_buffer::{Buffered, Items, in_pieces};

pub mod prelude {
    pub use lexgen_oracle::lexing::Item;
    pub use lexgen_oracle::rules::Callback;

    pub use super::Observed;
}

#[path = "."]
pub mod in_small {
    pub use lexgen::{Lexer, Lexgen};
    pub mod callbacks;
}

#[path = "."]
#[allow(clippy::duplicate_mod, reason = "it names the other package's `Lexer` here")]
pub mod in_full {
    pub use full::{Lexer, Lexgen};
    pub mod callbacks;
}

pub trait Observed {
    const EMITTED: Self;

    fn item(self) -> Item;
}

/// A grammar's number, and its check.
type Accepted = (u64, fn(&Grammar));

/// Drawn rules have few states, and no scan goes back over more characters than that.
const MAX_STEPS_PER_BYTE: usize = 100;

fn check<Small, Full, S>(grammar: &Grammar)
where
    Small: Observed + for<'s> lexgen::Lexgen<'s, Source = S, Error = LexError, Extras = u8>,
    Full: Observed + for<'s> full::Lexgen<'s, Source = S, Error = LexError, Extras = u8>,
    S: Buffered + ?Sized,
{
    fn observe<T: Observed>(items: Items<T, LexError>) -> Items<Item, LexError> {
        let is_shallow = |item: &(Result<T, LexError>, _)| !matches!(&item.0, Err(error) if error.kind() == LexErrorKind::TooDeep);
        items
            .into_iter()
            .take_while(is_shallow)
            .map(|(item, span)| (item.map(T::item), span))
            .collect()
    }
    let texts = oracle::texts::inputs(grammar);
    let repeated =
        texts.iter().take(8).map(|text| String::from_iter(text.chars().take(2)).repeat(1_000));
    for (index, text) in texts.iter().cloned().chain(repeated).enumerate() {
        let source = S::whole(text.as_bytes());
        take_steps();
        let all = Vec::from_iter(Small::lexer(source).spanned());
        assert!(take_steps() <= MAX_STEPS_PER_BYTE * text.len(), "time on {text:?}");
        let (count, items) = (all.len(), observe(all));
        // Only the small lexer's stack fills up.
        let compared = if items.len() == count { usize::MAX } else { items.len() };
        assert_eq!(
            items,
            observe(Full::lexer(source).spanned().take(compared).collect()),
            "{text:?}"
        );
        if index >= texts.len() {
            continue;
        }
        for step in [1, 2, 7] {
            let pieces = observe(in_pieces::<Small, S, _>(text.as_bytes(), step).0);
            assert_eq!(pieces, items, "{text:?} in pieces of {step}");
        }
        // An error in bytes may end inside a character, and the oracle counts characters.
        if text.is_ascii() || std::any::type_name::<S>() == "str" {
            let expected = grammar.lex(&text).items.into_iter().take(compared);
            let expected = expected.map(|(item, span)| (Some(item).filter(Item::is_token), span));
            assert!(
                items.into_iter().map(|(item, span)| (item.ok(), span)).eq(expected),
                "{text:?}"
            );
        }
    }
}

#[test]
fn accepted_grammars_follow_the_model() {
    let (accepted, count) = include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
    println!("{} of {count} grammars are accepted", accepted.len());
    assert!(3 * accepted.len() >= count);
    for (number, check) in accepted {
        println!("grammar {number}");
        check(&heapless::heapless_grammar(number));
    }
}
