//! The off-side rule, applied to the current token.

use super::{Cursor, LOOKBEHIND};
use crate::lexer::state::{Rare, Shift, due};

impl Cursor {
    /// Whether the current token is nothing to layout.
    #[inline(always)]
    pub(crate) fn is_midline(&self) -> bool {
        self.state.rare.get().is_some_and(|rare| rare.layout.is_midline(self.stretch().end))
    }

    /// Counts the current token, unless something must go in front of it. Then that is showing, and
    /// the token is to be offered again.
    #[inline(never)]
    pub(crate) fn count_token(&mut self, bytes: &[u8]) -> Option<Shift> {
        if self.state.due.has(due::PARKED) {
            return None;
        }
        let (token, base, start) = (self.stretch(), self.base, self.state.start);
        let Rare { layout, modes, parked, .. } = self.state.rare.make();
        let begun = modes.enclosure.map_or(token.start, |enclosure| enclosure.opener.start);
        let pushed = modes.before.as_ref().map_or(&modes.pushed, |before| &before.1);
        // A match that was given back may have pushed a mode for this very token.
        let is_nested = || pushed.frames().any(|frame| frame.opener.start < begun);
        let is_measured = layout.pass(base.index(begun), bytes, base)
            && (layout.line.has_shifted || !is_nested());
        let Some(shift) = is_measured.then(|| layout.shift(token)).flatten() else {
            layout.count(token, bytes, base);
            return None;
        };
        // A stream has dropped blanks that lie further back.
        let blanks = layout.line.blanks;
        if shift != Shift::Dedent && blanks.end == token.start && blanks.span().len() <= LOOKBEHIND
        {
            self.state.start = base.index(blanks.start);
        }
        (*parked, self.state.end) = (token, start);
        self.owe(due::BEHIND | due::PARKED);
        Some(shift)
    }

    /// Undoes the match of the token that waits behind an indent or a dedent, if one does.
    #[inline]
    pub(crate) fn take_back(&mut self) -> bool {
        if !self.state.due.has(due::BEHIND) {
            return false;
        }
        self.state.end = self.state.frontier(self.base);
        self.state.due.take(!due::RELEASING);
        let modes = &mut self.state.rare.make().modes;
        if let Some(before) = modes.before.take() {
            (self.state.context.mode, modes.pushed) = *before;
        }
        true
    }

    /// The line breaks in the current match start no line.
    pub(crate) fn continue_line(&mut self, bytes: &[u8]) {
        if self.state.held().is_none() {
            let skip = self.stretch();
            self.state.rare.make().layout.continue_over(skip, bytes, self.base);
        }
    }
}
