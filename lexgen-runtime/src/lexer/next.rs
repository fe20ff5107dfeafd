//! From matches to items.
//!
//! The generated `__next` is inlined into its caller, so that tokens are built in registers. It
//! takes words and marks by itself, and asks `__scan` to step through the automaton for any other
//! ordinary token. Whatever else can happen, they leave to the cursor.

use super::event;
use super::expansion::Act;
use super::source::sealed::Source;
use super::{Item, LexError, Lexer, Lexgen};
use crate::Span;
use crate::scans::{Looks, Runs};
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

/// Whether the next step is for [`resume`].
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
    lexer.cursor.set_span(start, end);
}

/// Runs the `match` that turns an action into a token. In a closure it is optimised alone, into a
/// table of values. The fence is no instruction, and keeps it from being merged with what follows
/// into a table of jumps.
#[inline(always)]
pub fn plain<T>(action: u32, token_of: impl FnOnce(u32) -> T) -> T {
    let token = token_of(action);
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    token
}

/// The start of the current token.
#[inline(always)]
pub fn start<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.cursor.local_span().start
}

/// Ends a scan with a match of `start..end`.
#[inline(always)]
pub fn found<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    start: usize,
    end: usize,
) -> u32 {
    steps::add(start, end);
    lexer.cursor.set_span(start, end);
    action
}

/// Ends a scan that has found only skips.
#[inline(always)]
pub fn run_out<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let bytes = lexer.source.bytes();
    let has_ending = T::__SPEC.has_at_end || T::__SPEC.has_eof;
    if !has_ending && lexer.cursor.ends_plainly(bytes.len()) {
        return event::DONE;
    }
    lexer.cursor.run_out(bytes, T::__SPEC)
}

/// Ends a scan that gives up on the token at `start`, after reading up to `read`.
#[cold]
#[inline(never)]
pub fn defer<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, start: usize, read: usize) -> u32 {
    steps::add(start, read);
    lexer.cursor.defer(start, lexer.source.bytes(), T::__SPEC)
}

/// Ends a scan that became hopeless at `end`, with `rule` under way if there was just one.
#[inline(never)]
pub fn no_match<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    rule: Option<u32>,
    start: usize,
    end: usize,
) -> u32 {
    steps::add(start, end);
    lexer.cursor.unmatched(rule, start..end, lexer.source.bytes(), T::__SPEC)
}

/// The next step of a lexer that is diverted.
#[cold]
#[inline(never)]
pub fn resume<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    lexer.cursor.resume(lexer.source.bytes(), T::__SPEC)
}

/// Acts on unmatched text, which some grammars meet as often as a token.
#[inline(always)]
pub fn act_on_unmatched<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Act<T, T::Error> {
    match lexer.cursor.error() {
        Some(error) => lexer.unmatched(error),
        None => Act::Skip,
    }
}

/// Acts on any action or event that `__next` has no code for.
#[inline(never)]
pub fn act<'s, T: Lexgen<'s>>(action: u32, lexer: &mut Lexer<'s, T>) -> Act<T, T::Error> {
    match action {
        ..event::EOF => T::__act(action, lexer),
        event::QUEUED => lexer.take_queued().map_or(Act::Skip, Act::Emit),
        event::RAISED => {
            lexer.cursor.error().map_or(Act::Skip, |error| lexer.fail_with_kept(error))
        }
        event::DEDENT => T::__dedent().map_or(Act::Skip, Act::Emit),
        event::AT_END => T::__at_end(lexer),
        event::EOF => T::__eof().map_or(Act::Skip, Act::Emit),
        _ => Act::Skip,
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline]
    pub(super) fn raise(&mut self, error: LexError) -> T::Error {
        self.cursor.set_error(error);
        T::__error(error, self)
    }

    /// Gives the `error` variant for unmatched text if there is one, and else `error`, which
    /// must be the cursor's.
    #[inline(always)]
    pub(super) fn unmatched(&mut self, error: LexError) -> Act<T, T::Error> {
        if let Some(token) = T::__unmatched(error, self) {
            return Act::Emit(token);
        }
        let error = T::__error(error, self);
        if self.cursor.is_withdrawn() { Act::Skip } else { Act::Fail(error) }
    }

    /// Raises `error`, unless the error callback withdraws the match.
    #[inline]
    pub(super) fn fail(&mut self, error: LexError) -> Act<T, T::Error> {
        self.cursor.set_error(error);
        self.fail_with_kept(error)
    }

    /// [`Self::fail`] for the cursor's error.
    #[inline]
    pub(super) fn fail_with_kept(&mut self, error: LexError) -> Act<T, T::Error> {
        let error = T::__error(error, self);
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
        if T::__HAS_LAYOUT { T::__lay_out(self) } else { T::__next(self) }
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for Lexer<'s, T> {}
