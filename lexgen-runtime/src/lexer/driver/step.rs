//! From matches to items.
//!
//! [`Lexer::step`] takes its match from any source: the tracer, the POSIX split, or a prompt's scan.
//! The generated `__next` is that step in a loop, with the generated scanner as its source, and with
//! the commonest cases of [`act`] written out in place.

use lexgen_core::actions::{Host, Listing};
use lexgen_core::error::Internals;

use super::lexer::{Act, Acted, Item, Lexer, Lexgen};
use crate::Span;
use crate::automaton::{Found, Input};
use crate::lexer::cursor::Cursor;
use crate::lexer::description::{Subject, event, subject};
use crate::lexer::state::{Shift, due};
use lexgen_core::error::{LexError, LexErrorKind};
use lexgen_core::text::Text;

/// Acts on any action or event.
#[inline(never)]
pub fn act<'s, T: Lexgen<'s>>(action: u32, lexer: &mut Lexer<'s, T>) -> Acted<'s, T> {
    let token = match action {
        ..event::EOF => return T::__act(action, lexer),
        event::UNMATCHED => return act_on_unmatched(lexer),
        event::AT_END => return T::__at_end(lexer),
        event::RAISED => {
            return lexer.error().map_or(Act::Skip, |error| lexer.fail_with_kept(error));
        }
        event::QUEUED => lexer.take_queued(),
        event::BEHIND if T::__HAS_LAYOUT => lexer.queue.take_behind(),
        event::DEDENT => T::__block_token(false).map(|(dedent, _)| dedent),
        event::EOF => T::__eof(),
        _ => None,
    };
    token.map_or(Act::Skip, Act::Emit)
}

/// Acts on unmatched text, which some grammars meet as often as a token.
#[inline(always)]
pub fn act_on_unmatched<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Acted<'s, T> {
    match lexer.cursor.state.error.error() {
        Some(error) => lexer.unmatched(error),
        None => Act::Skip,
    }
}

/// Gives `token`. Under layout it may yet have to wait, so it is not the last token until later.
#[inline(always)]
pub fn give<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, token: T) -> Option<Item<'s, T>> {
    let lists = if T::__HAS_LAYOUT { Listing::UNSEEN } else { T::__lists(&token) };
    give_listed(lexer, token, lists)
}

/// [`give`], for a token whose `lists` are known.
#[inline(always)]
pub fn give_listed<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    token: T,
    lists: Listing,
) -> Option<Item<'s, T>> {
    if !T::__HAS_LAYOUT {
        lists.note(&mut lexer.cursor.state.context.lists);
    }
    Some(Ok(token))
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Does what is due, or else acts on the match that `find` gives. It gives `None` once the input
    /// has run out.
    #[inline]
    pub(crate) fn step(
        &mut self,
        find: impl FnOnce(&mut Cursor, Input<'_>) -> Found,
    ) -> Option<Acted<'s, T>> {
        let (cursor, bytes) = (&mut self.cursor, self.source.bytes());
        let action = cursor
            .take_due::<true>(T::__SPEC)
            .unwrap_or_else(|| cursor.take_match(bytes, T::__SPEC, find));
        (action != event::DONE).then(|| act(action, self))
    }

    /// [`Self::next`], by steps that `step` takes.
    pub(crate) fn next_by(
        &mut self,
        mut step: impl FnMut(&mut Self) -> Option<Acted<'s, T>>,
    ) -> Option<Item<'s, T>> {
        let item = loop {
            match step(self)? {
                Act::Emit(token) => break give(self, token),
                Act::Fail(error) => break Some(Err(error)),
                Act::Skip => {}
            }
        };
        if T::__HAS_LAYOUT { self.lay_out(item) } else { item }
    }

    /// `item`, or what the off-side rule puts in front of it.
    #[inline(always)]
    fn lay_out(&mut self, item: Option<Item<'s, T>>) -> Option<Item<'s, T>> {
        let Some(Ok(token)) = item else { return item };
        let shift = if T::__SPEC.has_inner_layout && self.cursor.is_due(due::CLOSING) {
            self.cursor.close_block()
        } else if self.cursor.must_count(T::__counts(&token)) {
            self.cursor.count_token(self.source.bytes(), T::__SPEC)
        } else {
            None
        };
        if let Some(shift) = shift {
            let (front, clone_token) = T::__block_token(shift == Shift::Indent)?;
            self.queue.put_behind(token, clone_token);
            return match shift {
                Shift::Indent | Shift::Dedent => Some(Ok(front)),
                Shift::Misfit | Shift::Unsure => self.misfit(shift).map(Err),
            };
        }
        T::__lists(&token).note(&mut self.cursor.state.context.lists);
        Some(Ok(token))
    }

    #[cold]
    fn misfit(&mut self, shift: Shift) -> Option<T::Error> {
        const TABS: &Subject = &subject("", "", "this indentation depends on the width of a tab");
        let cause = Some(TABS).filter(|_| shift == Shift::Unsure);
        let blanks = self.cursor.state.rare.make().layout.line.blanks;
        if let Act::Fail(error) =
            self.fail(LexError::new(LexErrorKind::Indentation, blanks.span(), cause))
        {
            return Some(error);
        }
        // The error callback has withdrawn it.
        self.cursor.take_due::<true>(T::__SPEC);
        None
    }

    fn take_queued(&mut self) -> Option<T> {
        let next = self.queue.pop();
        if next.as_ref().is_none_or(|&(_, _, is_last)| is_last) {
            self.cursor.state.due.take(due::QUEUED);
        }
        let (token, span, _) = next?;
        self.cursor.park(span);
        Some(token)
    }

    /// Gives the `error` variant for unmatched text if there is one, and else `error`, which
    /// must be the cursor's.
    #[inline(always)]
    pub(crate) fn unmatched(&mut self, error: LexError) -> Acted<'s, T> {
        let Some(token) = T::__unmatched(error, self) else { return self.fail_with_kept(error) };
        self.cursor.restart_enclosure();
        Act::Emit(token)
    }

    /// Raises the cursor's error, unless the error callback withdraws the match.
    #[inline(always)]
    pub(crate) fn fail_with_kept(&mut self, error: LexError) -> Acted<'s, T> {
        let error = T::__error(error, self);
        if self.cursor.is_withdrawn() {
            return Act::Skip;
        }
        self.cursor.restart_enclosure();
        Act::Fail(error)
    }

    #[inline(always)]
    pub(crate) fn next_spanned(&mut self) -> Option<(Item<'s, T>, Span)> {
        match self.next() {
            Some(item) => Some((item, self.cursor.stretch().span())),
            None => None,
        }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let is_behind = T::__HAS_LAYOUT && self.cursor.resume_behind();
        let item = if is_behind { self.queue.take_behind().map(Ok) } else { T::__next(self) };
        if T::__HAS_LAYOUT { self.lay_out(item) } else { item }
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for Lexer<'s, T> {}
