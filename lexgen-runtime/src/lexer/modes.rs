//! The stack of modes, and the token that an `enclose` rule holds back until its mode is popped.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::expansion::{Spec, Subject};
use super::{LexError, LexErrorKind, Lexer, Lexgen};
use crate::Span;

pub(super) const MAX_DEPTH: usize = 1_024;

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
        f.write_str(T::__SPEC.modes[usize::from(self.0)].detail)
    }
}

/// Offsets here count from the start of the stream, not of the text in memory.
#[derive(Clone, Default)]
pub(crate) struct Modes {
    pub(super) current: u16,
    stack: Vec<Frame>,
    held: Option<Held>,
}

#[derive(Clone)]
struct Frame {
    outer: u16,
    opener: Span,
}

#[derive(Clone, Copy)]
struct Held {
    /// The token is released when the stack is this deep again.
    depth: usize,
    start: usize,
    action: u32,
    rule: u32,
}

impl Modes {
    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Whether lexing would go on alike from both, wherever their openers were.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.current == other.current
            && self.held.is_none()
            && other.held.is_none()
            && self
                .stack
                .iter()
                .map(|frame| frame.outer)
                .eq(other.stack.iter().map(|frame| frame.outer))
    }

    /// Where the held token starts.
    pub(crate) fn held_start(&self) -> Option<usize> {
        self.held.map(|held| held.start)
    }

    /// Holds back the token that opened the innermost mode.
    pub(super) fn hold(&mut self, start: usize, action: u32, rule: u32) {
        self.held = Some(Held { depth: self.stack.len() - 1, start, action, rule });
    }

    pub(super) fn is_releasing(&self) -> bool {
        self.held.is_some_and(|held| held.depth >= self.stack.len())
    }

    /// The action and start of the held token, once its mode has been popped.
    pub(super) fn release(&mut self) -> Option<(u32, usize)> {
        let is_releasing = self.is_releasing();
        self.held.take_if(|_| is_releasing).map(|held| (held.action, held.start))
    }

    /// An error inside an enclosure ends at `offset`. Spans must not overlap, so the token starts there.
    pub(super) fn restart_enclosure(&mut self, offset: usize) {
        if let Some(held) = &mut self.held {
            held.start = offset;
        }
    }

    /// Leaves every mode at the end of input, and gives the opener to blame, what to call it, and
    /// the start of the held token.
    pub(super) fn abandon(
        &mut self,
        spec: &'static Spec,
    ) -> Option<(Span, &'static Subject, Option<usize>)> {
        let held_start = self.held_start();
        let (frame, subject) = match self.held.take() {
            Some(held) => (self.stack.get(held.depth)?, &spec.rules[held.rule as usize]),
            None => (self.stack.last()?, &spec.modes[usize::from(self.current)]),
        };
        let opener = frame.opener.clone();
        self.current = self.stack[0].outer;
        self.stack.clear();
        Some((opener, subject, held_start))
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The mode whose rules the next token is matched against.
    pub fn mode(&self) -> Mode<T> {
        Mode(self.cursor.place.modes.current, PhantomData)
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.cursor.place.modes.depth()
    }

    /// Enters `mode` until the matching pop, with the current token as its opener.
    /// It fails past 1,024 open modes.
    #[inline]
    pub fn push_mode(&mut self, mode: Mode<T>) -> Result<(), LexError> {
        let opener = self.span();
        let modes = &mut self.cursor.place.modes;
        if modes.stack.len() >= MAX_DEPTH {
            return Err(LexError::new(
                LexErrorKind::TooDeep,
                opener,
                T::__SPEC.modes.get(usize::from(mode.0)),
            ));
        }
        modes.stack.push(Frame { outer: core::mem::replace(&mut modes.current, mode.0), opener });
        Ok(())
    }

    /// Returns to the mode that the latest push left. It fails if there was none.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        let Some(frame) = self.cursor.place.modes.stack.pop() else {
            return Err(LexError::new(LexErrorKind::UnmatchedPop, self.span(), None));
        };
        self.cursor.place.modes.current = frame.outer;
        if self.cursor.place.modes.is_releasing() {
            self.cursor.close_window();
        }
        Ok(())
    }

    /// Replaces the current mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: Mode<T>) {
        self.cursor.place.modes.current = mode.0;
    }
}
