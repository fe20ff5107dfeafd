//! What the driver calls. The crate's root names the `Token`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

use logos::Logos;

use crate::Token;

/// The work that is timed. It gives a checksum of the spans.
#[inline(never)]
pub fn lex(text: &str) -> u64 {
    let mut sum = 0u64;
    for (item, span) in Token::lexer(text).spanned() {
        black_box(&item);
        sum = sum.rotate_left(5) ^ (span.start + 3 * span.end) as u64;
    }
    sum
}

/// A checksum of every item, with its fields and its span.
pub fn fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    Token::lexer(text).spanned().for_each(|item| format!("{item:?}").hash(&mut hasher));
    hasher.finish()
}
