//! What `posix-lexgen-embedded` cannot take, since it needs the heap.

use proc_macro2::Span;

use crate::attributes::{Fields, Holds, Role, type_name};
use crate::automaton::plan_captures;
use crate::errors::Errors;
use crate::grammar::{Closer, Lexicon, Resolved, holds};

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let definition = lexicon.definition;
    let mut refuse = |span: Span, name: &str, (cause, fix): (&str, &str)| {
        errors.at(
            span,
            format!("{name} needs an allocator: {cause}\nhelp: {fix}, or use `posix-lexgen`"),
        );
    };
    for variant in &definition.variants {
        let name = format!("`{}`", variant.ident);
        if let Some((Role::Indent, span)) = variant.role {
            refuse(
                span,
                &name,
                (
                    "layout keeps any number of open blocks",
                    "make each line break and its blanks a token, and keep the widths in the extras",
                ),
            );
        }
        let unnamed = if let Fields::Unnamed(types) = &variant.fields { &types[..] } else { &[] };
        let named = if let Fields::Named(fields) = &variant.fields { &fields[..] } else { &[] };
        let is_filled = variant.withs().next().is_none()
            && lexicon.rules.iter().any(|resolved| {
                resolved.rule.callback.is_none()
                    && resolved
                        .rule
                        .variant
                        .is_some_and(|index| definition.variants[index].ident == variant.ident)
            });
        let mut names =
            unnamed.iter().chain(named.iter().map(|field| &field.item)).filter_map(type_name);
        let is_pointer = |(name, argument): (String, Option<&syn::Type>)| {
            name == "Cow"
                || ["Box", "Rc", "Arc"].contains(&name.as_str())
                    && argument.is_some_and(|ty| {
                        matches!(ty, syn::Type::Slice(_))
                            || type_name(ty).is_some_and(|name| name.0 == "str")
                    })
        };
        if is_filled && names.any(is_pointer) {
            refuse(
                variant.ident.span(),
                &name,
                ("a `Cow`, `Box`, `Rc` or `Arc` is on the heap", "hold a slice of the source"),
            );
        }
    }
    for resolved in &lexicon.rules {
        if let Some(need) = need(lexicon, resolved) {
            refuse(resolved.rule.pattern.span, &definition.describe(resolved.rule), need);
        }
    }
}

/// Why `resolved` needs the heap, and what to write instead.
fn need(lexicon: &Lexicon<'_>, resolved: &Resolved<'_>) -> Option<(&'static str, &'static str)> {
    let Resolved { rule, branches, closer, .. } = resolved;
    let variant = rule.variant.map(|index| &lexicon.definition.variants[index]);
    let fields = match variant.map(|variant| &variant.fields) {
        Some(Fields::Named(fields)) if rule.callback.is_none() => &fields[..],
        _ => &[],
    };
    let is_ambiguous = || {
        branches.iter().any(|branch| plan_captures(&branch.body, lexicon.grammar.unit).is_none())
    };
    Some(if !resolved.texts().is_empty() {
        ("`\\k` keeps the text of each open mode", "give each delimiter a mode of its own")
    } else if matches!(closer, Some(Closer::Pattern(pieces)) if pieces.text.is_none()) {
        (
            "its closer is not one fixed text, in one case",
            "`enclose` a mode whose closers are rules with `pop`, or find the end in a callback",
        )
    } else if fields.iter().any(|field| holds(lexicon, rule.variant, field) == Holds::Many) {
        (
            "a `Vec` field collects its matches",
            "put one group around the repetition, and split its text in the parser",
        )
    } else if !fields.is_empty() && is_ambiguous() {
        (
            "the next byte does not tell where each of its groups ends",
            "end each group at a character that it cannot hold",
        )
    } else if resolved.may_read_groups() {
        (
            "its callback could ask for its named groups",
            "fill named fields from the groups, with `with` to convert them, or write the groups as `(?:..)`",
        )
    } else {
        return None;
    })
}
