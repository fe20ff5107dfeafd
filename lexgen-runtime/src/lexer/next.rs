//! From matches to items.
//!
//! The generated `__next` scans and acts on the ordinary token by itself, with the small functions
//! here. Whatever else can happen it leaves to [`detour`].

use core::ops::ControlFlow;

use super::cursor::Event;
use super::expansion::Act;
use super::source::sealed::Source;
use super::{Item, LexError, Lexer, Lexgen};
use crate::Span;
use crate::direct::{Runs, Scan};
use crate::steps;

/// The text in memory.
#[inline(always)]
pub fn bytes<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> &'s [u8] {
    lexer.source.bytes()
}

/// Where the next scan starts, unless the lexer is diverted.
#[inline(always)]
pub fn position<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.cursor.local_span().end
}

/// Whether the next step is for [`detour`].
#[inline(always)]
pub fn is_diverted<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.cursor.is_diverted()
}

/// Whether a scan that has met the end of the text must leave its token undecided.
#[cold]
#[inline(always)]
pub fn is_partial<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.cursor.is_partial()
}

/// The number of the current mode.
#[inline(always)]
pub fn current_mode<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> u16 {
    lexer.cursor.mode()
}

/// What the lexer remembers of the runs ahead.
#[inline(always)]
pub fn runs<'l, 's, T: Lexgen<'s>>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Runs {
    lexer.cursor.runs()
}

/// Forgets the runs, unless they were found with the sets of `mode`.
#[inline(always)]
pub fn claim_runs<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, mode: u8) {
    lexer.cursor.claim_runs(mode);
}

/// Makes `start..end` the current token.
#[inline(always)]
pub fn take<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, start: usize, end: usize) {
    steps::add(start, end);
    lexer.cursor.set_span(start, end);
}

/// Moves to the end of the text, if there is nothing more to do there.
#[inline(always)]
pub fn ends_plainly<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.cursor.ends_plainly(lexer.source.bytes().len())
}

/// Takes one step that the generated scanner could not. It breaks with what `next` returns.
#[cold]
#[inline(never)]
pub fn detour<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    scan: Scan,
) -> ControlFlow<Option<Item<'s, T>>> {
    let event = lexer.cursor.follow(scan, lexer.source.bytes(), T::__SPEC);
    let act = match (event, lexer.cursor.error()) {
        (Event::Done, _) => return ControlFlow::Break(None),
        (Event::Match(action), _) => T::__act(action, lexer),
        (Event::Queued, _) => lexer.take_queued().map_or(Act::Skip, Act::Emit),
        (Event::Unmatched, Some(error)) => match T::__unmatched(error, lexer) {
            Some(token) => Act::Emit(token),
            None => lexer.fail(error),
        },
        (Event::Unclosed, Some(error)) => lexer.fail(error),
        (Event::AtEnd, _) => T::__at_end(lexer),
        (Event::Eof, _) => T::__eof().map_or(Act::Skip, Act::Emit),
        _ => Act::Skip,
    };
    match act {
        Act::Emit(token) => ControlFlow::Break(Some(Ok(token))),
        Act::Fail(error) => ControlFlow::Break(Some(Err(error))),
        Act::Skip => ControlFlow::Continue(()),
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline]
    pub(super) fn raise(&mut self, error: LexError) -> T::Error {
        self.cursor.set_error(error);
        T::__error(error, self)
    }

    /// Raises `error`, unless the error callback withdraws the match.
    #[inline]
    pub(super) fn fail(&mut self, error: LexError) -> Act<T, T::Error> {
        let error = self.raise(error);
        if self.cursor.is_withdrawn() {
            return Act::Skip;
        }
        self.cursor.restart_enclosure();
        Act::Fail(error)
    }

    #[inline(always)]
    #[expect(clippy::manual_map, reason = "`map` is two calls in a debug build")]
    pub(crate) fn next_spanned(&mut self) -> Option<(Item<'s, T>, Span)> {
        match T::__next(self) {
            Some(item) => Some((item, self.span())),
            None => None,
        }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::__next(self)
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for Lexer<'s, T> {}
