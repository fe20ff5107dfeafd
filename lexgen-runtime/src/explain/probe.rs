//! Asking the generated scanner whether it would have taken a match, since the tracer does not use it.

use crate::lexer::cursor::Cursor;
use crate::lexer::state::{Context, Modes, State};
use crate::scans::Deferral;
use crate::{Lexer, Lexgen};

/// A cursor of its own, whose caches keep its time linear. It runs no action.
pub(super) struct Probe(pub(super) Cursor);

impl Probe {
    /// Why the match at `start` is deferred, if it is.
    pub(super) fn deferral<'s, T: Lexgen<'s>>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        start: usize,
        context: Context,
        modes: &Modes,
    ) -> Option<&'static str> {
        let Self(probe) = self;
        // One scan covers the skips before its token too.
        if start > probe.state.start || start == 0 || context != probe.state.context {
            (probe.supply, probe.state) =
                (lexer.cursor.supply, State { context, ..State::at(start) });
            probe.state.rare.make().modes = modes.clone();
            if start < probe.caches().horizon(T::__SPEC) {
                return Some("a long attempt that failed has read this text");
            }
            core::mem::swap(probe, &mut lexer.cursor);
            T::__scan(lexer, start);
            core::mem::swap(probe, &mut lexer.cursor);
        }
        Some(match probe.caches().deferred.filter(|deferred| deferred.0 == start)?.1 {
            Deferral::State => "it needs a state that was not compiled",
            Deferral::Keyword => "a keyword may match here where no name does",
            Deferral::StepBack => "the scan went more than 64 bytes past this match",
            Deferral::Lookahead => "a lookahead or a `stop_before` reads too far",
            Deferral::Text => "a text for `\\k` is empty or too far in, or no rule matches it",
            Deferral::PartialInput => "it is near the end of partial input",
        })
    }
}
