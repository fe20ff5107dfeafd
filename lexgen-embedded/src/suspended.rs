//! A lexer put down, so that its buffer can be filled, and lose what has been lexed.

use core::fmt;

use lexgen_core::scans::BYTE_ORDER_MARK;
use lexgen_core::spec::Spec;
use lexgen_core::text::{Text, Unit};

use crate::lexer::State;
use crate::modes::{ModeStack, Modes};
use crate::{Lexer, Lexgen};

/// All of a lexer but its source: see [`Lexer::suspend`]. `E` is the type of its extras.
#[derive(Clone)]
pub struct Suspended<E = ()> {
    state: State,
    modes: Modes,
    /// Which grammar it is of, unless nothing has been lexed yet.
    grammar: Option<Grammar>,
    source_len: usize,
    /// The state that callbacks share.
    pub extras: E,
}

/// What is needed of a [`Spec`]. A pointer to that would keep all of it in the program.
#[derive(Clone, Copy, PartialEq)]
struct Grammar {
    rule_count: usize,
    mode_count: usize,
    unit: Unit,
    looks_behind: bool,
}

impl Grammar {
    #[inline(always)]
    fn of(Spec { rules, modes, unit, has_anchors, .. }: &Spec<()>) -> Self {
        Self {
            rule_count: rules.len(),
            mode_count: modes.len(),
            unit: *unit,
            looks_behind: *has_anchors,
        }
    }
}

impl<E> Suspended<E> {
    /// The state at the start of a source, for the first turn of a loop.
    pub fn new(extras: E) -> Self {
        Self { state: State::default(), modes: Modes::NONE, grammar: None, source_len: 0, extras }
    }

    /// Goes on in `source`, which must begin with the source that the lexer had, less what it has
    /// [released](Self::release). Unless `is_complete`, the lexer is [partial](Lexer::new_partial).
    /// Offsets start again from 0 rather than pass `usize::MAX`.
    ///
    /// # Panics
    /// If `source` cannot begin with that one, being shorter, or if the lexer was plainly of other
    /// tokens. Also if it is longer, but the lexer has lexed that one as complete input.
    #[track_caller]
    pub fn resume<'s, T: Lexgen<'s, Extras = E>>(
        mut self,
        source: &'s T::Source,
        is_complete: bool,
    ) -> Lexer<'s, T> {
        let was_complete = !self.state.is_partial && self.state != State::default();
        let len = source.bytes().len();
        assert!(
            self.grammar.is_none_or(|grammar| grammar == Grammar::of(T::__SPEC)),
            "this lexer was suspended with other tokens"
        );
        assert!(
            source.may_split_at(self.source_len) && (!was_complete || len == self.source_len),
            "`resume` needs the source that the lexer had, with more only if that was partial"
        );
        // A serial port can outlast 32 bits. The 1 keeps this from being the start of the input.
        if self.state.base.checked_add(len).is_none() {
            self.modes.rebase(core::mem::replace(&mut self.state.base, 1) - 1);
        }
        let state = State { is_partial: !is_complete && !was_complete, ..self.state };
        let mut lexer = Lexer::<T>::from_parts(source, state, self.extras);
        lexer.modes.get_mut().into_iter().for_each(|modes| *modes = self.modes);
        lexer
    }

    /// Lets go of text that has been lexed, and gives its length. Remove that many bytes from the
    /// front of `source` before resuming. Spans still count from the start of the input.
    ///
    /// It keeps the current token and the undecided text. If the grammar has anchors, word boundaries
    /// or lookbehinds, it keeps up to seven bytes before those as well.
    #[must_use = "remove this many bytes from the front of the source"]
    pub fn release(&mut self, source: &(impl AsRef<[u8]> + ?Sized)) -> usize {
        let Some(grammar) = self.grammar else { return 0 };
        let State { start, end, base, .. } = &mut self.state;
        let needed =
            self.modes.enclosure.map_or(*start, |held| (*start).min(held.opener.0 - *base));
        // More than a byte-order mark, so that what is left is not taken for the start of the text.
        let kept = if grammar.looks_behind { BYTE_ORDER_MARK.len() + 1 } else { 0 };
        let is_whole = |at: &usize| {
            grammar.unit == Unit::Byte || !matches!(source.as_ref().get(*at), Some(0x80..0xC0))
        };
        let spent = (0..=needed.saturating_sub(kept)).rev().find(is_whole).unwrap_or(0);
        (*start, *end, *base) = (*start - spent, *end - spent, *base + spent);
        self.source_len -= spent;
        spent
    }
}

impl<E: Default> Default for Suspended<E> {
    fn default() -> Self {
        Self::new(E::default())
    }
}

impl<E: fmt::Debug> fmt::Debug for Suspended<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut suspended = f.debug_struct("Suspended");
        suspended
            .field("position", &self.state.end)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Lets go of the source, so that its buffer can be written to, and keeps the place, modes and
    /// extras. [`Suspended::resume`] reads the undecided text again, from the start of its token.
    pub fn suspend(self) -> Suspended<T::Extras> {
        Suspended {
            state: self.state,
            modes: self.modes.get().copied().unwrap_or(Modes::NONE),
            grammar: Some(Grammar::of(T::__SPEC)),
            source_len: self.source.bytes().len(),
            extras: self.extras,
        }
    }
}
