//! The pieces that every attribute is made of: comma-separated items, names, types and callbacks.

use lexgen_runtime::__private::build::Case;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, Lit, Meta, Result, Token, Type};

use super::expression::expression;
use super::{Callback, constants};
use crate::errors::{Errors, suggestion};
use crate::tokens::after_type;

/// What stands between an attribute's brackets.
pub fn arguments(attribute: &Attribute, example: &str) -> Result<TokenStream> {
    match &attribute.meta {
        Meta::List(list) if !list.tokens.is_empty() => Ok(list.tokens.clone()),
        _ => Err(Error::new_spanned(
            &attribute.meta,
            format!("expected arguments, as in `#[{example}]`"),
        )),
    }
}

/// Calls `read` on each item. After a mistake it goes on at the next comma.
pub fn for_each_item(
    tokens: TokenStream,
    errors: &mut Errors,
    mut read: impl FnMut(ParseStream<'_>, &mut Errors) -> Result<()>,
) {
    let items = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let attempt = input.fork();
            let outcome = read(&attempt, errors).and_then(|()| match is_at_item_end(&attempt) {
                true => Ok(()),
                false => Err(attempt.error("expected `,`")),
            });
            match errors.keep(outcome) {
                Some(()) => input.advance_to(&attempt),
                None => drop(take_expression(input)?),
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    let outcome = items.parse2(tokens);
    errors.keep(outcome);
}

pub fn is_at_item_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// The contents of the parentheses after `name`.
pub fn parenthesised(input: ParseStream<'_>, name: &Ident, example: &str) -> Result<TokenStream> {
    match input.parse::<Group>() {
        Ok(group) if group.delimiter() == Delimiter::Parenthesis && !group.stream().is_empty() => {
            Ok(group.stream())
        }
        _ => Err(Error::new(name.span(), format!("expected arguments, as in `{name}({example})`"))),
    }
}

/// Takes the `=` after `name`, and makes sure that a value follows.
pub fn equals(input: ParseStream<'_>, name: &Ident, example: &str) -> Result<()> {
    match input.parse::<Token![=]>() {
        Ok(_) if !is_at_item_end(input) => Ok(()),
        _ => Err(Error::new(name.span(), format!("expected a value, as in `{name} = {example}`"))),
    }
}

/// One of the `known` names of a `kind` of thing.
pub fn known_name(input: ParseStream<'_>, kind: &str, known: &[&str]) -> Result<Ident> {
    let name = Ident::parse_any(input).map_err(|error| {
        Error::new(error.span(), format!("expected {kind}{}", suggestion("", known)))
    })?;
    if known.iter().any(|option| name == option) {
        Ok(name)
    } else {
        Err(unknown(&name, kind, known))
    }
}

pub fn unknown(name: &Ident, kind: &str, known: &[&str]) -> Error {
    Error::new(
        name.span(),
        format!("`{name}` is not {kind}{}", suggestion(&name.to_string(), known)),
    )
}

pub fn set_once<T>(slot: &mut Option<T>, value: T, span: Span, what: &str) -> Result<()> {
    match slot {
        Some(_) => Err(Error::new(span, format!("{what} is given twice; keep one"))),
        None => {
            *slot = Some(value);
            Ok(())
        }
    }
}

/// Adds the modes of `name = a` or `name(a, b)`.
pub fn modes(
    input: ParseStream<'_>,
    name: &Ident,
    modes: &mut Vec<Ident>,
    errors: &mut Errors,
) -> Result<()> {
    let mut add = |input: ParseStream<'_>, _: &mut Errors| {
        let usage = |_| Error::new(input.span(), "expected the name of a mode");
        Ident::parse_any(input).map(|mode| modes.push(mode)).map_err(usage)
    };
    if input.peek(Token![=]) {
        return equals(input, name, "string").and_then(|()| add(input, errors));
    }
    for_each_item(parenthesised(input, name, "string, comment")?, errors, add);
    Ok(())
}

/// The argument of `ignore`.
pub fn ignored_case(input: ParseStream<'_>, name: &Ident, errors: &mut Errors) -> Result<Case> {
    let mut case = Case::Exact;
    for_each_item(parenthesised(input, name, "case")?, errors, |input, _| {
        let word = known_name(input, "something to ignore", &["case", "ascii_case"])?;
        let wanted = if word == "case" { Case::Folded } else { Case::AsciiFolded };
        match std::mem::replace(&mut case, wanted) {
            earlier if earlier == Case::Exact || earlier == wanted => Ok(()),
            _ => Err(Error::new(word.span(), "`case` includes `ascii_case`; keep one")),
        }
    });
    Ok(case)
}

pub fn callback(input: ParseStream<'_>) -> Result<Callback> {
    let span = input.span();
    let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
    if input.peek(Token![||]) || input.peek(Lit) || is_at_item_end(input) {
        return Err(Error::new(
            span,
            "expected a callback: a function's path, or a closure such as `|lex| lex.slice().len()`",
        ));
    }
    Ok(Callback {
        tokens: take_expression(input)?,
        span,
        is_closure,
        allowed_lints: TokenStream::new(),
    })
}

/// A type. Its constant expressions are hidden: see `constants`.
pub fn ty(input: ParseStream<'_>) -> Result<Type> {
    let rest = rest_of(input)?;
    let tokens: TokenStream = rest[..after_type(&rest, 0)].iter().cloned().collect();
    if tokens.is_empty() {
        return Err(input.error("expected a type"));
    }
    skip(input, tokens.clone().into_iter().count())?;
    syn::parse2(constants::hide(tokens))
}

fn take_expression(input: ParseStream<'_>) -> Result<TokenStream> {
    let (tokens, count) = expression(&rest_of(input)?);
    skip(input, count)?;
    Ok(tokens)
}

fn rest_of(input: ParseStream<'_>) -> Result<Vec<TokenTree>> {
    Ok(input.fork().parse::<TokenStream>()?.into_iter().collect())
}

fn skip(input: ParseStream<'_>, count: usize) -> Result<()> {
    (0..count).try_for_each(|_| input.parse::<TokenTree>().map(drop))
}
