//! The lints that the user allows, which must also cover their tokens inside generated code.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Meta};

/// An `allow` for each `allow` and `expect`. No `forbid` clashes with one but not with the other.
pub fn allowed(attributes: &[Attribute]) -> TokenStream {
    let lists = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            Some(&list.tokens)
        }
        _ => None,
    });
    quote!(#(#[allow(#lists)])*)
}
