//! Modes, as callbacks and parsers work them.

use core::fmt;
use core::marker::PhantomData;

use super::{LexError, LexErrorKind, Lexer, Lexgen};

/// One of the modes of `T`. For a mode `string`, the derive defines `T::MODE_STRING`.
pub struct Mode<T>(pub(super) u16, pub(super) PhantomData<fn() -> T>);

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
        Mode(self.cursor.mode(), PhantomData)
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.cursor.mode_depth()
    }

    /// Enters `mode` until the matching pop, with the current token as its opener.
    /// It fails past 1,024 open modes.
    #[inline]
    pub fn push_mode(&mut self, mode: Mode<T>) -> Result<(), LexError> {
        if self.cursor.push_mode(mode.0) {
            return Ok(());
        }
        let subject = T::__SPEC.modes.get(usize::from(mode.0));
        Err(LexError::new(LexErrorKind::TooDeep, self.span(), subject))
    }

    /// Returns to the mode that the latest push left. It fails if there was none.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        if self.cursor.pop_mode() {
            return Ok(());
        }
        Err(LexError::new(LexErrorKind::UnmatchedPop, self.span(), None))
    }

    /// Replaces the current mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: Mode<T>) {
        self.cursor.switch_mode(mode.0);
    }
}
