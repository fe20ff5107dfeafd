//! Changing modes, and holding back the token of an enclosure.

use alloc::boxed::Box;

use super::Cursor;
use crate::Span;
use crate::lexer::description::Spec;
use crate::lexer::error::{LexError, LexErrorKind};
use crate::lexer::state::{Enclosure, ModeChange, Modes, due};

impl Cursor {
    #[inline]
    pub(crate) fn mode_depth(&self) -> usize {
        self.state.rare.get().map_or(0, |rare| rare.modes.pushed.depth())
    }

    /// See [`ModeChange::apply`]. `may_begin_line` is whether layout may ask about the current token.
    #[inline(always)]
    pub(crate) fn change_mode(&mut self, change: ModeChange, may_begin_line: bool) -> bool {
        if may_begin_line {
            self.note_modes(change);
        }
        if let ModeChange::Switch(mode) = change {
            self.state.context.mode = mode;
            return true;
        }
        if matches!(change, ModeChange::Pop) && self.state.rare.get().is_none() {
            return false;
        }
        let token = self.stretch();
        let Modes { pushed, enclosure, .. } = &mut self.state.rare.make().modes;
        let has_changed = change.apply(&mut self.state.context.mode, pushed, token);
        if matches!(change, ModeChange::Pop)
            && enclosure.is_some_and(|held| held.depth >= pushed.depth())
        {
            self.owe(due::RELEASING);
        }
        has_changed
    }

    #[cold]
    fn note_modes(&mut self, change: ModeChange) {
        let (token, is_behind) = (self.stretch(), self.state.due.has(due::BEHIND));
        let Modes { pushed, before, .. } = &mut self.state.rare.make().modes;
        match before.as_deref_mut() {
            // This is the parser's change, which outlasts the token that waits.
            Some((mode, pushed)) if is_behind => _ = change.apply(mode, pushed, token),
            None if !is_behind => {
                *before = Some(Box::new((self.state.context.mode, pushed.clone())));
                self.owe(due::NOTED);
            }
            _ => {}
        }
    }

    /// Holds back the current token, which has just opened a mode.
    pub(crate) fn hold(&mut self, action: u32, rule: u32) {
        let (opener, depth) = (self.stretch(), self.mode_depth() - 1);
        self.state.rare.make().modes.enclosure =
            Some(Enclosure { depth, start: opener.start, opener, released_at: None, action, rule });
        self.state.due.take(due::RELEASING);
    }

    /// The current token is an error. Spans must not overlap, so the token of an enclosure around
    /// it starts where it ends, once callbacks and the parser have moved that.
    #[inline]
    pub(crate) fn restart_enclosure(&mut self) {
        if self.state.held().is_some() {
            self.owe(due::RESTART);
        }
    }

    /// What the current token's rule matched: the opener, if the token is an enclosure.
    pub(crate) fn enclosure_opener(&self) -> Span {
        let enclosure = self.state.rare.get().and_then(|rare| rare.modes.enclosure);
        enclosure.map_or(self.local_span(), |enclosure| self.base.indices(enclosure.opener))
    }

    /// Shows the held token and gives its action. The call after that lets go of it.
    pub(super) fn release(&mut self) -> Option<u32> {
        let end = self.stretch().end;
        let Modes { pushed, enclosure, .. } = &mut self.state.rare.make().modes;
        enclosure.take_if(|held| held.released_at.is_some());
        // A callback may have pushed again since the pop.
        let held = enclosure.as_mut().filter(|held| held.depth >= pushed.depth())?;
        (held.released_at, self.state.start) = (Some(end), self.base.index(held.start));
        self.state.due.set(due::RELEASING);
        Some(held.action)
    }

    /// If the last match is an enclosure, makes its token due again. Lexing its inside a second
    /// time would run the callbacks there twice.
    pub(super) fn hold_again(&mut self) -> bool {
        let enclosure = self.state.rare.get_mut().and_then(|rare| rare.modes.enclosure.as_mut());
        let Some(end) = enclosure.and_then(|held| held.released_at.take()) else { return false };
        self.set_span(self.base.index(end), self.base.index(end));
        true
    }

    /// Leaves every mode at the end of the input, and gives the error if any was open.
    pub(super) fn abandon_modes(&mut self, spec: &'static Spec) -> Option<LexError> {
        let rare = self.state.rare.get_mut()?;
        let Modes { pushed, enclosure, .. } = core::mem::take(&mut rare.modes);
        let (innermost, outermost) = (pushed.top()?, pushed.frames().last()?);
        rare.unclosed.get_or_insert((pushed.depth(), innermost.opener));
        let mode = core::mem::replace(&mut self.state.context.mode, outermost.value);
        let (opener, subject) = match enclosure {
            Some(held) => {
                self.state.start = self.base.index(held.start);
                (held.opener.span(), spec.rules.get(held.rule as usize))
            }
            None => {
                let opener = innermost.opener.span();
                (opener.clone(), spec.open_mode(mode, innermost.value, opener.len()))
            }
        };
        Some(LexError::new(LexErrorKind::UnclosedMode, opener, subject))
    }
}
