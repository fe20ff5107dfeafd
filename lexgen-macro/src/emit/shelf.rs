//! Choosing whether clones of a lexer share a long queue of emitted tokens.
//!
//! Sharing needs tokens that are `Send`. Only a type can say so without adding that bound to every
//! lexer, so the expansion asks the compiler and picks the type by the answer.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::attributes::Fields;
use crate::grammar::Lexicon;

/// The item that asks, if there is need, and the type for `__Shelf`.
pub fn probe_and_type(lexicon: &Lexicon<'_>) -> (TokenStream, TokenStream) {
    let definition = lexicon.definition;
    let (ident, generics) = (&definition.ident, &definition.generics);
    // Whether a token that holds a lexer is `Send` would depend on the answer.
    let may_hold_lexer = definition.variants.iter().any(|variant| match &variant.fields {
        Fields::None => false,
        Fields::Unnamed(types) => types.iter().any(takes_lifetime),
        Fields::Named(fields) => fields.iter().any(|field| takes_lifetime(&field.item)),
    });
    let is_generic = generics.lifetimes().count() < generics.params.len();
    if !lexicon.has_callbacks() || may_hold_lexer || is_generic {
        return (TokenStream::new(), quote!(()));
    }
    let lifetimes = generics.lifetimes().map(|_| quote!('static));
    let probe = quote! {
        const __IS_SEND: __lexgen::bool = {
            use __lexgen::NotSend as _;
            __lexgen::Probe::<#ident<#(#lifetimes),*>>::IS_SEND
        };
    };
    (probe, quote!(<__lexgen::Shelving<__IS_SEND> as __lexgen::ShelfFor<Self>>::Shelf))
}

/// Whether any type in `ty` but `Cow` has a lifetime as an argument.
fn takes_lifetime(ty: &syn::Type) -> bool {
    let spelling: String = ty.to_token_stream().to_string().split_whitespace().collect();
    spelling.replace("Cow<'", "").contains("<'")
}
