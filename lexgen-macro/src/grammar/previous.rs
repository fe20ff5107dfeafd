//! `after(..)` and `not_after(..)`, and the variants that `indent(ignore(..))` names.
//!
//! Each distinct condition is one bit of what the lexer keeps of the last token, and one more
//! condition at the start of its rules.

use lexgen_runtime::__private::build::Looks;
use syn::Ident;
use syn::ext::IdentExt;

use crate::attributes::{Definition, Role, Rule};
use crate::errors::{Errors, suggestion};

/// The last token is one of `variants`, or is not.
#[derive(PartialEq)]
pub struct Condition {
    pub variants: Vec<usize>,
    pub is_negated: bool,
}

/// The conditions of `rule`, which are added to `known` if they are new.
pub fn conditions(
    rule: &Rule,
    definition: &Definition,
    known: &mut Vec<Condition>,
    errors: &mut Errors,
) -> Looks {
    let mut looks = Looks::NONE;
    for (names, is_negated) in [(&rule.after, false), (&rule.not_after, true)] {
        let Some(first) = names.first() else { continue };
        let condition = Condition { variants: variants(names, definition, errors), is_negated };
        for variant in condition.variants.iter().map(|&index| &definition.variants[index]) {
            if variant.trivia.is_some() {
                let message = format!(
                    "`{}` is trivia, which is never the last token; leave it out",
                    variant.ident
                );
                errors.at(first.span(), message);
            } else if variant.role.is_some()
                && definition.rules.iter().all(|rule| {
                    rule.variant
                        .is_none_or(|index| definition.variants[index].ident != variant.ident)
                })
            {
                let message = format!(
                    "no rule is tried after `{}`: an indent or dedent is made once the token behind it is known, and nothing follows the end; leave it out",
                    variant.ident
                );
                errors.at(first.span(), message);
            }
        }
        let index = known.iter().position(|other| *other == condition).unwrap_or(known.len());
        if index == Looks::MAX_PREVIOUS {
            let message = format!(
                "the number of different `after` and `not_after` lists is past the limit of {}; let rules share a list",
                Looks::MAX_PREVIOUS
            );
            errors.at(first.span(), message);
            continue;
        }
        if index == known.len() {
            known.push(condition);
        }
        looks = looks | Looks::previous(1 << index);
    }
    looks
}

/// The sorted indices of the variants with these names.
pub fn variants(names: &[Ident], definition: &Definition, errors: &mut Errors) -> Vec<usize> {
    let mut indices = Vec::new();
    for name in names {
        let all = &definition.variants;
        match all.iter().position(|variant| variant.ident.unraw() == name.unraw()) {
            Some(index) if matches!(all[index].role, Some((Role::Error, _))) => errors.at(
                name.span(),
                format!(
                    "`{name}` stands for errors, which never count as a token here; leave it out"
                ),
            ),
            Some(index) => indices.push(index),
            None => {
                let hint = suggestion(
                    &name.to_string(),
                    all.iter().map(|variant| variant.ident.to_string()),
                );
                errors.at(name.span(), format!("there is no variant `{name}`{hint}"));
            }
        }
    }
    indices.sort_unstable();
    indices.dedup();
    indices
}
