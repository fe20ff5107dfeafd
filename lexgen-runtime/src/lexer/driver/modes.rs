//! Modes, as callbacks and parsers work them.

use core::fmt;
use core::marker::PhantomData;

use super::lexer::{Lexer, Lexgen};
use crate::lexer::error::{LexError, LexErrorKind};
use crate::lexer::state::ModeChange;

/// One of the modes of `T`. For a mode `string`, the derive defines `T::MODE_STRING`.
pub struct Mode<T>(u16, PhantomData<fn() -> T>);

/// The mode with this number.
pub const fn mode<T>(number: u16) -> Mode<T> {
    Mode(number, PhantomData)
}

impl<T> Clone for Mode<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Mode<T> {}

impl<T> PartialEq for Mode<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Mode<T> {}

impl<'s, T: Lexgen<'s>> fmt::Debug for Mode<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::__SPEC.mode_name(self.0))
    }
}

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
        let (kind, subject) = match change {
            _ if self.cursor.change_mode(change, may_begin_line, T::__SPEC) => return Ok(()),
            ModeChange::Push(mode, _) => {
                (LexErrorKind::TooDeep, T::__SPEC.modes.get(usize::from(mode)))
            }
            _ => (LexErrorKind::UnmatchedPop, None),
        };
        Err(LexError::new(kind, self.span(), subject))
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
