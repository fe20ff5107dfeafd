//! The longest match at a position, for any grammar and input, in amortised linear time.
//!
//! It reports actions and offsets. Callbacks, modes and error values are the lexer's business.

use alloc::vec::Vec;
use core::ops::Deref;

use super::lookahead::Open;
use super::memo::{Outcome, Trail, next_checkpoint};
use super::record::{Pending, Progress};
use super::walker::{GUARDED, REJECTS};
use super::{Behind, Looks, Record, SKIP, State, Walker};
use crate::scans::BYTE_ORDER_MARK;
use crate::steps;

#[derive(Clone, Copy)]
pub(crate) struct Input<'s> {
    pub(crate) bytes: &'s [u8],
    /// More may follow.
    pub(crate) partial: bool,
    /// The text is judged as if it ended, but a token that more lines could finish is undecided.
    pub(crate) is_prompt: bool,
    /// Text that no rule matches will be lexed again, in another mode.
    pub(crate) will_retry: bool,
    /// The conditions on the last token that hold.
    pub(crate) previous: Looks,
}

impl<'s> Input<'s> {
    /// All of a text, for a grammar with no conditions on the last token.
    pub(crate) fn whole(bytes: &'s [u8]) -> Self {
        Self { bytes, partial: false, is_prompt: false, will_retry: false, previous: Looks::NONE }
    }

    /// `previous`, and those of `behinds` that hold at `pos`.
    #[inline(always)]
    pub(super) fn previous_at<R>(self, behinds: &[Behind<R>], pos: usize) -> Looks
    where
        R: Deref<Target = [(u32, u32)]>,
    {
        match behinds {
            [] => self.previous,
            _ => self.previous | Looks::behind_at(behinds, self.bytes, pos),
        }
    }

    /// Whether the text up to `reach` has arrived, or never will.
    #[inline(always)]
    pub(super) fn has(self, reach: usize) -> bool {
        !self.partial || reach <= self.bytes.len()
    }

    /// What to do if no rule matches at `offset`, and that is where a byte-order mark is or may be.
    #[cold]
    pub(crate) fn skip_mark(self, offset: usize) -> Option<Found> {
        match text_start(self.bytes) {
            _ if offset > 0 => None,
            0 if self.partial && BYTE_ORDER_MARK.starts_with(self.bytes) => Some(Found::Undecided),
            0 => None,
            end => Some(Found::Token { action: SKIP, end }),
        }
    }

    fn ends_line(self) -> bool {
        matches!(self.bytes, [.., b'\n' | b'\r'])
    }
}

