//! Deciding whether the text after a match meets an arm's conditions.

use alloc::vec::Vec;

use super::memo::{Memo, Outcome, next_checkpoint};
use super::scanner::{Input, Suspended};
use super::{Arm, Grammar, Looks, State, States};
use crate::steps;

/// Lookaheads run on an automaton of their own, so that emptying its cache leaves the token's
/// state valid.
#[derive(Clone, Default)]
pub(super) struct Guards {
    pub(super) states: Option<States>,
    pub(super) memo: Memo,
    trail: Vec<(usize, u128)>,
    /// The end of the text read since it was last reset.
    pub(super) reach: usize,
    /// The run that the latest check could not finish on partial input.
    pub(super) suspended: Option<Suspended>,
}

impl Guards {
    /// The first of `candidates` whose conditions hold at `pos`. The outer `None` means that
    /// partial input leaves it open.
    pub(super) fn winner(
        &mut self,
        grammar: &Grammar,
        candidates: &[u32],
        input: Input<'_>,
        pos: usize,
    ) -> Option<Option<u32>> {
        self.suspended = None;
        for &candidate in candidates {
            if self.allow(grammar, &grammar.arms[candidate as usize], input, pos)? {
                return Some(Some(candidate));
            }
        }
        Some(None)
    }

    fn allow(
        &mut self,
        grammar: &Grammar,
        arm: &Arm,
        input: Input<'_>,
        pos: usize,
    ) -> Option<bool> {
        if !looks_hold(grammar, arm.after, input, pos, &mut self.reach)? {
            return Some(false);
        }
        for &(entry, negated) in &arm.lookaheads {
            if self.matches_ahead(grammar, entry, input, pos)? == negated {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Whether some prefix of the text from `start` matches `entry`.
    fn matches_ahead(
        &mut self,
        grammar: &Grammar,
        entry: usize,
        input: Input<'_>,
        start: usize,
    ) -> Option<bool> {
        let states = self.states.get_or_insert_with(|| States::bounded(grammar));
        let (mut state, looked) = states.enter(grammar, entry, input.bytes, start);
        let mut reach = if looked { input.need(Looks::reach(input.bytes, start))? } else { start };
        let (mut pos, mut checkpoint) = (start, next_checkpoint(start));
        self.trail.clear();
        let matched = 'run: loop {
            if pos >= checkpoint {
                checkpoint = next_checkpoint(pos);
                if let Some(key) = states.memo_key(state) {
                    if let Some(known) = self.memo.get(pos, key) {
                        reach = reach.max(known.reach);
                        break known.matched;
                    }
                    self.trail.push((pos, key));
                }
            }
            for &arm in states.accepting(state) {
                if looks_hold(grammar, grammar.arms[arm as usize].after, input, pos, &mut reach)? {
                    break 'run true;
                }
            }
            if !states.may_go_on(state) {
                break false;
            }
            if pos == input.bytes.len() {
                self.suspended = Some(Suspended { is_lookahead: true, state, pos });
                reach = input.need(pos + 1)?;
                break false;
            }
            let (class, width) = states.alphabet().class_at(input.bytes, pos);
            state = states.step(&mut state, class);
            pos += width;
            reach = reach.max(pos);
            if state == State::DEAD {
                break false;
            }
        };
        steps::add(start, pos);
        for &(pos, key) in &self.trail {
            self.memo.insert(pos, key, Outcome { matched, reach });
        }
        self.reach = self.reach.max(reach);
        Some(matched)
    }
}

fn looks_hold(
    grammar: &Grammar,
    looks: Looks,
    input: Input<'_>,
    pos: usize,
    reach: &mut usize,
) -> Option<bool> {
    if looks == Looks::NONE {
        return Some(true);
    }
    *reach = input.need(Looks::reach(input.bytes, pos))?.max(*reach);
    Some(looks.hold(input.bytes, pos, grammar.word.ranges()))
}
