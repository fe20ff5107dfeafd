//! Changes of mode, and the token that an `enclose` rule holds back until its mode is popped.

use super::stack::{Frame, Spare, Stack};
use super::{Cursor, Opener, RELEASING};
use crate::Span;
use crate::lexer::expansion::Spec;
use crate::lexer::{LexError, LexErrorKind};

pub(crate) const MAX_DEPTH: usize = 1_024;

/// Offsets here count from the start of the stream, not of the text in memory.
#[derive(Default)]
pub(super) struct Modes {
    pub(super) stack: Stack<Pushed>,
    pub(super) held: Option<Held>,
    /// The start of the latest match that popped, unless it was given back.
    pub(super) popped_at: Option<usize>,
    spare: Spare<Pushed>,
}

pub(super) struct Pushed {
    /// The mode that a pop returns to.
    pub(super) outer: u16,
    /// The token that pushed.
    pub(super) opener: Span,
}

impl Frame<Pushed> {
    #[inline]
    pub(super) fn as_opener(&self) -> Opener {
        Opener { depth: self.depth, start: self.value.opener.start, end: self.value.opener.end }
    }
}

#[derive(Clone)]
pub(super) struct Held {
    /// The token is released when the stack is this deep again.
    depth: usize,
    opener: Span,
    /// Where the token starts: at its opener, or after the last error inside it.
    start: usize,
    /// Where it ends, once its action has been run.
    released_at: Option<usize>,
    action: u32,
    rule: u32,
}

impl Clone for Modes {
    fn clone(&self) -> Self {
        Self { stack: self.stack.clone(), held: self.held.clone(), ..Self::default() }
    }
}

impl Modes {
    pub(super) fn held_opener(&self) -> Option<Span> {
        self.held.as_ref().map(|held| held.opener.clone())
    }
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn mode(&self) -> u16 {
        self.mode
    }

    #[inline]
    pub(crate) fn mode_depth(&self) -> usize {
        self.cold.get().map_or(0, |cold| cold.modes.stack.depth())
    }

    #[inline(always)]
    pub(in crate::lexer) fn switch_mode(&mut self, mode: u16) {
        self.mode = mode;
    }

    /// Enters `mode` with the current token as its opener, unless too many are open.
    #[must_use]
    pub(in crate::lexer) fn push_mode(&mut self, mode: u16) -> bool {
        let opener = self.span();
        let Modes { stack, spare, .. } = &mut self.cold.make().modes;
        let has_room = stack.depth() < MAX_DEPTH;
        if has_room {
            stack.push(Pushed { outer: core::mem::replace(&mut self.mode, mode), opener }, spare);
        }
        has_room
    }

    /// Returns to the mode that the latest push left, if there was one.
    #[must_use]
    pub(in crate::lexer) fn pop_mode(&mut self) -> bool {
        let start = (self.start < self.end).then(|| self.span().start);
        let Some(Modes { stack, spare, held, popped_at }) =
            self.cold.get_mut().map(|cold| &mut cold.modes)
        else {
            return false;
        };
        let Some(pushed) = stack.pop(spare) else { return false };
        (self.mode, *popped_at) = (pushed.outer, start);
        if held.as_ref().is_some_and(|held| held.depth >= stack.depth()) {
            self.detours |= RELEASING;
        }
        true
    }

    /// Holds back the current token, which has just opened a mode.
    pub(in crate::lexer) fn hold(&mut self, action: u32, rule: u32) {
        let (opener, depth) = (self.span(), self.mode_depth() - 1);
        let held = Held { depth, start: opener.start, opener, released_at: None, action, rule };
        self.cold.make().modes.held = Some(held);
        self.detours &= !RELEASING;
    }

    /// The current token is an error. Spans must not overlap, so the token of an enclosure around
    /// it starts where it ends.
    #[cold]
    pub(in crate::lexer) fn restart_enclosure(&mut self) {
        let end = self.span().end;
        if let Some(held) = self.cold.get_mut().and_then(|cold| cold.modes.held.as_mut())
            && held.released_at.is_none()
        {
            held.start = end;
        }
    }

    /// Whether the token of an enclosure is still to come.
    pub(crate) fn is_holding(&self) -> bool {
        let held = self.cold.get().and_then(|cold| cold.modes.held.as_ref());
        held.is_some_and(|held| held.released_at.is_none())
    }

    /// The opener of the enclosure whose token is showing, in the text in memory.
    pub(in crate::lexer) fn enclosure_opener(&self) -> Span {
        let opener = self.cold.get().and_then(|cold| cold.modes.held_opener());
        let opener = opener.unwrap_or_else(|| self.span());
        opener.start - self.base()..opener.end - self.base()
    }

    /// Shows the held token and gives its action. The call after that lets go of it.
    pub(super) fn release(&mut self) -> Option<u32> {
        let (span, base) = (self.span(), self.base());
        let modes = &mut self.cold.make().modes;
        match &mut modes.held {
            Some(held) if held.released_at.is_none() => {
                if held.depth < modes.stack.depth() {
                    // A callback has pushed again since the pop.
                    self.detours &= !RELEASING;
                    return None;
                }
                (held.released_at, self.start) = (Some(span.end), held.start - base);
                Some(held.action)
            }
            _ => {
                modes.held = None;
                self.detours &= !RELEASING;
                None
            }
        }
    }

    /// If the match that a callback withdrew is an enclosure, makes its token due again. Lexing
    /// its inside a second time would run the callbacks there twice.
    pub(super) fn hold_again(&mut self) -> bool {
        let base = self.base();
        let held = self.cold.get_mut().and_then(|cold| cold.modes.held.as_mut());
        let Some(end) = held.and_then(|held| held.released_at.take()) else { return false };
        self.set_span(end - base, end - base);
        true
    }

    /// Leaves every mode at the end of the input. If any was open, that is now the cursor's error.
    pub(super) fn abandon_modes(&mut self, spec: &'static Spec) -> bool {
        let base = self.base();
        let Some(cold) = self.cold.get_mut() else { return false };
        let Modes { stack, held, .. } = core::mem::take(&mut cold.modes);
        let (Some(innermost), Some(outermost)) = (stack.frames().next(), stack.frames().last())
        else {
            return false;
        };
        cold.unclosed.get_or_insert(innermost.as_opener());
        let (opener, subject) = match held {
            Some(held) => {
                self.start = held.start - base;
                (held.opener, spec.rules.get(held.rule as usize))
            }
            None => {
                let Pushed { outer, opener } = &innermost.value;
                (opener.clone(), spec.open_mode(self.mode, *outer, opener.len()))
            }
        };
        self.mode = outermost.value.outer;
        self.set_error(LexError::new(LexErrorKind::UnclosedMode, opener, subject));
        true
    }
}
