//! What a cursor that has stopped on partial input leaves open.

use super::Cursor;
use super::engines::Engines;
use crate::automaton::{Found, Input};
use crate::lexer::expansion::Spec;

impl Cursor {
    /// Whether a token is under way that another line could finish, and that would fall apart if the
    /// input ended here, as `/* a` falls into `/`, `*` and `a`.
    pub(crate) fn is_token_open(&self, bytes: &[u8], spec: &'static Spec) -> bool {
        let (start, mode) = (self.position(), self.mode.into());
        if start == bytes.len() {
            return false;
        }
        let whole = Input { partial: false, ..self.input(bytes, spec) };
        let found = Engines::default().of(spec).longest(spec, whole, start, mode);
        if !matches!(found, Found::Token { end, .. } if end < bytes.len()) {
            return false;
        }
        let (longer, mut engines) = ([bytes, b"\n"].concat(), Engines::default());
        let engine = engines.of(spec);
        engine.longest(spec, Input { bytes: &longer, partial: true, ..whole }, start, mode);
        engine.is_inside_token()
    }

    /// Whether a callback has withdrawn its match to wait for more, since this was last asked.
    pub(crate) fn take_wait(&mut self) -> bool {
        self.cold.get_mut().is_some_and(|cold| core::mem::take(&mut cold.has_waited))
    }

    pub(crate) fn is_in_block(&self) -> bool {
        self.cold.get().is_some_and(|cold| cold.layout.blocks.depth() > 0)
    }
}
