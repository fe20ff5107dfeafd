//! Modes, as callbacks and parsers work them.

use core::fmt;
use lexgen_core::error::Internals;

use super::lexer::{Lexer, Lexgen};
use crate::lexer::description::MAX_DEPTH;
use crate::lexer::state::ModeChange;
use lexgen_core::error::{LexError, LexErrorKind};

lexgen_core::declare_mode!();

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The mode whose rules the next token is matched against.
    pub fn mode(&self) -> Mode<T> {
        mode(self.cursor.mode_and_depth().0)
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.cursor.mode_and_depth().1
    }

    /// Enters `mode` until the matching pop, with the current token as its opener.
    /// It fails past 1,024 open modes.
    #[inline]
    pub fn push_mode(&mut self, mode: Mode<T>) -> Result<(), LexError> {
        self.change_mode(ModeChange::Push(mode.0, None), true)
    }

    /// Returns to the mode that the latest push left. It fails if there was none.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_mode(ModeChange::Pop, true)
    }

    /// Replaces the current mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: Mode<T>) {
        _ = self.change_mode(ModeChange::Switch(mode.0), true);
    }

    /// `may_count` is whether the current match may give a token that counts for layout.
    #[inline(always)]
    pub(crate) fn change_mode(
        &mut self,
        change: ModeChange,
        may_count: bool,
    ) -> Result<(), LexError> {
        let may_begin_line = T::__HAS_LAYOUT && may_count && !self.cursor.is_midline()
            || T::__SPEC.has_inner_layout && self.cursor.may_wait_midline();
        match change {
            _ if self.cursor.change_mode(change, may_begin_line, T::__SPEC) => Ok(()),
            ModeChange::Push(mode, _) => Err(LexError::too_deep(
                self.span(),
                T::__SPEC.modes.get(usize::from(mode)),
                MAX_DEPTH,
            )),
            _ => Err(LexError::new(LexErrorKind::UnmatchedPop, self.span(), None)),
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer.field("span", &self.span()).field("slice", &self.slice());
        if T::__SPEC.modes.len() > 1 || self.mode_depth() > 0 {
            lexer.field("mode", &self.mode()).field("mode_depth", &self.mode_depth());
        }
        lexer.field("extras", &self.extras).finish_non_exhaustive()
    }
}
