//! Where a lexer stands in its text. It knows neither the token type nor the source's lifetime.
//!
//! What every token touches is here, in a few words. Modes, records and caches are in [`Cold`],
//! behind one pointer that stays empty until they are needed. The generated scanner tests `detours`
//! once, and leaves to `detour` every step that it does not take itself.

mod closing;
mod cold;
mod context;
mod detour;
mod engines;
mod layout;
mod modes;
mod place;
mod pool;
mod stack;
#[cfg(feature = "std")]
mod streaming;
mod tracing;
mod trie;
mod truncate;
mod unfinished;
mod watch;

use super::expansion::Spec;
use super::groups::Groups;
use super::{LexError, Packed};
use crate::Span;
use crate::automaton::Looks;
use crate::scans::Runs;
use cold::ColdBox;
pub(crate) use context::{Context, Contexts, Opener};
pub(super) use engines::with_matcher;
pub use engines::{Automaton, derivatives};
pub(super) use layout::Shift;
pub(super) use modes::MAX_DEPTH;
pub(crate) use place::Place;
pub(crate) use tracing::{Cause, Tracer};
pub(crate) use watch::Reading;

/// Emitted tokens are waiting, or the last of them is showing.
const QUEUED: u8 = 1;
/// `start..end` shows an emitted token, and lexing goes on at `Cold::parked`.
const PARKED: u8 = 1 << 1;
/// A callback has asked to be run again on more input.
const WITHDRAWN: u8 = 1 << 2;
/// An enclosure has ended, and its token is due or showing.
const RELEASING: u8 = 1 << 3;
/// The record of earlier scans has a say in the next.
const SLOW: u8 = 1 << 4;
/// The cursor's error, of a lexer that made no progress, is due.
const STALLED: u8 = 1 << 5;

/// `start` and `end` have no plain word for a neighbour, here or in `Lexer`. The optimiser would read
/// the two with one wide load, which has to wait until the store before it has left the processor.
#[repr(C)]
pub(crate) struct Cursor {
    start: usize,
    cold: ColdBox,
    error: Packed,
    runs: Runs,
    /// The offset of the text in memory from the start of a stream. A branch to find it in `cold`
    /// would keep the optimiser from following each token into the code that takes its span.
    base: usize,
    mode: u16,
    /// A bit for each list of `after` or `not_after` that the last token is in.
    lists: u16,
    /// The reasons, if any, why the generated scanner must not take the next step.
    detours: u8,
    /// The mode whose sets `runs` were found with, if modes differ in those.
    runs_mode: u8,
    is_partial: bool,
    ending: Ending,
    end: usize,
}

/// Each comes once, whatever grammars the lexer morphs into.
#[derive(Clone, Copy, Default)]
struct Ending(u8);

impl Ending {
    const AT_END: u8 = 1;
    const EOF: u8 = 2;

