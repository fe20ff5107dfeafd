//! Saving a cursor's place, and coming back to it in the same text.

use alloc::boxed::Box;

use super::modes::Held;
use super::stack::Stack;
use super::{Cursor, Ending, SLOW};
use crate::lexer::expansion::Spec;

/// All of a cursor that moves as it lexes. What it has learnt about the text is no part of this.
#[derive(Clone, Default)]
pub(crate) struct Place {
    start: usize,
    end: usize,
    mode: u16,
    detours: u8,
    ending: Ending,
    stack: Stack,
    /// The held token and the parked position, if either matters.
    rare: Option<Box<(Option<Held>, usize)>>,
}

impl Place {
    /// In the first mode, before the token at `offset`.
    pub(crate) fn at(offset: usize) -> Self {
        Self { start: offset, end: offset, ..Self::default() }
    }
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn save(&self) -> Place {
        let Self { start, end, mode, detours, ending, .. } = *self;
        let (stack, rare) = match self.cold.get() {
            None => (Stack::default(), None),
            Some(cold) => {
                let is_rare = detours & !SLOW != 0 || cold.modes.held.is_some();
                let rare = is_rare.then(|| Box::new((cold.modes.held.clone(), cold.parked)));
                (cold.modes.stack.clone(), rare)
            }
        };
        Place { start, end, mode, detours, ending, stack, rare }
    }

    pub(crate) fn restore(&mut self, place: Place, spec: &'static Spec) {
        let Place { start, end, mode, detours, ending, stack, rare } = place;
        self.set_span(start, end);
        (self.mode, self.detours, self.ending) = (mode, detours, ending);
        if self.cold.get().is_some() || stack.depth() > 0 || rare.is_some() {
            let cold = self.cold.make();
            cold.modes.stack = stack;
            (cold.modes.held, cold.parked) = rare.map_or((None, 0), |rare| *rare);
        }
        self.review(spec);
    }
}
