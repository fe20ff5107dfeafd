//! Suggestions for misspelt Unicode properties.
//!
//! `regex-syntax` does not list the names it knows, so each name one slip away is tried on it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use regex_syntax::hir::{self, ErrorKind};

use super::{bytes_of, syntax_error};
use crate::regex::PatternError;

/// Shorter names are a slip away from many abbreviations, and no name is longer.
const LENGTHS: core::ops::RangeInclusive<usize> = 4..=64;

pub(super) fn table_error(error: &hir::Error) -> PatternError {
    let mut message = error.kind().to_string();
    if let ErrorKind::UnicodePropertyNotFound | ErrorKind::UnicodePropertyValueNotFound =
        error.kind()
        && let Some(name) = nearest(&error.pattern()[bytes_of(error.span())])
    {
        message += &format!("; did you mean `{name}`?");
    }
    syntax_error(&message, error.span())
}

/// What should stand between the braces of `class`.
fn nearest(class: &str) -> Option<String> {
    let name = class.split_once('{')?.1.strip_suffix('}')?;
    if !name.is_ascii() || !LENGTHS.contains(&name.len()) {
        return None;
    }
    let splice = |at: usize, removed: usize, added: &str| {
        Some([&name[..at], added, name.get(at + removed..)?].concat())
    };
    let with_a_letter = |removed: usize| {
        let places = (0..=name.len()).flat_map(|at| ('a'..='z').map(move |letter| (at, letter)));
        places.map(move |(at, letter)| splice(at, removed, &letter.to_string()))
    };
    let swapped =
        (1..name.len()).map(|at| splice(at - 1, 2, &[&name[at..=at], &name[at - 1..at]].concat()));
    let shortened = (0..name.len()).map(|at| splice(at, 1, ""));
    let slips: Vec<Option<String>> =
        swapped.chain(with_a_letter(0)).chain(shortened).chain(with_a_letter(1)).collect();
    slips.into_iter().flatten().find(|slip| regex_syntax::parse(&format!(r"\p{{{slip}}}")).is_ok())
}
