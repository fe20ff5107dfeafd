//! The random grammars, less what needs the heap. The macro may still refuse one that it cannot
//! prove linear.

use super::oracle::branch::Branch;
use super::oracle::lexing::{Grammar, Settings};
use super::oracle::random::numbered_grammar;
use super::oracle::regex::Re;
use super::oracle::rules::{Callback, Rule};

pub fn heapless_grammar(number: u64) -> Grammar {
    let Grammar { rules, settings, .. } = numbered_grammar(number);
    let rules = rules.into_iter().map(|rule| heapless_rule(rule, number)).collect();
    let at_end = settings.at_end.filter(is_possible);
    Grammar::with_settings(rules, Settings { layout: None, at_end, ..settings })
}

fn is_possible(callback: &Callback) -> bool {
    use Callback::{Bump, ClosureSkip, Complain, Count, FailOdd, LibrarySkip, Peek};
    matches!(callback, LibrarySkip | ClosureSkip | Count | Bump | Peek | FailOdd | Complain)
}

/// Most drawn loops can fail after a shorter match, so two grammars in three keep only the loops
/// that end a rule.
fn heapless_rule(rule: Rule, number: u64) -> Rule {
    let ahead = |(re, look, negated): (Re, _, bool)| (bounded(&re), look, negated);
    let branch = |branch: Branch| Branch {
        body: bounded(&branch.body),
        lookahead: branch.lookahead.map(ahead),
        ..branch
    };
    let each = |branches: Vec<Branch>| branches.into_iter().map(branch).collect();
    let is_guarded = rule.after.is_some() || rule.lookahead.is_some() || !rule.tails.is_empty();
    let body = match plain(&rule.body) {
        body if number.is_multiple_of(3) => body,
        body if is_guarded || rule.filter.is_some() => bounded(&body),
        body => bounded_but_last(&body),
    };
    let closer = Branch::plain(Re::text(["b", "ab", "é"][rule.closer.len() % 3]));
    Rule {
        body,
        lookahead: rule.lookahead.map(ahead),
        callback: rule.callback.filter(is_possible),
        heads: each(rule.heads),
        tails: each(rule.tails),
        others: each(rule.others),
        closer: Vec::from_iter((!rule.closer.is_empty()).then_some(closer)),
        stop: each(rule.stop),
        escape: rule.escape.as_ref().map(bounded),
        continues_line: false,
        ..rule
    }
}

/// `re` without groups, and with a fixed text for each `\k`.
fn plain(re: &Re) -> Re {
    re.rewrite(&|part| match part {
        Re::Group(_, body) => Some(plain(body)),
        Re::Again(_) => Some(Re::text("aa")),
        _ => None,
    })
}

fn bounded(re: &Re) -> Re {
    plain(re).rewrite(&|part| match part {
        Re::Repeat(body, min, max) => Some(bounded(body).repeat(*min, max.or(Some(min + 2)))),
        Re::Lazy(body, terminator) => Some(bounded(&Re::greedy(body, terminator))),
        Re::Not(_) => Some(Re::char('a')),
        _ => None,
    })
}

fn bounded_but_last(re: &Re) -> Re {
    match re {
        Re::Seq(first, rest) => bounded(first).then(bounded_but_last(rest)),
        Re::Repeat(body, min, max) => bounded(body).repeat(*min, *max),
        _ => bounded(re),
    }
}
