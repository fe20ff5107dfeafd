//! A [`State`] on a text, with its caches: the half of a lexer that does not depend on the type of
//! its tokens, and so is compiled once.
//!
//! The generated scanner tests `is_diverted` once, and leaves to `detour` every step that it does
//! not take itself.

mod detour;
mod lines;
mod modes;
mod moving;
mod streaming;

use super::description::Spec;
use super::matching::{Caches, Watch};
use super::state::{Base, Lazy, Morph, State, Stretch, due};
use crate::Span;
use crate::automaton::{Input, Looks, Texts};

/// How far back [`Lexer::before`](crate::Lexer::before) reaches.
pub(crate) const LOOKBEHIND: usize = 1_024;

#[repr(C)]
pub(crate) struct Cursor {
    pub(crate) state: State,
    aside: Lazy<Aside>,
    /// It is not behind a pointer, since a branch to find it would keep the optimiser from following
    /// each token into the code that takes its span.
    pub(crate) base: Base,
    /// Set whenever something may be due, or the caches may have a say in the next scan.
    is_diverted: bool,
    pub(crate) supply: Supply,
    /// Whether a callback is running, on this cursor or on the one that it is a clone of.
    pub(crate) is_acting: bool,
    /// Whether one has skipped or withdrawn its match since this was last cleared.
    pub(crate) has_skipped: bool,
    /// The mode whose sets the lexer's runs were found with, if modes differ in those.
    pub(crate) runs_mode: u8,
}

#[derive(Clone, Default)]
struct Aside {
    caches: Caches,
    watch: Option<Watch>,
}

/// What comes after the text in memory.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Supply {
    Ended,
    More,
    /// Bytes that cannot be lexed. A stream reports those in place of all that the end would bring.
    CutShort,
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn new(state: State) -> Self {
        Self {
            is_diverted: state.due.has(!0),
            state,
            aside: Lazy::EMPTY,
            base: Base::WHOLE,
            supply: Supply::Ended,
            is_acting: false,
            has_skipped: false,
            runs_mode: 0,
        }
    }

    /// Goes to `state`, which is of the same grammar and text.
    pub(crate) fn restore(&mut self, state: State) {
        (self.state, self.is_diverted) = (state, true);
    }

    /// See [`State::morph`].
    #[inline(always)]
    pub(crate) fn morph(self, [had_layout, has_layout]: [bool; 2], bytes: &[u8]) -> Self {
        let how = Morph { had_layout, has_layout, is_in_callback: self.is_acting };
        let is_diverted = self.aside.get().is_some() || self.state.rare.get().is_some();
        Self { state: self.state.morph(how, bytes, self.base), is_diverted, ..self }
    }

    /// The text in memory was `old_len` bytes long, and may have grown.
    pub(crate) fn feed(&mut self, old_len: usize, is_partial: bool) {
        self.supply = if is_partial { Supply::More } else { Supply::Ended };
        if let Some(aside) = self.aside.get_mut() {
            aside.caches.records().for_each(|record| record.input_grew(old_len));
        }
    }

    /// The current token.
    #[inline(always)]
    pub(crate) fn stretch(&self) -> Stretch {
        self.base.stretch(self.local_span())
    }

    /// The current token, in the text in memory.
    #[inline(always)]
    pub(crate) fn local_span(&self) -> Span {
        self.state.start..self.state.end
    }

    #[inline(always)]
    pub(crate) fn set_span(&mut self, start: usize, end: usize) {
        (self.state.start, self.state.end) = (start, end);
    }

    /// See [`State::position`].
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        if self.is_diverted { self.state.position(self.base) } else { self.state.end }
    }

    #[inline(always)]
    pub(crate) fn is_diverted(&self) -> bool {
        self.is_diverted
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        self.supply == Supply::More
    }

    #[inline(always)]
    pub(crate) fn is_withdrawn(&self) -> bool {
        self.is_due(due::WITHDRAWN)
    }

    /// See [`State::frontier`].
    #[inline(always)]
    pub(crate) fn frontier(&self) -> usize {
        if self.is_diverted { self.state.frontier(self.base) } else { self.state.end }
    }

    /// In generated code the optimiser knows that the cursor is not diverted, and drops this test.
    #[inline(always)]
    pub(crate) fn is_due(&self, any: u16) -> bool {
        self.is_diverted && self.state.due.has(any)
    }

    /// Makes something [`due`].
    #[inline(always)]
    pub(crate) fn owe(&mut self, flags: u16) {
        self.state.due.set(flags);
        self.is_diverted = true;
    }

    /// The conditions on the last token that hold.
    #[inline(always)]
    pub(crate) fn previous(&self, spec: &Spec) -> Looks {
        Looks::previous(self.state.context.lists ^ spec.negated_conditions)
    }

    pub(crate) fn input<'b>(&self, bytes: &'b [u8], spec: &Spec) -> Input<'b> {
        let (partial, will_retry) = (self.is_partial(), self.otherwise(spec).is_some());
        Input { partial, will_retry, previous: self.previous(spec), ..Input::whole(bytes) }
    }

    #[inline]
    pub(crate) fn caches(&mut self) -> &mut Caches {
        &mut self.aside.make().caches
    }

    /// [`Self::caches`], with the current mode and its texts.
    #[inline]
    pub(crate) fn caches_and_mode(&mut self) -> (&mut Caches, (usize, Texts<'_>)) {
        (&mut self.aside.make().caches, (self.state.context.mode.into(), self.state.texts()))
    }

    /// The caches, if there are any.
    #[inline(always)]
    pub(crate) fn known(&self) -> Option<&Caches> {
        Some(&self.aside.get()?.caches)
    }

    /// Starts noting looks at the text.
    pub(crate) fn watch(&mut self, is_exact: bool) {
        self.aside.make().watch.get_or_insert_with(Watch::new).is_exact = is_exact;
        self.is_diverted = true;
    }

    #[inline(always)]
    pub(crate) fn watcher(&self) -> Option<&Watch> {
        self.aside.get()?.watch.as_ref()
    }

    /// Something has looked at the text from the index `from`, or at least as far as `reach`.
    #[inline(always)]
    pub(crate) fn note_look(&self, from: Option<usize>, reach: usize) {
        if let Some(watch) = self.watcher() {
            watch.note(from.unwrap_or(usize::MAX), reach);
        }
    }

    /// Decides anew whether the generated scanner may take the next step.
    #[inline]
    fn review(&mut self, spec: &'static Spec) {
        self.is_diverted = self.state.due.has(!0)
            || self.aside.get().is_some_and(|Aside { caches, watch }| {
                watch.as_ref().is_some_and(|watch| watch.is_exact)
                    || self.state.end < caches.horizon(spec)
            });
    }
}

impl Clone for Cursor {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (aside, state) = (self.aside.clone(), self.state.clone());
        // Its watch, if it has one, has become exact.
        let is_diverted = self.is_diverted || aside.get().is_some();
        Self { state, aside, is_diverted, ..*self }
    }
}
