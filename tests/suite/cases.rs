//! The cases in `cases/`, which the build script turns into a test each.

use std::fmt::Debug;

use lexgen::{LexError, Lexer, Lexgen, Span};

fn check_case<'s, T: Lexgen<'s, Error = LexError> + Debug>(
    lexer: Lexer<'s, T>,
    tokens: &[(&str, Span)],
    first_error: Option<usize>,
) {
    let items: Vec<_> = lexer.spanned().collect();
    let found: Vec<_> = items
        .iter()
        .map_while(|(item, span)| Some((format!("{:?}", item.as_ref().ok()?), span.clone())))
        .collect();
    assert_eq!(
        found,
        tokens.iter().map(|(name, span)| (name.to_string(), span.clone())).collect::<Vec<_>>()
    );
    assert_eq!(items.get(found.len()).map(|(_, span)| span.start), first_error);
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
