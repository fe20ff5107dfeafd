//! What follows from each match: closers, callbacks, modes and enclosures. Offsets count characters.

use std::ops::Range;

use super::branch::Branch;
use super::layout::Layout;
use super::lexing::{Context, Grammar, Item, Lexed, bytes};
use super::rules::{BYTE_ORDER_MARK, Callback, Change, Rule, Texts, Variant};

/// The most bytes that a mode's text may have.
const MAX_TEXT_LEN: usize = 255;

pub(super) struct Run<'a> {
    grammar: &'a Grammar,
    pub(super) text: Vec<char>,
    pub(super) context: Context,
    layout: Layout,
    stack: Vec<Frame>,
    enclosure: Option<Enclosure>,
    /// Whether a `\z` rule has had its one match.
    has_matched_end: bool,
    /// The end of all that has had a say so far.
    reach: usize,
    pub(super) lexed: Lexed,
}

/// A push, and what its pop brings back.
struct Frame {
    opener: Range<usize>,
    mode: usize,
    texts: Texts,
}

/// What a rule's own pattern took, and where the lexer stood then.
struct Match {
    rule: usize,
    span: Range<usize>,
    context: Context,
    depth: usize,
}

struct Enclosure {
    opener: Match,
    start: usize,
}

#[derive(PartialEq)]
enum Verdict {
    Keep,
    Drop,
    Fail(Item),
}

impl<'a> Run<'a> {
    pub(super) fn new(grammar: &'a Grammar, text: &[char]) -> Self {
        Self {
            grammar,
            text: text.to_vec(),
            context: Context::default(),
            layout: Layout::new(grammar.settings.tab),
            stack: Vec::new(),
            enclosure: None,
            has_matched_end: false,
            reach: 0,
            lexed: Lexed::default(),
        }
    }

    fn read_to(&mut self, reach: usize) {
        self.reach = self.reach.max(reach);
    }

    pub(super) fn lex_from(&mut self, mut start: usize) {
        while let Some(next) = self.step(start) {
            start = next;
        }
    }

    /// Takes a match, an `otherwise` or an error, and gives the offset at which lexing goes on.
    pub(super) fn step(&mut self, start: usize) -> Option<usize> {
        let (grammar, is_at_end) = (self.grammar, start == self.text.len());
        self.read_to(grammar.reach(&self.text, start, &self.context));
        let best = grammar.matches(&self.text, start, &self.context).pop();
        let next = if let Some((end, rule)) = best.filter(|_| !is_at_end || !self.has_matched_end) {
            self.has_matched_end |= is_at_end;
            self.take(rule, start..end)
        } else if start == 0 && self.text.first() == Some(&BYTE_ORDER_MARK) {
            1
        } else if self.fall_back() {
            self.end_enclosure(start)
        } else if is_at_end {
            return None;
        } else {
            let (item, end) = grammar.unmatched(&self.text, start, &self.context);
            self.fail(item, start..end);
            end
        };
        self.close_popped_blocks(next);
        Some(next)
    }

    /// Follows the mode's `otherwise`, if it applies.
    fn fall_back(&mut self) -> bool {
        match self.grammar.settings.modes.fallback(self.context.mode) {
            Some(Change::Switch(mode)) => {
                self.context.mode = mode;
                true
            }
            Some(_) => self.pop(),
            None => false,
        }
    }

    /// Acts on a match, and gives the offset at which lexing goes on.
    pub(super) fn take(&mut self, rule: usize, span: Range<usize>) -> usize {
        let (context, depth) = (self.context.clone(), self.stack.len());
        let found = Match { rule, span: span.clone(), context, depth };
        if let Some(Change::Enclose(_)) = self.grammar.rules[rule].change {
            match self.change_mode(&found, &span) {
                Ok(()) => self.enclosure = Some(Enclosure { opener: found, start: span.start }),
                Err(error) => self.fail(error, span.clone()),
            }
            return span.end;
        }
        let Some(end) = self.close(&found) else {
            self.read_to(self.text.len() + 1);
            self.fail(self.grammar.unfinished(rule), span.start..self.text.len());
            return self.text.len();
        };
        let end = self.conclude(&found, span.start..end);
        self.end_enclosure(end)
    }

