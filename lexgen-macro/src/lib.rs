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
mod tokens;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use errors::Errors;

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[lexgen]` attributes of an enum.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex))]
pub fn derive_lexgen(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match attributes::parse(input.into()) {
        Ok(input) => expand(&input).into(),
        Err(error) => diagnostics::errors([error]).into(),
    }
}

fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let definition = attributes::read(input, &mut errors);
    let lexicon = grammar::build(&definition, &mut errors);
    let mut states = lexgen_runtime::__private::build::States::unbounded(&lexicon.grammar);
    checks::run(&lexicon, &mut states, &mut errors);
    if errors.is_empty() {
        let automaton = automaton::build(&lexicon, &mut states, &mut errors);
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
