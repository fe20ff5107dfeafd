//! A slower [`Lexer::next`] that gives the same items, and shows each step on the way.

use super::cursor::{Cause, Tracer};
use super::expansion::Act;
use super::next::{act, act_on_unmatched, give};
use super::{Item, Lexer, Lexgen, SealedSource, event};
use crate::Span;
use crate::automaton::Looks;

/// One scan, or one thing that was due, with its action.
pub(crate) struct Step {
    pub(crate) cause: Cause,
    /// From where the lexer stood to where it now stands, in the text in memory.
    pub(crate) moved: Span,
    /// Whether it gave no item, and was not withdrawn.
    pub(crate) is_skipped: bool,
    /// The mode that it began in.
    pub(crate) mode: u16,
    /// The conditions on the last token that held.
    pub(crate) previous: Looks,
    /// Whether it began inside an enclosure.
    pub(crate) is_enclosed: bool,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    pub(crate) fn tracer(&self) -> Tracer {
        Tracer::new(T::__OUTLINE, T::__SPEC)
    }

    /// The next item. `observe` sees each step once it has been taken.
    pub(crate) fn next_traced(
        &mut self,
        tracer: &mut Tracer,
        mut observe: impl FnMut(&Self, Step),
    ) -> Option<Item<'s, T>> {
        T::__lay_out_with(self, |lexer| {
            loop {
                let cursor = &mut lexer.cursor;
                let (from, mode) = (cursor.position(), cursor.mode());
                let (previous, is_enclosed) = (cursor.previous(T::__SPEC), cursor.is_holding());
                let (action, cause) = cursor.trace(tracer, lexer.source.bytes(), T::__SPEC);
                let acted = match action {
                    event::UNMATCHED => act_on_unmatched(lexer),
                    _ => act(action, lexer),
                };
                let is_skipped = matches!(acted, Act::Skip) && !lexer.cursor.is_withdrawn();
                let moved = from..lexer.cursor.position();
                observe(lexer, Step { cause, moved, is_skipped, mode, previous, is_enclosed });
                match acted {
                    Act::Emit(token) => return give(lexer, token),
                    Act::Fail(error) => return Some(Err(error)),
                    Act::Skip if action == event::DONE => return None,
                    Act::Skip => {}
                }
            }
        })
    }
}
