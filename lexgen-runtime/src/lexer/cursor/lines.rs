//! The off-side rule, applied to the current token.

use super::{Cursor, LOOKBEHIND};
use crate::lexer::description::Spec;
use crate::lexer::state::{Offset, Rare, Shift, due, ending};

impl Cursor {
    /// Whether the current token is nothing to layout.
    #[inline(always)]
    pub(crate) fn is_midline(&self) -> bool {
        self.state.rare.get().is_some_and(|rare| rare.layout.is_midline(self.stretch().end))
    }

    /// Counts the current token, unless something must go in front of it. Then that is showing, and
    /// the token is to be offered again.
    #[inline(always)]
    pub(crate) fn count_token(&mut self, bytes: &[u8], spec: &Spec) -> Option<Shift> {
        if self.state.rare.get().is_some_and(|rare| rare.layout.is_line_break(self.stretch())) {
            return None;
        }
        self.count_any_token(bytes, spec)
    }

    #[inline(never)]
    fn count_any_token(&mut self, bytes: &[u8], spec: &Spec) -> Option<Shift> {
        if self.state.due.has(due::PARKED) {
            return None;
        }
        let (token, base) = (self.stretch(), self.base);
        let Rare { layout, modes, .. } = self.state.rare.make();
        let begun = modes.enclosure.map_or(token.start, |enclosure| enclosure.opener.start);
        // Only a match of `\z` begins there.
        if base.index(begun) == bytes.len() {
            return None;
        }
        if layout.pass(base.index(begun), bytes, base, spec.tabs)
            && !layout.is_level()
            && let Some(shift) = self.shift_line(begun, spec)
        {
            return Some(shift);
        }
        self.state.rare.make().layout.count(token, bytes, base);
        None
    }

    /// What goes in front of the current token, which has `begun` a line of another width.
    #[inline(always)]
    fn shift_line(&mut self, begun: Offset, spec: &Spec) -> Option<Shift> {
        let (token, base, start) = (self.stretch(), self.base, self.state.start);
        let mode = self.state.context.mode;
        let Rare { layout, modes, parked, .. } = self.state.rare.make();
        let (mode, pushed) =
            modes.before.as_ref().map_or((mode, &modes.pushed), |before| (before.0, &before.1));
        // A match that was given back may have pushed a mode for this very token.
        let is_nested = || pushed.frames().any(|frame| frame.opener.start < begun);
        let is_inner = spec.habits(mode).is_measured && modes.pushed.depth() >= pushed.depth();
        if !layout.line.has_shifted && !is_inner && is_nested() {
            return None;
        }
        let shift = layout.shift(token, if is_inner { pushed.depth() as u16 } else { 0 })?;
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

    /// Closes a block of the mode that the current token has popped. Its dedent is then showing,
    /// and the token is to be offered again.
    #[inline(never)]
    pub(crate) fn close_block(&mut self) -> Option<Shift> {
        let token = self.stretch();
        if self.state.due.has(due::PARKED) || !self.pop_inner_block() {
            return None;
        }
        (self.state.rare.make().parked, self.state.end) = (token, self.state.start);
        self.owe(due::BEHIND | due::PARKED);
        Some(Shift::Dedent)
    }

    /// Takes away the innermost block, if its mode has been popped.
    pub(super) fn pop_inner_block(&mut self) -> bool {
        let Rare { layout, modes, .. } = self.state.rare.make();
        let is_left = layout.is_deeper_than(modes.pushed.depth()) && layout.blocks.pop().is_some();
        if !layout.is_deeper_than(modes.pushed.depth()) {
            self.state.due.take(due::CLOSING);
        }
        is_left
    }

    /// Whether a token waits, or a pop would close a block, though the line has had a token.
    #[inline(always)]
    pub(crate) fn may_wait_midline(&self) -> bool {
        let is_inner =
            |rare: &Rare| rare.layout.is_deeper_than(rare.modes.pushed.depth().max(1) - 1);
        self.is_due(due::BEHIND) || self.state.rare.get().is_some_and(is_inner)
    }

    /// Undoes the match of the token that waits behind an indent or a dedent, if one does.
    #[inline]
    pub(crate) fn take_back(&mut self) -> bool {
        if !self.state.due.has(due::BEHIND) {
            return false;
        }
        self.state.end = self.state.frontier(self.base);
        self.state.due.take(!due::RELEASING);
        self.state.ending.take(ending::MATCHED);
        let modes = &mut self.state.rare.make().modes;
        if let Some(before) = modes.before.take() {
            (self.state.context.mode, modes.pushed, modes.texts) = *before;
        }
        true
    }

    /// The line breaks in the current match start no line.
    pub(crate) fn continue_line(&mut self, bytes: &[u8], spec: &Spec) {
        if self.state.held().is_none() {
            let skip = self.stretch();
            self.state.rare.make().layout.continue_over(skip, bytes, self.base, spec.tabs);
        }
    }
}
