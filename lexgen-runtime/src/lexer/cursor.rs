//! A lexer's position, and every step that the generated scanner does not take.
//!
//! Only `take` depends on the token type, so the rest is compiled once. The generated scanner reads
//! `window`, which is the input or else empty: closing it brings the next step here, and the
//! ordinary path needs no flag of its own for queued tokens, long rewinds or the end.

use core::sync::atomic::{AtomicBool, Ordering};

use super::engines::Engines;
use super::expansion::Spec;
use super::modes::Modes;
use super::{LexError, LexErrorKind, Lexgen};
use crate::Span;
use crate::automaton::{BYTE_ORDER_MARK, Found, Input, SKIP};
use crate::direct::{READ_AHEAD, Runs, Scan, ScanKind, unlikely};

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
    /// The cursor's error is of a mode left open.
    Unclosed,
    /// Time for the `at_end` callback.
    AtEnd,
    /// Time for the `eof` token.
    Eof,
    /// The input has run out, for good or for now.
    Done,
}

/// All that must be saved to come back to a point in the same source.
#[derive(Clone, Default)]
pub(crate) struct Place {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Where lexing goes on, while `start..end` shows an emitted token.
    pub(super) parked: Option<usize>,
    pub(super) has_queue: bool,
    pub(crate) modes: Modes,
    ending: Ending,
}

impl Place {
    /// In the first mode, before the token at `offset`.
    pub(crate) fn at(offset: usize) -> Self {
        Self { start: offset, end: offset, ..Self::default() }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Ending {
    #[default]
    NotYet,
    AtEndCalled,
    Done,
}

pub(crate) struct Cursor<'s> {
    pub(crate) bytes: &'s [u8],
    pub(super) window: &'s [u8],
    pub(crate) place: Place,
    pub(super) runs: Runs,
    /// A generated scan that ends past this offset may have met the end of partial input.
    pub(super) trusted: usize,
    /// The offset of `bytes` in a stream.
    pub(crate) base: usize,
    /// The window stays closed before this offset.
    slow_until: usize,
    partial: bool,
    /// A callback has asked to be run again on more input.
    pub(super) withdrawn: bool,
    /// Atomic only so that the lexer stays `Sync`.
    remainder_read: AtomicBool,
    pub(crate) error: Option<LexError>,
    pub(crate) spec: &'static Spec,
    pub(crate) engines: Engines,
}

impl<'s> Cursor<'s> {
    #[inline]
    pub(crate) fn new(bytes: &'s [u8], spec: &'static Spec) -> Self {
        Self {
            bytes,
            window: bytes,
            place: Place::default(),
            runs: Runs::default(),
            trusted: usize::MAX,
            base: 0,
            slow_until: 0,
            partial: false,
            withdrawn: false,
            remainder_read: AtomicBool::new(false),
            error: None,
            spec,
            engines: Engines::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.base + self.place.start..self.base + self.place.end
    }

    /// Where the next scan starts.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.place.parked.unwrap_or(self.place.end)
    }

    pub(super) fn bump_to(&mut self, end: usize) {
        *self.place.parked.as_mut().unwrap_or(&mut self.place.end) = end;
    }

    pub(crate) fn close_window(&mut self) {
        self.window = &[];
    }

    pub(crate) fn go_to(&mut self, place: Place) {
        self.place = place;
        self.withdrawn = false;
        self.reopen();
    }

    fn reopen(&mut self) {
        let is_free = self.place.end >= self.slow_until
            && !self.place.has_queue
            && !self.place.modes.is_releasing();
        self.window = if is_free && !self.withdrawn { self.bytes } else { &[] };
    }

    pub(crate) fn refill(&mut self, bytes: &'s [u8], partial: bool) {
        self.bytes = bytes;
        self.runs = Runs::default();
        self.partial = partial;
        self.trusted = if partial { bytes.len().saturating_sub(READ_AHEAD) } else { usize::MAX };
        self.slow_until = 0;
        self.engines.forget_text();
        self.reopen();
    }

