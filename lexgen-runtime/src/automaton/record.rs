//! What scans have learnt about one text. It is the lexer's, whichever automaton serves it.

use alloc::vec::Vec;

use super::lookahead::Ahead;
use super::memo::Memo;
use super::{Found, Looks, State};

#[derive(Clone, Default)]
pub(crate) struct Record {
    pub(super) failures: Memo,
    pub(super) lookaheads: Memo,
    pub(super) pending: Option<Pending>,
    /// How far the lookaheads have got that the pending scan hangs on.
    pub(super) awaited: Vec<Ahead>,
    /// For the latest scan: the entry of each escape that it has met, and where the last match ended.
    pub(super) escaped: Vec<(usize, usize)>,
    /// The generated scanner has read this far in vain, on a way that no run here takes.
    pub(crate) overread: usize,
    /// The end of the text read since it was last taken.
    pub(super) reach: usize,
}

/// The latest scan of partial input, so that trying it again reads only what has arrived since.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    pub(super) start: usize,
    pub(super) entry: usize,
    pub(super) previous: Looks,
    pub(super) progress: Progress,
}

impl Pending {
    pub(super) fn is_for(&self, start: usize, entry: usize, previous: Looks) -> bool {
        (self.start, self.entry, self.previous) == (start, entry, previous)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Progress {
    /// A longer match was still possible at this offset, where a `stop_before` may be awaited.
    Token(State, usize),
    /// The longest match hangs on the lookaheads that are awaited.
    Lookaheads,
    /// This was found, though a callback may want it again.
    Decided(Found),
    /// A callback wants a match again that was found without the record.
    Unrecorded,
}

impl Record {
    /// Scans that start before this offset must consult the record, or they might reread a long stretch.
    #[inline]
    pub(crate) fn horizon(&self) -> usize {
        let pending = self.pending.map_or(0, |pending| pending.start + 1);
        self.failures.horizon().max(self.lookaheads.horizon()).max(pending).max(self.overread)
    }

    /// The end of the text read since the last call: past the input if its end was seen.
    #[inline]
    pub(crate) fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.reach)
    }

    /// Whether the scan that partial input has left undecided starts after `offset`.
    pub(crate) fn is_pending_after(&self, offset: usize) -> bool {
        self.pending.is_some_and(|pending| pending.start > offset)
    }

    /// The scan at `start` will be made again, perhaps many times, so the next is to be recorded.
    pub(crate) fn expect_retry(&mut self, start: usize, entry: usize, previous: Looks) {
        if self.pending.is_none_or(|pending| !pending.is_for(start, entry, previous)) {
            self.pending = Some(Pending { start, entry, previous, progress: Progress::Unrecorded });
        }
    }

    /// The input, which was `len` bytes long, has grown or is now known to be complete.
    pub(crate) fn input_grew(&mut self, len: usize) {
        self.failures.forget_past(len);
        self.lookaheads.forget_past(len);
    }

    /// The text in memory has lost `len` bytes from its front.
    pub(crate) fn drop_front(&mut self, len: usize) {
        let mut pending = self.pending.filter(|pending| pending.start >= len);
        if let Some(Pending { start, progress, .. }) = &mut pending {
            *start -= len;
            match progress {
                Progress::Token(_, pos)
                | Progress::Decided(
                    Found::Token { end: pos, .. } | Found::Unmatched { end: pos, .. },
                ) => *pos -= len,
                Progress::Lookaheads
                | Progress::Decided(Found::Undecided)
                | Progress::Unrecorded => {}
            }
            self.awaited.iter_mut().for_each(|ahead| ahead.pos = ahead.pos.saturating_sub(len));
            self.escaped.iter_mut().for_each(|(_, end)| *end = end.saturating_sub(len));
        }
        let Self { awaited, escaped, .. } = core::mem::take(self);
        *self = Self { pending, awaited, escaped, ..Self::default() };
    }
}
