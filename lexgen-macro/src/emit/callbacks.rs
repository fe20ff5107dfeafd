//! Calls of the user's callbacks and `with` functions, and what is made of their answers.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::number;
use crate::attributes::{Callback, Fields, Variant};
use crate::errors::blaming;
use crate::grammar::Lexicon;

/// What `callback` returns.
pub fn call(lexicon: &Lexicon<'_>, callback: &Callback) -> TokenStream {
    let Callback { tokens, allowed_lints, is_closure, span } = callback;
    // logos calls a function, so the lexer may be coerced on the way, as to `&Lexer`.
    let function = match lexicon.definition.is_logos && !is_closure {
        true => quote_spanned!(blaming(*span)=> |__lexer| #tokens(__lexer)),
        false => tokens.clone(),
    };
    quote_spanned!(blaming(*span)=> __lexgen::call(__lexer, #allowed_lints #function))
}

/// The `Act` that comes of `callback`, on a rule that gives `variant` or else is a skip.
pub fn act(
    lexicon: &Lexicon<'_>,
    callback: &Callback,
    variant: Option<&Variant>,
    rule: usize,
    is_one_of_many: bool,
) -> TokenStream {
    let (span, rule) = (blaming(callback.span), number(rule));
    let nothing = quote!(__lexgen::None::<&()>);
    let with_payload = |make: TokenStream| {
        let conclude = if is_one_of_many { "payload_apart" } else { "payload" };
        let conclude = format_ident!("{conclude}", span = span);
        (quote!(__lexgen::argument_of(#make)), quote!(#conclude), quote!(#make,))
    };
    let (value, conclude, token) = match variant.map(|variant| (&variant.ident, &variant.fields)) {
        None => (nothing, quote_spanned!(span=> skipped), quote!()),
        Some((ident, Fields::None)) => {
            (nothing, quote_spanned!(span=> unit), quote!(Self::#ident {},))
        }
        Some((_, Fields::Named(_))) => {
            (quote!(__lexgen::None::<&Self>), quote_spanned!(span=> token), quote!())
        }
        Some((ident, Fields::Unnamed(types))) if types.len() == 1 => {
            with_payload(quote!(Self::#ident))
        }
        Some((ident, Fields::Unnamed(types))) => {
            let names: Vec<_> =
                (0..types.len()).map(|index| format_ident!("__field{index}")).collect();
            with_payload(quote!(|(#(#names),*)| Self::#ident(#(#names),*)))
        }
    };
    let (answer, guess) = (call(lexicon, callback), guess(&value));
    quote_spanned!(span=> {
        let __answer = #answer;
        if false { #guess.__error() }
        __lexgen::#conclude(__lexer, #token __answer, #rule)
    })
}

/// The value that `function` makes of `text`. It leaves with `?` if there is none.
/// `value` is an `Option<&V>` for the type that is wanted.
pub fn converted(
    function: &Callback,
    text: TokenStream,
    value: TokenStream,
    subject: &TokenStream,
) -> TokenStream {
    let (Callback { tokens, allowed_lints, .. }, guess) = (function, guess(&value));
    quote_spanned!(blaming(function.span)=> {
        let __answer = __lexgen::apply(__lexer, #text, #allowed_lints #tokens);
        let __guess = #guess;
        __guess.__error();
        __lexgen::converted(__lexer, __answer, __guess.__cause(), #subject)?
    })
}

/// A call that gives a type to the value that `__answer` leaves open. `__error` then does so for
/// its error. Neither does anything when it runs.
fn guess(value: &TokenStream) -> TokenStream {
    quote!(__lexgen::guess(&__answer, #value, __lexer).__value())
}