    pub(crate) fn change_grammar(&mut self, spec: &'static Spec) {
        (self.spec, self.runs) = (spec, Runs::default());
        self.slow_until = self.engines.horizon(spec);
        self.go_to(Place { start: self.place.start, end: self.position(), ..Place::default() });
    }

    pub(super) fn withdraw(&mut self) -> bool {
        if self.partial {
            self.withdrawn = true;
            self.close_window();
        }
        self.partial
    }

    #[inline]
    pub(super) fn note_remainder_read(&self) {
        self.remainder_read.store(true, Ordering::Relaxed);
    }

    /// Takes every step here from now on, so that [`Self::take_reach`] is exact.
    pub(crate) fn track_reach(&mut self) {
        self.engines.scanner(self.spec).tracks_reach = true;
        self.slow_until = usize::MAX;
        self.close_window();
    }

    /// The end of the text that has had a say since the last call: past the input if its end has.
    pub(crate) fn take_reach(&mut self) -> usize {
        let scanned = self.engines.scanner(self.spec).take_reach();
        let saw_end =
            core::mem::take(self.remainder_read.get_mut()) || self.place.ending != Ending::NotYet;
        if saw_end { self.bytes.len() + 1 } else { scanned.max(self.position()) }
    }

    #[cfg(feature = "rayon")]
    pub(crate) fn is_partial(&self) -> bool {
        self.partial
    }

    pub(crate) fn is_done(&self) -> bool {
        self.place.ending == Ending::Done
    }

    /// Moves over the match that the generated scanner finds, and gives its action. Anything else
    /// is for [`Self::follow`].
    #[inline(always)]
    pub(super) fn take<'t, T: Lexgen<'t>>(&mut self) -> Result<u32, Scan> {
        let scan = T::__scan(self.window, self.place.end, self.place.modes.current, &mut self.runs);
        if matches!(scan.kind, ScanKind::Token) && scan.end <= self.trusted {
            (self.place.start, self.place.end) = (scan.start, scan.end);
            return Ok(scan.number);
        }
        unlikely();
        Err(scan)
    }

    #[inline]
    pub(super) fn follow(&mut self, Scan { kind, number, start, end }: Scan) -> Event {
        match kind {
            ScanKind::Token | ScanKind::End => self.after_window(),
            ScanKind::Defer => self.defer(start),
            ScanKind::Unmatched => {
                self.after_unmatched((number != Scan::NO_RULE).then_some(number), start..end)
            }
        }
    }

    /// The generated scanner has met the end of the window, or a token that it cannot be trusted with.
    #[cold]
    fn after_window(&mut self) -> Event {
        if self.partial {
            self.slow_until =
                self.slow_until.max(if self.window.is_empty() { 0 } else { self.bytes.len() });
        } else if !self.window.is_empty() {
            self.place.end = self.bytes.len();
        }
        self.resume()
    }

    /// The generated scanner has found unmatched text.
    #[cold]
    fn after_unmatched(&mut self, rule: Option<u32>, span: Span) -> Event {
        if span.end >= self.trusted {
            return self.after_window();
        }
        self.unmatched(rule, span).unwrap_or(Event::Again)
    }

    /// The generated scanner leaves the token at `start` to the run-time derivatives.
    #[inline]
    fn defer(&mut self, start: usize) -> Event {
        if self.window.is_empty() || start > self.trusted {
            return self.after_window();
        }
        self.place.end = start;
        self.scan()
    }

    fn resume(&mut self) -> Event {
        if self.place.has_queue {
            return Event::Queued;
        }
        if core::mem::take(&mut self.withdrawn) {
            self.place.end = self.place.start;
            self.engines.forget_text();
            self.reopen();
            return Event::Done;
        }
        if let Some((action, start)) = self.place.modes.release() {
            self.place.start = start - self.base;
            self.reopen();
            return Event::Match(action);
        }
        self.scan()
    }