/// The offset after any byte-order mark.
pub(crate) fn text_start(bytes: &[u8]) -> usize {
    if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

#[derive(Clone, Copy)]
pub(crate) enum Found {
    Token {
        action: u32,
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

/// Lookaheads have a walker of their own, so that emptying its cache leaves the token's state valid.
#[derive(Clone)]
pub(crate) struct Scanner<W> {
    pub(super) tokens: W,
    pub(super) lookaheads: Option<W>,
    /// One for each lookahead that the record awaits.
    pub(super) awaiting: Vec<W>,
}

/// One attempt at a token.
struct Run {
    start: usize,
    state: State,
    pos: usize,
    /// The winning arm so far, or `REJECTS`, and the end of its match.
    best: (u32, usize),
    /// The longest match whose guard partial input leaves open, and its end.
    open: Option<(Open, usize)>,
    /// The checkpoints passed beyond a match.
    trail: Trail,
}

impl<W: Walker> Scanner<W> {
    pub(crate) fn new(tokens: W) -> Self {
        Self { tokens, lookaheads: None, awaiting: Vec::new() }
    }

    /// The longest match of `entry`'s arms at `start`, which is before the end of the input.
    #[inline(always)]
    pub(crate) fn longest(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        start: usize,
        entry: usize,
    ) -> Found {
        if start >= record.horizon()
            && let Some((arm, end)) = self.plain_match(record, input, start, entry)
        {
            return Found::Token { action: self.tokens.action(arm, entry, input, start..end), end };
        }
        self.longest_with_care(record, input, start, entry)
    }

    /// Most tokens end where their run does, and then nothing on the way matters.
    #[inline(always)]
    fn plain_match(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        start: usize,
        entry: usize,
    ) -> Option<(u32, usize)> {
        /// Looking for a loop costs a mispredicted branch, which only a long token repays.
        const SHORT: usize = 12;
        if !W::IS_BUSY || self.tokens.has_stops() {
            return None;
        }
        let bytes = input.bytes;
        let ((mut state, looked), mut pos) = (self.tokens.enter(entry, input, start), start);
        while pos < bytes.len()
            && let Some((next, width)) = self.tokens.known_step(state, bytes, pos)
        {
            if next == State::DEAD {
                steps::add(start, pos);
                let arm @ ..GUARDED = self.tokens.verdict(state) else { return None };
                let reach = if self.tokens.may_go_on(state) { pos + width } else { pos };
                // In bytes, a boundary at the start reads a character that may outreach the token.
                if looked && Looks::reach(bytes, start) > reach {
                    return None;
                }
                record.reach = record.reach.max(reach);
                return Some((arm, pos));
            }
            pos += width;
            if pos >= start + SHORT && next == state {
                pos = self.tokens.stay(state, bytes, pos);
            }
            state = next;
        }
        steps::add(start, pos);
        None
    }

    #[inline(never)]
    fn longest_with_care(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        start: usize,
        entry: usize,
    ) -> Found {
        let pending = record.pending.take().filter(|old| old.is_for(start, entry, input.previous));
        let caught_up = pending.and_then(|old| self.catch_up(record, old, input));
        let (found, progress) = match caught_up {
            Some(progress @ Progress::Decided(found)) => (found, Some(progress)),
            Some(progress) => (Found::Undecided, Some(progress)),
            None => self.attempt(record, input, start, entry),
        };
        if input.partial {
            record.pending = progress.map(|progress| Pending {
                start,
                entry,
                previous: input.previous,
                progress,
            });
        }
        found
    }

    /// Reads just what has arrived since `progress`, which keeps a long token in tiny pieces
    /// linear. It gives `None` once the outcome may have changed.
    fn catch_up(
        &mut self,
        record: &mut Record,
        Pending { start, entry, progress, .. }: Pending,
        input: Input<'_>,
    ) -> Option<Progress> {
        match progress {
            Progress::Decided(..) => Some(progress),
            Progress::Unrecorded => None,
            _ if !input.partial && !input.is_prompt => None,
            Progress::Lookaheads if input.is_prompt => None,
            Progress::Lookaheads => self.await_lookaheads(record, input),
            Progress::Token(mut state, mut pos) => {
                if input.partial && self.await_lookaheads(record, input).is_some() {
                    return Some(progress);
                }
                record.awaited.clear();
                while pos < input.bytes.len() {
                    let (next, width) = match self.step(record, input, &mut state, pos) {
                        Ok(step) => step,
                        Err(open) => {
                            self.await_stop(record, open, input, pos);
                            break;
                        }
                    };
                    steps::add(pos, pos + width);
                    if !self.tokens.may_go_on(next) {
                        return None;
                    }
                    (state, pos) = (next, pos + width);
                }
                let arm = match self.tokens.verdict(state) {
                    _ if input.partial => return Some(Progress::Token(state, pos)),
                    GUARDED if W::HAS_CONDITIONS => self.winner(record, state, input, pos).ok()?,
                    arm => Some(arm).filter(|&arm| arm != REJECTS),
                };
                let Some(arm) = arm else {
                    return self.outlives_line(state, input).then_some(progress);
                };
                let action = self.tokens.action(arm, entry, input, start..pos);
                Some(Progress::Decided(Found::Token { action, end: pos }))
            }
        }
    }

    /// Whether a token in `state` at the end of a prompt's input could go on in the next line.
    fn outlives_line(&mut self, mut state: State, input: Input<'_>) -> bool {
        input.ends_line() || self.tokens.step(&mut state, b"\n", 0, 0).0 != State::DEAD
    }

    #[inline(always)]
    fn attempt(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        start: usize,
        entry: usize,
    ) -> (Found, Option<Progress>) {
        let (state, looked) = self.tokens.enter(entry, input, start);
        if looked {
            let reach = Looks::reach(input.bytes, start);
            record.reach = record.reach.max(reach);
            if !input.has(reach) {
                return (Found::Undecided, None);
            }
        }
        let best = (REJECTS, start);
        let mut run = Run { start, state, pos: start, best, open: None, trail: Trail::default() };
        let reach_before = record.take_reach();
        record.awaited.clear();
        record.escaped.clear();
        let reach = self.run(record, input, &mut run);
        steps::add(start, run.pos);
        // Guards on the way had a say as well, but those that are open were all outrun.
        let guards_reach =
            if input.partial { record.reach.min(input.bytes.len()) } else { record.reach };
        let outcome = Outcome { end: None, reach: reach.max(guards_reach) };
        record.reach = outcome.reach.max(reach_before);

        let (arm, end) = run.best;
        if !input.has(reach) {
            return (Found::Undecided, Some(Progress::Token(run.state, run.pos)));
        }
        if input.is_prompt
            && outcome.reach > input.bytes.len()
            && (arm == REJECTS && !input.will_retry
                || end < run.pos
                    && run.pos == input.bytes.len()
                    && self.outlives_line(run.state, input))
        {
            return (Found::Undecided, None);
        }
        if let Some((open, pos)) = run.open.filter(|open| W::HAS_CONDITIONS && open.1 > end) {
            return (Found::Undecided, self.start_awaiting(record, open, input, pos));
        }
        run.trail.keep_after(end);
        record.failures.insert(run.trail, outcome, start);
        let found = if arm == REJECTS {
            let rule = if run.pos == start { None } else { self.tokens.sole_rule(run.state) };
            Found::Unmatched { rule, end: run.pos }
        } else {
            Found::Token { action: self.tokens.action(arm, entry, input, start..end), end }
        };
        (found, Some(Progress::Decided(found)))
    }

    /// Runs until no longer match is possible, and gives the end of the text that decided it.
    #[inline(always)]
    fn run(&mut self, record: &mut Record, input: Input<'_>, run: &mut Run) -> usize {
        loop {
            let stretch = &input.bytes[..next_checkpoint(run.pos).min(input.bytes.len())];
            while run.pos < stretch.len() {
                let (next, width) = match self.step(record, input, &mut run.state, run.pos) {
                    Ok(step) => step,
                    Err(open) => {
                        self.await_stop(record, open, input, run.pos);
                        return input.bytes.len() + 1;
                    }
                };
                if next == State::DEAD {
                    let has_say = run.pos == run.start || self.tokens.may_go_on(run.state);
                    return if has_say { run.pos + width } else { run.pos };
                }
                (run.state, run.pos) = (next, run.pos + width);
                match self.tokens.verdict(next) {
                    GUARDED if W::HAS_CONDITIONS => match self.winner(record, next, input, run.pos)
                    {
                        Ok(Some(arm)) => run.best = (arm, run.pos),
                        // The next line could still make a match of this.
                        Ok(None) if input.is_prompt && input.ends_line() => {
                            let partial = Input { partial: true, ..input };
                            if let Err(open) = self.winner(record, next, partial, run.pos) {
                                run.open = Some((open, run.pos));
                            }
                        }
                        Ok(None) => {}
                        Err(open) => run.open = Some((open, run.pos)),
                    },
                    verdict => {
                        if !self.tokens.has_stops() {
                            run.pos = self.tokens.stay(next, stretch, run.pos);
                        }
                        if verdict != REJECTS {
                            run.best = (verdict, run.pos);
                        }
                    }
                }
            }
            if run.pos == input.bytes.len() {
                return run.pos + usize::from(self.tokens.may_go_on(run.state));
            }
            // Without a match there is no rewind: the error will take in all that is read.
            if (run.best.0 != REJECTS || input.will_retry)
                && run.best.1 < run.pos
                && let Some(reach) = self.known_failure(record, input, run)
            {
                return reach;
            }
        }
    }

    /// If no match can end past this checkpoint, the end of the text that shows it.
    fn known_failure(&mut self, record: &Record, input: Input<'_>, run: &mut Run) -> Option<usize> {
        let is_final = !input.partial && !input.is_prompt;
        if is_final && self.tokens.min_len(run.state) > input.bytes.len() - run.pos {
            return Some(input.bytes.len() + 1);
        }
        let key = self.key_at(record, run.state, run.pos)?;
        let known = record.failures.get(run.pos, key);
        if known.is_none() {
            run.trail.push(run.pos, key);
        }
        Some(known?.reach)
    }
}
