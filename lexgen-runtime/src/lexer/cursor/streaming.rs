//! What a stream asks of a cursor between chunks.

use super::{Cursor, SLOW};
use crate::automaton::Found;
use crate::lexer::expansion::Spec;
use crate::scans::Runs;

impl Cursor {
    /// The offset before which the text is no longer needed, lookbehind aside.
    pub(crate) fn needed_from(&self) -> usize {
        let held = self.cold.get().and_then(|cold| cold.modes.held_opener());
        held.map_or(self.position(), |opener| opener.start - self.base())
    }

    /// A stream has dropped `len` bytes from the front of its buffer.
    pub(crate) fn drop_front(&mut self, len: usize) {
        self.cold.make().engines.drop_front(len);
        self.base += len;
        self.runs = Runs::NONE;
        self.set_span(self.end - len, self.end - len);
    }

    /// Whether the next scan needs more than `bytes`. It reads only what it has not read before.
    pub(crate) fn is_starved(&mut self, bytes: &[u8], spec: &'static Spec) -> bool {
        if !self.is_partial || self.detours & !SLOW != 0 {
            return false;
        }
        let (input, start) = (self.input(bytes, spec), self.end);
        let engine = self.cold.make().engines.of(spec);
        let is_starved = start == bytes.len()
            || matches!(engine.longest(spec, input, start, self.mode.into()), Found::Undecided);
        self.review(spec);
        is_starved
    }

    /// Whether a callback has withdrawn its match, and has not been run again.
    pub(crate) fn has_waited(&self) -> bool {
        self.cold.get().is_some_and(|cold| cold.has_waited)
    }

    /// The callback, if one has waited, is about to run again.
    pub(crate) fn stop_waiting(&mut self) {
        if let Some(cold) = self.cold.get_mut() {
            cold.has_waited = false;
        }
    }

    /// The text stops short of the end of the input, so what is due at the end must not come.
    pub(crate) fn cut_short(&mut self) {
        self.cold.make().is_cut_short = true;
    }

    #[cfg(feature = "__testing")]
    pub(crate) fn set_base(&mut self, base: usize) {
        self.base = base;
    }
}
