//! Taking one match at a time, plain skips too, by the derivatives of an [`Outline`].

use super::pool::{Key, Loan};
use super::{Cursor, SLOW};
use crate::automaton::{Derivatives, Found, Record, SKIP, Scanner, decode_grammar};
use crate::lexer::event;
use crate::lexer::expansion::{Outline, Spec};

/// Scans one text, and tells which rule matched.
pub(crate) struct Tracer {
    outline: &'static Outline,
    scanner: Loan<Scanner<Derivatives>>,
    record: Record,
}

/// What a step came of. Offsets index the text in memory.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    /// `rule` won, with a match that ended at `end` before its action ran.
    Match {
        rule: usize,
        end: usize,
    },
    /// No rule matched the text up to `end`.
    Unmatched {
        end: usize,
    },
    ByteOrderMark,
    /// Something was due that takes no scan, such as an emitted token or the end.
    Due,
}

impl Tracer {
    pub(crate) fn new(outline: &'static Outline, spec: &Spec) -> Self {
        let make = || Scanner::new(Derivatives::new(decode_grammar(outline.grammar)));
        let scanner = Loan::new(Key(outline.grammar, spec.unit), make);
        Self { outline, scanner, record: Record::default() }
    }
}

impl Cursor {
    /// The next action or event, and its cause.
    pub(in crate::lexer) fn trace(
        &mut self,
        tracer: &mut Tracer,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> (u32, Cause) {
        if self.detours & !SLOW != 0 {
            return (self.resume(bytes, spec), Cause::Due);
        }
        if self.end == bytes.len() {
            return (self.scan(bytes, spec), Cause::Due);
        }
        let (input, start) = (self.input(bytes, spec), self.end);
        let found =
            tracer.scanner.get().longest(&mut tracer.record, input, start, self.mode.into());
        self.note_reach(tracer.record.take_reach());
        self.start = start;
        match found {
            Found::Token { action: arm, end } => {
                let (rule, action) = tracer.outline.arms[arm as usize];
                self.end = end;
                (action, Cause::Match { rule: rule as usize, end })
            }
            Found::Unmatched { rule, end } => match self.unmatched(rule, start..end, bytes, spec) {
                SKIP => (SKIP, Cause::ByteOrderMark),
                event::DONE => (event::DONE, Cause::Due),
                unmatched => (unmatched, Cause::Unmatched { end: self.end }),
            },
            Found::Undecided => (event::DONE, Cause::Due),
        }
    }
}
