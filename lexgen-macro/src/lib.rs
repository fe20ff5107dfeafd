//! The derive macro of `posix-lexgen`. Depend on that crate, which re-exports this one.
//!
//! The stages are `attributes` → `grammar` → `checks` → `automaton` → `emit`. Only the first reads
//! attributes and only the last, with `diagnostics`, writes tokens.
//! Derivatives come from the runtime crate.

mod attributes;
mod automaton;
mod checks;
mod diagnostics;
mod emit;
mod errors;
mod grammar;
mod graph;
mod labels;
mod manual;
mod ordered;
mod tokens;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use errors::Errors;

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[lexgen]` attributes of an enum.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex))]
pub fn derive_lexgen(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input.into(), Package::Full).into()
}

/// Derives a lexer that needs no allocator, from the same attributes as `posix-lexgen`'s derive.
#[proc_macro_derive(LexgenEmbedded, attributes(lexgen, token, regex))]
pub fn derive_embedded(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input.into(), Package::Embedded).into()
}

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[logos]` attributes of an enum, with the
/// defaults of logos.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, end, error))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input.into(), Package::Logos).into()
}

/// Takes an enum in braces, and gives the tokens after it if `posix-lexgen-embedded` accepts that enum.
#[cfg(feature = "__testing")]
#[doc(hidden)]
#[proc_macro]
pub fn if_embeddable(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = input.into_iter();
    let is_accepted = matches!(tokens.next(), Some(proc_macro::TokenTree::Group(item))
        if !tokens::has_word(derive(item.stream().into(), Package::Embedded), &|word| word == "compile_error"));
    tokens.filter(|_| is_accepted).collect()
}

/// The text of a page of the manual, for the documentation of `posix-lexgen`.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(name: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match manual::page(&name.to_string().replace('_', "-")) {
        Ok(text) => quote::quote!(#text).into(),
        Err(message) => quote::quote!(compile_error!(#message)).into(),
    }
}

/// The one whose derive it is.
#[derive(Clone, Copy, PartialEq)]
enum Package {
    Full,
    Embedded,
    Logos,
}

fn derive(input: TokenStream, package: Package) -> TokenStream {
    let is_logos = package == Package::Logos;
    let mut code = match attributes::parse(input, is_logos) {
        Ok(input) => expand(&input, package),
        Err(error) => diagnostics::errors([error], is_logos),
    };
    code.extend(attributes::take_included().iter().map(|path| emit::dependency(path)));
    code
}

fn expand(input: &DeriveInput, package: Package) -> TokenStream {
    let mut errors = Errors::default();
    let mut definition = attributes::read(input, package == Package::Logos, &mut errors);
    definition.is_embedded = package == Package::Embedded;
    let lexicon = grammar::build(&definition, &mut errors);
    let mut states = lexgen_runtime::__private::build::States::unbounded(&lexicon.grammar);
    checks::run(&lexicon, &mut states, &mut errors);
    if errors.is_empty() {
        let automaton = automaton::build(&lexicon, &mut states, &mut errors);
        automaton::deny_deferred(&lexicon, &automaton, &mut states, &mut errors);
        graph::export(&lexicon, &automaton, &mut errors);
        if errors.is_empty() {
            let mut code = emit::lexer(&lexicon, &automaton);
            code.extend(errors.warnings().iter().map(|(span, message)| {
                diagnostics::warning(*span, message, &definition.allowed_lints)
            }));
            return code;
        }
    }
    emit::fallback(&definition, errors)
}

#[cfg(test)]
mod tests;
