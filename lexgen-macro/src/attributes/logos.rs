//! What `#[derive(Logos)]` reads differently. Its spellings are those of logos 0.13 to 0.16.

use lexgen_runtime::__private::build::{Case, bytes_as_characters, limits};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Attribute, Data, DeriveInput, Meta, Type};

use super::{Callback, Definition, Fields, Pattern, Rule, Subpattern, type_name, variant};
use crate::errors::{Errors, blaming};
use crate::tokens::{before, has_word, is_punct, is_word, refilled};

/// Renames `#[logos]` to `#[lexgen]`. Drops any `#[lexgen]`, which is another derive's, and what
/// logos passes over: a rule on the enum or on a field, and `#[logos]` on a variant or a field,
/// unless it starts with one of our options.
pub fn respell(input: &mut DeriveInput) {
    fn respell(
        attributes: &mut Vec<Attribute>,
        passed_over: &[&str],
        is_read: fn(&[TokenTree]) -> bool,
    ) {
        attributes.retain(|attribute| match &attribute.meta {
            Meta::List(list) if list.path.is_ident("logos") => {
                !list.tokens.is_empty() && is_read(&Vec::from_iter(list.tokens.clone()))
            }
            meta if meta.path().is_ident("logos") => is_read(&[]),
            meta => !passed_over.iter().any(|name| meta.path().is_ident(name)),
        });
        for attribute in
            attributes.iter_mut().filter(|attribute| attribute.path().is_ident("logos"))
        {
            let path = match &mut attribute.meta {
                Meta::Path(path) => path,
                Meta::List(list) => &mut list.path,
                Meta::NameValue(pair) => &mut pair.path,
            };
            path.segments[0].ident = Ident::new("lexgen", path.segments[0].ident.span());
        }
    }
    const RULES_TOO: &[&str] = &["lexgen", "token", "regex"];
    respell(&mut input.attrs, RULES_TOO, |_| true);
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            respell(&mut variant.attrs, &["lexgen"], starts_with_option_of_variant);
            for field in &mut variant.fields {
                respell(&mut field.attrs, RULES_TOO, |items| is_word(items.first(), "with"));
            }
        }
    }
}

fn starts_with_option_of_variant(items: &[TokenTree]) -> bool {
    // With a type, `error` is the enum's option.
    let is_bare = items.len() == 1 || is_punct(items.get(1), ',');
    let starts_with =
        |&option: &&str| is_word(items.first(), option) && (is_bare || option != "error");
    variant::OPTIONS.iter().any(starts_with)
}

/// Whether `source = ty` asks for bytes.
pub fn is_bytes(ty: &Type) -> syn::Result<bool> {
    let is_named = |ty: &Type, wanted: &str| type_name(ty).is_some_and(|(name, _)| name == wanted);
    match ty {
        Type::Group(group) => is_bytes(&group.elem),
        Type::Slice(slice) if is_named(&slice.elem, "u8") => Ok(true),
        _ if is_named(ty, "str") => Ok(false),
        _ => Err(syn::Error::new_spanned(
            ty,
            "posix-lexgen-logos reads only `str` and `[u8]`, and cannot serve a `Source` of your own; \
             drop `source`, or write `source = [u8]`, and give the lexer your type's text as a slice",
        )),
    }
}

