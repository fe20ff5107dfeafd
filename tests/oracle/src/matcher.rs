//! Where one rule matches, once each `\k` has its text: its branches, stops, escapes and closer.

use super::branch::{Branch, Reader};
use super::rules::{Rule, Texts};

pub(super) struct Matcher {
    /// With the texts in place.
    pub(super) rule: Rule,
    branches: Vec<Reader>,
    /// The alternatives that are `\z`.
    endings: Vec<Branch>,
    stops: Vec<Reader>,
    escape: Option<Reader>,
}

impl Matcher {
    pub(super) fn new(written: &Rule, texts: &Texts) -> Self {
        let rule = written.filled(texts);
        Self {
            branches: rule.branches().into_iter().map(Reader::new).collect(),
            endings: written.branches().into_iter().filter(Branch::is_end_of_input).collect(),
            stops: rule.stop.iter().cloned().map(Reader::new).collect(),
            escape: rule.escape.clone().map(Branch::plain).map(Reader::new),
            rule,
        }
    }

    /// The end of every match from `start`. Only `\z` matches no text.
    pub(super) fn ends(&self, text: &[char], start: usize) -> Vec<usize> {
        if start == text.len() {
            return self.endings.iter().flat_map(|branch| branch.ends(text, start)).collect();
        }
        let limit = self.limit(text, start);
        let ends = self.branches.iter().flat_map(|reader| reader.branch.ends(text, start));
        ends.filter(|&end| start < end && end <= limit).collect()
    }

    /// The end of the longest text from `start` that the rule could still complete.
    pub(super) fn viable_end(&self, text: &[char], start: usize) -> usize {
        let open = self.branches.iter().filter(|reader| reader.branch.may_start(text, start));
        let end = open.map(|reader| reader.viable_end(text, start)).fold(start, usize::max);
        end.min(self.limit(text, start))
    }

    /// The end of the text that can have a say in the matches from `start`.
    pub(super) fn reach(&self, text: &[char], start: usize) -> usize {
        let limit = self.limit(text, start);
        let own = self.branches.iter().map(|reader| reader.reach(text, start, limit));
        let escape = self.escape.iter().filter(|_| !self.stops.is_empty());
        let others = self
            .stops
            .iter()
            .chain(escape)
            .flat_map(|reader| (start..=limit).map(|at| reader.reach(text, at, text.len())));
        own.chain(others).fold(start, usize::max)
    }

    /// The first end of a match of `closer` from `start` on, and of the text that has a say in it.
    pub(super) fn close(
        &self,
        closer: &[Branch],
        text: &[char],
        start: usize,
    ) -> Option<(usize, usize)> {
        let mut first: Option<usize> = None;
        for at in self.unescaped(text, start) {
            if first.is_some_and(|end| end < at) {
                break;
            }
            first = closer.iter().flat_map(|branch| branch.ends(text, at)).chain(first).min();
        }
        let end = first?;
        let mut reach = end + 1;
        for branch in closer.iter().filter(|branch| branch.lookahead.is_some()) {
            let reader = Reader::new(branch.clone());
            reach = (start..=end).map(|at| reader.reach(text, at, end)).fold(reach, usize::max);
        }
        if let Some(escape) = &self.escape {
            let reaches = (start..=end).map(|at| escape.reach(text, at, text.len()));
            reach = reaches.fold(reach, usize::max);
        }
        Some((end, reach))
    }

    /// The furthest that a match from `start` could end before a stop begins.
    fn limit(&self, text: &[char], start: usize) -> usize {
        let ends = self.branches.iter().map(|reader| reader.viable_end(text, start));
        let viable = ends.fold(start, usize::max);
        if self.stops.is_empty() {
            return viable;
        }
        let stops =
            |at: usize| self.stops.iter().any(|stop| !stop.branch.ends(text, at).is_empty());
        self.unescaped(text, start)
            .find(|&at| at >= viable || stops(at))
            .unwrap_or(viable)
            .min(viable)
    }

    /// The places from `start` on where no escape begins or is under way.
    fn unescaped(&self, text: &[char], start: usize) -> impl Iterator<Item = usize> {
        let step_over = move |mut at: usize| {
            while let Some(escape) = &self.escape
                && let Some(end) = escape.branch.ends(text, at).pop().filter(|&end| end > at)
            {
                at = end;
            }
            at
        };
        let next = move |&at: &usize| (at < text.len()).then(|| step_over(at + 1));
        std::iter::successors(Some(step_over(start)), next)
    }
}
