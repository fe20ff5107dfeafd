//! From a [`Definition`] to a [`Lexicon`]: patterns parsed, names resolved, rules ranked.
//!
//! A rule with a mistake in it is reported and left out, so later checks see only sound rules.

mod closer;
mod fields;
mod layout;
mod modes;
mod patterns;
mod previous;
mod specificity;
mod text;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexgen_runtime::__private::build::{
    Branch, Grammar, Node, SKIP, Unit, group_names, limits, node, size, without_groups,
};
use lexgen_runtime::Regex;
use syn::Ident;
use syn::ext::IdentExt;

pub use closer::{Closer, Pieces, Step};
pub use fields::is_filled_once;
pub use previous::Condition;
pub use text::{closing_text, human_name};

use crate::attributes::{Change, Definition, Fields, Priority, Role, Rule};
use crate::errors::Errors;
use modes::{Lineages, Membership};
use patterns::Patterns;

/// Nodes in all the rules together.
const MAX_NODES: usize = 2_000_000;

pub struct Lexicon<'d> {
    pub definition: &'d Definition,
    /// An arm's `rule` indexes `rules`.
    pub grammar: Grammar,
    pub rules: Vec<Resolved<'d>>,
    /// Action `n` emits variant `n` as it is; those after the last variant are listed here.
    pub actions: Vec<Action>,
    /// The distinct lists of `after` and `not_after`.
    pub conditions: Vec<Condition>,
    /// The variants that never count as the first token of a line.
    pub ignored_by_layout: Vec<usize>,
}

pub struct Resolved<'d> {
    pub rule: &'d Rule,
    /// With their groups, and before `and` and `except`.
    pub branches: Vec<Branch>,
    /// `branches` after `and` and `except`.
    filtered: Vec<Branch>,
    pub priority: Priority,
    /// Ranks rules of equal priority.
    tiebreak: Priority,
    /// The priority that it has, or would have, under `order = specificity`.
    pub specific_priority: Priority,
    /// With those that inherit it.
    pub modes: Vec<usize>,
    memberships: Vec<Membership>,
    pub change: Option<Change<usize>>,
    pub closer: Option<Closer>,
    /// What `stop_before` looks for.
    stop: Option<Vec<Branch>>,
}

#[derive(Clone, Copy)]
pub enum Action {
    /// Runs the rule's callback or fills its fields, then changes the mode.
    Finish { rule: usize, branch: usize },
    /// Enters an enclosed mode, and holds `finish` back until it is popped.
    Open { rule: usize, mode: usize, finish: u32 },
}

pub fn build<'d>(definition: &'d Definition, errors: &mut Errors) -> Lexicon<'d> {
    let unit = if definition.settings.reads_bytes { Unit::Byte } else { Unit::Char };
    let mut patterns = Patterns::new(definition, unit, errors);
    let lineages = Lineages::new(definition, errors);
    let mut rules = Vec::new();
    let (mut nodes, mut conditions) = (0, Vec::new());
    for (index, rule) in definition.rules.iter().enumerate() {
        let resolved = resolve(rule, definition, &lineages, &mut patterns, &mut conditions, errors);
        nodes +=
            resolved.iter().flat_map(|resolved| &resolved.filtered).map(nodes_in).sum::<usize>();
        let (what, limit) = match index {
            limits::RULES => ("the number of rules", limits::RULES),
            _ if nodes > MAX_NODES => {
                ("the grammar's size in nodes, with subpatterns expanded,", MAX_NODES)
            }
            _ => {
                rules.extend(resolved);
                continue;
            }
        };
        errors.at(rule.pattern.span, format!("{what} is past the limit of {limit}"));
        rules.clear();
        break;
    }
    let grammar = Grammar::new(unit, definition.settings.modes.len().max(1));
    let ignored_by_layout = layout::ignored(definition, errors);
    let mut lexicon =
        Lexicon { definition, grammar, rules, actions: Vec::new(), conditions, ignored_by_layout };
    fields::check(&lexicon, errors);
    if !definition.is_logos {
        fields::warn_of_unused_groups(&lexicon, errors);
    }
    lexicon.add_arms();
    lexicon
}

