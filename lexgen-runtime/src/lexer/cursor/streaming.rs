//! What a stream or a suspended lexer asks of a cursor between pieces of text.

use super::{Cursor, LOOKBEHIND};
#[cfg(feature = "std")]
use crate::automaton::Found;
use crate::lexer::description::Spec;
use crate::lexer::state::Base;

impl Cursor {
    /// The index before which the text is no longer needed, lookbehind aside.
    pub(crate) fn needed_from(&self) -> usize {
        self.state.held().map_or(self.position(), |held| self.base.index(held.opener.start))
    }

    /// How much of the front of `bytes` to drop now. That leaves the current token and what
    /// `before()` reads, and splits no character.
    pub(crate) fn spent(&self, bytes: &[u8]) -> usize {
        let kept = self.state.start.min(self.enclosure_opener().start);
        let last = kept.min(self.needed_from()).saturating_sub(LOOKBEHIND);
        let is_start = |at: &usize| !matches!(bytes.get(*at), Some(0x80..0xC0));
        let spent = (last.saturating_sub(3)..=last).rfind(is_start).unwrap_or(last);
        // Moving the rest, and scanning it without the records of failures, must cost no more than
        // reading what is dropped did.
        if spent > bytes.len() / 2 { spent } else { 0 }
    }

    /// The first `len` of `bytes`, which are [spent](Self::spent), are about to be dropped.
    pub(crate) fn drop_front(&mut self, len: usize, bytes: &[u8], spec: &'static Spec) {
        if spec.has_layout {
            self.state.rare.make().layout.pass(len, bytes, self.base, spec.tabs);
        }
        self.caches().records().for_each(|record| record.drop_front(len));
        self.base = Base(self.base.offset(len));
        self.set_span(self.state.start - len, self.state.end - len);
    }

    /// Whether the next scan needs more than `bytes`. It reads only what it has not read before.
    #[cfg(feature = "std")]
    pub(crate) fn is_starved(&mut self, bytes: &[u8], spec: &'static Spec) -> bool {
        self.is_diverted = true;
        self.is_partial()
            && !self.state.due.has(!0)
            && (self.state.end == bytes.len()
                || matches!(self.longest(self.input(bytes, spec), spec), Found::Undecided))
    }
}
