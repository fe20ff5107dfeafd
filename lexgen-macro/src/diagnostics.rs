//! Errors and warnings, as code that makes the compiler give them.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::tokens::is_word;

/// syn writes `::core::compile_error!` with the user's span, and in edition 2015 that path does not
/// resolve. The bare name does in every edition, even under `no_implicit_prelude`.
pub fn errors(errors: impl IntoIterator<Item = syn::Error>, is_logos: bool) -> TokenStream {
    let call = |mut error: syn::Error| {
        if is_logos {
            let message =
                error.to_string().replace("#[lexgen(", "#[logos(").replace("`Lexgen`", "`Logos`");
            error = syn::Error::new(error.span(), message);
        }
        let tokens = error.into_compile_error().into_iter();
        tokens.skip_while(|token| !is_word(Some(token), "compile_error"))
    };
    errors.into_iter().flatten().flat_map(call).collect()
}

/// Stable Rust gives a macro no warnings of its own, so this uses a deprecated constant.
/// It stays a warning under `deny(warnings)`, since the grammar is sound.
pub fn warning(span: Span, message: &str, allowed_lints: &TokenStream) -> TokenStream {
    let usage = quote_spanned!(span=> GRAMMAR_WARNING);
    quote! {
        #[warn(warnings, deprecated)]
        #allowed_lints
        const _: () = {
            #[deprecated(note = #message)]
            const GRAMMAR_WARNING: () = ();
            #usage
        };
    }
}