    /// Gives the enclosure's token if its mode has been popped.
    fn end_enclosure(&mut self, end: usize) -> usize {
        match self.enclosure.take_if(|enclosure| enclosure.opener.depth >= self.stack.len()) {
            Some(Enclosure { opener, start }) => self.conclude(&opener, start..end),
            None => end,
        }
    }

    /// The first place where a match of the rule's closer ends, or else the opener's end.
    fn close(&mut self, opener: &Match) -> Option<usize> {
        let (rule, start) = (&self.grammar.folded[opener.rule], opener.span.end);
        if rule.closer.is_empty() {
            return Some(start);
        }
        let closer = rule.closer_after(&self.text[opener.span.clone()], &self.context.texts);
        let matcher = self.grammar.matcher(opener.rule, &self.context.texts);
        let found = matcher.close(&closer, &self.text, start);
        let passed = &self.text[start..found.map_or(self.text.len(), |(end, _)| end)];
        if closer.iter().any(Branch::may_split_a_character) && !passed.iter().all(char::is_ascii) {
            self.lexed.sure_in_bytes.get_or_insert(self.lexed.items.len());
        }
        let (end, reach) = found?;
        self.read_to(reach);
        Some(end)
    }

    /// Gives an error. Spans do not overlap, so an enclosure's token starts after it.
    fn fail(&mut self, error: Item, span: Range<usize>) {
        if let Some(enclosure) = &mut self.enclosure {
            enclosure.start = span.end;
        }
        self.give(error, span);
    }

    pub(super) fn finish(mut self) -> Lexed {
        let len = self.text.len();
        self.read_to(len + 1);
        let enclosure =
            self.enclosure.take().map(|enclosure| (enclosure.start, enclosure.opener.span));
        if let Some((start, opener)) =
            enclosure.or(self.stack.pop().map(|frame| (len, frame.opener)))
        {
            self.give(Item::Unclosed(bytes(&self.text, opener)), start..len);
        }
        let settings = &self.grammar.settings;
        let mut emitted = Vec::new();
        if let Some(callback) = settings.at_end
            && let Verdict::Fail(error) = self.call(callback, &mut (len..len), &mut emitted)
        {
            self.give(error, len..len);
        }
        emitted.into_iter().for_each(|span| self.give(Item::Emitted, span));
        while self.layout.close() {
            self.give(Item::Dedent, len..len);
        }
        if settings.has_eof {
            self.give(Item::Eof, len..len);
        }
        self.lexed
    }

    /// `span` is all of the token.
    fn conclude(&mut self, found: &Match, mut span: Range<usize>) -> usize {
        let (index, matcher) = (found.rule, self.grammar.matcher(found.rule, &found.context.texts));
        let (rule, depth) = (&matcher.rule, self.measured_depth(found));
        let (fields, mut emitted) = (fields(rule, &self.text[found.span.clone()]), Vec::new());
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
        let verdict = match (verdict, rule.change) {
            (verdict @ Verdict::Fail(_), _) | (verdict, Some(Change::Enclose(_))) => verdict,
            (verdict, _) => self.change_mode(found, &span).map_or_else(Verdict::Fail, |()| verdict),
        };
        if let Verdict::Fail(error) = verdict {
            self.fail(error, span.clone());
        } else if verdict == Verdict::Keep && !rule.is_skip {
            self.close_popped_blocks(span.start);
            if self.counts_for_layout(found) {
                let items = self.layout.before(&self.text, found.span.start, span.clone(), depth);
                items.into_iter().for_each(|(item, span)| self.give(item, span));
            }
            self.give(Item::Token(index, fields.unwrap_or_default()), span.clone());
        }
        emitted.into_iter().for_each(|span| self.give(Item::Emitted, span));
        span.end
    }

