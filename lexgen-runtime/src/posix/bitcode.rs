//! The bitcoded lexer, in linear time and without copying bits.
//!
//! A state is a derivative with its bits lifted out. A transition remembers, for each leaf of its
//! target, the leaf it came from and the bits it added. A run records its transitions going
//! forward, then follows one leaf backward and collects the bits.

use alloc::vec::Vec;

use crate::automaton::{Alphabet, Unit};
use crate::derivative::intern::{Interner, bytes_of};
use crate::derivative::{Bit, Bits, CACHE_CAP, Keep, Term, Terms};
use crate::{Regex, steps};

#[derive(Clone)]
pub(super) struct Bitcoder {
    alphabet: Alphabet,
    cache: Cache,
    /// The cache is emptied past this size. Its vectors double, so this is half the cap.
    budget: usize,
    /// For each character of the current stretch, where its transition's histories begin.
    trail: Vec<u32>,
}

#[derive(Clone)]
struct Cache {
    terms: Terms,
    /// The internalised regex.
    root: Term,
    states: Interner<Term>,
    /// A row for each state, a column for each class.
    transitions: Vec<Transition>,
    histories: Vec<Bits>,
}

#[derive(Clone, Copy, PartialEq)]
struct Transition {
    target: u32,
    histories: u32,
}

const UNKNOWN: Transition = Transition { target: u32::MAX, histories: 0 };
const DEAD: u32 = 0;

/// Where a run stood when its cache was emptied. The way back reruns each stretch from here.
struct Restart {
    terms: Terms,
    root: Term,
    state: Term,
    pos: usize,
}

impl Cache {
    fn new(terms: Terms, root: Term, classes: usize) -> Self {
        let mut cache = Self {
            terms,
            root,
            states: Interner::default(),
            transitions: Vec::new(),
            histories: Vec::new(),
        };
        cache.state(Term::ZERO, classes);
        cache
    }

    fn state(&mut self, term: Term, classes: usize) -> u32 {
        let state = self.states.intern(term);
        self.transitions.resize(self.states.values().len() * classes, UNKNOWN);
        state
    }

    fn bytes(&self) -> usize {
        self.terms.bytes()
            + self.states.bytes()
            + bytes_of(&self.transitions)
            + bytes_of(&self.histories)
    }

    fn restart(&self, state: Term, pos: usize) -> Restart {
        let mut roots = [self.root, state];
        let terms = self.terms.compact(&mut roots);
        Restart { terms, root: roots[0], state: roots[1], pos }
    }
}

impl Bitcoder {
    pub(super) fn new(regex: &Regex, unit: Unit) -> Self {
        let mut terms = Terms::new();
        let root = terms.internalise(regex, Keep::Values);
        let alphabet = Alphabet::new(terms.sets(), unit);
        let cache = Cache::new(terms, root, alphabet.members().len());
        Self { budget: cache.bytes() + CACHE_CAP / 2, alphabet, cache, trail: Vec::new() }
    }

    /// Pushes the code of the POSIX value of `text`, last bit first, if `text` matches.
    pub(super) fn reversed_bits(&mut self, text: &[u8], out: &mut Vec<Bit>) -> Option<()> {
        if self.cache.bytes() >= self.budget {
            let Restart { terms, root, .. } = self.cache.restart(Term::ZERO, 0);
            self.cache = Cache::new(terms, root, self.alphabet.members().len());
        }
        // The whole regex starts as one leaf with no history.
        let start = self.cache.terms.fuse(Bits::marked(0), self.cache.root);
        let (mut state, mut pos) = self.forward(start, text, 0, self.budget)?;
        let mut restarts: Vec<Restart> = Vec::new();
        while pos < text.len() {
            if restarts.is_empty() {
                restarts.push(self.cache.restart(start, 0));
            }
            let restart = self.cache.restart(state, pos);
            (state, pos) = self.run_from(&restart, text, self.budget)?;
            restarts.push(restart);
        }
        if !self.cache.terms.facts(state).nullable {
            return None;
        }
        let last = self.cache.terms.bmkeps(state);
        self.cache.terms.ropes.push_reversed(last.rope, out);
        let mut leaf = self.backward(last.mark, out);
        while let Some(done) = restarts.pop()
            && let Some(earlier) = restarts.last()
        {
            self.run_from(earlier, &text[..done.pos], usize::MAX)?;
            leaf = self.backward(leaf, out);
        }
        Some(())
    }

    fn run_from(&mut self, restart: &Restart, text: &[u8], budget: usize) -> Option<(Term, usize)> {
        self.cache = Cache::new(restart.terms.clone(), restart.root, self.alphabet.members().len());
        self.forward(restart.state, text, restart.pos, budget)
    }

    /// Runs until the text ends or the cache is full, and gives the state and position reached.
    fn forward(
        &mut self,
        from: Term,
        text: &[u8],
        start: usize,
        budget: usize,
    ) -> Option<(Term, usize)> {
        let classes = self.alphabet.members().len();
        let cache = &mut self.cache;
        let (mut state, mut pos) = (cache.state(from, classes), start);
        let mut has_room = cache.bytes() < budget;
        self.trail.clear();
        while pos < text.len() {
            let (class, width) = self.alphabet.class_at(text, pos);
            let slot = state as usize * classes + class;
            if cache.transitions[slot] == UNKNOWN {
                if !has_room && pos > start {
                    break;
                }
                let derived = cache
                    .terms
                    .value_derivative(*cache.states.get(state), self.alphabet.members()[class]);
                let histories = cache.histories.len() as u32;
                let mut added = Vec::new();
                let lifted = cache.terms.lift_bits(derived, &mut added);
                cache.histories.extend(added);
                cache.transitions[slot] =
                    Transition { target: cache.state(lifted, classes), histories };
                has_room = cache.bytes() < budget;
            }
            let transition = cache.transitions[slot];
            if transition.target == DEAD {
                return None;
            }
            self.trail.push(transition.histories);
            (state, pos) = (transition.target, pos + width);
        }
        steps::add(start, pos);
        Some((*cache.states.get(state), pos))
    }

    /// Follows `leaf` back along the trail, and gives the leaf where it began.
    fn backward(&self, mut leaf: u32, out: &mut Vec<Bit>) -> u32 {
        for &histories in self.trail.iter().rev() {
            let history = self.cache.histories[(histories + leaf) as usize];
            self.cache.terms.ropes.push_reversed(history.rope, out);
            leaf = history.mark;
        }
        leaf
    }
}
