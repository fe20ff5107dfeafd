//! What a lexer must give, by trying every rule at every length.

use std::ops::Range;

use super::posix;
use super::rules::{Rule, holds};
use super::run::Run;
use super::subsets::Automaton;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// The rule, and all that each of its groups matched.
    Token(usize, Vec<Vec<String>>),
    /// The rule under way, if there was just one and it is no skip.
    Unmatched(Option<usize>),
    /// A token from `emit` or `emit_at`.
    Emitted,
    Rejected,
    CursorMoved,
    UnmatchedPop,
    /// The opener's span.
    Unclosed(Range<usize>),
}

pub type Spanned = (Item, Range<usize>);

/// All that comes of one text.
#[derive(Clone, Debug, Default)]
pub struct Lexed {
    pub items: Vec<Spanned>,
    /// For each item, a length of input that is enough to decide it. It is past the text if the end has a say.
    pub due: Vec<usize>,
    pub extras: u8,
}

/// Rules in the order written. Skips come first.
pub struct Grammar {
    pub rules: Vec<Rule>,
    automata: Vec<Automaton>,
    lookaheads: Vec<Option<Automaton>>,
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        let lookahead = |rule: &Rule| rule.lookahead.as_ref().map(|ahead| Automaton::new(&ahead.0));
        Self {
            automata: rules.iter().map(|rule| Automaton::new(&rule.language())).collect(),
            lookaheads: rules.iter().map(lookahead).collect(),
            rules,
        }
    }

    pub fn has_modes(&self) -> bool {
        self.rules.iter().any(|rule| rule.modes != [0] || rule.change.is_some())
    }

    /// What `lexer()` gives.
    pub fn lex(&self, source: &str) -> Lexed {
        let text: Vec<char> = source.chars().collect();
        let (mut run, mut start) = (Run::new(self, &text), 0);
        while start < text.len() {
            run.read_to(self.reach(&text, start, run.mode));
            start = match self.matches(&text, start, run.mode).pop() {
                Some((end, rule)) => run.take(rule, start..end),
                None => {
                    let (item, end) = self.unmatched(&text, start, run.mode);
                    run.fail(item, start..end);
                    end
                }
            };
        }
        run.finish()
    }

    /// The tokens of `tokenize_posix`, or its error.
    pub fn split(&self, source: &str) -> Result<Vec<Spanned>, Spanned> {
        let text: Vec<char> = source.chars().collect();
        let matches: Vec<Vec<(usize, usize)>> =
            (0..=text.len()).map(|start| self.matches(&text, start, 0)).collect();
        let mut choices: Vec<Option<(usize, usize)>> = vec![None; text.len()];
        for start in (0..text.len()).rev() {
            choices[start] = matches[start]
                .iter()
                .rev()
                .copied()
                .find(|&(end, _)| end == text.len() || choices[end].is_some());
        }
        if choices.first() == Some(&None) {
            let mut reached = std::collections::BTreeSet::from([0]);
            for (start, found) in matches.iter().enumerate() {
                if reached.contains(&start) {
                    reached.extend(found.iter().map(|&(end, _)| end));
                }
            }
            let stuck = reached.last().copied().unwrap_or(0);
            let (item, end) = self.unmatched(&text, stuck, 0);
            return Err((item, bytes(&text, stuck..end)));
        }
        let (mut run, mut start) = (Run::new(self, &text), 0);
        while let Some(&Some((end, rule))) = choices.get(start) {
            if run.take(rule, start..end) != end {
                return Err((Item::CursorMoved, bytes(&text, start..end)));
            }
            if let Some(error) = run.lexed.items.iter().find(|item| item.0 == Item::Rejected) {
                return Err(error.clone());
            }
            start = end;
        }
        Ok(run.finish().items)
    }

    /// The end of the text that can have a say in what matches at `start`.
    fn reach(&self, text: &[char], start: usize, mode: usize) -> usize {
        let past = |automaton: &Automaton, from: usize| {
            from + automaton.viable_len(&text[from..]).unwrap_or(0) + 1
        };
        let mut reach = start + 1;
        for (index, rule) in self.rules.iter().enumerate() {
            if rule.modes.contains(&mode) {
                reach = reach.max(past(&self.automata[index], start));
                if let Some(ahead) = &self.lookaheads[index] {
                    let ends = rule.language().ends(text, start);
                    reach = ends.into_iter().map(|end| past(ahead, end)).fold(reach, usize::max);
                }
            }
        }
        reach
    }

    /// The end and rule of every match, the best last.
    fn matches(&self, text: &[char], start: usize, mode: usize) -> Vec<(usize, usize)> {
        let rules = self.rules.iter().enumerate().filter(|(_, rule)| rule.modes.contains(&mode));
        let mut all: Vec<(usize, usize)> = rules
            .flat_map(|(index, rule)| {
                rule.ends(text, start).into_iter().map(move |end| (end, index))
            })
            .collect();
        all.sort_by_key(|&(end, rule)| (end, self.rules[rule].priority, std::cmp::Reverse(rule)));
        all
    }

    pub(super) fn token(&self, rule: usize, lexeme: &[char]) -> Option<Item> {
        let body = &self.rules[rule].body;
        let mut found = Vec::new();
        if !body.groups().is_empty() {
            posix::group_matches(
                body,
                &posix::value(body, lexeme).expect("the lexeme matches"),
                &mut 0,
                &mut found,
            );
        }
        let texts = |group: usize| {
            found
                .iter()
                .filter(|(number, _)| *number == group)
                .map(|(_, range)| lexeme[range.clone()].iter().collect())
                .collect()
        };
        (!self.rules[rule].is_skip)
            .then(|| Item::Token(rule, body.groups().into_iter().map(texts).collect()))
    }

    fn unmatched(&self, text: &[char], start: usize, mode: usize) -> (Item, usize) {
        let applies = |&index: &usize| {
            self.rules[index].modes.contains(&mode) && holds(self.rules[index].before, text, start)
        };
        let viable = |index: usize| self.automata[index].viable_len(&text[start..]).unwrap_or(0);
        let longest = (0..self.rules.len()).filter(applies).map(viable).max().unwrap_or(0);
        let under_way: Vec<usize> = (0..self.rules.len())
            .filter(applies)
            .filter(|&index| longest > 0 && viable(index) == longest)
            .collect();
        let rule = if let [only] = under_way[..] {
            Some(only).filter(|&rule| !self.rules[rule].is_skip)
        } else {
            None
        };
        (Item::Unmatched(rule), start + longest.max(1))
    }
}

pub(super) fn bytes(text: &[char], characters: Range<usize>) -> Range<usize> {
    let offset = |count: usize| text[..count].iter().map(|letter| letter.len_utf8()).sum();
    offset(characters.start)..offset(characters.end)
}
