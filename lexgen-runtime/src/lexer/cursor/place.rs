//! Saving a cursor's place, and coming back to it in the same text.

use alloc::boxed::Box;

use super::layout::Layout;
use super::modes::{Held, Pushed};
use super::stack::Stack;
use super::{Cursor, Ending, SLOW};
use crate::lexer::expansion::Spec;

/// All of a cursor that moves as it lexes. What it has learnt about the text is no part of this.
#[derive(Clone, Default)]
pub(crate) struct Place {
    start: usize,
    end: usize,
    mode: u16,
    lists: u16,
    detours: u8,
    ending: Ending,
    stack: Stack<Pushed>,
    rare: Option<Box<Rare>>,
}

#[derive(Clone, Default)]
struct Rare {
    held: Option<Held>,
    parked: usize,
    layout: Layout,
}

impl Place {
    /// In the first mode, before the token at `offset`.
    pub(crate) fn at(offset: usize) -> Self {
        Self { start: offset, end: offset, ..Self::default() }
    }
}

impl Cursor {
    /// Saves into `place` if a few words are all that there is to save. A cursor that has had more
    /// keeps its cold part, so nothing is left in `place` from an earlier save.
    #[inline(always)]
    pub(in crate::lexer) fn save_plain(&self, place: &mut Place) -> bool {
        let is_plain = self.cold.get().is_none() && !self.is_diverted();
        if is_plain {
            (place.start, place.end) = (self.start, self.end);
            (place.mode, place.lists, place.detours, place.ending) =
                (self.mode, self.lists, 0, self.ending);
        }
        is_plain
    }

    #[inline(always)]
    pub(crate) fn save(&self) -> Place {
        let Self { start, end, mode, lists, detours, ending, .. } = *self;
        let (stack, rare) = match self.cold.get() {
            None => (Stack::default(), None),
            Some(cold) => {
                let is_rare =
                    detours & !SLOW != 0 || cold.modes.held.is_some() || cold.layout.is_active;
                let rare = is_rare.then(|| {
                    Box::new(Rare {
                        held: cold.modes.held.clone(),
                        parked: cold.parked,
                        layout: cold.layout.clone(),
                    })
                });
                (cold.modes.stack.clone(), rare)
            }
        };
        Place { start, end, mode, lists, detours, ending, stack, rare }
    }

    pub(crate) fn restore(&mut self, place: Place, spec: &'static Spec) {
        let Place { start, end, mode, lists, detours, ending, stack, rare } = place;
        self.set_span(start, end);
        (self.mode, self.lists, self.detours, self.ending) = (mode, lists, detours, ending);
        if self.cold.get().is_some() || stack.depth() > 0 || rare.is_some() {
            let cold = self.cold.make();
            cold.modes.stack = stack;
            let Rare { held, parked, layout } = rare.map_or_else(Rare::default, |rare| *rare);
            (cold.modes.held, cold.parked, cold.layout) = (held, parked, layout);
        }
        self.review(spec);
    }
}
