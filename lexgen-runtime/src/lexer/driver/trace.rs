//! A slower [`Lexer::next`] that gives the same items, and shows each step on the way. It takes one
//! match at a time, plain skips too, by the derivatives of the grammar's outline.

use super::lexer::{Act, Item, Lexer, Lexgen};
use crate::Span;
use crate::automaton::{Engine, Found};
use crate::lexer::state::Context;

/// Scans one text, and tells which rule matched.
#[derive(Default)]
pub(crate) struct Tracer(Engine);

/// What a step came of. Offsets index the text in memory.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    /// `rule` won, with a match that ended at `end` before its action ran.
    Match {
        rule: usize,
        end: usize,
    },
    /// No rule matched.
    Unmatched,
    ByteOrderMark,
    /// No rule matched, and the mode has an `otherwise`.
    Otherwise,
    /// Something was due that takes no scan, such as an emitted token or the end.
    Due,
}

/// One scan, or one thing that was due, with its action.
pub(crate) struct Step {
    pub(crate) cause: Cause,
    /// From where the lexer stood to where it now stands, in the text in memory.
    pub(crate) moved: Span,
    /// Whether it gave no item, and was not withdrawn.
    pub(crate) is_skipped: bool,
    /// The mode and the last token that it began with.
    pub(crate) context: Context,
    /// Whether it began inside an enclosure.
    pub(crate) is_enclosed: bool,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The next item. `observe` sees each step once it has been taken.
    pub(crate) fn next_traced(
        &mut self,
        Tracer(engine): &mut Tracer,
        mut observe: impl FnMut(&mut Self, Step),
    ) -> Option<Item<'s, T>> {
        let automaton = T::__SPEC.automaton.by_derivatives(T::__OUTLINE.grammar);
        self.next_by(|lexer| {
            let (cursor, mut cause) = (&lexer.cursor, Cause::Due);
            let (from, context) = (cursor.position(), cursor.state.context);
            let (mode, is_enclosed) = (context.mode, cursor.state.held().is_some());
            let acted = lexer.step(|cursor, input| {
                let place = (mode.into(), cursor.state.texts());
                let found = engine.longest((&automaton, T::__SPEC.unit), input, from, place);
                cursor.note_look(None, engine.record.take_reach());
                let Found::Token { action: arm, end } = found else {
                    cause = Cause::Unmatched;
                    return found;
                };
                let (rule, action) = T::__OUTLINE.arms[arm as usize];
                cause = Cause::Match { rule: rule as usize, end };
                Found::Token { action, end }
            });
            let is_skipped =
                matches!(acted, Some(Act::Skip) | None) && !lexer.cursor.is_withdrawn();
            let moved = from..lexer.cursor.position();
            let cause = match cause {
                Cause::Unmatched if acted.is_none() => Cause::Due,
                Cause::Unmatched if is_skipped && moved.is_empty() => Cause::Otherwise,
                Cause::Unmatched if is_skipped => Cause::ByteOrderMark,
                cause => cause,
            };
            observe(lexer, Step { cause, moved, is_skipped, context, is_enclosed });
            acted
        })
    }
}
