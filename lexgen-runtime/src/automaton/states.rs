//! The derivatives of a grammar's alternation, remembered as states in a bounded cache.
//!
//! Each alternative keeps the mark of its arm and no other bits. Alternatives are sorted by mark,
//! so the first nullable one, which `bmkeps` would select, belongs to the arm that wins.

use alloc::vec::Vec;
use core::ops::Range;

use super::alphabet::MULTIBYTE;
use super::stops::{StopClasses, in_force};
use super::walker::{GUARDED, REJECTS};
use super::{Alphabet, Grammar, Input, Looks, MAX_STOPS_AT_ONCE, State};
use crate::Regex;
use crate::derivative::intern::{Interner, bytes_of};
use crate::derivative::{Bits, CACHE_CAP, Facts, Keep, Term, Terms};

/// A row is a verdict, the state's number, whether it may go on, and a target for each class.
const HEADER: usize = 3;
const UNKNOWN: u32 = u32::MAX;

/// A lazily built automaton for all the entries of one grammar.
#[derive(Clone)]
pub struct States {
    terms: Terms,
    alphabet: Alphabet,
    /// Each arm's marked term, and whether the arm is guarded.
    arms: Vec<(Term, bool)>,
    stops: StopClasses,
    known: Interner<Term>,
    rows: Vec<u32>,
    /// For each state, where in `lists` its accepting arms start, its stops start, and they end.
    bounds: Vec<[u32; 3]>,
    lists: Vec<u32>,
    entries: Vec<Entry>,
    budget: usize,
}

#[derive(Clone)]
struct Entry {
    /// Every condition that some arm has at its start.
    looks: Looks,
    /// The start state for each subset of them met so far.
    starts: Vec<(Looks, State)>,
}

impl States {
    /// An automaton whose states stay valid; the caller watches [`Self::bytes`].
    pub fn unbounded(grammar: &Grammar) -> Self {
        let mut terms = Terms::new();
        let arms: Vec<(Term, bool)> = (grammar.arms.iter().zip(0..))
            .map(|(arm, mark)| {
                let body = terms.internalise(&arm.body, Keep::Language);
                (terms.fuse(Bits::marked(mark), body), arm.is_guarded())
            })
            .collect();
        let entry = |arms: &Vec<u32>| Entry {
            looks: arms
                .iter()
                .fold(Looks::NONE, |looks, &arm| looks | grammar.arms[arm as usize].before),
            starts: Vec::new(),
        };
        let alphabet = Alphabet::new(terms.sets(), grammar.unit);
        let mut may_begin = |arm: u32, class: usize| {
            let term = arms[arm as usize].0;
            terms.facts(term).nullable
                || !terms.derivative(term, alphabet.members()[class], Keep::Language).is_zero()
        };
        let stops = StopClasses::new(grammar, alphabet.members().len(), &mut may_begin);
        let mut states = Self {
            alphabet,
            stops,
            terms,
            arms,
            known: Interner::default(),
            rows: Vec::new(),
            bounds: Vec::new(),
            lists: Vec::new(),
            entries: grammar.entries.iter().map(entry).collect(),
            budget: usize::MAX,
        };
        states.state_of(Term::ZERO);
        states
    }

    /// An automaton that empties itself when full. Only the latest state stays valid.
    pub(super) fn bounded(grammar: &Grammar) -> Self {
        let states = Self::unbounded(grammar);
        // Half the cap, because vectors double.
        Self { budget: states.bytes() + CACHE_CAP / 2, ..states }
    }

    /// The classes of characters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The classes that [`Self::step`] takes, with those that [`Self::stops`] adds.
    pub fn class_count(&self) -> usize {
        self.stops.class_count()
    }

    /// For a character of `class`: a class for each non-empty set of `stop_before` patterns that
    /// begin there, and the entries of all that may.
    #[inline(always)]
    pub fn stops(&self, class: usize) -> (Range<usize>, &[u32]) {
        self.stops.of_class(class)
    }

    /// The entries of the `stop_before` patterns of the arms under way in `state`.
    pub fn live_stops(&self, state: State) -> &[u32] {
        let [_, start, end] = self.bounds[self.number(state)];
        &self.lists[start as usize..end as usize]
    }

    /// The entry of a pattern that begins like too many others, and so is not heeded.
    pub fn surplus_stop(&self) -> Option<usize> {
        self.stops.surplus
    }

    pub(super) fn has_stops(&self) -> bool {
        self.class_count() > self.alphabet.members().len()
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        let lists = bytes_of(&self.rows) + bytes_of(&self.bounds) + bytes_of(&self.lists);
        lists + self.known.bytes() + self.terms.bytes()
    }

