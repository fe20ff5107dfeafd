//! Giving the end of a token back.

use super::{Cursor, STALLED};
use crate::lexer::expansion::Spec;
use crate::lexer::{LexError, LexErrorKind};
use crate::scans::READ_AHEAD;

/// Giving a whole match back is of use with a change of mode or extras. This many times running at
/// one offset, it can only be a loop.
pub(crate) const MAX_STALLS: u32 = 1_024;

impl Cursor {
    /// Ends the current token at `end`, which is inside it.
    pub(in crate::lexer) fn truncate(&mut self, end: usize, bytes: &[u8], spec: &'static Spec) {
        let position = self.position();
        self.note_reach(position + READ_AHEAD + 1);
        if end == self.start && self.is_stalled() {
            self.set_error(LexError::new(LexErrorKind::Stalled, self.span(), None));
            self.detours |= STALLED;
            return;
        }
        if let Some(cold) = self.cold.get_mut() {
            cold.modes.popped_at.take_if(|popped_at| *popped_at >= self.base + end);
            // An emitted token that ends before its match does has nothing to give back.
            if self.end == position {
                cold.parked = end;
                cold.layout.unread(self.base + self.start..self.base + end, bytes, self.base);
            }
        }
        self.end = end;
        self.review(spec);
    }

    fn is_stalled(&mut self) -> bool {
        let offset = self.span().start;
        let stalls = &mut self.cold.make().stalls;
        *stalls = (offset, if stalls.0 == offset { stalls.1 + 1 } else { 1 });
        stalls.1 > MAX_STALLS
    }
}
