//! The impl blocks around the generated methods: generics, associated types and mode constants.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam};

use super::{mode_constant, number};
use crate::attributes::Definition;

pub struct Header<'d> {
    definition: &'d Definition,
    /// The source's lifetime.
    lifetime: Lifetime,
    /// The parameters of the impl of `Lexgen`.
    generics: Generics,
    self_type: TokenStream,
}

impl<'d> Header<'d> {
    pub fn new(definition: &'d Definition) -> Self {
        let settings = &definition.settings;
        let concrete = |parameter: &GenericParam| match parameter {
            GenericParam::Type(own) => {
                settings.concrete_types.iter().find(|(name, _)| *name == own.ident)
            }
            _ => None,
        };
        let mut generics = definition.generics.clone();
        generics.params =
            generics.params.into_iter().filter(|parameter| concrete(parameter).is_none()).collect();
        let lifetime = settings.lifetime.clone().unwrap_or_else(|| {
            // `'s` if it is free, so that the types of extras and errors can borrow from the source.
            let is_taken = generics.lifetimes().any(|own| own.lifetime.ident == "s");
            let fresh =
                Lifetime::new(if is_taken { "'__source" } else { "'s" }, definition.ident.span());
            generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(fresh.clone())));
            fresh
        });
        if !settings.concrete_types.is_empty() {
            generics.where_clause = generics.where_clause.map(|mut clause| {
                let is_concrete =
                    |name: String| settings.concrete_types.iter().any(|(own, _)| *own == name);
                let stays = |own: &syn::WherePredicate| {
                    !own.to_token_stream()
                        .into_iter()
                        .take(1)
                        .any(|first| is_concrete(first.to_string()))
                };
                clause.predicates = clause.predicates.into_iter().filter(stays).collect();
                clause
            });
        }
        let arguments = definition.generics.params.iter().map(|parameter| {
            match (parameter, concrete(parameter)) {
                (_, Some((_, ty))) => with_lifetime(ty.to_token_stream(), &lifetime),
                (GenericParam::Lifetime(own), _) => own.lifetime.to_token_stream(),
                (GenericParam::Type(own), _) => own.ident.to_token_stream(),
                (GenericParam::Const(own), _) => own.ident.to_token_stream(),
            }
        });
        let ident = &definition.ident;
        let self_type = quote!(#ident<#(#arguments),*>);
        Self { definition, lifetime, generics, self_type }
    }

    pub fn lexer_type(&self) -> TokenStream {
        let lifetime = &self.lifetime;
        quote!(__lexgen::Lexer<#lifetime, Self>)
    }

    pub fn error_type(&self) -> TokenStream {
        let lifetime = &self.lifetime;
        quote!(<Self as __lexgen::Lexgen<#lifetime>>::Error)
    }

    pub fn act_type(&self) -> TokenStream {
        let error = self.error_type();
        quote!(__lexgen::Act<Self, #error>)
    }

    pub fn wrap(
        &self,
        items: TokenStream,
        members: TokenStream,
        is_modeless: bool,
        is_splittable: bool,
    ) -> TokenStream {
        let Self { definition, lifetime, self_type, .. } = self;
        let settings = &definition.settings;
        let runtime =
            settings.runtime.as_ref().map_or_else(|| quote!(::lexgen), ToTokens::to_token_stream);
        let source =
            if settings.reads_bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
        let borrowing = |ty: &syn::Type| with_lifetime(ty.to_token_stream(), lifetime);
        let extras = settings.extras.as_ref().map_or_else(|| quote!(()), borrowing);
        let error = settings.error.as_ref().map_or_else(|| quote!(__lexgen::LexError), borrowing);
        let (parameters, _, bounds) = self.generics.split_for_impl();

        let (own_parameters, own_arguments, own_bounds) = definition.generics.split_for_impl();
        let ident = &definition.ident;
        let for_enum = quote!(#ident #own_arguments #own_bounds);
        let markers = [("Modeless", is_modeless), ("Splittable", is_splittable)]
            .into_iter()
            .filter(|marker| marker.1);
        let markers = markers.map(|(name, _)| format_ident!("{name}"));
        let modes = (!settings.modes.is_empty()).then(|| {
            let constants = self.mode_constants();
            quote!(impl #own_parameters #for_enum { #constants })
        });
        quote! {
            const _: () = {
                use #runtime::__private as __lexgen;

                #items

                #[automatically_derived]
                impl #parameters __lexgen::Lexgen<#lifetime> for #self_type #bounds {
                    type Source = #source;
                    type Extras = #extras;
                    type Error = #error;

                    #members
                }

                #(impl #own_parameters __lexgen::#markers for #for_enum {})*
                #modes
            };
        }
    }

    fn mode_constants(&self) -> TokenStream {
        let visibility = &self.definition.visibility;
        let constant = |(index, mode)| {
            let (name, index) =
                (syn::Ident::new(&mode_constant(mode), Span::call_site()), number(index));
            let doc = format!("The lexer's mode `{mode}`.");
            quote!(#[doc = #doc] #visibility const #name: __lexgen::Mode<Self> = __lexgen::mode(#index);)
        };
        self.definition.settings.modes.iter().enumerate().map(constant).collect()
    }
}

/// A type with `lifetime` on each `&` that has none, since an impl's header cannot leave them out.
/// Function types bind their own.
fn with_lifetime(ty: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let is = |token: Option<&TokenTree>, wanted: char| matches!(token, Some(TokenTree::Punct(own)) if own.as_char() == wanted);
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let mut out = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(name)
                if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|own| name == own) =>
            {
                out.extend(tokens[index..].iter().cloned());
                break;
            }
            TokenTree::Group(group) => {
                let mut inner =
                    Group::new(group.delimiter(), with_lifetime(group.stream(), lifetime));
                inner.set_span(group.span());
                inner.to_tokens(&mut out);
            }
            _ if is(Some(token), '&') && !is(tokens.get(index + 1), '\'') => {
                out.extend(quote!(&#lifetime))
            }
            _ => token.to_tokens(&mut out),
        }
    }
    out
}
