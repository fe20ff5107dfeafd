//! Whether each variant's fields can hold what its rules match.

use lexgen_runtime::__private::build::{Node, group_names, node};
use lexgen_runtime::Regex;
use syn::Type;
use syn::ext::IdentExt;

use super::{Closer, Lexicon, Resolved};
use crate::attributes::{Field, Fields, Holds, type_name};
use crate::errors::{Errors, nearest};
use crate::ordered::Set;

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
                    lexicon,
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

/// Its named groups, but for those that a `\k` stands for, which need no field.
pub fn named_groups<'r>(lexicon: &Lexicon<'_>, resolved: &'r Resolved<'_>) -> Set<&'r str> {
    let mut used: Vec<&str> = resolved.closer.iter().flat_map(Closer::groups).collect();
    used.extend(lexicon.texts.given_by(resolved).into_iter().map(|text| text.1));
    let names = resolved.branches.iter().flat_map(|branch| group_names(&branch.body)).flatten();
    names.filter(|name| !used.contains(name)).collect()
}

/// With `are_all` unset, other rules of the variant may fill a field that these do not.
fn check_named(
    lexicon: &Lexicon<'_>,
    fields: &[Field],
    rules: &[&Resolved<'_>],
    are_all: bool,
    errors: &mut Errors,
) {
    let names: Vec<String> = fields.iter().map(|field| field.ident.unraw().to_string()).collect();
    let before = errors.count();
    for resolved in rules {
        for group in named_groups(lexicon, resolved)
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
            (Holds::One, ..) if may_be_an_alias(&field.item) => continue,
            (Holds::One | Holds::Optional, _, 2..) => wrong_holder(field, Holds::Many),
            (Holds::One, 0, _) if !has_stray_group => wrong_holder(field, Holds::Optional),
            _ => continue,
        };
        errors.at(field.ident.span(), message);
    }
}

/// What to say if `field` is not what its group `needs`.
pub fn wrong_holder(field: &Field, needs: Holds) -> String {
    let name = field.ident.unraw();
    match needs {
        Holds::Many => format!(
            "the group `{name}` can match more than once; make this field a `Vec<_>`, which collects every match"
        ),
        _ => format!(
            "the group `{name}` may not take part in a match; make this field an `Option<_>`"
        ),
    }
}

/// Whether only the compiler can tell that `ty` is no `Option` or `Vec`. Otherwise the macro says
/// so, along with the grammar's other mistakes.
fn may_be_an_alias(ty: &Type) -> bool {
    let is_standard = |name: &str| {
        let width = name.strip_prefix(['i', 'u', 'f']);
        matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"))
            || ["bool", "char", "String", "Cow", "Box", "Rc", "Arc"].contains(&name)
    };
    type_name(ty).is_some_and(|(name, _)| !is_standard(&name))
}

/// How `field` of `variant` takes the matches of its group.
pub fn holds(lexicon: &Lexicon<'_>, variant: Option<usize>, field: &Field) -> Holds {
    let name = field.ident.unraw().to_string();
    let counts = (lexicon.rules.iter())
        .filter(|resolved| resolved.rule.variant == variant && resolved.rule.callback.is_none())
        .flat_map(|resolved| &resolved.branches)
        .map(|branch| occurrences(&branch.body, &name));
    match (field.holds, counts.reduce(either).unwrap_or((1, 1))) {
        // Where there is one match, `with` makes the whole `Vec`.
        (Holds::Many, (1, 1)) if field.with.is_some() => Holds::One,
        (Holds::One, (_, 2..)) => Holds::Many,
        (Holds::One, (0, _)) => Holds::Optional,
        (as_named, _) => as_named,
    }
}

fn either(a: (u32, u32), b: (u32, u32)) -> (u32, u32) {
    (a.0.min(b.0), a.1.max(b.1))
}

/// The fewest and the most times that groups called `name` match in one match of `regex`.
pub(super) fn occurrences(regex: &Regex, name: &str) -> (u32, u32) {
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
