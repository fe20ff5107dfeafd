//! Ranks the rules, and gives the engine an arm and an action for each of their branches.

use std::cmp::Reverse;

use lexgen_runtime::__private::build::{Branch, Looks, Node, Reference, SKIP, node};
use lexgen_runtime::Regex;

use super::modes::Membership;
use super::resolve::is_end;
use super::{Action, Closer, End, Lexicon, Resolved};
use crate::attributes::{Change, Fields, Priority};
use crate::errors::Errors;
use crate::ordered::Map;

impl Lexicon<'_> {
    /// Ranks by priority, then a mode's own rules before those that it inherits, then as written.
    pub(super) fn add_arms(&mut self, errors: &mut Errors) {
        type Rank = (Reverse<(Priority, Priority)>, usize, usize);
        let mut ranked: Map<Rank, Vec<usize>> = Map::new();
        for (rule, resolved) in self.rules.iter().enumerate() {
            for &Membership { mode, distance } in &resolved.memberships {
                ranked
                    .get_or_default((
                        Reverse((resolved.priority, resolved.tiebreak)),
                        distance,
                        rule,
                    ))
                    .push(mode);
            }
        }
        let mut actions: Vec<Vec<u32>> = vec![Vec::new(); self.rules.len()];
        for ((_, _, rule), modes) in ranked {
            if actions[rule].is_empty() {
                actions[rule] = self.add_actions(rule);
                let Resolved { closer, escape, closer_escape, .. } = &mut self.rules[rule];
                if matches!(closer, Some(Closer::Pattern(pieces)) if pieces.text.is_some()) {
                    *closer_escape =
                        escape.clone().map(|escape| self.grammar.entry_for(&[escape.into()]));
                }
            }
            let resolved = &self.rules[rule];
            let had_room = self.has_room_for_conditions();
            let branches = resolved.branches.iter().zip(&resolved.filtered);
            for ((written, branch), &action) in branches.zip(&actions[rule]) {
                if is_end(written) && branch.body.is_nullable() {
                    let looks = self.grammar.start_of(branch) | branch.after;
                    self.grammar.provide_for(looks);
                    self.ends.push(End { rule, modes: modes.clone(), looks, action });
                    continue;
                }
                for part in split_words(branch) {
                    let escape = resolved.escape.as_ref();
                    let stop = resolved
                        .stop
                        .as_ref()
                        .map(|stop| self.grammar.entry_for_stop(stop, escape));
                    self.grammar.add(&part, rule as u32, action, &modes).stop = stop;
                }
            }
            if had_room && !self.has_room_for_conditions() {
                let message = format!(
                    "the number of different lookbehinds and lists of `after` and `not_after` is past the limit of {}; let rules share one",
                    Looks::MAX_PREVIOUS
                );
                errors.at(resolved.rule.pattern.span, message);
            }
        }
    }

    fn has_room_for_conditions(&self) -> bool {
        self.conditions.len() + self.grammar.behinds.len() <= Looks::MAX_PREVIOUS
    }

    /// One for each branch. They differ only where there are groups to find.
    fn add_actions(&mut self, rule: usize) -> Vec<u32> {
        let branches = &self.rules[rule].branches;
        let count = branches.len();
        match branches.iter().any(|branch| branch.body.group_count() > 0) {
            true => (0..count).map(|branch| self.add_action(rule, branch)).collect(),
            false => vec![self.add_action(rule, 0); count],
        }
    }

    fn add_action(&mut self, rule: usize, branch: usize) -> u32 {
        let Resolved { rule: written, change, .. } = self.rules[rule];
        let is_plain = written.callback.is_none()
            && change.is_none()
            && written.through.is_none()
            && written.rejection.is_none()
            && !written.continues_line;
        let mut add = |action: Action| {
            self.actions.push(action);
            (self.definition.variants.len() + self.actions.len() - 1) as u32
        };
        match (written.variant, change) {
            (None, _) if is_plain => SKIP,
            (Some(variant), _)
                if is_plain && matches!(self.definition.variants[variant].fields, Fields::None) =>
            {
                variant as u32
            }
            (_, Some(Change::Enclose(mode))) => {
                let finish = add(Action::Finish { rule, branch });
                add(Action::Open { rule, branch, mode, finish })
            }
            _ => add(Action::Finish { rule, branch }),
        }
    }
}

/// A list of words such as `if|else` becomes an arm for each, so that they can be hashed.
fn split_words(branch: &Branch) -> Vec<Branch> {
    const MAX_WORDS: usize = 1_000;
    let is_word = |item: &Regex| matches!(node(item), Node::Seq(parts) if parts.iter().all(|part| matches!(node(part), Node::Class(_) | Node::Alt(_))));
    match node(&branch.body) {
        Node::Alt(items)
            if (1..=MAX_WORDS).contains(&items.len())
                && branch.lookaheads.is_empty()
                && !Reference::is_in(&branch.body)
                && items.iter().all(is_word) =>
        {
            items
                .iter()
                .map(|word| Branch {
                    body: word.clone(),
                    lookaheads: Vec::new(),
                    behinds: branch.behinds.clone(),
                    ..*branch
                })
                .collect()
        }
        _ => vec![branch.clone()],
    }
}
