//! Every step that the generated scanner does not take: what is due, errors, the end, partial input,
//! and scans that need the record of earlier ones. Each gives an action or an [`event`].

use super::{Cursor, Supply};
use crate::Span;
use crate::automaton::{Found, Input, SKIP};
use crate::lexer::description::{Spec, event};
use crate::lexer::state::{Rare, State, due, ending};
use lexgen_core::error::Internals;
use lexgen_core::error::{LexError, LexErrorKind, Packed};

impl Cursor {
    /// The next step of a cursor that is diverted. Without `LAYOUT`, no code for that is linked.
    #[inline(never)]
    pub(crate) fn resume<const LAYOUT: bool>(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        let due = self.take_due::<LAYOUT>(spec);
        self.review(spec);
        due.unwrap_or_else(|| if self.is_diverted { self.scan(bytes, spec) } else { SKIP })
    }

    /// What the last match has left to do, if that is a step.
    #[inline]
    pub(crate) fn take_due<const LAYOUT: bool>(&mut self, spec: &'static Spec) -> Option<u32> {
        if self.state.due.take(due::WITHDRAWN) {
            if LAYOUT && self.take_back() {
                // The error for the line's width has been withdrawn.
                self.state.rare.make().layout.line.has_shifted = false;
                self.state.start = self.state.end;
            }
            self.retry_later(spec);
            return Some(event::DONE);
        }
        let State { start, end, rare, due: flags, .. } = &mut self.state;
        if LAYOUT && flags.take(due::BEHIND) {
            flags.take(due::PARKED);
            Span { start: *start, end: *end } = self.base.indices(rare.get()?.parked);
            return Some(event::BEHIND);
        }
        if flags.has(due::QUEUED) {
            return Some(event::QUEUED);
        }
        if !flags.has(!0) {
            return None;
        }
        self.unpark();
        while LAYOUT && self.state.due.has(due::CLOSING) && self.pop_inner_block() {
            self.state.rare.make().layout.owed += 1;
            self.state.due.set(due::DEDENTS);
        }
        let State { start, end, rare, due: flags, .. } = &mut self.state;
        let (Rare { modes, layout, stalls, .. }, here) = (rare.get_mut()?, self.base.offset(*end));
        if LAYOUT && flags.take(due::NOTED) {
            modes.before = None;
        }
        if flags.take(due::RESTART) {
            modes.enclosure.iter_mut().for_each(|held| held.start = here);
        }
        if flags.take(due::STALLED) {
            let span = stalls.0.number()..here.number();
            *start = *end;
            return Some(self.raise(LexError::new(LexErrorKind::Stalled, span, None)));
        }
        if LAYOUT && flags.has(due::DEDENTS) {
            (layout.owed, *start) = (layout.owed - 1, *end);
            flags.take(if layout.owed == 0 { due::DEDENTS } else { 0 });
            return Some(event::DEDENT);
        }
        if flags.take(due::RELEASING) { self.release() } else { None }
    }

    #[cold]
    fn retry_later(&mut self, spec: &'static Spec) {
        self.state.due.take(due::QUEUED);
        self.unpark();
        if !self.hold_again() {
            let (start, previous) = (self.state.start, self.previous(spec));
            let mode = self.state.context.mode.into();
            self.state.end = start;
            self.caches().engine(spec, start).record.expect_retry(start, mode, previous);
        }
    }

    /// The next match but for plain skips, without the generated scanner.
    #[inline(never)]
    pub(crate) fn scan(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        loop {
            let next = self.take_match(bytes, spec, |cursor, input| cursor.longest(input, spec));
            if next != SKIP || self.state.due.has(due::RELEASING | due::CLOSING) {
                self.review(spec);
                return next;
            }
        }
    }

    /// The longest match from the end of the current token, by the grammar's own automaton.
    #[inline]
    pub(crate) fn longest(&mut self, input: Input<'_>, spec: &'static Spec) -> Found {
        let start = self.state.end;
        let (caches, mode) = self.caches_and_mode();
        let engine = caches.engine(spec, start);
        let found = engine.longest((&spec.automaton, spec.unit), input, start, mode);
        let reach = engine.record.take_reach();
        self.note_look(None, reach);
        found
    }

