//! `tokenize_posix`. If longest match meets no unmatched text, its split is the POSIX one, so the
//! search in `automaton::split` runs only after a failure.

use alloc::vec::Vec;
use lexgen_core::error::Internals;

use lexgen_core::actions::Host;

use super::lexer::{Act, Lexer, Lexgen};
use crate::Span;
use crate::automaton::{Found, Stuck};
use crate::lexer::description::event;
use crate::lexer::state::State;
use lexgen_core::error::{LexError, LexErrorKind};
use lexgen_core::text::Text;

impl<'s, T: Lexgen<'s, Extras: Default>> Lexer<'s, T> {
    pub(super) fn split_whole(source: &'s T::Source) -> Result<Vec<(T, Span)>, T::Error> {
        if !T::__SPEC.has_callbacks
            && let Some(tokens) = Self::new(source).in_one_pass()
        {
            return Ok(tokens);
        }
        let mut lexer = Self::new(source);
        let search = || T::__SPEC.automaton.split(T::__SPEC.unit, source.bytes());
        let matches = lexer.longest_matches().map_or_else(search, Ok);
        let matches = matches.map_err(|stuck| lexer.report(stuck))?;
        lexer.cursor.restore(State::at(0));
        lexer.run_actions(matches)
    }

    /// With no callbacks to hold back, the ordinary iterator will do.
    fn in_one_pass(mut self) -> Option<Vec<(T, Span)>> {
        let mut tokens = Vec::new();
        while let Some(token) = self.next() {
            tokens.push((token.ok()?, self.span()));
        }
        // An `error` variant passes for a token, but leaves its cause behind.
        self.error().is_none().then_some(tokens)
    }

    fn longest_matches(&mut self) -> Option<Vec<(u32, Span)>> {
        let mut matches = Vec::new();
        loop {
            let action = match self.cursor.is_diverted() {
                true => self.cursor.resume::<false>(self.source.bytes(), T::__SPEC),
                false => T::__scan(self, self.cursor.state.end),
            };
            match action {
                // A match of `\z` comes again at the end.
                ..event::EOF if self.cursor.local_span().is_empty() => {}
                ..event::EOF => matches.push((action, self.cursor.local_span())),
                event::SKIP => {}
                event::UNMATCHED => return None,
                _ => return Some(matches),
            }
        }
    }

    #[cold]
    fn report(&mut self, (rule, viable): Stuck) -> T::Error {
        let error = LexError::unmatched(
            (self.source.bytes(), 0),
            T::__SPEC.unit,
            viable,
            rule,
            T::__SPEC.rules,
        );
        self.cursor.set_span(error.span().start, error.span().end);
        self.cursor.set_error(error);
        T::__error(error, self)
    }

    fn run_actions(mut self, matches: Vec<(u32, Span)>) -> Result<Vec<(T, Span)>, T::Error> {
        let mut tokens = Vec::with_capacity(matches.len() + 1);
        let mut matches = matches.into_iter();
        let mut step = |lexer: &mut Self| {
            let mut taken: Option<Span> = None;
            let acted = lexer.step(|cursor, input| {
                // What lies between the matches, and after them, is skips.
                let (action, span) = matches.next().unwrap_or((event::SKIP, 0..input.bytes.len()));
                cursor.state.start = span.start;
                Found::Token { action, end: taken.insert(span).end }
            });
            match taken.filter(|span| span.end != lexer.cursor.state.end) {
                Some(span) => {
                    Some(lexer.fail(LexError::new(LexErrorKind::CursorMoved, span, None)))
                }
                None => acted,
            }
        };
        while let Some(acted) = step(&mut self) {
            match acted {
                Act::Emit(token) => tokens.push((token, self.span())),
                Act::Skip => {}
                Act::Fail(error) => return Err(error),
            }
        }
        Ok(tokens)
    }
}