    /// The state in which just `arms` compete.
    pub fn start(&mut self, arms: impl Iterator<Item = u32>) -> State {
        self.start_as(arms.map(|arm| (arm, None)))
    }

    /// [`Self::start`], where some arms have another body, made of the same classes.
    pub fn start_as<'r>(&mut self, arms: impl Iterator<Item = (u32, Option<&'r Regex>)>) -> State {
        let term = |(arm, body): (u32, Option<&Regex>)| {
            let body = body.map(|body| self.terms.internalise(body, Keep::Language));
            body.map_or(self.arms[arm as usize].0, |body| self.terms.fuse(Bits::marked(arm), body))
        };
        let terms: Vec<Term> = arms.map(term).collect();
        let term = self.terms.alts(&terms, Keep::Language);
        self.state_of(term)
    }

    /// The start state of `entry` at `pos`, and whether it depends on the text around there.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        grammar: &Grammar,
        entry: usize,
        input: Input<'_>,
        pos: usize,
    ) -> (State, bool) {
        match &self.entries[entry] {
            Entry { looks: Looks::NONE, starts } if !starts.is_empty() => (starts[0].1, false),
            _ => self.enter_by_looks(grammar, entry, input, pos),
        }
    }

    fn enter_by_looks(
        &mut self,
        grammar: &Grammar,
        entry: usize,
        input: Input<'_>,
        pos: usize,
    ) -> (State, bool) {
        let Entry { looks, ref starts } = self.entries[entry];
        let holding = looks.holding(input.bytes, pos, grammar.word.ranges())
            | input.previous_at(&grammar.behinds, pos);
        let known = starts.iter().find(|start| start.0 == holding).map(|start| start.1);
        let state = known.unwrap_or_else(|| {
            let arms = grammar.entries[entry].iter().copied();
            let state =
                self.start(arms.filter(|&arm| holding.includes(grammar.arms[arm as usize].before)));
            self.entries[entry].starts.push((holding, state));
            state
        });
        (state, looks.of_text() != Looks::NONE)
    }

    /// The derivative of `state` by `class`. If the cache is emptied, `state` is renumbered.
    #[inline(always)]
    pub fn step(&mut self, state: &mut State, class: usize) -> State {
        match self.rows[state.0 as usize + HEADER + class] {
            UNKNOWN => {
                let next;
                (*state, next) = self.derive(*state, class);
                next
            }
            next => State(next),
        }
    }

    /// The classes by which `state` may have a derivative other than [`State::DEAD`].
    pub fn classes_that_go_on(&self, state: State) -> Vec<usize> {
        let (facts, members) = (self.facts(state), self.alphabet.members());
        (0..members.len()).filter(|&class| facts.may_start_with(members[class])).collect()
    }

    /// The end of the one-byte characters from `pos` that lead from `state` back to it.
    #[inline(always)]
    pub(super) fn stay(&self, state: State, bytes: &[u8], mut pos: usize) -> usize {
        let row = &self.rows[state.0 as usize + HEADER..];
        const _: () =
            assert!(MULTIBYTE == u32::MAX, "a multibyte class must fall outside every row");
        while pos < bytes.len()
            && row.get(self.alphabet.by_byte[bytes[pos] as usize] as usize) == Some(&state.0)
        {
            pos += 1;
        }
        pos
    }

    /// The derivative of `state` by `class`, if it has been taken.
    #[inline(always)]
    pub(super) fn known_step(&self, state: State, class: usize) -> Option<State> {
        match self.rows[state.0 as usize + HEADER + class] {
            UNKNOWN => None,
            next => Some(State(next)),
        }
    }

    #[cold]
    fn derive(&mut self, mut state: State, class: usize) -> (State, State) {
        if self.budget != usize::MAX && self.bytes() > self.budget {
            state = self.empty_but_for(state);
        }
        let (mut term, (plain_class, set)) = (self.term(state), self.stops.parts(class));
        if set != 0 {
            let entries = in_force(self.stops(plain_class).1, self.live_stops(state)).enumerate();
            let entries = entries.take(MAX_STOPS_AT_ONCE).filter(|(bit, _)| set >> bit & 1 == 1);
            let stopped: Vec<usize> = entries.map(|(_, entry)| entry).collect();
            let mut going_on = self.alternatives(term);
            going_on.retain(|item| !self.stops.is_stopped(item.bits.mark, &stopped));
            term = self.terms.alts(&going_on, Keep::Language);
        }
        let derived =
            self.terms.derivative(term, self.alphabet.members()[plain_class], Keep::Language);
        let next = if derived.is_zero() { State::DEAD } else { self.state_of(derived) };
        self.rows[state.0 as usize + HEADER + class] = next.0;
        (state, next)
    }

    fn empty_but_for(&mut self, state: State) -> State {
        let mut roots: Vec<Term> =
            self.arms.iter().map(|arm| arm.0).chain([self.term(state)]).collect();
        self.terms = self.terms.compact(&mut roots);
        self.arms.iter_mut().zip(&roots).for_each(|(arm, &root)| arm.0 = root);
        self.entries.iter_mut().for_each(|entry| entry.starts.clear());
        self.known = Interner::default();
        (self.rows, self.bounds, self.lists) = Default::default();
        self.state_of(Term::ZERO);
        self.state_of(roots[roots.len() - 1])
    }

    fn state_of(&mut self, term: Term) -> State {
        let width = HEADER + self.class_count();
        let term = self.terms.drop_subsumed(term);
        let term = self.terms.drop_dead(term, self.alphabet.members());
        if let Some(number) = self.known.find(&term) {
            return State(number * width as u32);
        }
        let alternatives = self.alternatives(term);
        // Respelled, so that a mark above an alternation equals the mark on each alternative.
        let term = if term.bits == Bits::NONE {
            term
        } else {
            self.terms.alts(&alternatives, Keep::Language)
        };
        let number = self.known.intern(term);
        if number as usize == self.bounds.len() {
            let verdict = self.record_lists(&alternatives);
            self.rows.extend([verdict, number, self.terms.facts(term).may_go_on().into()]);
            self.rows.resize(self.rows.len() + width - HEADER, UNKNOWN);
        }
        State(number * width as u32)
    }

    fn record_lists(&mut self, alternatives: &[Term]) -> u32 {
        let first = self.lists.len();
        let mut verdict = REJECTS;
        for alternative in alternatives.iter().filter(|&&item| self.terms.facts(item).nullable) {
            let arm = alternative.bits.mark;
            if self.lists[first..].last() != Some(&arm) {
                self.lists.push(arm);
            }
            let is_guarded = self.arms[arm as usize].1;
            verdict = if is_guarded || verdict == GUARDED { GUARDED } else { arm };
            if !is_guarded {
                break;
            }
        }
        let accepting_end = self.lists.len();
        self.lists.extend(self.stops.of_arms(alternatives.iter().map(|item| item.bits.mark)));
        self.bounds.push([first, accepting_end, self.lists.len()].map(|bound| bound as u32));
        verdict
    }

    fn alternatives(&mut self, term: Term) -> Vec<Term> {
        let mut alternatives = Vec::new();
        self.terms.push_alternatives(term, &mut alternatives);
        alternatives
    }

    /// The states are numbered from 0 as they are found.
    fn number(&self, state: State) -> usize {
        self.rows[state.0 as usize + 1] as usize
    }

    fn term(&self, state: State) -> Term {
        *self.known.get(self.number(state) as u32)
    }

    #[inline(always)]
    pub(super) fn verdict(&self, state: State) -> u32 {
        self.rows[state.0 as usize]
    }

    /// Whether a longer match is possible, so that the next character matters.
    #[inline(always)]
    pub(super) fn may_go_on(&self, state: State) -> bool {
        self.rows[state.0 as usize + 2] != 0
    }

    /// The arms whose bodies match here, in rank order, up to the first that has no guard.
    pub fn accepting(&self, state: State) -> &[u32] {
        let [start, end, _] = self.bounds[self.number(state)];
        &self.lists[start as usize..end as usize]
    }

    /// The arms that match here or still could, in rank order.
    pub fn live_arms(&mut self, state: State) -> Vec<u32> {
        let mut arms: Vec<u32> =
            self.alternatives(self.term(state)).iter().map(|item| item.bits.mark).collect();
        arms.dedup();
        arms
    }

    /// The rule under way in `state`, if there is just one.
    pub fn sole_rule(&mut self, grammar: &Grammar, state: State) -> Option<u32> {
        let mut rules =
            self.live_arms(state).into_iter().map(|arm| grammar.arms[arm as usize].rule);
        let first = rules.next()?;
        rules.all(|rule| rule == first).then_some(first)
    }

    pub(super) fn facts(&self, state: State) -> &Facts {
        self.terms.facts(self.term(state))
    }

    /// Names `state` in a way that outlasts the cache, if it can run on without bound.
    /// Other states end soon by themselves and are not worth remembering.
    pub(super) fn memo_key(&mut self, state: State) -> Option<u128> {
        self.facts(state).unbounded.then(|| self.terms.fingerprint(self.term(state)))
    }
}
