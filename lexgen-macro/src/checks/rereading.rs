//! A rule that could make a mode with `\k` take more than linear time.
//!
//! A failed attempt is remembered by its state. Where that holds a mode's text, the next opener's
//! attempt has another state, and reads the same stretch again.

use lexgen_runtime::__private::build::{Arm, CharSet, Grammar, Node, Reference, escape_of, node};
use lexgen_runtime::Regex;

use crate::errors::Errors;
use crate::grammar::{Lexicon, characters};

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let is_allowed = lexicon.definition.settings.allows_quadratic;
    let Some(grammar) = lexicon.texts.exact.as_ref().filter(|_| !is_allowed) else { return };
    let mut reported: Vec<u32> = Vec::new();
    for mode in (0..lexicon.mode_count()).filter(|&mode| !grammar.texts_of(mode).is_empty()) {
        let leads_here = |pushed: usize| lexicon.switched_from(pushed).contains(&mode);
        let rules = lexicon.rules.iter().filter(|rule| rule.pushed().is_some_and(leads_here));
        let openers = rules.flat_map(|rule| &rule.branches).map(|branch| &branch.body).collect();
        let search = Search { grammar, openers };
        for arm in search.arms(mode) {
            let Some(resolved) = lexicon.rules.get(arm.rule as usize) else { continue };
            if !reported.contains(&arm.rule) && search.arm_rereads(arm) {
                reported.push(arm.rule);
                let message = format!(
                    "this rule can read over whole openers of the mode `{}` in search of a `\\k`, and then fail; it would do so again for each different opener, which takes quadratic time or more\n\
                     help: if it has a `stop_before`, let the unfinished text match too, as in `'[^']*'?`; else end it with `through`, or split it into a text with `stop_before` and a closer\n\
                     help: or keep it from repeating over a character that every opener has; to keep it as it is, add `#[lexgen(allow(quadratic))]` to the enum",
                    crate::labels::mode(lexicon, mode),
                );
                errors.at(resolved.rule.pattern.span, message);
            }
        }
    }
}

struct Search<'a> {
    grammar: &'a Grammar,
    openers: Vec<&'a Regex>,
}

impl Search<'_> {
    fn arms(&self, entry: usize) -> impl Iterator<Item = &Arm> {
        self.grammar.entries[entry].iter().map(|&arm| &self.grammar.arms[arm as usize])
    }

    fn arm_rereads(&self, arm: &Arm) -> bool {
        let escape = arm.stop.and_then(|stop| escape_of(&self.grammar.escapes, stop));
        let stops_at_text = arm.stop.is_some_and(|stop| self.grammar.stop_has_texts(stop));
        self.rereads(&arm.body, !arm.is_guarded(), stops_at_text)
            || arm.stop.is_some_and(|stop| self.arms(stop).any(|arm| self.arm_rereads(arm)))
            // An escape may run on past its token.
            || escape.is_some_and(|escape| {
                self.arms(escape).any(|arm| self.rereads(&arm.body, false, false))
            })
    }

    /// With `is_last`, every match of `regex` is a match of its rule. With `awaits_text`, a mode's
    /// text has a say in how the rule goes on.
    fn rereads(&self, regex: &Regex, is_last: bool, awaits_text: bool) -> bool {
        match node(regex) {
            Node::Seq(items) => {
                let last_needed = items.iter().rposition(|item| !item.is_nullable()).unwrap_or(0);
                let last_text = items.iter().rposition(Reference::is_in).unwrap_or(0);
                items.iter().enumerate().any(|(at, item)| {
                    self.rereads(item, is_last && at >= last_needed, awaits_text || at < last_text)
                })
            }
            Node::Repeat(body, min, max) => {
                let is_last = is_last && (*min <= 1 || !has_loop(body));
                let spells_opener = || {
                    let repeated = characters(body, self.grammar.unit);
                    self.openers.iter().any(|opener| is_spelt(opener, &repeated))
                };
                max.is_none() && !is_last && awaits_text && spells_opener()
                    || self.rereads(body, is_last, awaits_text)
            }
            Node::And([kept, filter]) => {
                let drops_few = matches!(node(filter), Node::Not(dropped) if !has_loop(dropped));
                self.rereads(kept, is_last && drops_few, awaits_text || Reference::is_in(filter))
            }
            Node::Not(dropped) => {
                (awaits_text || Reference::is_in(dropped)) && (!is_last || has_loop(dropped))
            }
            other => other.children().iter().any(|child| self.rereads(child, is_last, awaits_text)),
        }
    }
}

fn has_loop(regex: &Regex) -> bool {
    matches!(node(regex), Node::Repeat(_, _, None) | Node::Not(_))
        || node(regex).children().iter().any(has_loop)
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
