//! Deciding whether the text after a match meets an arm's conditions.

use alloc::vec::Vec;

use super::memo::{Memo, Outcome, Trail, next_checkpoint};
use super::record::Progress;
use super::stops::OpenStop;
use super::{Input, Looks, Record, Scanner, State, Walker};
use crate::steps;

/// Partial input leaves the guard of `arm` open.
#[derive(Clone, Copy)]
pub(super) struct Open {
    arm: u32,
    /// A bit for each of its lookaheads that is open, or none if an anchor is.
    lookaheads: u64,
}

/// One attempt at a lookahead.
#[derive(Clone)]
pub(crate) struct Ahead {
    state: State,
    pub(crate) pos: usize,
    /// Whether it goes on past a match, as an escape does.
    wants_longest: bool,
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
        let Self { tokens, lookaheads: walker, .. } = self;
        for &arm in tokens.accepting(state) {
            let (looks, lookaheads) = tokens.guard(arm);
            // One condition that fails settles it, however many others are open.
            let (mut holds, mut is_anchor_open, mut open) = (true, false, 0);
            if looks != Looks::NONE {
                let verdict = record.looks_hold(looks, input, pos, tokens.word());
                (holds, is_anchor_open) = (verdict != Some(false), verdict.is_none());
            }
            for (index, &(entry, negated)) in lookaheads.iter().enumerate() {
                if !holds {
                    break;
                }
                let walker = walker.get_or_insert_with(|| tokens.twin());
                match Ahead::matches(walker, record, entry, input, pos) {
                    Some(matches) => holds = matches != negated,
                    None => open |= 1 << index,
                }
            }
            match (holds, is_anchor_open, open) {
                (false, ..) => {}
                (true, false, 0) => return Ok(Some(arm)),
                (true, true, _) => return Err(Open { arm, lookaheads: 0 }),
                (true, false, lookaheads) => return Err(Open { arm, lookaheads }),
            }
        }
        Ok(None)
    }

    /// Starts to follow the lookaheads that leave a guard at `pos` open, since any may settle it.
    #[cold]
    pub(super) fn start_awaiting(
        &mut self,
        record: &mut Record,
        open: Open,
        input: Input<'_>,
        pos: usize,
    ) -> Option<Progress> {
        record.awaited.clear();
        for (index, &(entry, _)) in self.tokens.guard(open.arm).1.iter().enumerate() {
            if open.lookaheads >> index & 1 == 1 {
                let walker = nth(&mut self.awaiting, record.awaited.len(), &self.tokens);
                let ahead = Ahead::new(walker, record, entry, input, pos);
                record.awaited.push(ahead);
            }
        }
        self.await_lookaheads(record, input)
    }

    /// Starts to follow the `stop_before` pattern that leaves the next step open.
    #[cold]
    pub(super) fn await_stop(
        &mut self,
        record: &mut Record,
        OpenStop { entry, is_escape }: OpenStop,
        input: Input<'_>,
        pos: usize,
    ) {
        let walker = nth(&mut self.awaiting, 0, &self.tokens);
        let mut ahead = Ahead::new(walker, record, entry, input, pos);
        ahead.wants_longest = is_escape;
        record.awaited.clear();
        if ahead.stays_open(walker, input) {
            record.awaited.push(ahead);
        }
    }

    /// Runs those that are awaited over the text that has arrived. It gives `None` unless all are
    /// still open.
    pub(super) fn await_lookaheads(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
    ) -> Option<Progress> {
        if !W::HAS_CONDITIONS {
            return None;
        }
        for (index, ahead) in record.awaited.iter_mut().enumerate() {
            let walker = nth(&mut self.awaiting, index, &self.tokens);
            if !ahead.stays_open(walker, input) {
                return None;
            }
        }
        (!record.awaited.is_empty()).then_some(Progress::Lookaheads)
    }
}

/// The walker at `index`, which is at most one past the last.
fn nth<'w, W: Walker>(walkers: &'w mut Vec<W>, index: usize, model: &W) -> &'w mut W {
    if index == walkers.len() {
        walkers.push(model.twin());
    }
    &mut walkers[index]
}

