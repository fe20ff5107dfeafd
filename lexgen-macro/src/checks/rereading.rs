//! A rule that could make a mode with `\k` take more than linear time.
//!
//! Failed attempts are remembered for each text apart. So one that reads over many openers is made
//! again after each of them that brings a new text.

use lexgen_runtime::__private::build::{Arm, CharSet, Grammar, Node, Reference, escape_of, node};
use lexgen_runtime::Regex;

use crate::errors::Errors;
use crate::grammar::Lexicon;

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let Some(grammar) = &lexicon.texts.exact else { return };
    let mut reported: Vec<u32> = Vec::new();
    for mode in (0..lexicon.mode_count()).filter(|&mode| !grammar.texts_of(mode).is_empty()) {
        let leads_here = |pushed: usize| lexicon.switched_from(pushed).contains(&mode);
        let rules = lexicon.rules.iter().filter(|rule| rule.pushed().is_some_and(leads_here));
        let openers: Vec<&Regex> =
            rules.flat_map(|rule| &rule.branches).map(|branch| &branch.body).collect();
        for arm in arms(grammar, mode) {
            let Some(resolved) = lexicon.rules.get(arm.rule as usize) else { continue };
            if !reported.contains(&arm.rule) && arm_rereads(grammar, arm, &openers) {
                reported.push(arm.rule);
                let message = format!(
                    "this rule can read over whole openers of the mode `{}` and then fail; that mode has a `\\k`, so the text is read again for each different opener, which can take quadratic time; end the rule with `through` or `stop_before`, or keep it from repeating over a character that every opener has",
                    crate::labels::mode(lexicon, mode),
                );
                errors.warn(resolved.rule.pattern.span, message);
            }
        }
    }
}

fn arms(grammar: &Grammar, entry: usize) -> impl Iterator<Item = &Arm> {
    grammar.entries[entry].iter().map(|&arm| &grammar.arms[arm as usize])
}

fn arm_rereads(grammar: &Grammar, arm: &Arm, openers: &[&Regex]) -> bool {
    let ahead = arm.lookaheads.iter().map(|lookahead| lookahead.0).chain(arm.stop);
    let escape = arm.stop.and_then(|stop| escape_of(&grammar.escapes, stop));
    rereads(&arm.body, !arm.is_guarded(), openers)
        || ahead.flat_map(|entry| arms(grammar, entry)).any(|arm| arm_rereads(grammar, arm, openers))
        // An escape may run on past its token.
        || escape.into_iter().flat_map(|entry| arms(grammar, entry)).any(|arm| rereads(&arm.body, false, openers))
}

/// With `is_last`, every match of `regex` is a match of its rule.
fn rereads(regex: &Regex, is_last: bool, openers: &[&Regex]) -> bool {
    match node(regex) {
        Node::Seq(items) => {
            let last_needed = items.iter().rposition(|item| !item.is_nullable()).unwrap_or(0);
            let mut items = items.iter().enumerate();
            items.any(|(at, item)| rereads(item, is_last && at >= last_needed, openers))
        }
        Node::Repeat(body, min, max) => {
            let is_last = is_last && (*min <= 1 || !has_loop(body));
            let repeated = CharSet::new(characters(body));
            max.is_none() && !is_last && openers.iter().any(|opener| is_spelt(opener, &repeated))
                || rereads(body, is_last, openers)
        }
        Node::And([kept, filter]) => {
            let drops_few = matches!(node(filter), Node::Not(dropped) if !has_loop(dropped));
            rereads(kept, is_last && drops_few, openers)
        }
        Node::Not(dropped) => !is_last || has_loop(dropped),
        other => other.children().iter().any(|child| rereads(child, is_last, openers)),
    }
}

fn has_loop(regex: &Regex) -> bool {
    matches!(node(regex), Node::Repeat(_, _, None) | Node::Not(_))
        || node(regex).children().iter().any(has_loop)
}

/// All that a match of `regex` may hold.
fn characters(regex: &Regex) -> Vec<(u32, u32)> {
    match node(regex) {
        Node::Class(set) if Reference::of(regex).is_none() => set.ranges().to_vec(),
        Node::Class(_) | Node::Not(_) => vec![(0, char::MAX as u32)],
        other => other.children().iter().flat_map(characters).collect(),
    }
}

/// Whether `regex` may match a text of nothing but `letters`.
fn is_spelt(regex: &Regex, letters: &CharSet) -> bool {
    let meets = |own: &(u32, u32)| {
        letters.ranges().iter().any(|other| own.0 <= other.1 && other.0 <= own.1)
    };
    match node(regex) {
        Node::Class(set) => Reference::of(regex).is_some() || set.ranges().iter().any(meets),
        Node::Alt(items) => items.iter().any(|item| is_spelt(item, letters)),
        Node::Repeat(_, 0, _) | Node::Not(_) => true,
        other => other.children().iter().all(|child| is_spelt(child, letters)),
    }
}
