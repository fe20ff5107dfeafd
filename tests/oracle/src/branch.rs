//! A regex with conditions at its ends: one alternative of a rule, a closer or a stop.

use super::regex::Re;
use super::rules::{Look, character_before, holds};
use super::subsets::Automaton;

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// What the character before must be, or must not be if the flag is set.
    pub behind: Vec<(Re, bool)>,
    pub before: Option<Look>,
    pub body: Re,
    pub after: Option<Look>,
    /// What must follow, a condition after that, and whether the whole is negated.
    pub lookahead: Option<(Re, Option<Look>, bool)>,
}

impl Branch {
    pub fn plain(body: Re) -> Self {
        Self { behind: Vec::new(), before: None, body, after: None, lookahead: None }
    }

    /// `\z` as a whole alternative.
    pub fn end_of_input() -> Self {
        Self { after: Some(Look::TextEnd), ..Self::plain(Re::One) }
    }

    pub fn is_end_of_input(&self) -> bool {
        self.body == Re::One && self.after == Some(Look::TextEnd)
    }

    pub fn spell(&self, negated: &mut Vec<String>) -> String {
        let look = |look: Option<Look>| look.map_or("", Look::spell);
        let lookahead = self.lookahead.as_ref().map_or(String::new(), |(re, after, is_negated)| {
            let sign = if *is_negated { '!' } else { '=' };
            format!("(?{sign}{}{})", re.spell(negated), look(*after))
        });
        let body = if self.body == Re::One { String::new() } else { self.body.spell(negated) };
        let behind = |(re, is_negated): &(Re, bool)| {
            format!("(?<{}{})", if *is_negated { '!' } else { '=' }, re.spell(negated))
        };
        let behind: String = self.behind.iter().map(behind).collect();
        format!("{behind}{}{body}{}{lookahead}", look(self.before), look(self.after))
    }

    pub fn spell_any(branches: &[Self], negated: &mut Vec<String>) -> String {
        branches.iter().map(|branch| branch.spell(negated)).collect::<Vec<_>>().join("|")
    }

    pub(super) fn map(&self, change: &dyn Fn(&Re) -> Re) -> Self {
        let lookahead = self.lookahead.as_ref().map(|ahead| (change(&ahead.0), ahead.1, ahead.2));
        let behind = self.behind.iter().map(|(re, negated)| (change(re), *negated)).collect();
        Self { behind, body: change(&self.body), lookahead, ..*self }
    }

    pub(super) fn may_start(&self, text: &[char], start: usize) -> bool {
        let previous = character_before(text, start);
        let is_met = |(re, negated): &(Re, bool)| {
            previous.is_some_and(|&letter| re.matches(&[letter])) != *negated
        };
        holds(self.before, text, start) && self.behind.iter().all(is_met)
    }

    /// Whether it could match between two bytes of one character.
    pub(super) fn may_split_a_character(&self) -> bool {
        let holds_there = |look: Option<Look>| look.is_none_or(|look| look == Look::NoBoundary);
        self.body.matches(&[])
            && holds_there(self.before)
            && holds_there(self.after)
            && self.lookahead.as_ref().is_none_or(|ahead| ahead.2)
    }

    pub(super) fn ends(&self, text: &[char], start: usize) -> Vec<usize> {
        let is_followed = |end: usize| {
            self.lookahead.as_ref().is_none_or(|(re, after, negated)| {
                re.ends(text, end).iter().any(|&far| holds(*after, text, far)) != *negated
            })
        };
        let is_allowed = |&end: &usize| {
            self.may_start(text, start) && holds(self.after, text, end) && is_followed(end)
        };
        self.body.ends(text, start).into_iter().filter(is_allowed).collect()
    }
}

/// Tells how much text a branch has to read.
pub(super) struct Reader {
    pub(super) branch: Branch,
    body: Automaton,
    lookahead: Option<Automaton>,
}

impl Reader {
    pub(super) fn new(branch: Branch) -> Self {
        let lookahead = branch.lookahead.as_ref().map(|ahead| Automaton::new(&ahead.0));
        Self { body: Automaton::new(&branch.body), lookahead, branch }
    }

    /// The end of the longest text from `start` that some match starts with.
    pub(super) fn viable_end(&self, text: &[char], start: usize) -> usize {
        start + self.body.viable_len(&text[start..]).unwrap_or(0)
    }

    /// The end of the text that has a say in the matches from `start` that end by `limit`.
    pub(super) fn reach(&self, text: &[char], start: usize, limit: usize) -> usize {
        let mut reach = self.viable_end(&text[..limit], start) + 1;
        if let Some(ahead) = &self.lookahead {
            for end in self.branch.body.ends(&text[..limit], start) {
                reach = reach.max(end + ahead.viable_len(&text[end..]).unwrap_or(0) + 1);
            }
        }
        reach
    }
}
