//! The POSIX value of the starred alternation: each token is the longest that leaves a rest which
//! can be lexed.
//!
//! The search is depth first, longest match first. It only ever moves on from a position after all
//! that lies beyond has failed, so a state met twice at one position is a failure, and the time is
//! linear.

use alloc::vec::Vec;

use super::memo::{INTERVAL, next_checkpoint};
use super::{Found, Input, Record, SKIP, Scanner, State, Walker};
use crate::{Span, steps};

/// Matches not tried yet: `arm` matches from `start` to each offset in `first_end..=last_end`.
struct Choices {
    arm: u32,
    start: usize,
    first_end: usize,
    last_end: usize,
}

/// The rule under way and the viable text, at the furthest offset that any split reaches.
pub(crate) type Stuck = (Option<u32>, Span);

/// What a search has seen.
struct Visited {
    /// For each checkpoint, the sorted keys of the states that passed it.
    states: Vec<Vec<u128>>,
    record: Record,
}

impl<W: Walker> Scanner<W> {
    /// The action and span of each token but the skips.
    pub(crate) fn split(&mut self, bytes: &[u8]) -> Result<Vec<(u32, Span)>, Stuck> {
        let mut start = 0;
        let mut outcome = self.search(bytes, start);
        if let Err(stuck) = outcome
            && let Some(Found::Token { end, .. }) = Input::whole(bytes).skip_mark(stuck)
        {
            start = end;
            outcome = self.search(bytes, start);
        }
        let tokens = outcome.map_err(|stuck| {
            match self.longest(&mut Record::default(), Input::whole(bytes), stuck, 0) {
                Found::Unmatched { rule, end } => (rule, stuck..end),
                Found::Token { .. } | Found::Undecided => (None, stuck..stuck),
            }
        })?;
        let spanned = |(arm, end): (u32, usize)| {
            let span = core::mem::replace(&mut start, end)..end;
            (self.tokens.action(arm, 0, Input::whole(bytes), span.clone()), span)
        };
        Ok(tokens.into_iter().map(spanned).filter(|token| token.0 != SKIP).collect())
    }

    /// The arm and end of each token of `bytes[start..]`, or else the furthest that a split gets.
    fn search(&mut self, bytes: &[u8], start: usize) -> Result<Vec<(u32, usize)>, usize> {
        let mut tokens: Vec<(u32, usize)> = Vec::new();
        let mut choices: Vec<Choices> = Vec::new();
        let states = alloc::vec![Vec::new(); bytes.len() / INTERVAL + 1];
        let mut visited = Visited { states, record: Record::default() };
        let mut tried = alloc::vec![false; bytes.len()];
        let (mut pos, mut furthest) = (start, start);
        while pos < bytes.len() {
            if !core::mem::replace(&mut tried[pos], true) {
                furthest = furthest.max(pos);
                self.push_choices(bytes, pos, &mut visited, &mut choices);
            }
            let longest = choices.last_mut().ok_or(furthest)?;
            while tokens.last().is_some_and(|token| token.1 > longest.start) {
                tokens.pop();
            }
            pos = longest.last_end;
            tokens.push((longest.arm, pos));
            longest.last_end -= 1;
            if longest.last_end < longest.first_end {
                choices.pop();
            }
        }
        Ok(tokens)
    }

    fn push_choices(
        &mut self,
        bytes: &[u8],
        start: usize,
        visited: &mut Visited,
        choices: &mut Vec<Choices>,
    ) {
        let input = Input::whole(bytes);
        let (mut state, _) = self.tokens.enter(0, input, start);
        let (mut pos, mut checkpoint) = (start, next_checkpoint(start));
        visited.record.escaped.clear();
        while pos < bytes.len() && state != State::DEAD {
            let Ok((next, width)) = self.step(&mut visited.record, input, &mut state, pos) else {
                break;
            };
            (state, pos) = (next, pos + width);
            if let Ok(Some(arm)) = self.winner(&mut visited.record, state, input, pos) {
                match choices.last_mut() {
                    Some(run) if (run.arm, run.start, run.last_end + 1) == (arm, start, pos) => {
                        run.last_end = pos
                    }
                    _ => choices.push(Choices { arm, start, first_end: pos, last_end: pos }),
                }
            }
            if pos >= checkpoint {
                checkpoint = next_checkpoint(pos);
                let known = &mut visited.states[pos / INTERVAL];
                let key = self.key_at(&visited.record, state, pos);
                match key.map(|key| (key, known.binary_search(&key))) {
                    Some((_, Ok(_))) => break,
                    Some((key, Err(index))) => known.insert(index, key),
                    None => {}
                }
            }
        }
        steps::add(start, pos);
    }
}