fn nodes_in(branch: &Branch) -> usize {
    size(&branch.body)
        + branch.lookaheads.iter().flat_map(|ahead| &ahead.branches).map(nodes_in).sum::<usize>()
}

fn resolve<'d>(
    rule: &'d Rule,
    definition: &Definition,
    lineages: &Lineages,
    patterns: &mut Patterns<'_>,
    conditions: &mut Vec<Condition>,
    errors: &mut Errors,
) -> Option<Resolved<'d>> {
    let before = errors.count();
    let memberships = lineages.memberships(rule, definition, errors);
    let mut mode = |name: &Ident| modes::number(name, definition, errors);
    let change = rule.change.as_ref().map(|change| match change {
        Change::Push(name) => Change::Push(mode(name)),
        Change::Enclose(name) => Change::Enclose(mode(name)),
        Change::Switch(name) => Change::Switch(mode(name)),
        Change::Pop => Change::Pop,
    });
    let branches = patterns.parse(&rule.pattern, rule.case, errors);
    let filters = patterns.filters(rule, errors);
    let previous = previous::conditions(rule, definition, conditions, errors);
    let stop = stop(rule, patterns, errors);
    let (branches, mut filters) = (branches?, filters?);
    // Up to 0.15, logos takes a pattern such as `[ \t]*`.
    if definition.is_logos
        && rule.literal.is_none()
        && branches.iter().any(|branch| branch.body.is_nullable())
    {
        filters.extend(Regex::empty().complement().ok());
    }
    let closer = closer(rule, &branches, patterns, errors);

    let mut filtered = branches.clone();
    for branch in &mut filtered {
        branch.before = branch.before | previous;
        let body = filters
            .iter()
            .try_fold(without_groups(&branch.body), |body, filter| body.and(filter.clone()));
        branch.body = body.map_err(|error| errors.at(rule.pattern.span, error.message())).ok()?;
    }
    if filtered.iter().any(|branch| branch.body.is_nullable()) {
        let fix = if rule.literal.is_some() {
            "give it some text"
        } else {
            "make it take at least one character, as `+` does for `*`"
        };
        errors.at(
            rule.pattern.span,
            format!("this rule matches the empty string, so the lexer could not advance; {fix}"),
        );
    }
    let score = specificity::score(rule, &branches, definition);
    let tiebreak = match definition.is_logos {
        true => rule.priority.unwrap_or_else(|| specificity::old_score(rule, &branches)),
        false => 0,
    };
    let default = if definition.settings.orders_by_specificity { score } else { 0 };
    let priority = rule.priority.unwrap_or(default);
    (errors.count() == before).then_some(Resolved {
        rule,
        branches,
        filtered,
        priority,
        tiebreak,
        specific_priority: rule.priority.unwrap_or(score),
        modes: memberships.iter().map(|membership| membership.mode).collect(),
        memberships,
        change,
        closer,
        stop,
    })
}

fn stop(rule: &Rule, patterns: &mut Patterns<'_>, errors: &mut Errors) -> Option<Vec<Branch>> {
    let pattern = rule.stop_before.as_ref()?;
    let branches = patterns.parse(pattern, rule.case, errors)?;
    for branch in &branches {
        let mistake = if !branch.lookaheads.is_empty() {
            "`stop_before` is a lookahead already, and cannot hold another; write what must follow as part of the pattern"
        } else if group_names(&branch.body).iter().any(Option::is_some) {
            "what `stop_before` matches is not part of the token, so it cannot hold a named group"
        } else if branch.body.is_nullable() && !branch.has_conditions() {
            "this matches the empty string, so the rule would stop before it began; make it take at least one character"
        } else {
            continue;
        };
        errors.at(pattern.span, mistake);
        return None;
    }
    Some(branches)
}

