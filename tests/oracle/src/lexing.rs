//! What a lexer must give, by trying every rule at every length.

use std::ops::Range;

use super::posix;
use super::regex::Re;
use super::subsets::Automaton;

#[derive(Clone, Debug)]
pub struct Rule {
    pub before: Option<Look>,
    pub body: Re,
    /// An `and` operand, or an `except` one if the flag is set.
    pub filter: Option<(Re, bool)>,
    pub after: Option<Look>,
    /// What must follow, a condition after that, and whether the whole is negated.
    pub lookahead: Option<(Re, Option<Look>, bool)>,
    pub priority: i64,
    pub is_skip: bool,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    TextStart,
    LineStart,
    TextEnd,
    LineEnd,
    Boundary,
    NoBoundary,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// The rule, and all that each of its groups matched.
    Token(usize, Vec<Vec<String>>),
    /// The rule under way, if there was just one and it is no skip.
    Unmatched(Option<usize>),
    UnmatchedPop,
    /// The opener's span.
    Unclosed(Range<usize>),
}

pub type Spanned = (Item, Range<usize>);

impl Look {
    pub fn spell(self) -> &'static str {
        match self {
            Look::TextStart => r"\A",
            Look::LineStart => "(?m:^)",
            Look::TextEnd => r"\z",
            Look::LineEnd => "(?m:$)",
            Look::Boundary => r"\b",
            Look::NoBoundary => r"\B",
        }
    }

    fn holds(self, text: &[char], pos: usize) -> bool {
        let (before, after) = (text[..pos].last(), text.get(pos));
        let is_word = |own: Option<&char>| own.is_some_and(|own| own.is_alphanumeric());
        match self {
            Look::TextStart => before.is_none(),
            Look::LineStart => before.is_none_or(|&own| own == '\n'),
            Look::TextEnd => after.is_none(),
            Look::LineEnd => after.is_none_or(|&own| own == '\n'),
            Look::Boundary => is_word(before) != is_word(after),
            Look::NoBoundary => is_word(before) == is_word(after),
        }
    }
}

fn holds(look: Option<Look>, text: &[char], pos: usize) -> bool {
    look.is_none_or(|look| look.holds(text, pos))
}

impl Rule {
    pub fn plain(body: Re) -> Self {
        Self {
            before: None,
            body,
            filter: None,
            after: None,
            lookahead: None,
            priority: 0,
            is_skip: false,
            modes: vec![0],
            change: None,
        }
    }

    pub fn language(&self) -> Re {
        match self.filter.clone() {
            None => self.body.clone(),
            Some((operand, is_except)) => Re::And(
                self.body.clone().into(),
                if is_except { Re::Not(operand.into()) } else { operand }.into(),
            ),
        }
    }

    /// The pattern, without the filter.
    pub fn spell(&self, negated: &mut Vec<String>) -> String {
        let look = |own: Option<Look>| own.map_or("", Look::spell);
        let lookahead = self.lookahead.as_ref().map_or(String::new(), |(re, after, is_negated)| {
            format!(
                "(?{}{}{})",
                if *is_negated { '!' } else { '=' },
                re.spell(negated),
                look(*after)
            )
        });
        format!("{}{}{}{lookahead}", look(self.before), self.body.spell(negated), look(self.after))
    }

    fn ends(&self, text: &[char], start: usize) -> Vec<usize> {
        let is_followed = |end: usize| {
            self.lookahead.as_ref().is_none_or(|(re, after, negated)| {
                re.ends(text, end).iter().any(|&far| holds(*after, text, far)) != *negated
            })
        };
        let is_allowed = |&end: &usize| {
            holds(self.before, text, start) && holds(self.after, text, end) && is_followed(end)
        };
        self.language().ends(text, start).into_iter().filter(is_allowed).collect()
    }
}

/// Rules in the order written. Skips come first.
pub struct Grammar {
    pub rules: Vec<Rule>,
    automata: Vec<Automaton>,
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        Self {
            automata: rules.iter().map(|rule| Automaton::new(&rule.language())).collect(),
            rules,
        }
    }

    pub fn has_modes(&self) -> bool {
        self.rules.iter().any(|rule| rule.modes != [0] || rule.change.is_some())
    }

    /// The items of `lexer()`.
    pub fn lex(&self, source: &str) -> Vec<Spanned> {
        let text: Vec<char> = source.chars().collect();
        let (mut items, mut start, mut mode) = (Vec::new(), 0, 0);
        let mut stack: Vec<(usize, Range<usize>)> = Vec::new();
        while start < text.len() {
            let (item, end) = match self.matches(&text, start, mode).pop() {
                None => self.unmatched(&text, start, mode),
                Some((end, rule)) => {
                    let mut item = self.token(rule, &text[start..end]);
                    match self.rules[rule].change {
                        Some(Change::Push(next)) => stack
                            .push((std::mem::replace(&mut mode, next), bytes(&text, start..end))),
                        Some(Change::Switch(next)) => mode = next,
                        Some(Change::Pop) if stack.is_empty() => item = Some(Item::UnmatchedPop),
                        Some(Change::Pop) => mode = stack.pop().map_or(0, |frame| frame.0),
                        None => {}
                    }
                    (item, end)
                }
            };
            items.extend(item.map(|item| (item, bytes(&text, start..end))));
            start = end;
        }
        items.extend(
            stack.pop().map(|(_, opener)| (Item::Unclosed(opener), source.len()..source.len())),
        );
        items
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
            for (start, own) in matches.iter().enumerate() {
                if reached.contains(&start) {
                    reached.extend(own.iter().map(|own| own.0));
                }
            }
            let stuck = reached.last().copied().unwrap_or(0);
            let (item, end) = self.unmatched(&text, stuck, 0);
            return Err((item.expect("unmatched text is an item"), bytes(&text, stuck..end)));
        }
        let (mut tokens, mut start) = (Vec::new(), 0);
        while let Some(&Some((end, rule))) = choices.get(start) {
            tokens.extend(
                self.token(rule, &text[start..end]).map(|token| (token, bytes(&text, start..end))),
            );
            start = end;
        }
        Ok(tokens)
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

    fn token(&self, rule: usize, lexeme: &[char]) -> Option<Item> {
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
                .filter(|own| own.0 == group)
                .map(|own| lexeme[own.1.clone()].iter().collect())
                .collect()
        };
        (!self.rules[rule].is_skip)
            .then(|| Item::Token(rule, body.groups().into_iter().map(texts).collect()))
    }

    fn unmatched(&self, text: &[char], start: usize, mode: usize) -> (Option<Item>, usize) {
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
            Some(only).filter(|&own| !self.rules[own].is_skip)
        } else {
            None
        };
        (Some(Item::Unmatched(rule)), start + longest.max(1))
    }
}

fn bytes(text: &[char], characters: Range<usize>) -> Range<usize> {
    let offset = |count: usize| text[..count].iter().map(|own| own.len_utf8()).sum();
    offset(characters.start)..offset(characters.end)
}
