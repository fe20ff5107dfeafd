//! A variant's fields and attributes.

use syn::parse::ParseStream;
use syn::{Error, LitInt, Result};

use super::list::{self, equals, for_each_item, known_name, parenthesised, set_once};
use super::{
    Callback, Definition, Field, Fields, Holds, Indent, Role, Tab, Variant, as_the_macros, lints,
    literal, rule, type_name,
};
use crate::errors::Errors;

pub const OPTIONS: &[&str] = &["eof", "error", "name", "indent", "dedent", "trivia"];

pub fn read(
    input: &syn::Variant,
    names: &rule::Names,
    definition: &mut Definition,
    errors: &mut Errors,
) {
    let mut variant = Variant {
        ident: as_the_macros(&input.ident),
        fields: fields(&input.fields, errors),
        role: None,
        name: None,
        indent: Indent::default(),
        trivia: None,
        with: None,
    };
    for attribute in &input.attrs {
        let is_literal = attribute.path().is_ident("token");
        if is_literal || attribute.path().is_ident("regex") {
            let context =
                rule::Context { variant: Some(definition.variants.len()), is_literal, names };
            let tokens = errors.keep(list::arguments(
                attribute,
                if is_literal { "token(\"if\")" } else { "regex(\"[a-z]+\")" },
            ));
            let mut rule = tokens.and_then(|tokens| rule::read(tokens, context, errors));
            if let Some(callback) = rule.as_mut().and_then(|rule| rule.callback.as_mut()) {
                callback.allowed_lints = lints::allowed(&input.attrs);
            }
            definition.rules.extend(rule);
        } else if attribute.path().is_ident("lexgen") {
            let tokens = errors.keep(list::arguments(attribute, "lexgen(eof)")).unwrap_or_default();
            for_each_item(tokens, errors, |input, errors| {
                option(input, &mut variant, definition, errors)
            });
        }
    }
    for field in input.fields.iter().filter(|field| field.ident.is_none()) {
        variant.with = with(field, errors);
        match &variant.with {
            Some(with) if input.fields.len() > 1 => errors.at(with.span, "`with` fills a variant's one unnamed field, or a named field from its group; give these fields names"),
            Some(with) if variant.role.is_some() => errors.at(with.span, "the `error` variant holds its text or a `LexError`, and takes no `with`"),
            _ => {}
        }
    }
    if let (Some(span), Some((Role::Eof | Role::Indent | Role::Dedent, _))) =
        (variant.trivia, variant.role)
    {
        errors.at(span, "the lexer makes this token itself, so it cannot be `trivia`; drop that");
    }
    variant.withs_mut().for_each(|with| with.allowed_lints = lints::allowed(&input.attrs));
    definition.variants.push(variant);
}

fn option(
    input: ParseStream<'_>,
    variant: &mut Variant,
    definition: &Definition,
    errors: &mut Errors,
) -> Result<()> {
    let name = known_name(input, "an option of a variant", OPTIONS)?;
    if name == "name" {
        equals(input, &name, "\"identifier\"")?;
        return set_once(&mut variant.name, literal::text(input)?, name.span(), "`name`");
    }
    if name == "trivia" {
        return set_once(&mut variant.trivia, name.span(), name.span(), "`trivia`");
    }
    let role = match name.to_string().as_str() {
        "eof" => Role::Eof,
        "error" => Role::Error,
        "indent" => Role::Indent,
        _ => Role::Dedent,
    };
    if role == Role::Indent && input.peek(syn::token::Paren) {
        let options = parenthesised(input, &name, "ignore(Newline, Comment)")?;
        for_each_item(options, errors, |input, errors| {
            indent_option(input, &mut variant.indent, errors)
        });
    }
    let refusal = match (&variant.fields, role, definition.variant_with(role)) {
        (_, _, Some(other)) => format!("`{}` is already the `{name}` variant", other.ident),
        (Fields::None, ..) => String::new(),
        (Fields::Unnamed(types), Role::Error, _) if types.len() == 1 => String::new(),
        (_, Role::Eof | Role::Indent | Role::Dedent, _) => {
            format!("the `{name}` variant cannot have fields")
        }
        (_, Role::Error, _) => {
            "the `error` variant can have one unnamed field at most: its text, or a `LexError`"
                .to_owned()
        }
    };
    if !refusal.is_empty() {
        return Err(Error::new(name.span(), refusal));
    }
    set_once(&mut variant.role, (role, name.span()), name.span(), "the variant's role")
}

fn indent_option(input: ParseStream<'_>, indent: &mut Indent, errors: &mut Errors) -> Result<()> {
    const MAX_TAB: u8 = 64;
    let option = known_name(input, "an option of `indent`", &["ignore", "tab", "mode"])?;
    if option == "mode" {
        return list::modes(input, &option, &mut indent.modes, errors);
    } else if option == "ignore" {
        for_each_item(parenthesised(input, &option, "Newline, Comment")?, errors, |input, _| {
            input.parse().map(|ignored| indent.ignored.push(ignored))
        });
        return Ok(());
    }
    equals(input, &option, "4")?;
    let usage = input.error(format!("expected a width from 1 to {MAX_TAB}, or `consistent`"));
    let tab = match input.parse::<Option<LitInt>>()?.map(|width| width.base10_parse()) {
        Some(Ok(width @ 1..=MAX_TAB)) => Tab::Width(width),
        None if known_name(input, "", &["consistent"]).is_ok() => Tab::Consistent,
        _ => return Err(usage),
    };
    set_once(&mut indent.tab, tab, option.span(), "`tab`")
}

/// The function that a field's attributes name.
fn with(field: &syn::Field, errors: &mut Errors) -> Option<Callback> {
    let mut with = None;
    for attribute in &field.attrs {
        if attribute.path().is_ident("lexgen") {
            let tokens = errors.keep(list::arguments(attribute, "lexgen(with = my_function)"));
            for_each_item(tokens.unwrap_or_default(), errors, |input, _| {
                let name = known_name(input, "an option of a field", &["with"])?;
                equals(input, &name, "my_function")?;
                set_once(&mut with, list::callback(input)?, name.span(), "`with`")
            });
        } else if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
            let message = "this belongs on the variant; a named group `(?<field>..)` in its pattern fills a field";
            errors.keep::<()>(Err(Error::new_spanned(attribute.path(), message)));
        }
    }
    with
}

fn fields(input: &syn::Fields, errors: &mut Errors) -> Fields {
    let named = |field: &syn::Field| {
        let (holds, item) = match type_name(&field.ty) {
            Some((name, Some(item))) if name == "Option" => (Holds::Optional, item),
            Some((name, Some(item))) if name == "Vec" => (Holds::Many, item),
            _ => (Holds::One, &field.ty),
        };
        Some(Field {
            ident: field.ident.clone()?,
            holds,
            item: item.clone(),
            with: with(field, errors),
        })
    };
    match input {
        _ if input.is_empty() => Fields::None,
        syn::Fields::Named(_) => Fields::Named(input.iter().filter_map(named).collect()),
        _ => Fields::Unnamed(input.iter().map(|field| field.ty.clone()).collect()),
    }
}
