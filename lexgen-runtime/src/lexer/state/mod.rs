//! All that moves as a lexer goes, in one value that knows neither the tokens nor the text.
//!
//! A clone, a checkpoint, a suspension and a relexer's context are each a [`State`]. A new piece of
//! state is one field: of [`Context`] if it decides which rules take part, and else of [`Rare`].

mod layout;
mod lazy;
mod modes;
mod offset;
mod stack;

pub(crate) use layout::{Block, IN_LINE, Layout, Shift, in_line_below, is_blank, is_break, widen};
pub(crate) use lazy::Lazy;
pub(crate) use modes::{Enclosure, ModeChange, Modes};
pub(crate) use offset::{Base, Offset, Stretch};
pub(crate) use stack::{Frame, Stack};

use super::description::Groups;
use crate::automaton::Texts;
use crate::scans::unlikely;
use lexgen_core::error::Packed;

/// `start` and `end` have no plain word for a neighbour, here or in `Lexer`. The optimiser would read
/// the two with one wide load, which has to wait until the store before it has left the processor.
#[derive(Clone, PartialEq, Eq)]
#[repr(C)]
pub(crate) struct State {
    /// With `end`, the current token, as indices of the text in memory.
    pub(crate) start: usize,
    pub(crate) rare: Lazy<Rare>,
    pub(crate) error: Packed,
    pub(crate) context: Context,
    /// What has to happen before the next scan: see [`due`].
    pub(crate) due: Flags,
    /// What the end of the input has brought so far: see [`ending`].
    pub(crate) ending: Flags,
    pub(crate) end: usize,
}

/// What decides which rules take part. It holds no offset.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Context {
    pub(crate) mode: u16,
    /// A bit for each list of `after` or `not_after` that the last token is in.
    pub(crate) lists: u16,
}

/// The part that plain lexing never needs.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Rare {
    pub(crate) layout: Layout,
    pub(crate) modes: Modes,
    /// The span of the last match, while another is showing.
    pub(crate) parked: Stretch,
    /// The depth and the opener of the innermost mode that the end of the input found open.
    pub(crate) unclosed: Option<(usize, Stretch)>,
    /// The latest offset at which a whole match was given back, and how many times.
    pub(crate) stalls: (Offset, u32),
    /// While a callback runs: its rule's groups, the text that it matched, and its token's start.
    pub(crate) groups: Option<(&'static Groups, Stretch, Offset)>,
    /// Whether a callback has withdrawn its match since this was last cleared.
    pub(crate) has_waited: bool,
}

pub(crate) mod due {
    /// The match is to be made again on more input.
    pub(crate) const WITHDRAWN: u16 = 1;
    /// A line's first token waits behind the indent, dedent or error that is showing.
    pub(crate) const BEHIND: u16 = 1 << 1;
    /// Emitted tokens are waiting.
    pub(crate) const QUEUED: u16 = 1 << 2;
    /// The current token is not the last match, which is `Rare::parked`.
    pub(crate) const PARKED: u16 = 1 << 3;
    /// `Modes::before` is set.
    pub(crate) const NOTED: u16 = 1 << 4;
    /// The current item is an error inside an enclosure, whose token starts wherever this one ends.
    pub(crate) const RESTART: u16 = 1 << 5;
    /// The error of a lexer that makes no progress.
    pub(crate) const STALLED: u16 = 1 << 6;
    /// An enclosure has ended, and its token is due or showing.
    pub(crate) const RELEASING: u16 = 1 << 7;
    /// `Layout::owed` is not 0.
    pub(crate) const DEDENTS: u16 = 1 << 8;
    /// A pop has left the mode in which the innermost block was opened.
    pub(crate) const CLOSING: u16 = 1 << 9;
    /// Those under which the last match has items still to give.
    pub(crate) const ITEMS: u16 = BEHIND | QUEUED | DEDENTS | CLOSING;
}

