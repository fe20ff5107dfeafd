//! The longest match at a position, for any grammar and input, in amortised linear time.
//!
//! It reports arms and offsets. Callbacks, modes and error values are the lexer's business.

use alloc::vec::Vec;

use super::lookahead::Guards;
use super::memo::{Memo, Outcome, next_checkpoint};
use super::states::{GUARDED, REJECTS};
use super::{Grammar, Looks, State, States};
use crate::steps;

#[derive(Clone, Copy)]
pub(crate) struct Input<'s> {
    pub(crate) bytes: &'s [u8],
    /// More may follow.
    pub(crate) partial: bool,
}

impl Input<'_> {
    /// `reach`, unless the text up to there has yet to arrive.
    pub(super) fn need(self, reach: usize) -> Option<usize> {
        (!self.partial || reach <= self.bytes.len()).then_some(reach)
    }
}

pub(crate) enum Found {
    Token {
        arm: u32,
        end: usize,
    },
    /// No arm matches. Some could still have matched up to `end`, which may be the start.
    Unmatched {
        rule: Option<u32>,
        end: usize,
    },
    /// It depends on input that has yet to arrive.
    Undecided,
}

/// A run that met the end of partial input.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only streams resume a run"))]
pub(super) struct Suspended {
    pub(super) is_lookahead: bool,
    pub(super) state: State,
    pub(super) pos: usize,
}

#[derive(Clone)]
pub(crate) struct Scanner {
    pub(crate) grammar: Grammar,
    pub(super) states: States,
    pub(super) guards: Guards,
    failures: Memo,
    /// The checkpoints that the current run has passed beyond a match.
    trail: Vec<(usize, u128)>,
    suspended: Option<Suspended>,
    horizon: usize,
    /// Whether [`Self::take_reach`] must be exact.
    pub(crate) tracks_reach: bool,
}

/// One attempt at a token.
struct Run {
    state: State,
    pos: usize,
    /// The winning arm so far, or `REJECTS`, and the end of its match.
    best: (u32, usize),
    /// The end of a longer match whose guard partial input leaves open, else 0.
    open_end: usize,
}

impl Scanner {
    pub(crate) fn new(grammar: Grammar) -> Self {
        let states = States::bounded(&grammar);
        Self {
            grammar,
            states,
            guards: Guards::default(),
            failures: Memo::default(),
            trail: Vec::new(),
            suspended: None,
            horizon: 0,
            tracks_reach: false,
        }
    }

    /// Drops what was learnt about the text, and keeps the derivatives.
    pub(crate) fn forget_text(&mut self) {
        (self.failures, self.guards.memo, self.suspended) = Default::default();
        (self.guards.reach, self.horizon) = (0, 0);
    }

    /// Scans that start before this offset must come here, or they might reread a long stretch.
    pub(crate) fn horizon(&self) -> usize {
        self.horizon
    }

