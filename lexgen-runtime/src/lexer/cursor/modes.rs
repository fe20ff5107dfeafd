//! Changing modes, and holding back the token of an enclosure.

use alloc::boxed::Box;
use lexgen_core::error::Internals;

use super::Cursor;
use crate::Span;
use crate::lexer::description::{MAX_DEPTH, Otherwise, Spec};
use crate::lexer::state::{Enclosure, ModeChange, Modes, Rare, due};
use lexgen_core::error::{LexError, LexErrorKind};

impl Cursor {
    /// The mode and the number of open ones, but for what a token behind an indent has done to them.
    #[inline]
    pub(crate) fn mode_and_depth(&self) -> (u16, usize) {
        let modes = self.state.rare.get().map(|rare| &rare.modes);
        match modes.and_then(|modes| modes.before.as_deref()) {
            Some((mode, pushed, _)) if self.state.due.has(due::BEHIND) => (*mode, pushed.depth()),
            _ => (self.state.context.mode, modes.map_or(0, |modes| modes.pushed.depth())),
        }
    }

    /// It fails if too many modes are open for a push, or none for a pop. `may_begin_line` is whether
    /// layout may ask about the current token.
    #[inline(always)]
    pub(crate) fn change_mode(
        &mut self,
        change: ModeChange,
        may_begin_line: bool,
        spec: &Spec,
    ) -> bool {
        if may_begin_line {
            self.note_modes();
        }
        let (token, state) = (self.stretch(), &mut self.state);
        match change {
            ModeChange::Push(mode, landing) => {
                let pushed = &mut state.rare.make().modes.pushed;
                if pushed.depth() == MAX_DEPTH {
                    return false;
                }
                let left = core::mem::replace(&mut state.context.mode, mode);
                pushed.push(landing.unwrap_or(left), token);
            }
            ModeChange::Pop => {
                let Some(Rare { modes, layout, .. }) = state.rare.get_mut() else { return false };
                let Some(frame) = modes.pushed.pop() else { return false };
                state.context.mode = frame.value;
                let depth = modes.pushed.depth();
                if spec.has_texts {
                    modes.texts.truncate(depth);
                }
                let closes_block = spec.has_inner_layout && layout.is_deeper_than(depth);
                if modes.enclosure.is_some_and(|held| held.depth >= depth) {
                    self.owe(due::RELEASING);
                }
                if closes_block {
                    self.owe(due::CLOSING);
                }
            }
            ModeChange::Switch(mode) => state.context.mode = mode,
        }
        true
    }

    /// What the current mode does where none of its rules matches, if it can do that now.
    #[inline]
    pub(crate) fn otherwise(&self, spec: &Spec) -> Option<ModeChange> {
        match spec.habits(self.state.context.mode).otherwise? {
            Otherwise::Switch(mode) => Some(ModeChange::Switch(mode)),
            Otherwise::Pop => self.state.rare.get()?.modes.pushed.top().map(|_| ModeChange::Pop),
        }
    }

    /// Makes that change, and tells whether there was one.
    #[inline(never)]
    pub(super) fn fall_back(&mut self, spec: &Spec) -> bool {
        self.otherwise(spec).is_some_and(|change| self.change_mode(change, false, spec))
    }

    #[cold]
    fn note_modes(&mut self) {
        // After an indent, the parser's change is for the token behind it too.
        if !self.take_back() && self.state.due.set(due::NOTED) {
            let Modes { pushed, texts, before, .. } = &mut self.state.rare.make().modes;
            *before = Some(Box::new((self.state.context.mode, pushed.clone(), texts.clone())));
            self.is_diverted = true;
        }
    }

    /// Holds back the current token, which has just opened a mode.
    pub(crate) fn hold(&mut self, action: u32, rule: u32) {
        let (opener, depth) = (self.stretch(), self.mode_and_depth().1 - 1);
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
        let Modes { pushed, enclosure, .. } = &mut self.state.rare.get_mut()?.modes;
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
        let Modes { pushed, texts, enclosure, .. } = &mut rare.modes;
        let innermost = pushed.top()?;
        *texts = Default::default();
        rare.unclosed.get_or_insert((pushed.depth(), innermost.opener));
        let mode = self.state.context.mode;
        while let Some(frame) = pushed.pop() {
            self.state.context.mode = frame.value;
        }
        let (opener, subject) = match enclosure.take() {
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
