//! The first place where a match of a closer ends, in one pass.
//!
//! The macro cuts a closer at each `\k`. The pieces between are entries of a table, and
//! [`CloserStep`]s join them. A *thread* is in one piece or in one group's text; there is at most
//! one for each state of the table, and a group's text is read once for all the threads in it.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::literal::Literal;
use crate::automaton::{Ahead, Input, Record, State, TableWalker, Texts, Walker};
use crate::lexer::description::{Closer, CloserStep, GroupSource, Groups};
use crate::lexer::state::Stretch;
use crate::scans::{ByteSet, ByteTest};
use crate::steps;

/// A match of a rule with a closer: the address of its `Spec`, the rule, and the opener.
pub(crate) type Opening = (usize, u32, Stretch);

/// Its offsets count from the start of the opener, so a stream may drop text before that.
#[derive(Clone, Default)]
pub(crate) struct Search {
    /// The match that it is of, if partial input has left it open.
    pub(crate) waits_for: Option<Opening>,
    pos: usize,
    /// The end of the last escape.
    escaped_to: usize,
    literals: Vec<Literal>,
    threads: Vec<State>,
    /// For each step that is a group, where the text of each thread in it would end.
    ends: Vec<VecDeque<usize>>,
    /// The steps that threads have reached at `pos`.
    reached: Vec<usize>,
    /// A lookahead at `pos` that partial input left open.
    waiting: Option<Ahead>,
    /// The bytes that cannot start a match, if there are any.
    others: Option<Box<[u8; 256]>>,
    tests: Vec<ByteTest>,
}

impl Search {
    /// Starts anew from the end of `opener`.
    pub(crate) fn start(
        &mut self,
        closer: &Closer,
        opener: &[u8],
        groups: Option<&Groups>,
        texts: Texts<'_>,
    ) {
        (self.pos, self.escaped_to, self.waiting) = (opener.len(), 0, None);
        self.threads.clear();
        self.reached.clear();
        self.ends.resize_with(closer.steps.len(), VecDeque::new);
        self.ends.iter_mut().for_each(VecDeque::clear);
        self.literals.resize_with(closer.groups.len(), Literal::default);
        for (index, literal) in self.literals.iter_mut().enumerate() {
            let text = match closer.groups[index] {
                GroupSource::Mode(name) => texts.get(name),
                GroupSource::Opener(name) => {
                    let span = groups.and_then(|groups| groups.last(name, opener, texts));
                    &opener[span.unwrap_or(0..0)]
                }
            };
            literal.set(text, closer.folds[index]);
        }
        self.choose_firsts(closer);
    }

    fn choose_firsts(&mut self, closer: &Closer) {
        let leads = || closer.leading_groups.iter().map(|&group| self.literals[group].firsts());
        let may_be_empty = closer.is_all_groups && leads().any(|lead| lead.is_none());
        let Some(firsts) = closer.firsts.filter(|_| !may_be_empty) else {
            self.others = None;
            return;
        };
        let others = self.others.get_or_insert_with(|| Box::new([1; 256]));
        others.fill(1);
        self.tests.clear();
        for (lo, hi) in
            firsts.iter().copied().chain(leads().flatten().flatten().map(|lead| (lead, lead)))
        {
            others[lo.into()..=hi.into()].fill(0);
            self.tests.push(if lo == hi { ByteTest::Is(lo) } else { ByteTest::Within(lo, hi) });
        }
        if self.tests.len() > ByteTest::MAX_PER_SET {
            self.tests.clear();
        }
    }

    /// Goes on from where it stood, and gives the end of the closer if it finds that. The opener starts at `start` of `input`.
    pub(crate) fn run(
        &mut self,
        closer: &'static Closer,
        record: &mut Record,
        input: Input<'_>,
        start: usize,
    ) -> Option<usize> {
        let (bytes, from) = (input.bytes, start + self.pos);
        let mut pos = from;
        if let Some(mut ahead) = self.waiting.take() {
            ahead.pos += start;
            self.await_lookahead(ahead, TableWalker(&closer.table), input, start);
            if self.waiting.is_some() {
                return None;
            }
        }
        let end = loop {
            let is_idle = self.threads.is_empty()
                && self.reached.is_empty()
                && self.ends.iter().all(VecDeque::is_empty);
            if let Some(members) = self.others.as_deref().filter(|_| is_idle) {
                pos = ByteSet { members, tests: &self.tests, negated: true }.skip(bytes, pos);
                self.literals.iter_mut().for_each(Literal::restart);
            }
            match self.spread(closer, record, input, start, pos) {
                Some(true) => break Some(pos),
                Some(false) if pos < bytes.len() => pos += self.advance(closer, bytes, start, pos),
                _ => break None,
            }
        };
        steps::add(from, pos);
        self.pos = pos - start;
        end
    }