    /// The end of the text read since the last call: past the input if its end was seen.
    pub(crate) fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.guards.reach)
    }

    /// The longest match of `mode`'s arms at `start`, which is before the end of the input.
    #[inline(always)]
    pub(crate) fn longest(&mut self, input: Input<'_>, start: usize, mode: usize) -> Found {
        let (state, looked) = self.states.enter(&self.grammar, mode, input.bytes, start);
        // Most tokens end where their run does, and then nothing on the way matters.
        if start >= self.horizon && !input.partial && !self.tracks_reach {
            let (last, end, is_dead_end) = self.states.run_known(state, input.bytes, start);
            steps::add(start, end);
            if let (true, arm @ ..GUARDED) = (is_dead_end, self.states.verdict(last)) {
                return Found::Token { arm, end };
            }
        }
        let found = self.longest_with_care(input, start, state, looked);
        self.horizon = self.failures.horizon().max(self.guards.memo.horizon());
        found
    }

    #[inline(never)]
    fn longest_with_care(
        &mut self,
        input: Input<'_>,
        start: usize,
        state: State,
        looked: bool,
    ) -> Found {
        let mut run = Run { state, pos: start, best: (REJECTS, start), open_end: 0 };
        self.suspended = None;
        if looked && self.read_up_to(input, Looks::reach(input.bytes, start)).is_none() {
            return Found::Undecided;
        }
        let reach = self.run(input, start, &mut run);
        steps::add(start, run.pos);
        let (arm, end) = run.best;
        if self.read_up_to(input, reach).is_none() || run.open_end > end {
            self.trail.clear();
            return Found::Undecided;
        }
        self.suspended = None;
        if !self.trail.is_empty() {
            self.remember_failure(end, reach);
        }
        match arm {
            REJECTS if run.pos == start => Found::Unmatched { rule: None, end: start },
            REJECTS => Found::Unmatched {
                rule: self.states.sole_rule(&self.grammar, run.state),
                end: run.pos,
            },
            arm => Found::Token { arm, end },
        }
    }

    #[inline(always)]
    fn read_up_to(&mut self, input: Input<'_>, reach: usize) -> Option<()> {
        self.guards.reach = self.guards.reach.max(input.need(reach)?);
        Some(())
    }

    /// Runs until no longer match is possible, and gives the end of the text that decided it.
    #[inline(always)]
    fn run(&mut self, input: Input<'_>, start: usize, run: &mut Run) -> usize {
        loop {
            let checkpoint = next_checkpoint(run.pos);
            let stretch = &input.bytes[..checkpoint.min(input.bytes.len())];
            while run.pos < stretch.len() {
                let (class, width) = self.states.alphabet().class_at(input.bytes, run.pos);
                let next = self.states.step(&mut run.state, class);
                if next == State::DEAD {
                    return run.pos
                        + if run.pos == start || self.states.may_go_on(run.state) {
                            width
                        } else {
                            0
                        };
                }
                (run.state, run.pos) = (next, run.pos + width);
                match self.states.verdict(next) {
                    GUARDED => match self.check_guards(input, start, next, run.pos) {
                        Some(Some(arm)) => run.best = (arm, run.pos),
                        Some(None) => {}
                        None => run.open_end = run.pos,
                    },
                    verdict => {
                        run.pos = self.states.stay(next, stretch, run.pos);
                        if verdict != REJECTS {
                            run.best = (verdict, run.pos);
                        }
                    }
                }
            }
            if run.pos == input.bytes.len() {
                return self.reach_at_end(run.state, run.pos);
            }
            // Without a match there is no rewind: the error will take in all that is read.
            if run.best.0 != REJECTS
                && run.best.1 < run.pos
                && let Some(reach) = self.known_failure(input, start, run.state, run.pos)
            {
                return reach;
            }
        }
    }

    fn check_guards(
        &mut self,
        input: Input<'_>,
        start: usize,
        state: State,
        pos: usize,
    ) -> Option<Option<u32>> {
        self.guards.memo.forget_before(start);
        let winner = self.guards.winner(&self.grammar, self.states.accepting(state), input, pos);
        // Any later check may empty the cache that a suspended state belongs to.
        self.suspended = if winner.is_none() { self.guards.suspended } else { None };
        winner
    }

    fn reach_at_end(&mut self, state: State, pos: usize) -> usize {
        if !self.states.may_go_on(state) {
            return pos;
        }
        self.suspended = Some(Suspended { is_lookahead: false, state, pos });
        pos + 1
    }

    /// If no match can end past this checkpoint, the end of the text that shows it.
    fn known_failure(
        &mut self,
        input: Input<'_>,
        start: usize,
        state: State,
        pos: usize,
    ) -> Option<usize> {
        if !input.partial && self.states.facts(state).min_len as usize > input.bytes.len() - pos {
            return Some(input.bytes.len() + 1);
        }
        self.failures.forget_before(start);
        let key = self.states.memo_key(state)?;
        let known = self.failures.get(pos, key);
        if known.is_none() {
            self.trail.push((pos, key));
        }
        Some(known?.reach)
    }

    #[cold]
    fn remember_failure(&mut self, end: usize, reach: usize) {
        let outcome = Outcome { matched: false, reach: reach.max(self.guards.reach) };
        for (pos, key) in self.trail.drain(..).filter(|&(pos, _)| pos > end) {
            self.failures.insert(pos, key, outcome);
        }
    }

    /// After [`Found::Undecided`], reads just the bytes that have arrived since, and tells whether
    /// the scan is still sure to be undecided. This keeps a long token in tiny pieces linear.
    /// It gives `None` if no run was waiting.
    #[cfg(feature = "std")]
    pub(crate) fn is_still_undecided(&mut self, bytes: &[u8]) -> Option<bool> {
        let Suspended { is_lookahead, mut state, mut pos } = self.suspended.take()?;
        let states =
            self.guards.states.as_mut().filter(|_| is_lookahead).unwrap_or(&mut self.states);
        steps::add(pos, bytes.len());
        while pos < bytes.len() {
            let (class, width) = states.alphabet().class_at(bytes, pos);
            state = states.step(&mut state, class);
            if !states.may_go_on(state) || (is_lookahead && states.verdict(state) != REJECTS) {
                return Some(false);
            }
            pos = states.stay(state, bytes, pos + width);
        }
        self.suspended = Some(Suspended { is_lookahead, state, pos });
        Some(true)
    }

    /// A stream has dropped `len` bytes from the front of its buffer.
    #[cfg(feature = "std")]
    pub(crate) fn drop_front(&mut self, len: usize) {
        if let Some(suspended) = &mut self.suspended {
            suspended.pos -= len;
        }
    }
}