    fn first_time(&mut self, event: u8) -> bool {
        let is_first = self.0 & event == 0;
        self.0 |= event;
        is_first
    }
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            start: 0,
            end: 0,
            base: 0,
            runs: Runs::NONE,
            runs_mode: 0,
            error: Packed::NONE,
            cold: ColdBox::EMPTY,
            mode: 0,
            lists: 0,
            detours: 0,
            is_partial: false,
            ending: Ending(0),
        }
    }

    /// The offset of the text in memory from the start of a stream.
    #[inline(always)]
    pub(crate) fn base(&self) -> usize {
        self.base
    }

    /// The current token, from the start of the stream.
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        let base = self.base();
        base + self.start..base + self.end
    }

    /// The current token, in the text in memory.
    #[inline(always)]
    pub(crate) fn local_span(&self) -> Span {
        self.start..self.end
    }

    #[inline(always)]
    pub(super) fn set_span(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
    }

    /// Where the next scan starts, in the text in memory.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        match self.cold.get() {
            Some(cold) if self.detours & PARKED != 0 => cold.parked,
            _ => self.end,
        }
    }

    /// Moves the end of the current token, and the next scan with it.
    #[inline(always)]
    pub(super) fn bump_to(&mut self, end: usize) {
        // A clone's token is no part of the step that a relexer sees.
        self.note_reach(end);
        if self.detours & PARKED != 0 {
            self.cold.make().parked = end;
        }
        self.end = end;
    }

    #[inline(always)]
    pub(super) fn runs(&mut self) -> &mut Runs {
        &mut self.runs
    }

    #[inline(always)]
    pub(super) fn claim_runs(&mut self, mode: u8) {
        if self.runs_mode != mode {
            (self.runs, self.runs_mode) = (Runs::NONE, mode);
        }
    }

    /// The conditions on the last token that hold.
    #[inline(always)]
    pub(super) fn previous(&self, spec: &Spec) -> Looks {
        Looks::previous(self.lists ^ spec.negated_conditions)
    }

    #[inline(always)]
    pub(super) fn set_lists(&mut self, lists: u16) {
        self.lists = lists;
    }

    /// The groups of the rule whose callback is running, and the text that it matched.
    pub(super) fn groups(&self) -> Option<(&'static Groups, Span)> {
        self.cold.get()?.groups.clone()
    }

    #[inline]
    pub(super) fn set_groups(&mut self, groups: Option<(&'static Groups, Span)>) {
        self.cold.make().groups = groups;
    }

    /// Whether the current token came from the queue.
    #[inline(always)]
    pub(super) fn is_parked(&self) -> bool {
        self.detours & PARKED != 0
    }

    #[inline(always)]
    pub(super) fn is_diverted(&self) -> bool {
        self.detours != 0
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        self.is_partial
    }

    #[inline(always)]
    pub(super) fn is_withdrawn(&self) -> bool {
        self.detours & WITHDRAWN != 0
    }

    pub(super) fn withdraw(&mut self) -> bool {
        if self.is_partial {
            self.detours |= WITHDRAWN;
        }
        self.is_partial
    }

    #[inline]
    pub(super) fn error(&self) -> Option<LexError> {
        self.error.error()
    }

    #[cfg(feature = "rayon")]
    pub(crate) fn packed_error(&self) -> Packed {
        self.error
    }

    #[inline]
    pub(crate) fn set_packed_error(&mut self, error: Packed) {
        self.error = error;
    }

    #[inline]
    pub(super) fn set_error(&mut self, error: LexError) {
        self.error = Packed::of(error);
    }

    /// Moves to the end of the text, if there is nothing more to do there.
    #[inline(always)]
    pub(super) fn ends_plainly(&mut self, len: usize) -> bool {
        let is_plain = !self.is_partial && self.cold.get().is_none();
        if is_plain {
            self.set_span(len, len);
        }
        is_plain
    }

    /// The text in memory was `old_len` bytes long, and may have grown.
    pub(crate) fn feed(&mut self, old_len: usize, is_partial: bool) {
        self.is_partial = is_partial;
        self.runs = Runs::NONE;
        if let Some(cold) = self.cold.get_mut() {
            cold.engines.input_grew(old_len);
        }
    }

    /// Goes on with another grammar, in its first mode.
    #[inline(always)]
    pub(crate) fn for_grammar(mut self, spec: &'static Spec) -> Self {
        let (end, base) = (self.position(), self.base);
        // No call sees the cursor itself, so it can stay in registers.
        let is_slow = self.cold.get_mut().is_some_and(|cold| {
            cold.leave_grammar(base + end);
            cold.is_slow(end, spec)
        });
        let detours = if is_slow { SLOW } else { 0 };
        Self { runs: Runs::NONE, mode: 0, lists: 0, detours, end, ..self }
    }

    /// Decides anew whether scans from here on may go without the record of earlier ones.
    #[inline]
    fn review(&mut self, spec: &'static Spec) {
        let is_slow = self.cold.get().is_some_and(|cold| cold.is_slow(self.position(), spec));
        self.detours = self.detours & !SLOW | if is_slow { SLOW } else { 0 };
    }

    pub(super) fn note_queued(&mut self) {
        self.detours |= QUEUED;
    }

    /// Shows an emitted token, and keeps the place where lexing goes on.
    pub(super) fn park(&mut self, span: Span) {
        self.cold.make().parked = self.position();
        self.detours |= PARKED;
        self.set_span(span.start, span.end);
    }

    /// The queue has run dry.
    pub(crate) fn unpark(&mut self) {
        if self.detours & PARKED != 0 {
            self.set_span(self.position(), self.position());
        }
        self.detours &= !(QUEUED | PARKED);
    }
}
