//! Every step that the generated scanner does not take: errors, the end, partial input, and scans
//! that need the record of earlier ones. Each gives an action or an [`event`].

use super::{Cursor, Ending, QUEUED, RELEASING, STALLED, WITHDRAWN};
use crate::Span;
use crate::automaton::{BYTE_ORDER_MARK, Found, Input, SKIP};
use crate::lexer::expansion::Spec;
use crate::lexer::{LexError, event};

impl Cursor {
    /// Takes over the token at `start` from the generated scanner.
    #[inline]
    pub(in crate::lexer) fn defer(
        &mut self,
        start: usize,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> u32 {
        self.end = start;
        self.scan(bytes, spec)
    }

    /// Takes over from the generated scanner, which has found only skips up to the end.
    #[inline]
    pub(in crate::lexer) fn run_out(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        // On partial input, the last skip may not be whole.
        self.defer(if self.is_partial { self.end } else { bytes.len() }, bytes, spec)
    }

    pub(super) fn input<'b>(&self, bytes: &'b [u8], spec: &Spec) -> Input<'b> {
        Input { bytes, partial: self.is_partial, previous: self.previous(spec) }
    }

    #[inline(never)]
    pub(in crate::lexer) fn resume(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        if self.detours & QUEUED != 0 {
            return event::QUEUED;
        }
        if self.detours & WITHDRAWN != 0 {
            self.detours &= !WITHDRAWN;
            self.cold.make().has_waited = !self.awaits_closer();
            if !self.hold_again() {
                self.end = self.start;
                let previous = self.previous(spec);
                self.cold.make().engines.of(spec).expect_retry(
                    self.start,
                    self.mode.into(),
                    previous,
                );
            }
            self.review(spec);
            return event::DONE;
        }
        if self.detours & STALLED != 0 {
            self.detours &= !STALLED;
            self.start = self.end;
            return event::RAISED;
        }
        if self.detours & RELEASING != 0 {
            return self.release().unwrap_or(SKIP);
        }
        self.review(spec);
        if self.is_diverted() { self.scan(bytes, spec) } else { SKIP }
    }

    /// The next match but for plain skips, without the generated scanner.
    #[inline(never)]
    pub(in crate::lexer) fn scan(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        let input = self.input(bytes, spec);
        while self.end < bytes.len() {
            let start = self.end;
            let engine = self.cold.make().engines.of(spec);
            let found = engine.longest(spec, input, start, self.mode.into());
            let reach = engine.take_reach();
            self.note_reach(reach);
            let next = match found {
                Found::Token { action, end } => {
                    self.set_span(start, end);
                    if action == SKIP {
                        continue;
                    }
                    action
                }
                Found::Unmatched { rule, end } => self.unmatched(rule, start..end, bytes, spec),
                Found::Undecided => break,
            };
            self.review(spec);
            return next;
        }
        self.start = self.end;
        self.review(spec);
        if self.is_partial { event::DONE } else { self.finish(bytes, spec) }
    }

    /// Steps over unmatched text, of which `viable` could still have become a token of `rule`.
    #[inline(never)]
    pub(in crate::lexer) fn unmatched(
        &mut self,
        rule: Option<u32>,
        viable: Span,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> u32 {
        #[cfg(feature = "__logos")]
        let viable = self.widen_as_logos(viable, bytes, spec);
        if self.base() + viable.start == 0
            && spec.logos_samples.is_none()
            && let Some(next) = self.skip_byte_order_mark(bytes)
        {
            return next;
        }
        if viable.end == bytes.len() && self.is_cut_short() {
            // What cut the text short is at fault, and the stream reports that.
            self.set_span(viable.start, viable.start);
            return event::DONE;
        }
        let error = LexError::unmatched(bytes, spec.unit, viable, rule, spec.rules);
        self.set_span(error.span().start, error.span().end);
        self.restart_enclosure();
        self.set_error(if self.base == 0 { error } else { error.at(self.span()) });
        event::UNMATCHED
    }

    /// Skips a mark that no rule has matched, or waits to see whether there is one.
    #[cold]
    fn skip_byte_order_mark(&mut self, bytes: &[u8]) -> Option<u32> {
        let matched = bytes.iter().zip(BYTE_ORDER_MARK).take_while(|(byte, mark)| byte == mark);
        let matched = matched.count();
        self.note_reach(BYTE_ORDER_MARK.len().min(matched + 1));
        if matched == BYTE_ORDER_MARK.len() {
            self.end = matched;
            return Some(SKIP);
        }
        (self.is_partial && matched == bytes.len()).then_some(event::DONE)
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.cold.get().is_some_and(|cold| cold.is_cut_short)
    }

    fn finish(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        self.note_reach(bytes.len() + 1);
        if self.is_cut_short() {
            event::DONE
        } else if self.abandon_modes(spec) {
            event::RAISED
        } else if spec.has_at_end && self.ending.first_time(Ending::AT_END) {
            event::AT_END
        } else if self.close_block() {
            event::DEDENT
        } else if spec.has_eof && self.ending.first_time(Ending::EOF) {
            event::EOF
        } else {
            event::DONE
        }
    }
}
