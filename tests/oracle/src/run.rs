//! What follows from each match: closers, callbacks, modes and enclosures. Offsets count characters.

use std::ops::Range;

use super::branch::Reader;
use super::layout::Layout;
use super::lexing::{Context, Grammar, Item, Lexed, bytes};
use super::rules::{Callback, Change, Rule, Variant};

pub(super) struct Run<'a> {
    grammar: &'a Grammar,
    text: &'a [char],
    pub(super) context: Context,
    layout: Layout,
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
    Fail(Item),
}

impl<'a> Run<'a> {
    pub(super) fn new(grammar: &'a Grammar, text: &'a [char]) -> Self {
        let (stack, lexed) = (Vec::new(), Lexed::default());
        let (context, layout) = (Context::default(), Layout::default());
        Self { grammar, text, context, layout, stack, enclosure: None, reach: 0, lexed }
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
        let Some(end) = self.close(rule, &span) else {
            self.read_to(self.text.len() + 1);
            self.fail(self.grammar.unfinished(rule), span.start..self.text.len());
            return self.text.len();
        };
        let end = self.conclude(rule, span.clone(), span.start..end, change);
        match self.enclosure.take_if(|enclosure| enclosure.depth >= self.stack.len()) {
            Some(Enclosure { rule, opener, start, .. }) => {
                self.conclude(rule, opener, start..end, None)
            }
            None => end,
        }
    }

    /// The first place where a match of the rule's closer ends, or else the opener's end.
    fn close(&mut self, rule: usize, opener: &Range<usize>) -> Option<usize> {
        let (rule, text) = (&self.grammar.folded[rule], self.text);
        if rule.closer.is_empty() {
            return Some(opener.end);
        }
        let closer = rule.closer_after(&text[opener.clone()]);
        let mut first: Option<usize> = None;
        for start in opener.end..=text.len() {
            if first.is_none_or(|end| start <= end) {
                first =
                    closer.iter().flat_map(|branch| branch.ends(text, start)).chain(first).min();
            }
        }
        let end = first?;
        self.read_to(end + 1);
        for branch in closer.into_iter().filter(|branch| branch.lookahead.is_some()) {
            let reader = Reader::new(branch);
            (opener.end..=end).for_each(|start| self.read_to(reader.reach(text, start, end)));
        }
        Some(end)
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
        let settings = &self.grammar.settings;
        let mut emitted = Vec::new();
        if let Some(callback) = settings.at_end
            && let Verdict::Fail(error) = self.call(callback, &mut (len..len), &mut emitted)
        {
            self.give(error, len..len);
        }
        emitted.into_iter().for_each(|span| self.give(Item::Emitted, span));
        while self.layout.widths.pop().is_some() {
            self.give(Item::Dedent, len..len);
        }
        if settings.has_eof {
            self.give(Item::Eof, len..len);
        }
        self.lexed
    }

    /// `matched` is what the rule's own pattern took, and `span` all of the token.
    fn conclude(
        &mut self,
        index: usize,
        matched: Range<usize>,
        mut span: Range<usize>,
        change: Option<Change>,
    ) -> usize {
        let rule = &self.grammar.folded[index];
        // A match that was given back may have pushed a mode for this very token.
        let is_nested = self.stack.iter().any(|(_, opener)| opener.start < matched.start);
        let (fields, mut emitted) = (fields(rule, &self.text[matched.clone()]), Vec::new());
        let verdict = match rule.callback {
            Some(callback) => self.call(callback, &mut span, &mut emitted),
            None if rule.is_rejection => Verdict::Fail(Item::Custom(format!("rule {index}"))),
            None if fields.is_none() => Verdict::Fail(Item::InvalidValue),
            None => Verdict::Keep,
        };
        // Inside an enclosure, only its own rule has a say.
        if rule.continues_line && self.enclosure.is_none() && !matches!(verdict, Verdict::Fail(_)) {
            self.layout.continued.push(span.clone());
        }
        if let Verdict::Fail(error) = verdict {
            self.fail(error, span.clone());
        } else if change.is_some_and(|change| !self.change_mode(change, &span)) {
            self.fail(Item::UnmatchedPop, span.clone());
        } else if verdict == Verdict::Keep && !rule.is_skip {
            let ignored = self.grammar.settings.layout.as_ref();
            if ignored.is_some_and(|ignored| !ignored.contains(&Variant::Rule(index))) {
                let items = self.layout.before(self.text, matched.start, span.clone(), is_nested);
                items.into_iter().for_each(|(item, span)| self.give(item, span));
            }
            self.give(Item::Token(index, fields.unwrap_or_default()), span.clone());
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
                unless(space.is_none(), Verdict::Fail(Item::Rejected))
            }
            Callback::Peek => {
                self.read_to(span.end + 1);
                unless(rest.first() == Some(&'a'), Verdict::Fail(Item::Rejected))
            }
            Callback::LookBack => unless(before.last() == Some(&' '), Verdict::Drop),
            Callback::FailOdd => {
                unless(bytes(self.text, span.clone()).len() % 2 == 1, Verdict::Fail(Item::Rejected))
            }
            Callback::EmitAfter => {
                emitted.push(span.end..span.end);
                Verdict::Keep
            }
            Callback::EmitInside => {
                emitted.extend([span.start..span.end.min(span.start + 1), span.end..span.end]);
                Verdict::Drop
            }
            Callback::Halve => {
                span.end = span.start + span.len().div_ceil(2);
                Verdict::Keep
            }
            Callback::GiveBack => {
                self.lexed.extras = (self.lexed.extras == 0).into();
                if self.lexed.extras == 1 {
                    span.end = span.start;
                }
                unless(self.lexed.extras == 1, Verdict::Drop)
            }
            Callback::Complain => unless(
                bytes(self.text, span.clone()).len().is_multiple_of(2),
                Verdict::Fail(Item::Custom("even".to_owned())),
            ),
            Callback::LastGroups => Verdict::Keep,
        }
    }

    /// It gives `false` for a pop with nothing pushed.
    fn change_mode(&mut self, change: Change, opener: &Range<usize>) -> bool {
        self.context.mode = match change {
            Change::Push(mode) | Change::Enclose(mode) => {
                self.stack.push((self.context.mode, opener.clone()));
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
        match item {
            Item::Token(rule, _) => self.context.last = Some(Variant::Rule(rule)),
            Item::Emitted => self.context.last = Some(Variant::Emitted),
            _ => {}
        }
        let is_inside = self.reach <= self.text.len();
        self.lexed.due.push(if is_inside {
            bytes(self.text, 0..self.reach).end
        } else {
            usize::MAX
        });
        self.lexed.items.push((item, bytes(self.text, span)));
    }
}

/// What the fields of the rule's variant hold, unless a `with` refuses.
fn fields(rule: &Rule, lexeme: &[char]) -> Option<Vec<Vec<String>>> {
    let convert = |text: String| match rule.converts_fields {
        true => (text.chars().count() != 2).then(|| text.chars().rev().collect()),
        false => Some(text),
    };
    let field = |mut texts: Vec<String>| match rule.callback {
        Some(Callback::LastGroups) => Some(Vec::from_iter(texts.pop())),
        _ => texts.into_iter().map(convert).collect(),
    };
    rule.group_texts(lexeme).into_iter().map(field).collect()
}
