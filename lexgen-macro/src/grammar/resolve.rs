//! One rule, with its patterns parsed and its names looked up.

use lexgen_runtime::__private::build::{Branch, group_names, node, without_groups};
use lexgen_runtime::Regex;
use syn::Ident;

use super::modes::{self, Lineages};
use super::patterns::Patterns;
use super::{Closer, Condition, Resolved, latin1, previous, specificity};
use crate::attributes::{Change, Definition, Rule};
use crate::errors::Errors;

pub fn resolve<'d>(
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
    let (mut branches, mut filters) = (branches?, filters?);
    let settings = &definition.settings;
    if definition.is_logos && settings.reads_bytes && !settings.has_utf8 {
        let wide = patterns.wide_characters();
        for branch in &mut branches {
            if let Ok(body) = latin1::in_loops(&branch.body, node(wide).children()) {
                branch.body = body;
            }
        }
    }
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
        true => rule.priority.unwrap_or_else(|| specificity::old_score(rule, &branches, patterns)),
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
        } else if branch.has_named_group() {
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
