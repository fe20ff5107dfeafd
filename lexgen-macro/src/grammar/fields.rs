//! Whether each variant's fields can hold what its rules match.

use std::collections::BTreeSet;

use lexgen_runtime::__private::build::{Node, group_names, node};
use lexgen_runtime::Regex;
use syn::ext::IdentExt;

use super::{Closer, Lexicon, Resolved};
use crate::attributes::{Field, Fields, Holds, Rule};
use crate::errors::{Errors, nearest};

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    for (index, variant) in lexicon.definition.variants.iter().enumerate() {
        let fills_it = |resolved: &&Resolved<'_>| {
            resolved.rule.variant == Some(index) && resolved.rule.callback.is_none()
        };
        match &variant.fields {
            Fields::Unnamed(types) if types.len() > 1 => {
                if let Some(resolved) = lexicon.rules.iter().find(fills_it) {
                    let message = "the matched text fills one unnamed field only; name the fields after groups \
                                   of the pattern, or add a callback that returns them as a tuple";
                    errors.at(
                        resolved.rule.pattern.span,
                        format!("`{}` has {} fields, and {message}", variant.ident, types.len()),
                    );
                }
            }
            Fields::Named(fields) => {
                let rules: Vec<&Resolved<'_>> = lexicon.rules.iter().filter(fills_it).collect();
                let written = lexicon
                    .definition
                    .rules
                    .iter()
                    .filter(|rule| rule.variant == Some(index))
                    .count();
                check_named(
                    fields,
                    &rules,
                    lexicon.definition.is_complete && rules.len() == written,
                    errors,
                );
            }
            _ => {}
        }
    }
}

/// Only named fields take groups, and only from a rule without a callback.
pub fn warn_of_unused_groups(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let variant_of =
        |resolved: &Resolved<'_>| Some(&lexicon.definition.variants[resolved.rule.variant?]);
    let has_named_fields = |resolved: &Resolved<'_>| {
        variant_of(resolved).is_some_and(|variant| matches!(variant.fields, Fields::Named(_)))
    };
    let (filling, others): (Vec<&Resolved<'_>>, Vec<&Resolved<'_>>) = (lexicon.rules.iter())
        .partition(|resolved| has_named_fields(resolved) && resolved.rule.callback.is_none());
    let used: BTreeSet<&str> = filling.into_iter().flat_map(named_groups).collect();
    for resolved in others.into_iter().filter(|resolved| !resolved.may_read_groups()) {
        let Rule { pattern, callback, .. } = resolved.rule;
        for group in named_groups(resolved) {
            // A subpattern's group is of use if any rule fills a field from it.
            if used.contains(group) && !pattern.text.contains(&format!("<{group}>")) {
                continue;
            }
            let other_fix = match (variant_of(resolved), callback) {
                (None, _) => String::new(),
                (Some(_), Some(_)) if has_named_fields(resolved) => {
                    ", or drop the callback".to_owned()
                }
                (Some(variant), _) => format!(
                    ", or give it a field, as in `{} {{ {group}: .. }}`{}",
                    variant.ident,
                    if callback.is_some() { ", and drop the callback" } else { "" }
                ),
            };
            errors.warn(
                pattern.span,
                format!("the group `{group}` fills no field; write it as `(?:..)`{other_fix}"),
            );
        }
    }
}

/// Its named groups, but for those that its closer uses, which need no field.
fn named_groups<'r>(resolved: &'r Resolved<'_>) -> BTreeSet<&'r str> {
    let in_closer = resolved.closer.as_ref().map_or(&[][..], Closer::groups);
    let names = resolved.branches.iter().flat_map(|branch| group_names(&branch.body)).flatten();
    names.filter(|name| !in_closer.iter().any(|used| used == name)).collect()
}

/// With `are_all` unset, other rules of the variant may fill a field that these do not.
fn check_named(fields: &[Field], rules: &[&Resolved<'_>], are_all: bool, errors: &mut Errors) {
    let names: Vec<String> = fields.iter().map(|field| field.ident.unraw().to_string()).collect();
    let before = errors.count();
    for resolved in rules {
        for group in named_groups(resolved)
            .into_iter()
            .filter(|group| !names.iter().any(|name| name == group))
        {
            let fix = match nearest(group, &names) {
                Some(name) => format!("did you mean `{name}`?"),
                None => format!("add a field `{group}`, or write the group as `(?:..)`"),
            };
            errors.at(
                resolved.rule.pattern.span,
                format!("the group `{group}` has no field to fill; {fix}"),
            );
        }
    }
    let has_stray_group = errors.count() > before;
    for (field, name) in fields.iter().zip(&names) {
        let counts = rules
            .iter()
            .flat_map(|resolved| &resolved.branches)
            .map(|branch| occurrences(&branch.body, name));
        let Some((least, most)) = counts.reduce(either) else { continue };
        let message = match (field.holds, least, most) {
            (_, _, 0) if has_stray_group || !are_all => continue,
            (_, _, 0) => {
                format!("no group fills the field `{name}`; add `(?<{name}>..)` to the pattern")
            }
            (Holds::One | Holds::Optional, _, 2..) => {
                format!(
                    "the group `{name}` can match more than once; make this field a `Vec<_>`, which collects every match"
                )
            }
            (Holds::One, 0, _) if !has_stray_group => format!(
                "the group `{name}` may not take part in a match; make this field an `Option<_>`"
            ),
            _ => continue,
        };
        errors.at(field.ident.span(), message);
    }
}

/// Whether every match of a rule that fills `variant` has the group of `field` just once.
pub fn is_filled_once(lexicon: &Lexicon<'_>, variant: Option<usize>, field: &Field) -> bool {
    let name = field.ident.unraw().to_string();
    (lexicon.rules.iter())
        .filter(|resolved| resolved.rule.variant == variant && resolved.rule.callback.is_none())
        .flat_map(|resolved| &resolved.branches)
        .all(|branch| occurrences(&branch.body, &name) == (1, 1))
}

fn either(a: (u32, u32), b: (u32, u32)) -> (u32, u32) {
    (a.0.min(b.0), a.1.max(b.1))
}

/// The fewest and the most times that groups called `name` match in one match of `regex`.
fn occurrences(regex: &Regex, name: &str) -> (u32, u32) {
    if regex.group_count() == 0 {
        return (0, 0);
    }
    let children = node(regex).children().iter().map(|child| occurrences(child, name));
    let both = |a: (u32, u32), b: (u32, u32)| (a.0.saturating_add(b.0), a.1.saturating_add(b.1));
    match node(regex) {
        Node::Alt(_) => children.reduce(either).unwrap_or((0, 0)),
        Node::Repeat(body, min, max) => {
            let (least, most) = occurrences(body, name);
            (least.saturating_mul(*min), most.saturating_mul(max.unwrap_or(u32::MAX)))
        }
        Node::Group(_, Some(group)) if &**group == name => children.fold((1, 1), both),
        _ => children.fold((0, 0), both),
    }
}
