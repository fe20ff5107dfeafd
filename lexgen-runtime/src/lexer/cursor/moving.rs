//! Moving the ends of the current token, and showing another in its place.

use super::Cursor;
use crate::Span;
use crate::lexer::state::due;
use crate::scans::READ_AHEAD;

/// Giving a whole match back is of use with a change of mode or extras. This many times running at
/// one offset, it can only be a loop.
const MAX_STALLS: u32 = 1_024;

impl Cursor {
    /// Moves the end of the current token, and the next scan with it.
    #[inline(always)]
    pub(crate) fn bump_to(&mut self, end: usize) {
        // A clone's token is no part of the step that a relexer sees.
        self.note_look(None, end);
        if self.is_due(due::PARKED) {
            self.move_parked(end);
        }
        self.state.end = end;
    }

    #[cold]
    fn move_parked(&mut self, end: usize) {
        // Bumping by nothing is no reason to run the callback of a waiting token again.
        if end != self.frontier() && !self.take_back() {
            self.state.rare.make().parked.end = self.base.offset(end);
        }
    }

    /// Ends the current token at `end`, which is inside it.
    pub(crate) fn truncate(&mut self, end: usize, bytes: &[u8]) {
        let (position, kept) = (self.position(), self.base.stretch(self.state.start..end));
        self.note_look(None, position + READ_AHEAD + 1);
        if end == self.state.start {
            let stalls = &mut self.state.rare.make().stalls;
            *stalls = (kept.end, if stalls.0 == kept.end { stalls.1 + 1 } else { 1 });
            if stalls.1 > MAX_STALLS {
                return self.owe(due::STALLED);
            }
        }
        // An emitted token that ends before its match does has nothing to give back. Nor has an indent.
        if self.state.end == position
            && !self.state.due.has(due::BEHIND)
            && let Some(rare) = self.state.rare.get_mut()
        {
            rare.parked.end = kept.end;
            rare.layout.uncount(kept, bytes, self.base);
        }
        self.state.end = end;
        self.is_diverted |= self.aside.get().is_some();
    }

    /// Has the current match made again, if more input may follow.
    pub(crate) fn withdraw(&mut self) -> bool {
        if self.is_partial() {
            self.owe(due::WITHDRAWN);
        }
        self.is_partial()
    }

    /// [`Self::withdraw`] for a callback, which may read all the undecided text each time it runs.
    pub(crate) fn wait(&mut self) -> bool {
        if self.is_partial() {
            (self.state.rare.make().has_waited, self.has_skipped) = (true, true);
        }
        self.withdraw()
    }

    /// Whether a callback has waited since the last call.
    pub(crate) fn take_wait(&mut self) -> bool {
        self.state.rare.get_mut().is_some_and(|rare| core::mem::take(&mut rare.has_waited))
    }

    /// A bump to `end` has failed, in a text of `len` bytes.
    #[cold]
    pub(crate) fn fall_short(&mut self, end: usize, len: usize) {
        self.note_look(None, end.min(len) + 1);
        if end > len && self.is_acting {
            self.wait();
        }
    }

    /// Shows an emitted token, and keeps the place where lexing goes on.
    pub(crate) fn park(&mut self, span: Span) {
        // A truncated match has given back text that its emitted tokens may cover.
        let end = self.position();
        self.state.rare.make().parked.end = self.base.offset(end);
        self.owe(due::PARKED);
        self.set_span(span.start.min(end), span.end.min(end));
    }

    pub(super) fn unpark(&mut self) {
        let position = self.position();
        if self.state.due.take(due::PARKED) {
            self.set_span(position, position);
        }
    }

    /// Lets go of every token that waits, which may borrow from the text. It fails if any would be lost.
    pub(crate) fn put_down(&mut self) -> bool {
        if self.take_back() {
            self.hold_again();
        }
        !self.state.due.has(due::QUEUED)
    }
}
