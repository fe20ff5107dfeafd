//! The account of one scan: the verdict, and a line for each rule that had a part in it.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;

use super::words::{Characters, Next, Quoted};
use crate::Span;
use crate::automaton::{Attempt, Bar, Halt, Unit};
use crate::lexer::expansion::RuleOutline;
use crate::regex::CharSet;

pub(super) struct Contest<'c> {
    pub(super) bytes: &'c [u8],
    pub(super) unit: Unit,
    pub(super) rules: &'static [RuleOutline],
    /// The winner's match, or the unmatched text.
    pub(super) span: Span,
    pub(super) winner: Option<usize>,
    /// One for each arm, in rank order.
    pub(super) attempts: Vec<Attempt>,
}

impl Contest<'_> {
    /// The best attempt of each rule that is worth a line, best first.
    fn contenders(&self) -> Vec<&Attempt> {
        let is_worth_a_line = |attempt: &&Attempt| match attempt.bar {
            None => attempt.read > self.span.start || attempt.halt == Halt::StopBefore,
            // It would have mattered, had it taken part.
            Some(Bar::Mode) if self.winner.is_some() => false,
            Some(_) => {
                attempt.matched.is_some_and(|end| self.winner.is_none() || end >= self.span.end)
            }
        };
        let mut best: Vec<&Attempt> = self.attempts.iter().filter(is_worth_a_line).collect();
        best.sort_by_key(|attempt| {
            let is_loser = Some(attempt.rule) != self.winner;
            (attempt.bar.is_some(), Reverse(attempt.matched), is_loser, Reverse(attempt.read))
        });
        let mut is_seen = alloc::vec![false; self.rules.len()];
        best.retain(|attempt| !core::mem::replace(&mut is_seen[attempt.rule], true));
        best
    }

    /// What the arms that took part and that `is_counted` wanted at `offset`.
    fn wanted(&self, offset: usize, is_counted: impl Fn(&Attempt) -> bool) -> CharSet {
        let there = |attempt: &&Attempt| attempt.bar.is_none() && attempt.read == offset;
        let sets = self.attempts.iter().filter(there).filter_map(|attempt| match &attempt.halt {
            Halt::Wanted(set) if is_counted(attempt) => Some(set.ranges()),
            _ => None,
        });
        CharSet::new(sets.flatten().copied())
    }

    fn up_to(&self, end: usize) -> Quoted<'_> {
        Quoted(&self.bytes[self.span.start..end], self.unit)
    }

    fn verdict(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(winner) = self.winner.map(|rule| &self.rules[rule]) else {
            return writeln!(f, "no rule matches");
        };
        write!(f, "{} wins, as ", winner.label)?;
        let rivals = self
            .attempts
            .iter()
            .filter(|rival| rival.bar.is_none() && Some(rival.rule) != self.winner);
        let second = rivals.min_by_key(|rival| Reverse(rival.matched));
        match second.and_then(|second| Some((second.matched?, &self.rules[second.rule]))) {
            None => writeln!(f, "the only match"),
            Some((end, _)) if end < self.span.end => writeln!(f, "the longest match"),
            Some((_, RuleOutline { label, priority, .. })) if *priority < winner.priority => {
                writeln!(f, "its priority is {} and that of {label} is {priority}", winner.priority)
            }
            Some((_, rival)) if second.map(|second| second.rule) < self.winner => {
                writeln!(f, "it ties with {}, which this mode inherits", rival.label)
            }
            Some((_, rival)) => writeln!(f, "it ties with {} and comes first", rival.label),
        }
    }

    fn account(&self, f: &mut fmt::Formatter<'_>, attempt: &Attempt) -> fmt::Result {
        let Attempt { rule, bar, matched, refused, read, ref halt } = *attempt;
        write!(f, "  {}", self.rules[rule].label)?;
        if let (Some(bar), Some(end)) = (bar, matched) {
            let reason = match bar {
                Bar::Mode => "it is not in this mode",
                Bar::LastToken => "its `after` or `not_after` rules it out",
                Bar::Behind => "its lookbehind rules it out",
                Bar::Anchor => "the anchor or boundary at its start does not hold",
            };
            return writeln!(f, " would match {}, but {reason}", self.up_to(end));
        }
        let mut joint = "";
        let mut clause = |f: &mut fmt::Formatter<'_>, words: fmt::Arguments<'_>| {
            write!(f, "{} {words}", core::mem::replace(&mut joint, ";"))
        };
        if let Some(end) = matched {
            clause(f, format_args!("matches {}", self.up_to(end)))?;
        }
        if let Some(end) = refused.filter(|_| refused > matched) {
            let text = self.up_to(end);
            clause(f, format_args!("fits {text}, but what follows fails its lookahead or anchor"))?;
        }
        let (text, found) = (self.up_to(read), Next(&self.bytes[read..], self.unit));
        match halt {
            Halt::StopBefore => clause(f, format_args!("meets its `stop_before` at {found}"))?,
            Halt::Limit => {
                clause(f, format_args!("reads on through {text}, and never matches there"))?
            }
            Halt::Wanted(_) if matched.max(refused) == Some(read) => {}
            Halt::Wanted(_) => {
                let wanted = Characters(self.wanted(read, |arm| arm.rule == rule), self.unit);
                clause(f, format_args!("drops out after {text}: it wants {wanted}, not {found}"))?;
            }
        }
        writeln!(f)
    }
}

impl fmt::Display for Contest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let contenders = self.contenders();
        self.verdict(f)?;
        contenders.iter().try_for_each(|attempt| self.account(f, attempt))?;
        if self.winner.is_none() && contenders.iter().all(|attempt| attempt.bar.is_some()) {
            let wanted = Characters(self.wanted(self.span.start, |_| true), self.unit);
            let found = Next(&self.bytes[self.span.start..], self.unit);
            writeln!(f, "  a match here starts with {wanted}, not {found}")?;
        }
        Ok(())
    }
}
