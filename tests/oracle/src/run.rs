//! What follows from each match: callbacks, modes and enclosures. Offsets count characters.

use std::ops::Range;

use super::lexing::{Grammar, Item, Lexed, bytes};
use super::rules::{Callback, Change};

pub(super) struct Run<'a> {
    grammar: &'a Grammar,
    text: &'a [char],
    pub(super) mode: usize,
    /// The mode that each push left, and its opener.
    stack: Vec<(usize, Range<usize>)>,
    enclosure: Option<Enclosure>,
    /// The end of all that has had a say so far.
    reach: usize,
    pub(super) lexed: Lexed,
}

struct Enclosure {
    rule: usize,
    depth: usize,
    opener: Range<usize>,
    start: usize,
}

#[derive(PartialEq)]
enum Verdict {
    Keep,
    Drop,
    Fail,
}

impl<'a> Run<'a> {
    pub(super) fn new(grammar: &'a Grammar, text: &'a [char]) -> Self {
        let (stack, lexed) = (Vec::new(), Lexed::default());
        Self { grammar, text, mode: 0, stack, enclosure: None, reach: 0, lexed }
    }

    pub(super) fn read_to(&mut self, reach: usize) {
        self.reach = self.reach.max(reach);
    }

    /// Acts on a match, and gives the offset at which lexing goes on.
    pub(super) fn take(&mut self, rule: usize, span: Range<usize>) -> usize {
        let change = self.grammar.rules[rule].change;
        if let Some(Change::Enclose(mode)) = change {
            let (depth, start) = (self.stack.len(), span.start);
            self.enclosure = Some(Enclosure { rule, depth, opener: span.clone(), start });
            self.change_mode(Change::Push(mode), &span);
            return span.end;
        }
        let end = self.conclude(rule, span, change);
        match self.enclosure.take_if(|enclosure| enclosure.depth >= self.stack.len()) {
            Some(enclosure) => self.conclude(enclosure.rule, enclosure.start..end, None),
            None => end,
        }
    }

    /// Gives an error. Spans do not overlap, so an enclosure's token starts after it.
    pub(super) fn fail(&mut self, error: Item, span: Range<usize>) {
        if let Some(enclosure) = &mut self.enclosure {
            enclosure.start = span.end;
        }
        self.give(error, span);
    }

    pub(super) fn finish(mut self) -> Lexed {
        let len = self.text.len();
        self.read_to(len + 1);
        let enclosure = self.enclosure.take().map(|enclosure| (enclosure.start, enclosure.opener));
        if let Some((start, opener)) = enclosure.or(self.stack.pop().map(|frame| (len, frame.1))) {
            self.give(Item::Unclosed(bytes(self.text, opener)), start..len);
        }
        self.lexed
    }

    fn conclude(&mut self, rule: usize, mut span: Range<usize>, change: Option<Change>) -> usize {
        let token = self.grammar.token(rule, &self.text[span.clone()]);
        let mut emitted = Vec::new();
        let verdict = match self.grammar.rules[rule].callback {
            Some(callback) => self.call(callback, &mut span, &mut emitted),
            None => Verdict::Keep,
        };
        if verdict == Verdict::Fail {
            self.fail(Item::Rejected, span.clone());
        } else if change.is_some_and(|change| !self.change_mode(change, &span)) {
            self.fail(Item::UnmatchedPop, span.clone());
        } else if let (Verdict::Keep, Some(token)) = (verdict, token) {
            self.give(token, span.clone());
        }
        emitted.into_iter().for_each(|span| self.give(Item::Emitted, span));
        span.end
    }

    fn call(
        &mut self,
        callback: Callback,
        span: &mut Range<usize>,
        emitted: &mut Vec<Range<usize>>,
    ) -> Verdict {
        let unless = |holds: bool, verdict: Verdict| if holds { verdict } else { Verdict::Keep };
        let (before, rest) = (&self.text[..span.start], &self.text[span.end..]);
        match callback {
            Callback::LibrarySkip | Callback::ClosureSkip => Verdict::Drop,
            Callback::Count => {
                self.lexed.extras = (self.lexed.extras + 1) % 3;
                unless(self.lexed.extras == 0, Verdict::Drop)
            }
            Callback::Bump => {
                let space = rest.iter().position(|&letter| letter == ' ');
                self.read_to(span.end + space.unwrap_or(rest.len()) + 1);
                span.end += space.map_or(0, |space| space + 1);
                unless(space.is_none(), Verdict::Fail)
            }
            Callback::Peek => {
                self.read_to(span.end + 1);
                unless(rest.first() == Some(&'a'), Verdict::Fail)
            }
            Callback::LookBack => unless(before.last() == Some(&' '), Verdict::Drop),
            Callback::FailOdd => {
                unless(bytes(self.text, span.clone()).len() % 2 == 1, Verdict::Fail)
            }
            Callback::EmitAfter => {
                emitted.push(span.end..span.end);
                Verdict::Keep
            }
            Callback::EmitInside => {
                emitted.extend([span.start..span.end.min(span.start + 1), span.end..span.end]);
                Verdict::Drop
            }
        }
    }

    /// It gives `false` for a pop with nothing pushed.
    fn change_mode(&mut self, change: Change, opener: &Range<usize>) -> bool {
        self.mode = match change {
            Change::Push(mode) | Change::Enclose(mode) => {
                self.stack.push((self.mode, opener.clone()));
                mode
            }
            Change::Switch(mode) => mode,
            Change::Pop => match self.stack.pop() {
                Some((outer, _)) => outer,
                None => return false,
            },
        };
        true
    }

    fn give(&mut self, item: Item, span: Range<usize>) {
        let is_inside = self.reach <= self.text.len();
        self.lexed.due.push(if is_inside {
            bytes(self.text, 0..self.reach).end
        } else {
            usize::MAX
        });
        self.lexed.items.push((item, bytes(self.text, span)));
    }
}
