//! What the generated `__next` and `__scan` ask of the lexer.
//!
//! `__next` is inlined into its caller, so that tokens are built in registers. It takes words and
//! marks by itself, and asks `__scan` to step through the automaton for any other ordinary token.
//! Whatever else can happen, they leave to the cursor and to [`act`](crate::lexer::driver::act).

use crate::lexer::description::event;
use crate::lexer::driver::{Lexer, Lexgen, Text};
use crate::scans::{Deferral, Looks, Runs, is_long_rewind};
use crate::steps;

/// Forgets all that `lexer` has learnt about its text, which must change no token.
#[cfg(feature = "__testing")]
pub fn drop_caches<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    (*lexer.cursor.caches(), lexer.runs) = (Default::default(), crate::scans::RunCache::NONE);
}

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
    lexer.cursor.state.context.mode
}

/// What the lexer remembers of the runs ahead.
#[inline(always)]
pub fn runs<'l, 's, T: Lexgen<'s, __Runs = Runs>>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Runs {
    &mut lexer.runs
}

/// Forgets the runs, unless they were found with the sets of `mode`.
#[inline(always)]
pub fn claim_runs<'s, T: Lexgen<'s, __Runs = Runs>>(lexer: &mut Lexer<'s, T>, mode: u8) {
    if lexer.cursor.runs_mode != mode {
        (lexer.runs, lexer.cursor.runs_mode) = (Runs::NONE, mode);
    }
}

/// The conditions on the last token that hold.
#[inline(always)]
pub fn previous<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> Looks {
    lexer.cursor.previous(T::__SPEC)
}

/// Makes `start..end` the current token.
#[inline(always)]
pub fn take<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, start: usize, end: usize) {
    lexer.cursor.set_span(start, end);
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
    if !T::__SPEC.has_ending() && lexer.cursor.ends_plainly(bytes.len()) {
        return event::DONE;
    }
    // On partial input, the last skip may not be whole.
    if !lexer.cursor.is_partial() {
        lexer.cursor.state.end = bytes.len();
    }
    lexer.cursor.scan(bytes, T::__SPEC)
}

/// Ends a scan that gives up on the token at `start`, after reading up to `read`.
#[cold]
#[inline(never)]
pub fn defer<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    read: usize,
    why: Deferral,
) -> u32 {
    steps::add(start, read);
    let caches = lexer.cursor.caches();
    caches.deferred = Some((start, why));
    if T::__SPEC.has_texts {
        // The code takes any text for a `\k`, so it may read far where the derivatives do not.
        let record = &mut caches.engine(T::__SPEC, start).record;
        record.overread = record.overread.max(read);
    }
    lexer.cursor.state.end = start;
    lexer.cursor.scan(lexer.source.bytes(), T::__SPEC)
}

/// Ends a scan that became hopeless at `end`, with `rule` under way if there was just one.
#[inline(never)]
pub fn no_match<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    rule: Option<u32>,
    start: usize,
    end: usize,
) -> u32 {
    if lexer.cursor.otherwise(T::__SPEC).is_some() {
        if is_long_rewind(end, start) {
            return defer(lexer, start, end, Deferral::StepBack);
        }
    } else if T::__SPEC.habits(current_mode(lexer)).matches_texts {
        return defer(lexer, start, end, Deferral::Text);
    }
    steps::add(start, end);
    lexer.cursor.unmatched(rule, start..end, lexer.source.bytes(), T::__SPEC)
}

/// The next step of a lexer that is diverted.
#[cold]
#[inline(never)]
pub fn resume<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    match T::__HAS_LAYOUT {
        true => lexer.cursor.resume::<true>(lexer.source.bytes(), T::__SPEC),
        false => lexer.cursor.resume::<false>(lexer.source.bytes(), T::__SPEC),
    }
}
