//! From matches to items.
//!
//! The generated `__next` takes words and marks by itself, and `__scan` steps through the automaton
//! for any other ordinary token. Whatever else can happen they leave to [`detour`].
//!
//! Neither has a loop around it, since the optimiser would move the set-up of every state in front
//! of that loop, where each token pays for it. After a skip they call [`go_on`] instead.

use super::cursor::Event;
use super::expansion::Act;
use super::source::sealed::Source;
use super::{Item, LexError, Lexer, Lexgen};
use crate::Span;
use crate::direct::{Looks, Runs, Scan};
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

/// The conditions on the last token that hold.
#[inline(always)]
pub fn previous<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> Looks {
    lexer.cursor.previous(T::__SPEC)
}

/// Gives `token`, and notes the lists of `after` and `not_after` that it is in.
#[inline(always)]
pub fn give<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, token: T) -> Option<Item<'s, T>> {
    if let Some(lists) = T::__lists(&token) {
        lexer.cursor.set_lists(lists);
    }
    Some(Ok(token))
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

/// Passes on what a call gave. Taken apart, it has a slot of its own, and the tokens that the
/// inlined scanner gives can stay in registers.
#[inline(always)]
#[expect(clippy::needless_match, clippy::manual_map, reason = "that is the point")]
pub fn pass_on<T, E>(item: Option<Result<T, E>>) -> Option<Result<T, E>> {
    match item {
        Some(Ok(token)) => Some(Ok(token)),
        Some(Err(error)) => {
            crate::direct::unlikely();
            Some(Err(error))
        }
        None => {
            crate::direct::unlikely();
            None
        }
    }
}

/// Within [`go_on`], the flag that asks it for another round.
pub type Outer<'o> = Option<&'o mut bool>;

/// Lexes on after a step that gave no item. Only the outermost call loops, so the stack is bounded.
#[inline(always)]
pub fn go_on<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, outer: Outer<'_>) -> Option<Item<'s, T>> {
    #[inline(never)]
    fn repeat<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
        loop {
            let mut goes_on = false;
            let item = T::__next(lexer, Some(&mut goes_on));
            if !goes_on {
                return item;
            }
        }
    }
    match outer {
        None => repeat(lexer),
        Some(goes_on) => {
            *goes_on = true;
            None
        }
    }
}

/// [`detour`] for a lexer that is diverted. Its arguments fit in registers, so the call is a jump.
#[cold]
#[inline(never)]
pub fn diverted<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    outer: Outer<'_>,
) -> Option<Item<'s, T>> {
    detour(lexer, Scan::DIVERTED, outer)
}

/// Finds the runs ahead with `classify`, and lexes on. It is called again only for another token.
#[inline(never)]
pub fn refill<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    outer: Outer<'_>,
    classify: impl FnOnce(&mut Runs, &[u8], usize) -> bool,
) -> Option<Item<'s, T>> {
    let (bytes, pos) = (bytes(lexer), position(lexer));
    if classify(lexer.cursor.runs(), bytes, pos) {
        T::__next(lexer, outer)
    } else {
        T::__scan(lexer, pos, outer)
    }
}

/// Takes a step that the generated scanner could not.
#[cold]
#[inline(never)]
pub fn detour<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    scan: Scan,
    outer: Outer<'_>,
) -> Option<Item<'s, T>> {
    let event = lexer.cursor.follow(scan, lexer.source.bytes(), T::__SPEC);
    let act = match (event, lexer.cursor.error()) {
        (Event::Done, _) => return None,
        (Event::Match(action), _) => T::__act(action, lexer),
        (Event::Queued, _) => lexer.take_queued().map_or(Act::Skip, Act::Emit),
        (Event::Unmatched, Some(error)) => lexer.unmatched(error),
        (Event::Raised, Some(error)) => lexer.fail(error),
        (Event::Dedent, _) => T::__dedent().map_or(Act::Skip, Act::Emit),
        (Event::AtEnd, _) => T::__at_end(lexer),
        (Event::Eof, _) => T::__eof().map_or(Act::Skip, Act::Emit),
        _ => Act::Skip,
    };
    match act {
        Act::Emit(token) => give(lexer, token),
        Act::Fail(error) => Some(Err(error)),
        Act::Skip => go_on(lexer, outer),
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline]
    pub(super) fn raise(&mut self, error: LexError) -> T::Error {
        self.cursor.set_error(error);
        T::__error(error, self)
    }

    /// Gives the `error` variant for unmatched text if there is one, and else raises `error`.
    #[inline]
    pub(super) fn unmatched(&mut self, error: LexError) -> Act<T, T::Error> {
        self.cursor.set_error(error);
        match T::__unmatched(error, self) {
            Some(token) => Act::Emit(token),
            None => self.fail(error),
        }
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
        match self.next() {
            Some(item) => Some((item, self.span())),
            None => None,
        }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if T::__HAS_LAYOUT { T::__lay_out(self) } else { T::__next(self, None) }
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for Lexer<'s, T> {}
