//! Whether the variants and rules of the off-side rule fit together.

use super::{modes, previous};
use crate::attributes::{Definition, Role, Tab};
use crate::errors::Errors;

/// The options of `indent`, with their names looked up.
#[derive(Default)]
pub struct Layout {
    /// The variants that never count as the first token of a line.
    pub ignored: Vec<usize>,
    pub tab: Option<Tab>,
    /// The modes whose lines are measured though they are pushed.
    pub modes: Vec<usize>,
}

pub fn resolve(definition: &Definition, errors: &mut Errors) -> Layout {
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
        if rule.continues_line
            && rule.variant.is_some_and(|index| definition.variants[index].trivia.is_none())
        {
            errors.at(rule.pattern.span, "`continues_line` is for skips and trivia; the line breaks inside a token start no line anyway, unless they end it");
        }
        if rule.continues_line && indent.is_none() && definition.is_complete {
            let message = "`continues_line` keeps a line from being measured, but no variant is marked `#[lexgen(indent)]`; drop it";
            errors.at(rule.pattern.span, message);
        }
    }
    let Some(options) = indent.map(|variant| &variant.indent) else { return Layout::default() };
    Layout {
        ignored: previous::variants(&options.ignored, definition, errors),
        tab: options.tab,
        modes: options.modes.iter().map(|name| modes::number(name, definition, errors)).collect(),
    }
}
