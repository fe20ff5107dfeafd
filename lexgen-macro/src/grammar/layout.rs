//! Whether the variants and rules of the off-side rule fit together.

use super::previous;
use crate::attributes::{Definition, Role};
use crate::errors::Errors;

/// The variants that never count as the first token of a line.
pub fn ignored(definition: &Definition, errors: &mut Errors) -> Vec<usize> {
    let (indent, dedent) =
        (definition.variant_with(Role::Indent), definition.variant_with(Role::Dedent));
    let lone = match (indent, dedent) {
        (Some(indent), None) => Some((indent, "dedent", "Dedent")),
        (None, Some(dedent)) => Some((dedent, "indent", "Indent")),
        _ => None,
    };
    if let Some((variant, role, name)) = lone.filter(|_| definition.is_complete) {
        let message =
            format!("blocks need a token at both ends; add a variant `#[lexgen({role})] {name}`");
        errors.at(variant.role.map_or(variant.ident.span(), |(_, span)| span), message);
    }
    for rule in &definition.rules {
        if rule.continues_line && rule.variant.is_some() {
            errors.at(rule.pattern.span, "`continues_line` is for skips; the line breaks inside a token start no line anyway, unless they end it");
        }
        if rule.continues_line && indent.is_none() && definition.is_complete {
            let message = "`continues_line` keeps a line from being measured, but no variant is marked `#[lexgen(indent)]`; drop it";
            errors.at(rule.pattern.span, message);
        }
    }
    indent.map_or_else(Vec::new, |indent| previous::variants(&indent.ignored, definition, errors))
}
