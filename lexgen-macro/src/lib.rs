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
mod tokens;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use errors::Errors;

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[lexgen]` attributes of an enum.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex))]
pub fn derive_lexgen(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input.into(), false).into()
}

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[logos]` attributes of an enum, with the
/// defaults of logos.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, end, error))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input.into(), true).into()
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

fn derive(input: TokenStream, is_logos: bool) -> TokenStream {
    let mut code = match attributes::parse(input, is_logos) {
        Ok(input) => expand(&input, is_logos),
        Err(error) => diagnostics::errors([error], is_logos),
    };
    code.extend(attributes::take_included().iter().map(|path| emit::dependency(path)));
    code
}

fn expand(input: &DeriveInput, is_logos: bool) -> TokenStream {
    let mut errors = Errors::default();
    let definition = attributes::read(input, is_logos, &mut errors);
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