/// logos pastes a closure's body into a block, without any brackets around it. So the body may be
/// statements, and a tuple or an array has two pairs of brackets.
fn read_body_as_block(callback: &mut Callback) {
    let tokens = Vec::from_iter(callback.tokens.clone());
    let Some((head, body)) = tokens.split_at_checked(3) else { return };
    if !is_punct(head.first(), '|') || !is_punct(head.last(), '|') {
        return;
    }
    let statements = match body {
        [TokenTree::Group(group)] => match (group.delimiter(), &Vec::from_iter(group.stream())[..])
        {
            (Delimiter::Parenthesis, inside)
                if !inside.iter().any(|token| is_punct(Some(token), ',')) =>
            {
                group.stream()
            }
            (Delimiter::Bracket, [array]) if is_in(array, Delimiter::Bracket) => group.stream(),
            _ => return,
        },
        // It drops what follows a block.
        [TokenTree::Group(block), end]
            if block.delimiter() == Delimiter::Brace && is_punct(Some(end), ';') =>
        {
            block.stream()
        }
        _ if has_statements(body) => body.iter().cloned().collect(),
        _ => return,
    };
    let block = quote_spanned!(blaming(callback.span)=> { #statements });
    callback.tokens = quote!(#(#head)* #block);
}

fn is_in(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// Whether there is a `;`, or a block such as that of an `if` with a new expression after it.
fn has_statements(body: &[TokenTree]) -> bool {
    let starts_anew = |token: &TokenTree| match token {
        TokenTree::Ident(word) => !["else", "as", "in"].iter().any(|keyword| word == keyword),
        _ => matches!(token, TokenTree::Literal(_)),
    };
    body.iter().any(|token| is_punct(Some(token), ';'))
        || body.windows(2).any(|pair| is_in(&pair[0], Delimiter::Brace) && starts_anew(&pair[1]))
}

/// Reports a bare `#[error]` on a variant, which logos 0.12 needs and later versions refuse. The same
/// report spoils the error type, so that the compiler passes over every use of the lexer's items.
fn refuse_0_12(definition: &mut Definition, input: &DeriveInput, errors: &mut Errors) {
    const MESSAGE: &str = "this enum is written for logos 0.12, and posix-lexgen-logos has the interface of 0.13 to 0.16\n\
        help: remove `#[error]`, move any rule of this variant that skips to `#[logos(skip \"..\")]` on the enum, and \
        match the lexer's items as `Ok(token)` and `Err(())`; see \"From logos 0.12\" in the manual's page on logos";
    let Data::Enum(data) = &input.data else { return };
    let marker = data.variants.iter().flat_map(|variant| &variant.attrs).find_map(|attribute| {
        attribute.meta.require_path_only().ok()?.get_ident().filter(|name| *name == "error")
    });
    if let Some(marker) = marker {
        errors.at(marker.span(), MESSAGE);
        let report = crate::diagnostics::errors([syn::Error::new(marker.span(), MESSAGE)], true);
        definition.settings.error = Some(Type::Verbatim(quote!([(); #report])));
    }
}

/// Gives `definition` the defaults and the meanings that logos has.
pub fn adapt(definition: &mut Definition, input: &DeriveInput, errors: &mut Errors) {
    let is_told = definition.settings.has_source || definition.settings.has_utf8;
    let reads_bytes =
        definition.settings.reads_bytes || (!is_told && implies_bytes(definition, input));
    let settings = &mut definition.settings;
    (settings.orders_by_specificity, settings.allows_shadowed) = (true, true);
    settings.reads_bytes = reads_bytes;
    settings.runtime.get_or_insert_with(|| syn::parse_quote!(::logos));
    settings.error.get_or_insert_with(|| syn::parse_quote!(()));
    settings.export_dir.take_if(|_| !cfg!(feature = "logos_debug"));
    settings.error_callback.iter_mut().for_each(read_body_as_block);
    rename_source_lifetime(definition);
    paste_subpatterns(definition, errors);
    refuse_0_12(definition, input, errors);
    for rule in &mut definition.rules {
        // For a field that is an array of arrays, both pairs of brackets are meant.
        let fields = rule.variant.map(|variant| &definition.variants[variant].fields);
        let is_nested =
            |ty: &Type| matches!(ty, Type::Array(outer) if matches!(*outer.elem, Type::Array(_)));
        if !matches!(fields, Some(Fields::Unnamed(types)) if types.iter().all(is_nested) && !types.is_empty())
        {
            rule.callback.iter_mut().for_each(read_body_as_block);
        }
        if rule.variant.is_none() && rule.rejection.is_none() && rule.case != Case::Exact {
            errors.at(rule.pattern.span, "logos pays no heed to `ignore` on a skip; drop it, or start the pattern with `(?i)`");
        }
        if !reads_bytes {
            read_as_text(rule);
        }
    }
}

/// Up to 0.15 any byte string makes the source `[u8]`, and in 0.16 none does. Take the first
/// meaning, unless the enum shows that it is written for 0.16 or for `str`.
fn implies_bytes(definition: &Definition, input: &DeriveInput) -> bool {
    let patterns = definition.rules.iter().map(|rule| &rule.pattern);
    let mut patterns =
        patterns.chain(definition.settings.subpatterns.iter().map(|sub| &sub.pattern));
    let holds_str =
        |rule: &Rule| match rule.variant.map(|variant| &definition.variants[variant].fields) {
            Some(Fields::Unnamed(types)) => {
                rule.callback.is_none()
                    && has_word(types[0].to_token_stream(), &|word| word == "str")
            }
            _ => false,
        };
    patterns.any(|pattern| pattern.is_bytes)
        && !definition.rules.iter().any(holds_str)
        && !has_word(input.to_token_stream(), &|word| word == "allow_greedy")
}

/// Makes a byte pattern one that a lexer of `str` takes, as far as it matches only UTF-8.
fn read_as_text(rule: &mut Rule) {
    if std::mem::take(&mut rule.pattern.is_bytes) {
        rule.pattern.text.insert_str(0, "(?-u)");
        if rule.case == Case::Folded {
            rule.case = Case::AsciiFolded;
        }
    }
    if let Some(text) = bytes_as_characters(&rule.pattern.text) {
        rule.pattern.text = text;
    }
}

/// In logos the source's lifetime is `'s` in every attribute, whatever the enum calls it. Unless the
/// enum says which that is, so is every lifetime in a `type T = ..`.
fn rename_source_lifetime(definition: &mut Definition) {
    let Definition { settings, generics, rules, .. } = definition;
    let source = settings.lifetime.as_ref().map(|lifetime| lifetime.ident.clone());
    if !settings.names_lifetime {
        let source = source.clone().unwrap_or_else(|| Ident::new("s", Span::call_site()));
        for (_, ty) in &mut settings.concrete_types {
            rename_in_type(ty, &|_| true, &source);
        }
    }
    let is_declared = generics.lifetimes().any(|declared| declared.lifetime.ident == "s");
    let Some(source) = source.filter(|_| !is_declared) else { return };
    let is_s = |name: &Ident| name == "s";
    for ty in settings.extras.iter_mut().chain(&mut settings.error) {
        rename_in_type(ty, &is_s, &source);
    }
    let callbacks = rules.iter_mut().map(|rule| &mut rule.callback);
    for callback in callbacks.chain([&mut settings.error_callback]).flatten() {
        callback.tokens = rename(std::mem::take(&mut callback.tokens), &is_s, &source);
    }
}

fn rename_in_type(ty: &mut Type, is_old: &dyn Fn(&Ident) -> bool, new: &Ident) {
    if let Ok(renamed) = syn::parse2(rename(ty.to_token_stream(), is_old, new)) {
        *ty = renamed;
    }
}

/// `tokens`, with the lifetime `new` for each old one.
fn rename(tokens: TokenStream, is_old: &dyn Fn(&Ident) -> bool, new: &Ident) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let renamed = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => refilled(group, rename(group.stream(), is_old, new)),
        TokenTree::Ident(name) if is_old(name) && is_punct(before(&tokens, at, 1), '\'') => {
            new.clone().into()
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(renamed).collect()
}

/// In logos a subpattern is pasted text, so the flags around it reach inside.
fn paste_subpatterns(definition: &mut Definition, errors: &mut Errors) {
    let mut pasted: Vec<(String, String)> = Vec::new();
    let mut complements: Vec<Subpattern> = Vec::new();
    for mut subpattern in std::mem::take(&mut definition.settings.subpatterns) {
        paste(&mut subpattern.pattern, &pasted, errors);
        if subpattern.is_complement {
            complements.push(subpattern);
        } else {
            let Pattern { text, is_bytes, .. } = subpattern.pattern;
            let flags = if is_bytes { "-u" } else { "u" };
            pasted.push((subpattern.name.to_string(), format!("(?{flags}:{text})")));
        }
    }
    definition.settings.subpatterns = complements;
    for rule in &mut definition.rules {
        let main = rule.literal.is_none().then_some(&mut rule.pattern);
        let filters = rule.and.iter_mut().chain(&mut rule.except);
        for pattern in filters.chain(main).chain(&mut rule.through).chain(&mut rule.stop_before) {
            paste(pattern, &pasted, errors);
        }
    }
}

fn paste(pattern: &mut Pattern, subpatterns: &[(String, String)], errors: &mut Errors) {
    let mut pieces = pattern.text.split("(?&");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece.split_once(')').and_then(|(name, rest)| {
            Some([subpatterns.iter().find(|known| known.0 == name)?.1.as_str(), rest])
        });
        text.extend(known.unwrap_or(["(?&", piece]));
        if text.len() > limits::TEXT {
            let message =
                "the pattern's length in bytes, with subpatterns pasted in, is past the limit of";
            errors.at(pattern.span, format!("{message} {}", limits::TEXT));
            text = "x".to_owned();
            break;
        }
    }
    pattern.text = text;
}
