//! What a stream asks of a cursor between chunks.

use super::Cursor;
use crate::automaton::Found;
use crate::lexer::description::Spec;
use crate::lexer::state::Base;

impl Cursor {
    /// The index before which the text is no longer needed, lookbehind aside.
    pub(crate) fn needed_from(&self) -> usize {
        self.state.held().map_or(self.position(), |held| self.base.index(held.opener.start))
    }

    /// A stream is about to drop the first `len` of `bytes`.
    pub(crate) fn drop_front(&mut self, len: usize, bytes: &[u8], spec: &'static Spec) {
        if spec.has_layout {
            self.state.rare.make().layout.pass(len, bytes, self.base, spec.tabs);
        }
        self.caches().records().for_each(|record| record.drop_front(len));
        self.base = Base(self.base.offset(len));
        self.set_span(self.state.end - len, self.state.end - len);
    }

    /// Whether the next scan needs more than `bytes`. It reads only what it has not read before.
    pub(crate) fn is_starved(&mut self, bytes: &[u8], spec: &'static Spec) -> bool {
        self.is_diverted = true;
        self.is_partial()
            && !self.state.due.has(!0)
            && (self.state.end == bytes.len()
                || matches!(self.longest(self.input(bytes, spec), spec), Found::Undecided))
    }
}
