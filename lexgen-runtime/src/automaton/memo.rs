//! What came of earlier runs, so that no long stretch is read twice in the same state.
//!
//! This is the table of Reps, "Maximal-munch tokenization in linear time", kept only at
//! checkpoints: a run that meets an earlier one goes on for one more interval at most. Each run is
//! stored whole and never changed, so clones of a lexer share it. The runs that are kept all pass
//! the lexer's position in different states, so there are no more of them than states.

use alloc::vec::Vec;

use crate::regex::Shared;

pub(super) const INTERVAL: usize = 32;
/// Stands for a checkpoint at which the state was not worth remembering.
const NO_KEY: u128 = 0;

/// A run consults the memo at the first character boundary at or past this offset.
#[inline(always)]
pub(super) fn next_checkpoint(pos: usize) -> usize {
    (pos / INTERVAL + 1) * INTERVAL
}

/// How a run went on from a checkpoint.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    /// The end of the match that it settled on.
    pub(super) end: Option<usize>,
    /// The end of the text that it read: past the input if it met the end.
    pub(super) reach: usize,
}

/// The states of one run at consecutive checkpoints.
#[derive(Default)]
pub(super) struct Trail {
    first_checkpoint: usize,
    keys: Vec<u128>,
}

impl Trail {
    pub(super) fn push(&mut self, pos: usize, key: u128) {
        if self.keys.is_empty() {
            self.first_checkpoint = pos / INTERVAL;
        }
        while self.first_checkpoint + self.keys.len() < pos / INTERVAL {
            self.keys.push(NO_KEY);
        }
        self.keys.push(key);
    }

    /// Forgets the checkpoints at or before `pos`.
    pub(super) fn keep_after(&mut self, pos: usize) {
        let passed = (pos / INTERVAL + 1).saturating_sub(self.first_checkpoint);
        self.keys.drain(..passed.min(self.keys.len()));
        self.first_checkpoint += passed;
    }

    fn last_checkpoint(&self) -> usize {
        self.first_checkpoint + self.keys.len() - 1
    }
}

#[derive(Clone, Default)]
pub(super) struct Memo {
    runs: Vec<Shared<(Trail, Outcome)>>,
    horizon: usize,
}

impl Memo {
    pub(super) fn get(&self, pos: usize, key: u128) -> Option<Outcome> {
        let passes = |trail: &Trail| {
            trail.keys.get((pos / INTERVAL).wrapping_sub(trail.first_checkpoint)) == Some(&key)
        };
        self.runs.iter().find(|run| passes(&run.0)).map(|run| run.1)
    }

    /// Adds a run, and frees those that no run from `pos` onward can meet.
    #[inline]
    pub(super) fn insert(&mut self, trail: Trail, outcome: Outcome, pos: usize) {
        if !trail.keys.is_empty() {
            self.runs.push(Shared::new((trail, outcome)));
            self.retain(pos / INTERVAL, usize::MAX);
        }
    }

    /// Forgets the runs that read past `len`, which was the end of the input.
    #[inline]
    pub(super) fn forget_past(&mut self, len: usize) {
        if !self.runs.is_empty() {
            self.retain(0, len);
        }
    }

    #[inline(never)]
    fn retain(&mut self, checkpoint: usize, reach: usize) {
        self.runs.retain(|run| run.0.last_checkpoint() >= checkpoint && run.1.reach <= reach);
        let last = self.runs.iter().map(|run| run.0.last_checkpoint()).max();
        self.horizon = last.unwrap_or(0) * INTERVAL;
    }

    /// A run that starts here or later has nothing to learn from the memo.
    #[inline]
    pub(super) fn horizon(&self) -> usize {
        self.horizon
    }
}