/// Each comes once, whatever grammars the lexer morphs into.
pub(crate) mod ending {
    pub(crate) const AT_END: u16 = 1;
    pub(crate) const EOF: u16 = 1 << 1;
    /// Modes or blocks have been closed.
    pub(crate) const CLOSED: u16 = 1 << 2;
    /// A rule has matched `\z`.
    pub(crate) const MATCHED: u16 = 1 << 3;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Flags(u16);

impl Flags {
    #[inline(always)]
    pub(crate) fn has(self, any: u16) -> bool {
        self.0 & any != 0
    }

    /// Tells whether they were all clear.
    #[inline(always)]
    pub(crate) fn set(&mut self, flags: u16) -> bool {
        !core::mem::replace(self, Self(self.0 | flags)).has(flags)
    }

    /// Clears them, and tells whether any was set.
    #[inline(always)]
    pub(crate) fn take(&mut self, flags: u16) -> bool {
        core::mem::replace(self, Self(self.0 & !flags)).has(flags)
    }
}

impl State {
    /// In the first mode, before the token at `index`.
    #[inline(always)]
    pub(crate) fn at(index: usize) -> Self {
        let (context, due, ending) = (Context::default(), Flags(0), Flags(0));
        Self {
            start: index,
            end: index,
            rare: Lazy::EMPTY,
            error: Packed::NONE,
            context,
            due,
            ending,
        }
    }

    /// `*copy = self.clone()`, where `copy` is from the last call or a later clone.
    #[inline(always)]
    pub(crate) fn copy_to(&mut self, copy: &mut Self) {
        *copy = Self { rare: self.rare.recopy(core::mem::take(&mut copy.rare)), ..*self };
    }

    /// Where the next scan starts.
    #[inline(always)]
    pub(crate) fn position(&self, base: Base) -> usize {
        self.parked().map_or(self.end, |parked| base.index(parked.end))
    }

    /// The start of the text that has given no item yet.
    #[inline(always)]
    pub(crate) fn frontier(&self, base: Base) -> usize {
        let is_behind = self.due.has(due::BEHIND);
        self.parked()
            .map_or(self.end, |last| base.index(if is_behind { last.start } else { last.end }))
    }

    #[inline(always)]
    fn parked(&self) -> Option<Stretch> {
        if self.due.has(due::PARKED) { Some(self.rare.get()?.parked) } else { None }
    }

    /// Those of the current mode.
    #[inline(always)]
    pub(crate) fn texts(&self) -> Texts<'_> {
        self.rare.get().map_or_else(Texts::default, |rare| rare.modes.texts())
    }

    /// The enclosure whose token is still to come.
    #[inline(always)]
    pub(crate) fn held(&self) -> Option<Enclosure> {
        self.rare.get()?.modes.enclosure.filter(|enclosure| enclosure.released_at.is_none())
    }

    /// Goes on with another grammar, in its first mode.
    #[inline(always)]
    pub(crate) fn morph(mut self, how: Morph, bytes: &[u8], base: Base) -> Self {
        if how.had_layout != how.has_layout || self.rare.get().is_some() {
            unlikely();
            // Partial input can stop a lexer inside an enclosure, of which it has given nothing.
            let held =
                self.held().filter(|_| self.start == self.end && !self.due.has(due::RESTART));
            self.end = held.map_or(self.frontier(base), |held| base.index(held.start));
            self.start = self.start.min(self.end);
            self.ending.take(if self.due.has(due::BEHIND) { ending::MATCHED } else { 0 });
            self.due = Flags(
                self.due.0 & due::STALLED | self.rare.make().morph(how, self.end, bytes, base),
            );
        }
        self.due.take(due::WITHDRAWN | due::QUEUED);
        Self { context: Context::default(), ..self }
    }
}

impl Rare {
    /// Returns what is then due. It is not given the state, which can so stay in registers.
    #[inline(never)]
    fn morph(&mut self, how: Morph, end: usize, bytes: &[u8], base: Base) -> u16 {
        self.modes = Modes::default();
        if how.had_layout != how.has_layout {
            self.layout.is_lent |= how.had_layout && how.is_in_callback;
            self.layout.morph(how.had_layout, base.offset(end), bytes, base);
        }
        if how.has_layout && self.layout.owed > 0 { due::DEDENTS } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Morph {
    pub(crate) had_layout: bool,
    pub(crate) has_layout: bool,
    pub(crate) is_in_callback: bool,
}
