//! Named groups that nothing reads, groups that a callback asks for in vain, and a `with` that never runs.

use lexgen_runtime::__private::build::group_names;

use crate::attributes::{Fields, Rule, Variant};
use crate::errors::{Errors, suggestion};
use crate::grammar::{Lexicon, Resolved, named_groups};
use crate::ordered::Set;

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    if !lexicon.definition.is_logos {
        warn_of_unused(lexicon, errors);
    }
    lexicon.rules.iter().for_each(|resolved| warn_of_missing(resolved, errors));
    for (index, variant) in lexicon.definition.variants.iter().enumerate() {
        let fills_it = |rule: &Rule| rule.variant == Some(index) && rule.callback.is_none();
        for with in variant.withs().filter(|_| !lexicon.definition.rules.iter().any(fills_it)) {
            let message = format!(
                "this `with` never runs, since `{}` has no rule without a callback; drop the callback or the `with`",
                variant.ident
            );
            errors.warn(with.span, message);
        }
    }
}

/// Named fields take groups only from a rule without a callback.
fn warn_of_unused(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let variant_of = |rule: &Rule| Some(&lexicon.definition.variants[rule.variant?]);
    let has_named_fields = |variant: &Variant| matches!(variant.fields, Fields::Named(_));
    let reads = |rule: &Rule, group: &str| match &rule.callback {
        Some(callback) => callback.may_read_group(group),
        None => variant_of(rule).is_some_and(has_named_fields),
    };
    let (read, unread): (Vec<_>, Vec<_>) = (lexicon.rules.iter())
        .flat_map(|resolved| {
            named_groups(lexicon, resolved).into_iter().map(|group| (resolved.rule, group))
        })
        .partition(|(rule, group)| reads(rule, group));
    let read: Set<&str> = read.into_iter().map(|(_, group)| group).collect();
    for (rule, group) in unread {
        // A subpattern's group is of use if any rule reads it.
        if read.contains(&group) && !rule.pattern.text.contains(&format!("<{group}>")) {
            continue;
        }
        let other_fix = match (variant_of(rule), &rule.callback) {
            (None, _) => String::new(),
            (Some(variant), Some(_)) if has_named_fields(variant) => {
                ", or drop the callback".to_owned()
            }
            (Some(variant), callback) => format!(
                ", or give it a field, as in `{} {{ {group}: .. }}`{}",
                variant.ident,
                if callback.is_some() { ", and drop the callback" } else { "" }
            ),
        };
        errors.warn(
            rule.pattern.span,
            format!("the group `{group}` fills no field; write it as `(?:..)`{other_fix}"),
        );
    }
}

fn warn_of_missing(resolved: &Resolved<'_>, errors: &mut Errors) {
    let Some(callback) = &resolved.rule.callback else { return };
    let names: Set<&str> =
        resolved.branches.iter().flat_map(|branch| group_names(&branch.body)).flatten().collect();
    for asked in callback.groups_asked_for().into_iter().flatten() {
        let name = asked.value();
        if !names.contains(&name.as_str()) {
            let fix = match suggestion(&name, &names) {
                hint if hint.is_empty() => format!("; add `(?<{name}>..)` to the pattern"),
                hint => hint,
            };
            errors.warn(
                asked.span(),
                format!("this rule has no group `{name}`, so this is always `None`{fix}"),
            );
        }
    }
}
