//! The open modes, and the token that an `enclose` rule holds back until its mode is popped.

use alloc::boxed::Box;

use super::offset::{Offset, Stretch};
use super::stack::Stack;
use crate::automaton::{TextStack, Texts};

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Modes {
    /// For each push, the mode that it left.
    pub(crate) pushed: Stack<u16>,
    pub(crate) texts: TextStack,
    pub(crate) enclosure: Option<Enclosure>,
    /// The mode and the stacks before the current match changed them, if it may be first on its
    /// line. Layout asks whether it began inside a mode, and may have to take it back.
    pub(crate) before: Option<Box<(u16, Stack<u16>, TextStack)>>,
}

impl Modes {
    /// Those of the current mode.
    #[inline(always)]
    pub(crate) fn texts(&self) -> Texts<'_> {
        self.texts.at(self.pushed.depth())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Enclosure {
    /// The token is released when the stack is this deep again.
    pub(crate) depth: usize,
    pub(crate) opener: Stretch,
    /// The mode in which the opener matched.
    pub(crate) mode: u16,
    /// Where the token starts: at its opener, or after the last error inside it.
    pub(crate) start: Offset,
    /// Where it ends, once its action has been run.
    pub(crate) released_at: Option<Offset>,
    pub(crate) action: u32,
    pub(crate) rule: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum ModeChange {
    /// With the mode that the pop lands in, if that is not the current one.
    Push(u16, Option<u16>),
    Pop,
    Switch(u16),
}
