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

    /// Whether layout has to look at the current token, if that `counts`. It is one branch.
    #[inline(always)]
    pub(crate) fn must_count(&self, counts: bool) -> bool {
        match self.state.rare.get() {
            Some(rare) => counts & !rare.layout.is_on_line(self.stretch()),
            None => counts,
        }
    }

    /// Counts the current token, unless something must go in front of it. Then that is showing, and
    /// the token is to be offered again.
    #[inline(never)]
    pub(crate) fn count_token(&mut self, bytes: &[u8], spec: &Spec) -> Option<Shift> {
        let (token, is_parked) = (self.local_span(), self.state.due.has(due::PARKED));
        let rare = self.state.rare.get_mut().filter(|rare| rare.modes.enclosure.is_none());
        let is_level = rare
            .filter(|_| !is_parked)
            .and_then(|rare| rare.layout.count_usual(token, bytes, self.base));
        match is_level {
            Some(true) => None,
            Some(false) => self.shift_or_count(self.stretch().start, bytes, spec),
            None => self.count_any_token(bytes, spec),
        }
    }

    #[inline(never)]
    fn count_any_token(&mut self, bytes: &[u8], spec: &Spec) -> Option<Shift> {
        let (token, base) = (self.stretch(), self.base);
        let Rare { layout, modes, .. } = self.state.rare.make();
        let begun = modes.enclosure.map_or(token.start, |enclosure| enclosure.opener.start);
        // Only a match of `\z` begins at the end.
        if self.state.due.has(due::PARKED) || base.index(begun) == bytes.len() {
            return None;
        }
        if layout.pass(base.index(begun), bytes, base, spec.tabs) && !layout.is_level() {
            return self.shift_or_count(begun, bytes, spec);
        }
        layout.count(token, bytes, base);
        None
    }

    #[inline(never)]
    fn shift_or_count(&mut self, begun: Offset, bytes: &[u8], spec: &Spec) -> Option<Shift> {
        let (shift, token) = (self.shift_line(begun, spec), self.stretch());
        if shift.is_none() {
            self.state.rare.make().layout.count(token, bytes, self.base);
        }
        shift
    }

    /// What goes in front of the current token, which has `begun` a line of another width.
    #[inline(always)]
    fn shift_line(&mut self, begun: Offset, spec: &Spec) -> Option<Shift> {
        let (token, mode) = (self.stretch(), self.state.context.mode);
        let Rare { layout, modes, .. } = self.state.rare.make();
        let (mode, pushed) =
            modes.before.as_ref().map_or((mode, &modes.pushed), |before| (before.0, &before.1));
        let mode = modes.enclosure.map_or(mode, |enclosure| enclosure.mode);
        // A match that was given back may have pushed a mode for this very token.
        let is_nested = || pushed.frames().any(|frame| frame.opener.start < begun);
        let is_inner = spec.habits(mode).is_measured && modes.pushed.depth() >= pushed.depth();
        if !layout.line.has_shifted && !is_inner && is_nested() {
            return None;
        }
        let shift = layout.shift(token, if is_inner { pushed.depth() as u16 } else { 0 })?;
        // A stream has dropped blanks that lie further back.
        let blanks = layout.line.blanks;
        self.put_behind();
        if shift != Shift::Dedent && blanks.end == token.start && blanks.span().len() <= LOOKBEHIND
        {
            self.state.start = self.base.index(blanks.start);
        }
        Some(shift)
    }

    /// Makes the current token wait, and shows the empty span in front of it.
    #[inline(always)]
    fn put_behind(&mut self) {
        (self.state.rare.make().parked, self.state.end) = (self.stretch(), self.state.start);
        self.owe(due::BEHIND | due::PARKED);
    }

    /// Shows the token that waits, if nothing else is due or has diverted the cursor.
    #[inline(always)]
    pub(crate) fn resume_behind(&mut self) -> bool {
        const WAITS: u16 = due::BEHIND | due::PARKED;
        if !self.is_due(due::BEHIND) || self.state.due.has(!WAITS) || self.aside.get().is_some() {
            return false;
        }
        let Some(rare) = self.state.rare.get() else { return false };
        let token = self.base.indices(rare.parked);
        self.set_span(token.start, token.end);
        self.state.due.take(WAITS);
        self.is_diverted = false;
        true
    }

    /// Closes a block of the mode that the current token has popped. Its dedent is then showing,
    /// and the token is to be offered again.
    #[inline(never)]
    pub(crate) fn close_block(&mut self) -> Option<Shift> {
        if self.state.due.has(due::PARKED) || !self.pop_inner_block() {
            return None;
        }
        self.put_behind();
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