    fn scan(&mut self) -> Event {
        let input = Input { bytes: self.bytes, partial: self.partial };
        let mode = self.place.modes.current.into();
        while self.place.end < input.bytes.len() {
            let start = self.place.end;
            let scanner = self.engines.scanner(self.spec);
            let event = match scanner.longest(input, start, mode) {
                Found::Token { arm, end } => {
                    (self.place.start, self.place.end) = (start, end);
                    match scanner.grammar.arms[arm as usize].action {
                        SKIP => continue,
                        action => {
                            self.slow_until = self.slow_until.max(scanner.horizon());
                            Event::Match(action)
                        }
                    }
                }
                Found::Unmatched { .. } if self.may_be_inside_byte_order_mark() => break,
                Found::Unmatched { rule, end } => {
                    self.slow_until = self.slow_until.max(self.engines.horizon(self.spec));
                    let Some(event) = self.unmatched(rule, start..end) else { continue };
                    event
                }
                Found::Undecided => break,
            };
            self.window = if self.place.end >= self.slow_until { self.bytes } else { &[] };
            return event;
        }
        self.place.start = self.place.end;
        if self.partial { Event::Done } else { self.finish() }
    }

    fn may_be_inside_byte_order_mark(&self) -> bool {
        self.partial
            && self.base == 0
            && self.bytes.len() < BYTE_ORDER_MARK.len()
            && BYTE_ORDER_MARK.starts_with(self.bytes)
    }

    /// Steps over unmatched text. There is no event if that is a leading byte-order mark.
    fn unmatched(&mut self, rule: Option<u32>, viable: Span) -> Option<Event> {
        if self.base + viable.start == 0 && self.bytes.starts_with(BYTE_ORDER_MARK) {
            self.place.end = BYTE_ORDER_MARK.len();
            return None;
        }
        let error = LexError::unmatched(self.bytes, self.spec.unit, viable, rule, self.spec.rules);
        (self.place.start, self.place.end) = (error.span().start, error.span().end);
        self.error = Some(error.at(self.span()));
        self.place.modes.restart_enclosure(self.span().end);
        Some(Event::Unmatched)
    }

    fn finish(&mut self) -> Event {
        if let Some((opener, subject, held_start)) = self.place.modes.abandon(self.spec) {
            self.place.start = held_start.map_or(self.place.end, |start| start - self.base);
            self.error = Some(LexError::new(LexErrorKind::UnclosedMode, opener, Some(subject)));
            return Event::Unclosed;
        }
        let event;
        (event, self.place.ending) = match self.place.ending {
            Ending::NotYet if self.spec.has_ending => (Event::AtEnd, Ending::AtEndCalled),
            Ending::AtEndCalled => (Event::Eof, Ending::Done),
            Ending::NotYet | Ending::Done => (Event::Done, Ending::Done),
        };
        event
    }

    /// The queue has run dry.
    pub(crate) fn unpark(&mut self) {
        self.place.has_queue = false;
        if let Some(position) = self.place.parked.take() {
            (self.place.start, self.place.end) = (position, position);
        }
        self.reopen();
    }
}

impl Clone for Cursor<'_> {
    fn clone(&self) -> Self {
        let (place, engines) = (self.place.clone(), Engines::default());
        Self { place, engines, remainder_read: AtomicBool::new(false), ..*self }
    }
}

#[cfg(feature = "std")]
impl Cursor<'_> {
    /// Lets go of the text, so that a stream can change its buffer.
    pub(crate) fn detach(self) -> Cursor<'static> {
        let Self { place, base, error, spec, engines, .. } = self;
        Cursor { place, base, error, engines, ..Cursor::new(&[], spec) }
    }

    /// The offset before which the text is no longer needed, lookbehind aside.
    pub(crate) fn needed_from(&self) -> usize {
        self.place.modes.held_start().map_or(self.position(), |start| start - self.base)
    }

    /// A stream has dropped `len` bytes from the front of its buffer.
    pub(crate) fn drop_front(&mut self, len: usize) {
        self.engines.scanner(self.spec).drop_front(len);
        self.base += len;
        self.place.end -= len;
        self.place.start = self.place.end;
    }
}
