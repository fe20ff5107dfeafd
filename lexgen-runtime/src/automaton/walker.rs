//! What a scan asks of an automaton, whether that is a static table or derivatives taken on demand.

use super::{Input, Looks};
use crate::Span;

/// A state of one automaton: the offset of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(super) u32);

impl State {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}

/// Verdicts other than these two are the arm that wins.
pub(super) const REJECTS: u32 = u32::MAX;
pub(super) const GUARDED: u32 = u32::MAX - 1;

/// Only the latest state that a walker gave stays valid, since it may empty its cache.
pub(crate) trait Walker {
    /// Whether it may have to scan every token, so that a quicker way for plain ones is worth its code.
    const IS_BUSY: bool = false;
    /// Whether any arm may have an anchor, a lookahead or a stop.
    const HAS_CONDITIONS: bool = true;

    /// Another walker of the same grammar.
    fn twin(&self) -> Self;

    /// The start state of `entry` at `pos`, and whether it depends on the text around there.
    fn enter(&mut self, entry: usize, input: Input<'_>, pos: usize) -> (State, bool);

    /// Where the character at `pos` leads, and its width. `state` may be renumbered. `stops` has a
    /// bit for each pattern in both lists of [`Self::stops`], which says that it begins there.
    fn step(&mut self, state: &mut State, bytes: &[u8], pos: usize, stops: usize)
    -> (State, usize);

    /// Whether any rule has a `stop_before` pattern.
    fn has_stops(&self) -> bool;

    /// The entries of those that may begin with the character at `pos`, and of those that the
    /// rules under way in `state` have.
    fn stops(&self, state: State, bytes: &[u8], pos: usize) -> (&[u32], &[u32]);

    /// See [`Grammar::escapes`](super::Grammar::escapes).
    fn escapes(&self) -> &[(usize, usize)];

    /// The end of the one-byte characters from `pos` that lead from `state` back to it.
    /// No load here waits on the one before, so it outruns [`Self::step`].
    fn stay(&self, state: State, bytes: &[u8], pos: usize) -> usize;

    /// Where the character at `pos` leads and its width, if that takes no work to tell. Only a
    /// walker that [`Self::IS_BUSY`] is asked.
    fn known_step(&self, _state: State, _bytes: &[u8], _pos: usize) -> Option<(State, usize)> {
        None
    }

    /// The arm that wins in `state`, `GUARDED` or `REJECTS`.
    fn verdict(&self, state: State) -> u32;

    /// The arms whose bodies match here, in rank order, up to the first that has no guard.
    fn accepting(&self, state: State) -> &[u32];

    /// The conditions at the end of `arm`, and each lookahead's entry and whether it is negated.
    fn guard(&self, arm: u32) -> (Looks, &[(usize, bool)]);

    /// What the lexer does when `arm` of `entry` has matched `span`.
    fn action(&self, arm: u32, entry: usize, input: Input<'_>, span: Span) -> u32;

    /// The Unicode word characters, if a condition needs them.
    fn word(&self) -> &[(u32, u32)];

    /// Whether a longer match is possible, so that the next character matters.
    fn may_go_on(&self, state: State) -> bool;

    /// No match from `state` has fewer characters.
    fn min_len(&self, _state: State) -> usize {
        0
    }

    /// The rule under way in `state`, if there is just one.
    fn sole_rule(&mut self, state: State) -> Option<u32>;

    /// Names `state` for good, unless it ends so soon by itself that it is not worth remembering.
    fn memo_key(&mut self, state: State) -> Option<u128>;
}
