//! `#[lexgen(kind = Kind)]`: the enum without its fields.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;
use syn::ext::IdentExt;

use super::number;
use crate::attributes::Definition;
use crate::errors::blaming;
use crate::grammar::human_name;

pub struct Kind<'d> {
    definition: &'d Definition,
    ident: Ident,
    visibility: TokenStream,
}

impl<'d> Kind<'d> {
    pub fn new(definition: &'d Definition, visibility: TokenStream) -> Option<Self> {
        let mut ident = definition.settings.kind.clone()?;
        ident.set_span(blaming(ident.span()));
        Some(Self { definition, ident, visibility })
    }

    /// It stands beside the user's enum, where `__lexgen` is not in scope.
    pub fn declaration(&self) -> TokenStream {
        let Self { definition, ident, visibility } = self;
        let tokens = definition.ident.unraw();
        let variants = definition.variants.iter().map(|variant| {
            let ident = &variant.ident;
            let doc = format!("The kind of `{tokens}::{}`.", ident.unraw());
            quote!(#[doc = #doc] #ident)
        });
        let (doc, allowed_lints) =
            (format!("`{tokens}` without its fields."), &definition.allowed_lints);
        quote! {
            #[doc = #doc]
            #allowed_lints
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
            )]
            #visibility enum #ident { #(#variants),* }
        }
    }

    /// `parameters` and `for_enum` are what an impl for the user's enum starts with.
    pub fn impls(&self, parameters: &TokenStream, for_enum: &TokenStream) -> TokenStream {
        let Self { definition, ident: kind, visibility } = self;
        let variants: Vec<&Ident> =
            definition.variants.iter().map(|variant| &variant.ident).collect();
        let numbers: Vec<_> = (0..variants.len()).map(number).collect();
        let names = (0..variants.len()).map(|variant| human_name(definition, variant));
        quote! {
            impl #kind {
                /// Every kind, in the order of their numbers.
                #visibility const ALL: &'static [Self] = &[#(Self::#variants),*];

                /// What to call this kind of token in a message.
                #[inline]
                #visibility const fn name(self) -> &'static __lexgen::str {
                    match self { #(Self::#variants => #names,)* }
                }

                /// Its place among the variants, from 0.
                #[inline]
                #visibility const fn to_u16(self) -> __lexgen::u16 {
                    match self { #(Self::#variants => #numbers,)* }
                }

                /// The kind with this number, if there is one.
                #[inline]
                #visibility const fn from_u16(__number: __lexgen::u16) -> __lexgen::Option<Self> {
                    match __number {
                        #(#numbers => __lexgen::Some(Self::#variants),)*
                        _ => __lexgen::None,
                    }
                }
            }

            #[automatically_derived]
            impl __lexgen::From<#kind> for __lexgen::u16 {
                #[inline]
                fn from(__kind: #kind) -> Self {
                    __kind.to_u16()
                }
            }

            #[automatically_derived]
            impl __lexgen::TryFrom<__lexgen::u16> for #kind {
                type Error = __lexgen::UnknownKind;

                #[inline]
                fn try_from(__number: __lexgen::u16) -> __lexgen::Result<Self, __lexgen::UnknownKind> {
                    // A variant can hide `ALL` and `from_u16`.
                    const __ALL: &[#kind] = &[#(#kind::#variants),*];
                    __ALL.get(__number as __lexgen::usize).copied().ok_or(__lexgen::unknown_kind(__number))
                }
            }

            impl #parameters #for_enum {
                /// This token without its fields.
                #[inline]
                #visibility const fn kind(&self) -> #kind {
                    match *self { #(Self::#variants { .. } => #kind::#variants,)* }
                }
            }

            #[automatically_derived]
            impl #parameters __lexgen::HasKind for #for_enum {
                type Kind = #kind;

                #[inline]
                fn kind_of(__token: &Self) -> #kind {
                    __token.kind()
                }

                #[inline]
                fn name_of(__kind: #kind) -> &'static __lexgen::str {
                    __kind.name()
                }
            }
        }
    }
}