impl Record {
    /// Whether `looks` hold at `pos`, unless partial input leaves that open.
    pub(crate) fn looks_hold(
        &mut self,
        looks: Looks,
        input: Input<'_>,
        pos: usize,
        word: &[(u32, u32)],
    ) -> Option<bool> {
        let reach = Looks::reach(input.bytes, pos);
        self.reach = self.reach.max(reach);
        input.has(reach).then(|| looks.hold_any(input.bytes, pos, word))
    }
}

impl Ahead {
    /// Whether a prefix of the text from `pos` matches `entry`, unless partial input leaves that open.
    #[inline(never)]
    pub(crate) fn matches(
        walker: &mut impl Walker,
        record: &mut Record,
        entry: usize,
        input: Input<'_>,
        pos: usize,
    ) -> Option<bool> {
        Some(Self::new(walker, record, entry, input, pos).end(walker, record, input)?.is_some())
    }

    pub(crate) fn longest(self) -> Self {
        Self { wants_longest: true, ..self }
    }

    /// Where the match ends if there is one, unless partial input leaves that open.
    pub(crate) fn end(
        mut self,
        walker: &mut impl Walker,
        record: &mut Record,
        input: Input<'_>,
    ) -> Option<Option<usize>> {
        let outcome = self.run(walker, &mut record.lookaheads, input);
        record.reach = record.reach.max(outcome.reach);
        input.has(outcome.reach).then_some(outcome.end)
    }

    /// Runs to the end of partial input, with no memo to cut it short, and tells whether it could
    /// go on from there.
    pub(crate) fn stays_open(&mut self, walker: &mut impl Walker, input: Input<'_>) -> bool {
        let outcome = self.run(walker, &mut Memo::default(), input);
        !input.has(outcome.reach) && self.state != State::DEAD
    }

    /// Where the start depends on a character that has yet to arrive, so does the outcome.
    pub(crate) fn new(
        walker: &mut impl Walker,
        record: &mut Record,
        entry: usize,
        input: Input<'_>,
        pos: usize,
    ) -> Self {
        let (state, looked) = walker.enter(entry, input, pos);
        let needed = if looked { Looks::reach(input.bytes, pos) } else { pos };
        record.reach = record.reach.max(needed);
        Self {
            state: if input.has(needed) { state } else { State::DEAD },
            pos,
            wants_longest: false,
        }
    }

    /// Runs until a prefix of the text has matched, none can, or partial input leaves it open.
    #[inline(never)]
    fn run(&mut self, walker: &mut impl Walker, memo: &mut Memo, input: Input<'_>) -> Outcome {
        let (start, bytes) = (self.pos, input.bytes);
        let (mut trail, mut checkpoint) = (Trail::default(), next_checkpoint(start));
        let mut outcome = Outcome { end: None, reach: start };
        if self.state == State::DEAD {
            outcome.reach = Looks::reach(bytes, start);
        }
        'run: while self.state != State::DEAD {
            if self.pos >= checkpoint {
                checkpoint = next_checkpoint(self.pos);
                if let Some(key) = walker.memo_key(self.state) {
                    let key = key ^ u128::from(self.wants_longest) << 127;
                    if let Some(known) = memo.get(self.pos, key) {
                        let end = known.end.filter(|&end| end >= self.pos).or(outcome.end);
                        outcome = Outcome { end, reach: outcome.reach.max(known.reach) };
                        break;
                    }
                    trail.push(self.pos, key);
                }
            }
            let reach_so_far = outcome.reach;
            for &arm in walker.accepting(self.state) {
                let (looks, _) = walker.guard(arm);
                if looks == Looks::NONE {
                    outcome = Outcome { end: Some(self.pos), reach: reach_so_far };
                    if self.wants_longest {
                        break;
                    }
                    break 'run;
                }
                outcome.reach = outcome.reach.max(Looks::reach(bytes, self.pos));
                if input.has(outcome.reach) && looks.hold_any(bytes, self.pos, walker.word()) {
                    outcome.end = Some(self.pos);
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
            let (next, width) = walker.step(&mut self.state, bytes, self.pos, 0);
            (self.state, self.pos) = (next, self.pos + width);
            outcome.reach = outcome.reach.max(self.pos);
        }
        steps::add(start, self.pos);
        memo.insert(trail, outcome, start);
        outcome
    }
}