    fn counts_for_layout(&self, found: &Match) -> bool {
        let ignored = self.grammar.settings.layout.as_ref();
        ignored.is_some_and(|ignored| !ignored.contains(&Variant::Rule(found.rule)))
            && !self.grammar.rules[found.rule].is_trivia
            && !found.span.is_empty()
    }

    /// The number of modes that were open when `found` began, if its line may be measured.
    fn measured_depth(&self, found: &Match) -> Option<usize> {
        let pops = matches!(self.grammar.rules[found.rule].change, Some(Change::Pop));
        if self.grammar.settings.measured_modes.contains(&found.context.mode) && !pops {
            return Some(found.depth);
        }
        // A match that was given back may have pushed a mode for this very token.
        self.stack.iter().all(|frame| frame.opener.start >= found.span.start).then_some(0)
    }

    fn close_popped_blocks(&mut self, at: usize) {
        while self.layout.close_deeper_than(self.stack.len()) {
            self.give(Item::Dedent, at..at);
        }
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
                let is_refused = rest.first() == Some(&'a');
                self.read_to(span.end + 1);
                unless(is_refused, Verdict::Fail(Item::Rejected))
            }
            Callback::LookBack => unless(before.last() == Some(&' '), Verdict::Drop),
            Callback::FailOdd => unless(
                bytes(&self.text, span.clone()).len() % 2 == 1,
                Verdict::Fail(Item::Rejected),
            ),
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
                bytes(&self.text, span.clone()).len().is_multiple_of(2),
                Verdict::Fail(Item::Custom("even".to_owned())),
            ),
            Callback::LastGroups => Verdict::Keep,
        }
    }

    /// `span` is all of the token. After an error, nothing has changed.
    fn change_mode(&mut self, found: &Match, span: &Range<usize>) -> Result<(), Item> {
        let matcher = self.grammar.matcher(found.rule, &found.context.texts);
        match matcher.rule.change {
            Some(Change::Push(mode) | Change::Enclose(mode)) => {
                let mut texts = matcher.rule.last_texts(&self.text[found.span.clone()]);
                let references = &self.grammar.references;
                texts.retain(|group, _| references.iter().any(|used| used.contains(group)));
                if texts.values().any(|text| text.len() > MAX_TEXT_LEN) {
                    return Err(Item::TooLong);
                }
                self.stack.push(Frame {
                    opener: span.clone(),
                    mode: matcher.rule.landing.unwrap_or(self.context.mode),
                    texts: std::mem::replace(&mut self.context.texts, texts),
                });
                self.context.mode = mode;
            }
            Some(Change::Switch(mode)) => self.context.mode = mode,
            Some(Change::Pop) => self.pop().then_some(()).ok_or(Item::UnmatchedPop)?,
            None => {}
        }
        Ok(())
    }

    /// It gives `false` with nothing pushed.
    fn pop(&mut self) -> bool {
        let Some(Frame { mode, texts, .. }) = self.stack.pop() else { return false };
        (self.context.mode, self.context.texts) = (mode, texts);
        true
    }

    fn give(&mut self, item: Item, span: Range<usize>) {
        match item {
            Item::Token(rule, _) if !self.grammar.rules[rule].is_trivia => {
                self.context.last = Some(Variant::Rule(rule))
            }
            Item::Emitted => self.context.last = Some(Variant::Emitted),
            _ => {}
        }
        let is_inside = self.reach <= self.text.len();
        self.lexed.due.push(if is_inside {
            bytes(&self.text, 0..self.reach).end
        } else {
            usize::MAX
        });
        self.lexed.items.push((item, bytes(&self.text, span)));
    }
}

/// What the fields of the rule's variant hold, unless a `with` refuses.
fn fields(rule: &Rule, lexeme: &[char]) -> Option<Vec<Vec<String>>> {
    if rule.omits_fields {
        return Some(Vec::new());
    }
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
