//! One rule, with its patterns parsed and its names looked up.

use lexgen_runtime::__private::build::{
    Branch, Looks, Node, Reference, group_names, node, without_groups,
};
use lexgen_runtime::Regex;
use syn::Ident;

use super::modes::{self, Lineages};
use super::patterns::Patterns;
use super::{Closer, Condition, Resolved, latin1, previous, references, specificity};
use crate::attributes::{Change, Definition, Pattern, Rule};
use crate::errors::{Errors, suggestion};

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
    let landing = rule.landing.as_ref().map(mode);
    let branches = with_texts(&rule.pattern, rule, patterns, errors);
    let filters = patterns.filters(rule, errors);
    let previous = previous::conditions(rule, definition, conditions, errors);
    let (stop, escape) = (stop(rule, patterns, errors), escape(rule, patterns, errors));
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
    let closer = closer(rule, &branches, escape.as_ref(), definition, patterns, errors);

    let mut filtered = branches.clone();
    for branch in &mut filtered {
        branch.before = branch.before | previous;
        let body = filters
            .iter()
            .try_fold(without_groups(&branch.body), |body, filter| body.and(filter.clone()));
        branch.body = body.map_err(|error| errors.at(rule.pattern.span, error.message())).ok()?;
    }
    let is_empty =
        |(written, branch): (&Branch, &Branch)| branch.body.is_nullable() && !is_end(written);
    if branches.iter().zip(&filtered).any(is_empty) {
        let fix = if rule.literal.is_some() {
            "give it some text"
        } else if rule.pattern.text.contains(r"\z") {
            r"make it take at least one character, or give `\z` an alternative of its own, as in `;|\z`"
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
        landing,
        closer,
        stop,
        escape,
        closer_escape: None,
    })
}

/// Whether `branch` is only `\z`, perhaps with conditions on what comes before.
pub fn is_end(branch: &Branch) -> bool {
    matches!(node(&branch.body), Node::Seq(items) if items.is_empty())
        && branch.after.includes(Looks::TEXT_END)
        && branch.lookaheads.is_empty()
}

/// Parses a pattern of `rule` in which `\k` is a mode's text.
fn with_texts(
    pattern: &Pattern,
    rule: &Rule,
    patterns: &mut Patterns<'_>,
    errors: &mut Errors,
) -> Option<Vec<Branch>> {
    let branches = patterns.parse_with_references(pattern, rule.case, errors)?;
    let mistake = branches.iter().find_map(|branch| references::misplacement(&branch.body));
    mistake.inspect(|mistake| errors.at(pattern.span, mistake)).is_none().then_some(branches)
}

const BEHIND: &str = "a lookbehind is allowed only at the start of a rule; to step over `\\\"` and the like, use `escape = r\"\\\\.\"`";

fn escape(rule: &Rule, patterns: &mut Patterns<'_>, errors: &mut Errors) -> Option<Regex> {
    let pattern = rule.escape.as_ref()?;
    let branches = with_texts(pattern, rule, patterns, errors)?;
    let mistake = match &branches[..] {
        _ if rule.through.is_none() && rule.stop_before.is_none() => {
            "`escape` says what a closer or a stop must step over, but this rule has neither; add `through` or `stop_before`"
        }
        [only] if only.has_named_group() => {
            "an escape fills no field, so it cannot hold a named group"
        }
        [only] if only.has_conditions() => CONDITIONS,
        [only] if only.body.is_nullable() => {
            "this escape matches the empty string; make it take at least one character"
        }
        [only] if rule.through.is_some() && Reference::is_in(&only.body) => {
            "the escape of a `through` cannot hold `\\k`; `push` a mode, whose rules may have it in `stop_before` and `escape`"
        }
        [only] => return Some(only.body.clone()),
        _ => CONDITIONS,
    };
    const CONDITIONS: &str =
        "an escape cannot have anchors or lookarounds; write all that it steps over";
    errors.at(pattern.span, mistake);
    None
}

fn stop(rule: &Rule, patterns: &mut Patterns<'_>, errors: &mut Errors) -> Option<Vec<Branch>> {
    let pattern = rule.stop_before.as_ref()?;
    let branches = with_texts(pattern, rule, patterns, errors)?;
    for branch in &branches {
        let mistake = if !branch.lookaheads.is_empty() {
            "`stop_before` is a lookahead already, and cannot hold another; write what must follow as part of the pattern"
        } else if !branch.behinds.is_empty() {
            BEHIND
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
    escape: Option<&Regex>,
    definition: &Definition,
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
    let mut names = references::find(&pattern.text).into_iter().map(|reference| reference.1);
    if let Some(name) =
        names.find(|name| !groups.contains(name) && definition.settings.modes.is_empty())
    {
        let hint = match groups[..] {
            [] => format!("; add `(?<{name}>..)` to the opener"),
            _ => suggestion(name, &groups),
        };
        errors.at(pattern.span, format!("the opener has no group `{name}`{hint}"));
        return None;
    }
    let branches = patterns.parse_with_references(pattern, rule.case, errors)?;
    if branches.iter().any(|branch| !branch.behinds.is_empty()) {
        errors.at(pattern.span, BEHIND);
        return None;
    }
    let used: Vec<Reference> =
        branches.iter().flat_map(|branch| Reference::all_in(&branch.body)).collect();
    let own = (0..=u8::MAX).zip(patterns.group_names.iter().cloned()).filter(|(number, name)| {
        groups.contains(&name.as_str()) && used.iter().any(|used| used.name == *number)
    });
    let closer = Closer::new(&branches, escape, own.collect(), patterns.unit);
    closer.map_err(|message| errors.at(pattern.span, message)).ok()
}
