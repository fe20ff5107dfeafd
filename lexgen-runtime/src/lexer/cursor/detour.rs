//! Every step that the generated scanner does not take: errors, the end, partial input, and scans
//! that need the record of earlier ones.

use super::{Cursor, Ending, QUEUED, RELEASING, STALLED, WITHDRAWN};
use crate::Span;
use crate::automaton::{BYTE_ORDER_MARK, Found, Input, SKIP};
use crate::direct::{Scan, ScanKind};
use crate::lexer::LexError;
use crate::lexer::expansion::Spec;

/// What comes next.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// A match, with its action.
    Match(u32),
    /// Nothing yet: scan again.
    Again,
    /// The queue of emitted tokens has the next item, or has just run dry.
    Queued,
    /// The cursor's error is of unmatched text.
    Unmatched,
    /// The cursor's error is of a mode left open, or of a lexer that made no progress.
    Raised,
    /// Time for the `at_end` callback.
    AtEnd,
    /// Time to close a block that is still open at the end.
    Dedent,
    /// Time for the `eof` token.
    Eof,
    /// The input has run out, for good or for now.
    Done,
}

impl Cursor {
    /// Takes over where the generated scanner stopped.
    #[inline]
    pub(in crate::lexer) fn follow(
        &mut self,
        scan: Scan,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> Event {
        match scan.kind {
            ScanKind::Diverted => self.resume(bytes, spec),
            ScanKind::Defer => {
                self.end = scan.start;
                self.scan(bytes, spec)
            }
            ScanKind::End => {
                // On partial input, the last skip may not be whole.
                if !self.is_partial {
                    self.end = bytes.len();
                }
                self.scan(bytes, spec)
            }
            ScanKind::Unmatched => {
                let rule = (scan.rule != Scan::NO_RULE).then_some(scan.rule);
                self.unmatched(rule, scan.start..scan.end, bytes, spec)
            }
        }
    }

    pub(super) fn input<'b>(&self, bytes: &'b [u8], spec: &Spec) -> Input<'b> {
        Input { bytes, partial: self.is_partial, previous: self.previous(spec) }
    }

    #[inline(never)]
    fn resume(&mut self, bytes: &[u8], spec: &'static Spec) -> Event {
        if self.detours & QUEUED != 0 {
            return Event::Queued;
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
            return Event::Done;
        }
        if self.detours & STALLED != 0 {
            self.detours &= !STALLED;
            self.start = self.end;
            return Event::Raised;
        }
        if self.detours & RELEASING != 0 {
            return self.release().map_or(Event::Again, Event::Match);
        }
        self.review(spec);
        if self.is_diverted() { self.scan(bytes, spec) } else { Event::Again }
    }

    /// The next match but for plain skips, without the generated scanner.
    #[inline(never)]
    pub(in crate::lexer) fn scan(&mut self, bytes: &[u8], spec: &'static Spec) -> Event {
        let input = self.input(bytes, spec);
        while self.end < bytes.len() {
            let start = self.end;
            let engine = self.cold.make().engines.of(spec);
            let found = engine.longest(spec, input, start, self.mode.into());
            let reach = engine.take_reach();
            self.note_reach(reach);
            let event = match found {
                Found::Token { action, end } => {
                    self.set_span(start, end);
                    if action == SKIP {
                        continue;
                    }
                    Event::Match(action)
                }
                Found::Unmatched { rule, end } => self.unmatched(rule, start..end, bytes, spec),
                Found::Undecided => break,
            };
            self.review(spec);
            return event;
        }
        self.start = self.end;
        self.review(spec);
        if self.is_partial { Event::Done } else { self.finish(bytes, spec) }
    }

    /// Steps over unmatched text, of which `viable` could still have become a token of `rule`.
    #[inline(never)]
    fn unmatched(
        &mut self,
        rule: Option<u32>,
        viable: Span,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> Event {
        if self.base() + viable.start == 0
            && let Some(event) = self.skip_byte_order_mark(bytes)
        {
            return event;
        }
        if viable.end == bytes.len() && self.is_cut_short() {
            // What cut the text short is at fault, and the stream reports that.
            self.set_span(viable.start, viable.start);
            return Event::Done;
        }
        let error = LexError::unmatched(bytes, spec.unit, viable, rule, spec.rules);
        self.set_span(error.span().start, error.span().end);
        self.restart_enclosure();
        self.error = Some(error.at(self.span()));
        Event::Unmatched
    }

    /// Skips a mark that no rule has matched, or waits to see whether there is one.
    #[cold]
    fn skip_byte_order_mark(&mut self, bytes: &[u8]) -> Option<Event> {
        let matched = bytes.iter().zip(BYTE_ORDER_MARK).take_while(|(byte, mark)| byte == mark);
        let matched = matched.count();
        self.note_reach(BYTE_ORDER_MARK.len().min(matched + 1));
        if matched == BYTE_ORDER_MARK.len() {
            self.end = matched;
            return Some(Event::Again);
        }
        (self.is_partial && matched == bytes.len()).then_some(Event::Done)
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.cold.get().is_some_and(|cold| cold.is_cut_short)
    }

    fn finish(&mut self, bytes: &[u8], spec: &'static Spec) -> Event {
        self.note_reach(bytes.len() + 1);
        if self.is_cut_short() {
            Event::Done
        } else if self.abandon_modes(spec) {
            Event::Raised
        } else if spec.has_at_end && self.ending.first_time(Ending::AT_END) {
            Event::AtEnd
        } else if self.close_block() {
            Event::Dedent
        } else if spec.has_eof && self.ending.first_time(Ending::EOF) {
            Event::Eof
        } else {
            Event::Done
        }
    }
}