    /// Keeps `ahead` if it is still open at the end of the input.
    fn await_lookahead(
        &mut self,
        mut ahead: Ahead,
        mut table: TableWalker,
        input: Input<'_>,
        start: usize,
    ) {
        if ahead.stays_open(&mut table, input) {
            ahead.pos -= start;
            self.waiting = Some(ahead);
        }
    }

    /// Follows every step that takes no text, and tells whether the closer ends at `pos`. If
    /// partial input leaves that open, doing it again later does no harm.
    fn spread(
        &mut self,
        closer: &'static Closer,
        record: &mut Record,
        input: Input<'_>,
        start: usize,
        pos: usize,
    ) -> Option<bool> {
        let (mut table, mut is_open) = (TableWalker::<true, true>(&closer.table), false);
        let mut index = 0;
        if let Some(entry) = closer.escape.filter(|_| pos - start >= self.escaped_to) {
            let escape = Ahead::new(&mut table, record, entry, input, pos).longest();
            match escape.clone().end(&mut table, record, input) {
                Some(end) => self.escaped_to = end.unwrap_or(pos) - start,
                None => {
                    self.await_lookahead(escape, table, input, start);
                    is_open = true;
                }
            }
        }
        if pos - start >= self.escaped_to && !is_open {
            reach(&mut self.reached, 0);
        }
        while let Some(&step) = self.reached.get(index) {
            index += 1;
            let (passes, next) = match closer.steps[step] {
                CloserStep::Done => return Some(true),
                CloserStep::Choose(steps) => {
                    steps.iter().for_each(|&next| reach(&mut self.reached, next));
                    continue;
                }
                CloserStep::Piece(entry) => {
                    let (state, _) = table.enter(entry, input, pos);
                    self.add_thread(table, state);
                    continue;
                }
                CloserStep::Group(group, next) => {
                    let (len, ends) = (self.literals[group].text().len(), &mut self.ends[step]);
                    if len > 0 && ends.back() != Some(&(pos - start + len)) {
                        ends.push_back(pos - start + len);
                    }
                    (Some(len == 0), next)
                }
                CloserStep::Look(looks, next) => {
                    (record.looks_hold(looks, input, pos, closer.table.word), next)
                }
                CloserStep::Ahead(entry, negated, next) => {
                    let matches = Ahead::matches(&mut table, record, entry, input, pos);
                    if matches.is_none() && !is_open {
                        let ahead = Ahead::new(&mut table, record, entry, input, pos);
                        self.await_lookahead(ahead, table, input, start);
                    }
                    (matches.map(|matches| matches != negated), next)
                }
            };
            match passes {
                Some(true) => reach(&mut self.reached, next),
                Some(false) => {}
                None => is_open = true,
            }
        }
        (!is_open).then_some(false)
    }

    /// Moves every thread over the character at `pos`, and gives its width.
    fn advance(
        &mut self,
        closer: &'static Closer,
        bytes: &[u8],
        start: usize,
        pos: usize,
    ) -> usize {
        let (mut table, (_, width)) =
            (TableWalker::<true, true>(&closer.table), closer.unit.character_at(bytes, pos));
        self.reached.clear();
        self.waiting = None;
        let count = self.threads.len();
        for index in 0..count {
            let (next, _) = table.step(&mut self.threads[index], bytes, pos, 0);
            self.threads[index] = State::DEAD;
            if table.may_go_on(next) && !self.threads[count..].contains(&next) {
                self.threads.push(next);
            }
            self.note_match(table, next);
        }
        self.threads.drain(..count);

        for literal in &mut self.literals {
            bytes[pos..pos + width].iter().for_each(|&byte| literal.feed(byte));
        }
        let here = pos + width - start;
        for (ends, step) in self.ends.iter_mut().zip(closer.steps) {
            let &CloserStep::Group(group, next) = step else { continue };
            let (len, matched) =
                (self.literals[group].text().len(), self.literals[group].matched());
            // A thread that has read more than any prefix that matches is lost.
            while ends.front().is_some_and(|&end| end < here || here + len - end > matched) {
                ends.pop_front();
            }
            if ends.front() == Some(&here) {
                ends.pop_front();
                reach(&mut self.reached, next);
            }
        }
        width
    }

    fn add_thread(&mut self, table: TableWalker, state: State) {
        if table.may_go_on(state) && !self.threads.contains(&state) {
            self.threads.push(state);
        }
        self.note_match(table, state);
    }

    fn note_match(&mut self, table: TableWalker, state: State) {
        if let [arm] = table.accepting(state) {
            reach(&mut self.reached, table.0.arms[*arm as usize].action as usize);
        }
    }
}

fn reach(reached: &mut Vec<usize>, step: usize) {
    if !reached.contains(&step) {
        reached.push(step);
    }
}
