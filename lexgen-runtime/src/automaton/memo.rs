//! What came of earlier runs, so that no long stretch is read twice in the same state.
//!
//! This is the table of Reps, "Maximal-munch tokenization in linear time", kept only at
//! checkpoints: a run that meets an earlier one goes on for one more interval at most.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

const INTERVAL: usize = 32;

/// A run consults the memo at the first character boundary at or past this offset.
#[inline(always)]
pub(super) fn next_checkpoint(pos: usize) -> usize {
    (pos / INTERVAL + 1) * INTERVAL
}

/// How a run went on from a checkpoint.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub(super) matched: bool,
    /// The end of the text that it read.
    pub(super) reach: usize,
}

#[derive(Clone, Default)]
pub(super) struct Memo {
    first_checkpoint: usize,
    /// For each checkpoint from the first, outcomes sorted by the state's key.
    checkpoints: VecDeque<Vec<(u128, Outcome)>>,
}

impl Memo {
    pub(super) fn get(&self, pos: usize, key: u128) -> Option<Outcome> {
        let known = self.checkpoints.get((pos / INTERVAL).checked_sub(self.first_checkpoint)?)?;
        Some(known[known.binary_search_by_key(&key, |entry| entry.0).ok()?].1)
    }

    pub(super) fn insert(&mut self, pos: usize, key: u128, outcome: Outcome) {
        let checkpoint = pos / INTERVAL;
        if self.checkpoints.is_empty() {
            self.first_checkpoint = checkpoint;
        }
        while checkpoint < self.first_checkpoint {
            self.checkpoints.push_front(Vec::new());
            self.first_checkpoint -= 1;
        }
        while checkpoint >= self.first_checkpoint + self.checkpoints.len() {
            self.checkpoints.push_back(Vec::with_capacity(1));
        }
        let known = &mut self.checkpoints[checkpoint - self.first_checkpoint];
        if let Err(index) = known.binary_search_by_key(&key, |entry| entry.0) {
            known.insert(index, (key, outcome));
        }
    }

    /// Frees what no run from `pos` onward can ask for.
    #[inline]
    pub(super) fn forget_before(&mut self, pos: usize) {
        while !self.checkpoints.is_empty() && self.first_checkpoint < pos / INTERVAL {
            self.checkpoints.pop_front();
            self.first_checkpoint += 1;
        }
    }

    /// A run that starts here or later has nothing to learn from the memo.
    #[inline]
    pub(super) fn horizon(&self) -> usize {
        if self.checkpoints.is_empty() {
            0
        } else {
            (self.first_checkpoint + self.checkpoints.len() - 1) * INTERVAL
        }
    }
}
