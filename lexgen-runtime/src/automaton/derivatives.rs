//! Walking a grammar by derivatives that are taken as the text asks for them.

use alloc::vec::Vec;

use super::{Grammar, Input, Looks, State, States, Walker};
use crate::Span;
use crate::regex::Shared;

#[derive(Clone)]
pub(crate) struct Derivatives {
    grammar: Shared<Grammar>,
    states: States,
    /// The entries of the stops in which other grammars differ from this one, and what tells it from them.
    salt: (Vec<u32>, u128),
}

impl Derivatives {
    pub(crate) fn new(grammar: Grammar) -> Self {
        Self::sharing(Shared::new(grammar))
    }

    fn sharing(grammar: Shared<Grammar>) -> Self {
        Self { states: States::bounded(&grammar), grammar, salt: (Vec::new(), 0) }
    }

    pub(super) fn with_salt(self, stops: Vec<u32>, salt: u128) -> Self {
        Self { salt: (stops, salt), ..self }
    }
}

impl Walker for Derivatives {
    const IS_BUSY: bool = true;

    fn twin(&self) -> Self {
        Self::sharing(self.grammar.clone())
    }

    #[inline(always)]
    fn enter(&mut self, entry: usize, input: Input<'_>, pos: usize) -> (State, bool) {
        self.states.enter(&self.grammar, entry, input, pos)
    }

    #[inline(always)]
    fn step(
        &mut self,
        state: &mut State,
        bytes: &[u8],
        pos: usize,
        stops: usize,
    ) -> (State, usize) {
        let (class, width) = self.states.alphabet().class_at(bytes, pos);
        let class = if stops == 0 { class } else { self.states.stops(class).0.start + stops - 1 };
        (self.states.step(state, class), width)
    }

    #[inline(always)]
    fn has_stops(&self) -> bool {
        self.states.has_stops()
    }

    fn stops(&self, state: State, bytes: &[u8], pos: usize) -> (&[u32], &[u32]) {
        let (class, _) = self.states.alphabet().class_at(bytes, pos);
        (self.states.stops(class).1, self.states.live_stops(state))
    }

    fn escapes(&self) -> &[(usize, usize)] {
        &self.grammar.escapes
    }

    #[inline(always)]
    fn stay(&self, state: State, bytes: &[u8], pos: usize) -> usize {
        self.states.stay(state, bytes, pos)
    }

    #[inline(always)]
    fn known_step(&self, state: State, bytes: &[u8], pos: usize) -> Option<(State, usize)> {
        let (class, width) = self.states.alphabet().class_at(bytes, pos);
        Some((self.states.known_step(state, class)?, width))
    }

    #[inline(always)]
    fn verdict(&self, state: State) -> u32 {
        self.states.verdict(state)
    }

    fn accepting(&self, state: State) -> &[u32] {
        self.states.accepting(state)
    }

    fn guard(&self, arm: u32) -> (Looks, &[(usize, bool)]) {
        let arm = &self.grammar.arms[arm as usize];
        (arm.after, &arm.lookaheads)
    }

    #[inline(always)]
    fn action(&self, arm: u32, _: usize, _: Input<'_>, _: Span) -> u32 {
        self.grammar.arms[arm as usize].action
    }

    fn word(&self) -> &[(u32, u32)] {
        self.grammar.word.ranges()
    }

    #[inline(always)]
    fn may_go_on(&self, state: State) -> bool {
        self.states.may_go_on(state)
    }

    fn min_len(&self, state: State) -> usize {
        self.states.facts(state).min_len as usize
    }

    fn sole_rule(&mut self, state: State) -> Option<u32> {
        self.states.sole_rule(&self.grammar, state)
    }

    fn memo_key(&mut self, state: State) -> Option<u128> {
        let (stops, salt) = &self.salt;
        let differs = self.states.live_stops(state).iter().any(|stop| stops.contains(stop));
        Some(self.states.memo_key(state)? ^ if differs { *salt } else { 0 })
    }
}
