//! Deciding whether the text after a match meets an arm's conditions.

use super::memo::{Memo, Outcome, Trail, next_checkpoint};
use super::{Input, Looks, Record, Scanner, State, Walker};
use crate::steps;

/// Partial input leaves a guard open. If a lookahead is the cause, this holds its entry.
#[derive(Clone, Copy)]
pub(super) struct Open(pub(super) Option<usize>);

/// One attempt at a lookahead.
pub(super) struct Ahead {
    pub(super) state: State,
    pub(super) pos: usize,
}

impl<W: Walker> Scanner<W> {
    /// The first arm of `state` whose conditions hold at `pos`.
    #[inline(never)]
    pub(super) fn winner(
        &mut self,
        record: &mut Record,
        state: State,
        input: Input<'_>,
        pos: usize,
    ) -> Result<Option<u32>, Open> {
        let Self { tokens, lookaheads: walker } = self;
        for &arm in tokens.accepting(state) {
            let (looks, lookaheads) = tokens.guard(arm);
            // One condition that fails settles it, however many others are open.
            let mut verdict = Ok(true);
            if looks != Looks::NONE {
                let reach = Looks::reach(input.bytes, pos);
                record.reach = record.reach.max(reach);
                verdict = match input.has(reach) {
                    true => Ok(looks.hold_any(input.bytes, pos, tokens.word())),
                    false => Err(Open(None)),
                };
            }
            for &(entry, negated) in lookaheads {
                if matches!(verdict, Ok(false)) {
                    break;
                }
                let walker = walker.get_or_insert_with(|| tokens.twin());
                let mut ahead = Ahead::new(walker, entry, input, pos, &mut record.reach);
                let outcome = ahead.run(walker, &mut record.lookaheads, input);
                record.reach = record.reach.max(outcome.reach);
                if !input.has(outcome.reach) {
                    verdict = verdict.and(Err(Open(Some(entry))));
                } else if outcome.matched == negated {
                    verdict = Ok(false);
                }
            }
            if verdict? {
                return Ok(Some(arm));
            }
        }
        Ok(None)
    }
}

impl Ahead {
    /// Where the start depends on a character that has yet to arrive, so does the outcome.
    pub(super) fn new(
        walker: &mut impl Walker,
        entry: usize,
        input: Input<'_>,
        pos: usize,
        reach: &mut usize,
    ) -> Self {
        let (state, looked) = walker.enter(entry, input.bytes, pos);
        let needed = if looked { Looks::reach(input.bytes, pos) } else { pos };
        *reach = needed.max(*reach);
        Self { state: if input.has(needed) { state } else { State::DEAD }, pos }
    }

    /// Runs until a prefix of the text has matched, none can, or partial input leaves it open.
    #[inline(never)]
    pub(super) fn run(
        &mut self,
        walker: &mut impl Walker,
        memo: &mut Memo,
        input: Input<'_>,
    ) -> Outcome {
        let (start, bytes) = (self.pos, input.bytes);
        let (mut trail, mut checkpoint) = (Trail::default(), next_checkpoint(start));
        let mut outcome = Outcome { matched: false, reach: start };
        if self.state == State::DEAD {
            outcome.reach = Looks::reach(bytes, start);
        }
        'run: while self.state != State::DEAD {
            if self.pos >= checkpoint {
                checkpoint = next_checkpoint(self.pos);
                if let Some(key) = walker.memo_key(self.state) {
                    if let Some(known) = memo.get(self.pos, key) {
                        outcome = Outcome { reach: outcome.reach.max(known.reach), ..known };
                        break;
                    }
                    trail.push(self.pos, key);
                }
            }
            let reach_so_far = outcome.reach;
            for &arm in walker.accepting(self.state) {
                let (looks, _) = walker.guard(arm);
                if looks == Looks::NONE {
                    outcome = Outcome { matched: true, reach: reach_so_far };
                    break 'run;
                }
                outcome.reach = outcome.reach.max(Looks::reach(bytes, self.pos));
                if input.has(outcome.reach) && looks.hold_any(bytes, self.pos, walker.word()) {
                    outcome.matched = true;
                    break 'run;
                }
            }
            if !input.has(outcome.reach) || !walker.may_go_on(self.state) {
                break;
            }
            if self.pos == bytes.len() {
                outcome.reach = self.pos + 1;
                break;
            }
            let (next, width) = walker.step(&mut self.state, bytes, self.pos);
            (self.state, self.pos) = (next, self.pos + width);
            outcome.reach = outcome.reach.max(self.pos);
        }
        steps::add(start, self.pos);
        memo.insert(trail, outcome, start);
        outcome
    }
}