fn closer(
    rule: &Rule,
    opener: &[Branch],
    patterns: &mut Patterns<'_>,
    errors: &mut Errors,
) -> Option<Closer> {
    let pattern = rule.through.as_ref()?;
    if matches!(rule.change, Some(Change::Enclose(_))) {
        errors.at(pattern.span, "`through` and `enclose` each say where the token ends; keep `enclose` if it nests, and `through` if not");
        return None;
    }
    let groups: Vec<&str> =
        opener.iter().flat_map(|branch| group_names(&branch.body)).flatten().collect();
    let branches = patterns.parse_closer(pattern, &groups, rule.case, errors)?;
    Closer::new(&branches, patterns.unit).map_err(|message| errors.at(pattern.span, message)).ok()
}

/// A list of words such as `if|else` becomes an arm for each, so that they can be hashed.
fn split_words(branch: &Branch) -> Vec<Branch> {
    const MAX_WORDS: usize = 1_000;
    let is_word = |item: &Regex| matches!(node(item), Node::Seq(parts) if parts.iter().all(|part| matches!(node(part), Node::Class(_))));
    match node(&branch.body) {
        Node::Alt(items)
            if (1..=MAX_WORDS).contains(&items.len())
                && branch.lookaheads.is_empty()
                && items.iter().all(is_word) =>
        {
            items
                .iter()
                .map(|word| Branch { body: word.clone(), lookaheads: Vec::new(), ..*branch })
                .collect()
        }
        _ => vec![branch.clone()],
    }
}

impl Resolved<'_> {
    /// Whether it has named groups, and a callback that may ask for them.
    pub fn may_read_groups(&self) -> bool {
        let has_names = |branch: &Branch| group_names(&branch.body).iter().any(Option::is_some);
        self.rule.callback.as_ref().is_some_and(|callback| callback.may_use("group"))
            && self.branches.iter().any(has_names)
    }
}

impl Lexicon<'_> {
    /// Ranks by priority, then a mode's own rules before those that it inherits, then as written.
    fn add_arms(&mut self) {
        type Rank = (Reverse<(Priority, Priority)>, usize, usize);
        let mut ranked: BTreeMap<Rank, Vec<usize>> = BTreeMap::new();
        for (rule, resolved) in self.rules.iter().enumerate() {
            for &Membership { mode, distance } in &resolved.memberships {
                ranked
                    .entry((Reverse((resolved.priority, resolved.tiebreak)), distance, rule))
                    .or_default()
                    .push(mode);
            }
        }
        let mut actions: Vec<Vec<u32>> = vec![Vec::new(); self.rules.len()];
        for ((_, _, rule), modes) in ranked {
            if actions[rule].is_empty() {
                actions[rule] = self.add_actions(rule);
            }
            let resolved = &self.rules[rule];
            for (branch, &action) in resolved.filtered.iter().zip(&actions[rule]) {
                for part in split_words(branch) {
                    let stop = resolved.stop.as_ref().map(|stop| self.grammar.entry_for(stop));
                    self.grammar.add(&part, rule as u32, action, &modes).stop = stop;
                }
            }
        }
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
                add(Action::Open { rule, mode, finish })
            }
            _ => add(Action::Finish { rule, branch }),
        }
    }

    pub fn mode_count(&self) -> usize {
        self.definition.settings.modes.len().max(1)
    }

    /// Whether every rule that the user wrote is here.
    pub fn is_complete(&self) -> bool {
        self.definition.is_complete && self.rules.len() == self.definition.rules.len()
    }

    pub fn has_callbacks(&self) -> bool {
        let settings = &self.definition.settings;
        settings.error_callback.is_some()
            || settings.at_end.is_some()
            || self.rules.iter().any(|resolved| resolved.rule.callback.is_some())
    }

    /// Whether the tokens at a place depend on those before it.
    pub fn has_context(&self) -> bool {
        let definition = self.definition;
        !definition.settings.modes.is_empty()
            || !self.conditions.is_empty()
            || definition.variant_with(Role::Indent).is_some()
    }

    /// The variant's name, or nothing for a skip.
    pub fn rule_name(&self, rule: usize) -> String {
        self.rules[rule].rule.variant.map_or_else(String::new, |variant| {
            self.definition.variants[variant].ident.unraw().to_string()
        })
    }
}
