//! `tokenize_posix`. If longest match meets no unmatched text, its split is the POSIX one, so the
//! search in `automaton::split` runs only after a failure.

use alloc::vec::Vec;

use super::event;
use super::expansion::{Act, is_diverted, position, resume};
use super::{LexError, LexErrorKind, Lexer, Lexgen, Place, SealedSource};
use crate::Span;

pub(super) fn tokenize<'s, T: Lexgen<'s, Extras: Default>>(
    source: &'s T::Source,
) -> Result<Vec<(T, Span)>, T::Error> {
    if !T::__SPEC.has_callbacks
        && let Some(tokens) = in_one_pass(Lexer::new(source))
    {
        return Ok(tokens);
    }
    let mut lexer = Lexer::<T>::new(source);
    let matches = match longest_matches(&mut lexer) {
        Some(matches) => matches,
        None => search(&mut lexer)?,
    };
    run_actions(lexer, matches)
}

/// With no callbacks to hold back, the ordinary iterator will do.
fn in_one_pass<'s, T: Lexgen<'s>>(mut lexer: Lexer<'s, T>) -> Option<Vec<(T, Span)>> {
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        tokens.push((token.ok()?, lexer.span()));
    }
    // An `error` variant passes for a token, but leaves its cause behind.
    lexer.error().is_none().then_some(tokens)
}

fn longest_matches<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Vec<(u32, Span)>> {
    let mut matches = Vec::new();
    loop {
        let step = match is_diverted(lexer) {
            true => resume(lexer),
            false => T::__scan(lexer, position(lexer)),
        };
        match step {
            action @ ..event::EOF => matches.push((action, lexer.span())),
            event::SKIP => {}
            event::UNMATCHED => return None,
            _ => return Some(matches),
        }
    }
}

#[cold]
fn search<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Result<Vec<(u32, Span)>, T::Error> {
    let bytes = lexer.source.bytes();
    let (rule, viable) = match lexer.cursor.split(bytes, T::__SPEC) {
        Ok(matches) => return Ok(matches),
        Err(unmatched) => unmatched,
    };
    let error = LexError::unmatched(bytes, T::__SPEC.unit, viable, rule, T::__SPEC.rules);
    lexer.cursor.set_span(error.span().start, error.span().end);
    Err(lexer.raise(error))
}

fn run_actions<'s, T: Lexgen<'s>>(
    mut lexer: Lexer<'s, T>,
    matches: Vec<(u32, Span)>,
) -> Result<Vec<(T, Span)>, T::Error> {
    let mut tokens = Vec::with_capacity(matches.len() + 1);
    lexer.go_to(Place::at(0));
    for (action, span) in matches {
        lexer.cursor.set_span(span.start, span.end);
        let act = T::__act(action, &mut lexer);
        if lexer.span().end != span.end {
            return Err(lexer.raise(LexError::new(LexErrorKind::CursorMoved, span, None)));
        }
        match act {
            Act::Emit(token) => tokens.push((token, span)),
            Act::Skip => {}
            Act::Fail(error) => return Err(error),
        }
        while let Some(token) = lexer.take_queued() {
            tokens.push((token, lexer.span()));
        }
    }
    lexer.go_to(Place::at(lexer.source.bytes().len()));
    for (token, span) in lexer.spanned() {
        tokens.push((token?, span));
    }
    Ok(tokens)
}
