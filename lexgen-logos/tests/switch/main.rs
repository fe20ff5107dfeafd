//! Programs as they are written for logos.
#![deny(warnings)]

mod additions;
mod callbacks;
mod defaults;
mod generic_code;
mod spellings;

use std::fmt::Debug;

use logos::Logos;

/// Each item with its span, as in `Name 0..2, !() 2..3`.
fn lexed<'s, T: Logos<'s, Extras: Default> + Debug>(source: &'s T::Source) -> String {
    let items = T::lexer(source).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(error) => format!("!{error:?} {span:?}"),
    });
    items.collect::<Vec<_>>().join(", ")
}