    /// Moves over what `find` finds at the end of the current token, unless the text ends there.
    #[inline(always)]
    pub(crate) fn take_match(
        &mut self,
        bytes: &[u8],
        spec: &'static Spec,
        find: impl FnOnce(&mut Self, Input<'_>) -> Found,
    ) -> u32 {
        let start = self.state.end;
        self.state.start = start;
        if start == bytes.len() {
            return self.finish(bytes, spec);
        }
        match find(self, self.input(bytes, spec)) {
            Found::Token { action, end } => {
                self.state.end = end;
                action
            }
            Found::Unmatched { rule, end } => self.unmatched(rule, start..end, bytes, spec),
            Found::Undecided => event::DONE,
        }
    }

    /// Steps over unmatched text, of which `viable` could still have become a token of `rule`.
    #[inline(never)]
    pub(crate) fn unmatched(
        &mut self,
        rule: Option<u32>,
        viable: Span,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> u32 {
        #[cfg(feature = "__logos")]
        let viable = self.widen_as_logos(viable, bytes, spec);
        self.set_span(viable.start, viable.start);
        if self.stretch().start.number() == 0
            && spec.logos_samples.is_none()
            && matches!(bytes, [0xEF, ..])
        {
            self.note_look(None, 3);
            match self.input(bytes, spec).skip_mark(0) {
                Some(Found::Token { action, end }) => {
                    self.state.end = end;
                    return action;
                }
                Some(_) => return event::DONE,
                None => {}
            }
        }
        if viable.end == bytes.len() && self.supply == Supply::CutShort {
            return event::DONE;
        }
        if self.fall_back(spec) {
            return SKIP;
        }
        let base = self.base.offset(0).number();
        let error = LexError::unmatched((bytes, base), spec.unit, viable, rule, spec.rules);
        self.state.end = error.span().end - base;
        self.set_error(error);
        event::UNMATCHED
    }

    #[cfg(feature = "__logos")]
    fn widen_as_logos(&mut self, viable: Span, bytes: &[u8], spec: &'static Spec) -> Span {
        let input = self.input(bytes, spec);
        match (spec.logos_samples, bytes.get(viable.end)) {
            (Some(samples), Some(lead @ 0xC0..))
                if !viable.is_empty() && !input.will_retry && samples.as_bytes().contains(lead) =>
            {
                let (caches, mode) = self.caches_and_mode();
                let engine = caches.engine(spec, viable.start);
                engine.widen_as_logos((&spec.automaton, spec.unit), input, (viable, mode), samples)
            }
            _ => viable,
        }
    }

    /// Moves to the end of the text, if there is nothing more to do there.
    #[inline(always)]
    pub(crate) fn ends_plainly(&mut self, len: usize) -> bool {
        let is_plain =
            !self.is_partial() && self.state.rare.get().is_none() && self.aside.get().is_none();
        if is_plain {
            self.set_span(len, len);
        }
        is_plain
    }

    #[inline(never)]
    fn finish(&mut self, bytes: &[u8], spec: &'static Spec) -> u32 {
        self.note_look(None, bytes.len() + 1);
        if self.supply != Supply::Ended {
            event::DONE
        } else if !self.state.ending.has(!0)
            && let Some(action) =
                spec.match_end(self.state.context.mode, self.previous(spec), bytes)
        {
            self.state.ending.set(ending::MATCHED);
            action
        } else if self.fall_back(spec) {
            SKIP
        } else if let Some(error) = self.abandon_modes(spec) {
            self.state.ending.set(ending::CLOSED);
            self.raise(error)
        } else if spec.has_at_end && self.state.ending.set(ending::AT_END) {
            event::AT_END
        } else if spec.has_layout
            && self.state.rare.get_mut().and_then(|rare| rare.layout.blocks.pop()).is_some()
        {
            self.state.ending.set(ending::CLOSED);
            event::DEDENT
        } else if spec.has_eof && self.state.ending.set(ending::EOF) {
            event::EOF
        } else {
            event::DONE
        }
    }

    #[inline]
    pub(crate) fn set_error(&mut self, error: LexError) {
        self.state.error = Packed::of(error).unwrap_or(Packed::NONE);
    }

    fn raise(&mut self, error: LexError) -> u32 {
        self.set_error(error);
        event::RAISED
    }
}
