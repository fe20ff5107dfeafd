//! Rust code for a lexer.
//!
//! The expansion must work whatever the user has in scope, so it reaches everything, even `Some`
//! and `usize`, through the alias `__lexgen`, and its own names begin with two underscores. It
//! carries no `allow` that a user's `forbid` could clash with: lints pass over a macro's own tokens.

mod actions;
mod automaton;
mod callbacks;
mod captures;
mod closer;
mod context;
mod control;
mod habits;
mod header;
mod keywords;
mod kind;
mod modes;
mod next;
mod outline;
mod scanner;
mod shelf;
mod tables;

use lexgen_runtime::__private::build::{Looks, Unit};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use crate::attributes::{Definition, Role};
use crate::automaton::Automaton;
use crate::errors::{Errors, printable};
use crate::grammar::{Closer, Lexicon, closing_text, human_name};
use crate::labels;
use header::Header;
use next::{Exits, Fronts};
use tables::Tables;

pub fn lexer(lexicon: &Lexicon<'_>, automaton: &Automaton) -> TokenStream {
    let definition = lexicon.definition;
    let header = Header::new(definition);
    let mut tables = Tables::new(lexicon, automaton);
    let exits = Exits::new(lexicon, automaton);
    let fronts = Fronts::new(lexicon, automaton, &exits, &mut tables);
    let next = next::next(lexicon, &fronts, &exits, &mut tables);
    let scan = scanner::scan(lexicon, automaton, &fronts, &mut tables);
    let (lexer, error) = (header.lexer_type(), header.error_type());
    let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    let inline_scan = if fronts.is_scan_inline { inline.clone() } else { quote!(#[inline(never)]) };
    let methods = actions::methods(lexicon, &header, &exits.inline, &mut tables);
    let context = context::methods(lexicon);
    let outline = (!definition.is_embedded).then(|| outline::members(lexicon));
    let names = definition.variants.iter().enumerate().map(|(index, variant)| {
        let (ident, name) = (&variant.ident, human_name(definition, index));
        quote!(Self::#ident { .. } => #name,)
    });
    let name = name_method(definition);
    let runs = if fronts.has_runs() { quote!(__lexgen::Runs) } else { quote!(()) };
    let (probe, shelf) = match definition.is_embedded {
        true => Default::default(),
        false => shelf::probe_and_type(lexicon),
    };
    let types = own_types(definition, shelf);
    let members = quote! {
        type __Runs = #runs;
        #types
        const __SPEC: &'static __lexgen::Spec = &__SPEC;

        fn #name(&self) -> &'static __lexgen::str {
            match *self { #(#names)* }
        }

        #inline
        fn __next(__lexer: &mut #lexer) -> __lexgen::Option<__lexgen::Result<Self, #error>> {
            #next
        }

        #inline_scan
        fn __scan(__lexer: &mut #lexer, mut __pos: __lexgen::usize) -> __lexgen::u32 {
            #scan
        }

        #methods
        #context
        #outline
    };
    let is_modeless =
        !lexicon.has_context() && lexicon.rules.iter().all(|resolved| resolved.closer.is_none());
    let is_splittable =
        !lexicon.has_context() && (definition.settings.is_stateless || !lexicon.has_callbacks());
    let spec = spec(lexicon, automaton, &mut tables);
    let tables = tables.finish();
    header.wrap(quote!(#spec #probe #tables), members, is_modeless, is_splittable)
}

/// The errors, and an impl that does nothing, so that uses of the lexer raise no more.
pub fn fallback(definition: &Definition, errors: Errors) -> TokenStream {
    let header = Header::new(definition);
    let (lexer, act, error) = (header.lexer_type(), header.act_type(), header.error_type());
    let (name, types) = (name_method(definition), own_types(definition, quote!(())));
    let members = quote! {
        type __Runs = ();
        #types
        const __SPEC: &'static __lexgen::Spec = &__lexgen::BLANK_SPEC;
        fn #name(&self) -> &'static __lexgen::str { "" }
        fn __next(_: &mut #lexer) -> __lexgen::Option<__lexgen::Result<Self, #error>> { __lexgen::None }
        fn __act(_: __lexgen::u32, _: &mut #lexer) -> #act { __lexgen::Act::Skip }
        fn __error(_: __lexgen::LexError, _: &mut #lexer) -> #error { loop {} }
    };
    let implementation = header.wrap(TokenStream::new(), members, true, true);
    let errors = crate::diagnostics::errors(errors.into_vec(), definition.is_logos);
    quote!(#errors #implementation)
}

/// The hidden types that only one package's trait has.
fn own_types(definition: &Definition, shelf: TokenStream) -> TokenStream {
    if !definition.is_embedded {
        return quote!(type __Shelf = #shelf;);
    }
    let settings = &definition.settings;
    let modes = if settings.modes.is_empty() { quote!(()) } else { quote!(__lexgen::Modes) };
    let kept =
        if settings.error_callback.is_none() { quote!(()) } else { quote!(__lexgen::Packed) };
    quote!(type __Modes = #modes; type __Kept = #kept;)
}

/// Makes the compiler rebuild the crate when the file at `path` changes.
pub fn dependency(path: &str) -> TokenStream {
    quote!(
        const _: () = {
            let _ = ::core::include_bytes!(#path);
        };
    )
}

/// `Logos` hides the method, which might hide one of the user's.
fn name_method(definition: &Definition) -> Ident {
    format_ident!("{}", if definition.is_logos { "__name" } else { "name" })
}

/// A `&'static Subject` for an action's error.
fn constant_subject(rule: &str, field: &str, detail: &str) -> TokenStream {
    // For each inline `const`, an incremental build would hash the whole function's types again.
    quote!({
        const __SUBJECT: &__lexgen::Subject = &__lexgen::subject(#rule, #field, #detail);
        __SUBJECT
    })
}

fn spec<'a>(
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    tables: &mut Tables<'a>,
) -> TokenStream {
    let definition = lexicon.definition;
    let logos_samples = optional(definition.is_logos.then(|| automaton.columns.wide_samples()));
    let automaton = automaton::automaton(lexicon, automaton, tables);
    let unit = unit(lexicon.grammar.unit);
    let rules = lexicon.rules.iter().enumerate().map(|(index, resolved)| {
        let name =
            resolved.rule.name.as_deref().map_or_else(|| lexicon.rule_name(index), printable);
        let closing = closing_text(resolved, lexicon.grammar.unit);
        let is_whole = resolved.closer.is_none() && closing.is_empty();
        let text = labels::fixed_text(resolved.rule).filter(|_| is_whole).unwrap_or_default();
        quote!(__lexgen::subject(#name, #text, #closing))
    });
    let modes = (0..lexicon.mode_count()).map(|mode| labels::mode(lexicon, mode));
    let openers = labels::openers_of_main(lexicon).into_iter().map(|(outer, len, text)| {
        let (outer, len) = (number(outer), number(len));
        quote!((#outer, #len, __lexgen::subject("", "", #text)))
    });
    let has_callbacks = lexicon.has_callbacks();
    let has_anchors = lexicon
        .grammar
        .arms
        .iter()
        .any(|arm| (arm.before | arm.after).of_text() != Looks::NONE)
        || !lexicon.grammar.behinds.is_empty()
        || !lexicon.ends.is_empty()
        || lexicon.rules.iter().any(|resolved| matches!(resolved.closer, Some(Closer::Pattern(_))));
    let (habits, ends, tabs) =
        (habits::modes(lexicon), habits::ends(lexicon, tables), habits::tabs(lexicon));
    let (has_inner_layout, has_texts) =
        (!lexicon.layout.modes.is_empty(), !lexicon.texts.names.is_empty());
    let negated_conditions = number(context::negated_conditions(lexicon));
    let has_at_end = definition.settings.at_end.is_some();
    let has_layout = definition.variant_with(Role::Indent).is_some();
    let has_eof = definition.variant_with(Role::Eof).is_some();
    quote! {
        static __SPEC: __lexgen::Spec = __lexgen::Spec {
            automaton: #automaton,
            unit: #unit,
            rules: &[#(#rules),*],
            modes: &[#(__lexgen::subject("", "", #modes)),*],
            habits: &[#(#habits),*],
            ends: &[#(#ends),*],
            openers: &[#(#openers),*],
            has_callbacks: #has_callbacks,
            has_anchors: #has_anchors,
            has_layout: #has_layout,
            tabs: #tabs,
            has_inner_layout: #has_inner_layout,
            has_texts: #has_texts,
            has_at_end: #has_at_end,
            has_eof: #has_eof,
            negated_conditions: #negated_conditions,
            logos_samples: #logos_samples,
        };
    }
}

/// A number with no suffix, which reads better and takes the type that its place needs.
fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

fn unit(unit: Unit) -> TokenStream {
    let name = format_ident!("{}", if unit == Unit::Char { "Char" } else { "Byte" });
    quote!(__lexgen::Unit::#name)
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__lexgen::None), |value| quote!(__lexgen::Some(#value)))
}
