//! A regex with conditions at its ends: one alternative of a rule, a closer or a stop.

use super::regex::Re;
use super::rules::{Look, holds};
use super::subsets::Automaton;

#[derive(Clone, Debug)]
pub struct Branch {
    pub before: Option<Look>,
    pub body: Re,
    pub after: Option<Look>,
    /// What must follow, a condition after that, and whether the whole is negated.
    pub lookahead: Option<(Re, Option<Look>, bool)>,
}

impl Branch {
    pub fn plain(body: Re) -> Self {
        Self { before: None, body, after: None, lookahead: None }
    }

    pub fn spell(&self, negated: &mut Vec<String>) -> String {
        let look = |look: Option<Look>| look.map_or("", Look::spell);
        let lookahead = self.lookahead.as_ref().map_or(String::new(), |(re, after, is_negated)| {
            let sign = if *is_negated { '!' } else { '=' };
            format!("(?{sign}{}{})", re.spell(negated), look(*after))
        });
        let body = if self.body == Re::One { String::new() } else { self.body.spell(negated) };
        format!("{}{body}{}{lookahead}", look(self.before), look(self.after))
    }

    pub fn spell_any(branches: &[Self], negated: &mut Vec<String>) -> String {
        branches.iter().map(|branch| branch.spell(negated)).collect::<Vec<_>>().join("|")
    }

    pub(super) fn map(&self, change: &dyn Fn(&Re) -> Re) -> Self {
        let lookahead = self.lookahead.as_ref().map(|ahead| (change(&ahead.0), ahead.1, ahead.2));
        Self { body: change(&self.body), lookahead, ..*self }
    }

    pub(super) fn ends(&self, text: &[char], start: usize) -> Vec<usize> {
        let is_followed = |end: usize| {
            self.lookahead.as_ref().is_none_or(|(re, after, negated)| {
                re.ends(text, end).iter().any(|&far| holds(*after, text, far)) != *negated
            })
        };
        let is_allowed = |&end: &usize| {
            holds(self.before, text, start) && holds(self.after, text, end) && is_followed(end)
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
