//! Whether a pattern with a mode's text matches at one place, for the generated scanner.
//!
//! No `\k` stands in a repetition, so the steps form no circle, and each way through them is tried
//! in turn. Past a fixed amount of work there is no answer, and the scanner defers its token.

use crate::automaton::{Input, Looks, TableWalker, Texts, Walker};
use crate::lexer::description::{Closer, CloserStep, GroupSource};
use crate::steps;

/// Steps, and characters of pieces.
const MAX_WORK: usize = 300;

pub(crate) struct Probe<'p> {
    pattern: &'static Closer,
    bytes: &'p [u8],
    texts: Texts<'p>,
    /// A match that ends here or later will do.
    goal: usize,
    work: usize,
    end: Option<usize>,
    reach: usize,
}

impl<'p> Probe<'p> {
    /// The end of a match from `pos`, which is the longest unless it reaches `goal`, and the end of
    /// the text that had a say.
    #[inline]
    pub(crate) fn run(
        pattern: &'static Closer,
        (bytes, texts): (&'p [u8], Texts<'p>),
        pos: usize,
        goal: usize,
    ) -> Option<(Option<usize>, usize)> {
        let mut probe = Self { pattern, bytes, texts, goal, work: 0, end: None, reach: pos };
        probe.follow(0, pos);
        steps::add(0, probe.work);
        (probe.work <= MAX_WORK).then_some((probe.end, probe.reach))
    }

    /// Tells whether to stop.
    fn follow(&mut self, mut step: usize, mut pos: usize) -> bool {
        let Self { pattern, bytes, .. } = *self;
        loop {
            self.work += 1;
            step = match pattern.steps[step] {
                _ if self.work > MAX_WORK => return true,
                CloserStep::Done => {
                    self.end = self.end.max(Some(pos));
                    return pos >= self.goal;
                }
                CloserStep::Choose(&[only]) => only,
                CloserStep::Choose(steps) => {
                    return steps.iter().any(|&next| self.follow(next, pos));
                }
                CloserStep::Piece(entry) => return self.piece(entry, pos),
                CloserStep::Group(group, next) => {
                    let GroupSource::Mode(name) = pattern.groups[group] else { return false };
                    for &wanted in self.texts.get(name) {
                        self.reach = self.reach.max(pos + 1);
                        let is_wanted = |byte: &u8| {
                            *byte == wanted
                                || pattern.folds[group] && byte.eq_ignore_ascii_case(&wanted)
                        };
                        if !bytes.get(pos).is_some_and(is_wanted) {
                            return false;
                        }
                        pos += 1;
                    }
                    next
                }
                CloserStep::Look(looks, next) => {
                    self.reach = self.reach.max(Looks::reach(bytes, pos));
                    if !looks.hold_any(bytes, pos, pattern.table.word) {
                        return false;
                    }
                    next
                }
                // A rule's lookaheads are the automaton's business, and a stop has none.
                CloserStep::Ahead(..) => return false,
            };
        }
    }

    fn piece(&mut self, entry: usize, mut pos: usize) -> bool {
        let mut table = TableWalker::<false, false>(&self.pattern.table);
        let (mut state, _) = table.enter(entry, Input::whole(self.bytes), pos);
        loop {
            if let [arm] = *table.accepting(state)
                && self.follow(table.0.arms[arm as usize].action as usize, pos)
            {
                return true;
            }
            if !table.may_go_on(state) {
                return false;
            }
            (self.work, self.reach) = (self.work + 1, self.reach.max(pos + 1));
            if self.work > MAX_WORK || pos == self.bytes.len() {
                return self.work > MAX_WORK;
            }
            let (next, width) = table.step(&mut state, self.bytes, pos, 0);
            (state, pos) = (next, pos + width);
        }
    }
}
