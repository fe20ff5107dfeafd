//! The impl blocks around the generated methods: generics, associated types and mode constants.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Lifetime, TypeParamBound, WherePredicate};

use super::kind::Kind;
use super::number;
use crate::attributes::{
    Definition, Substitution, is_hidden_constant, mode_constant, rename_bound_lifetimes, reveal,
};
use crate::errors::blaming;
use crate::tokens::{after_type, before, has_word, is_punct, is_word, refilled};

pub struct Header<'d> {
    definition: &'d Definition,
    /// The source's lifetime.
    lifetime: Lifetime,
    substitution: Substitution<'d>,
}

impl<'d> Header<'d> {
    pub fn new(definition: &'d Definition) -> Self {
        let Definition { settings, generics, ident, .. } = definition;
        let lifetime = settings.lifetime.clone().unwrap_or_else(|| {
            // `'s` if it is free, so that the types of extras and errors can borrow from the source.
            let is_taken = generics.lifetimes().any(|declared| declared.lifetime.ident == "s");
            Lifetime::new(if is_taken { "'__source" } else { "'s" }, ident.span())
        });
        let mut substitution = Substitution::new(generics, &settings.concrete_types);
        for (_, ty) in &mut substitution.types {
            *ty = with_lifetime(ty.clone(), &lifetime, false);
        }
        Self { definition, lifetime, substitution }
    }

    /// `impl<..> Trait<'s> for Enum<..> where ..`, without the parameters that are fixed.
    fn impl_of(&self, path: TokenStream) -> TokenStream {
        let Self { definition, lifetime, substitution } = self;
        let Definition { settings, generics, ident, .. } = definition;
        let mut parameters: Vec<TokenStream> = Vec::new();
        if settings.lifetime.is_none() {
            parameters.push(lifetime.to_token_stream());
        }
        let (mut arguments, mut open_names) = (Vec::new(), Vec::new());
        let mut predicates: Vec<(TokenStream, TokenStream)> = Vec::new();
        for parameter in &generics.params {
            let (name, declaration) = match parameter {
                GenericParam::Lifetime(declared) => {
                    arguments.push(declared.lifetime.to_token_stream());
                    (&declared.lifetime.ident, declared.to_token_stream())
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    arguments.push(ident.to_token_stream());
                    (ident, quote!(const #ident: #ty))
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    if let Some(ty) = substitution.type_of(ident) {
                        arguments.push(ty.clone());
                        predicates.push((ident.to_token_stream(), without_maybe(bounds)));
                        continue;
                    }
                    arguments.push(ident.to_token_stream());
                    let bounds = substitution.apply(bounds.to_token_stream());
                    (
                        ident,
                        if bounds.is_empty() { quote!(#ident) } else { quote!(#ident: #bounds) },
                    )
                }
            };
            open_names.push(name);
            parameters.push(declaration);
        }
        let mut kept: Vec<TokenStream> = Vec::new();
        for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            match predicate {
                WherePredicate::Type(syn::PredicateType {
                    lifetimes, bounded_ty, bounds, ..
                }) if substitution.changes(quote!(#bounded_ty; #bounds)) => {
                    predicates.push((quote!(#lifetimes #bounded_ty), without_maybe(bounds)))
                }
                _ => kept.push(predicate.to_token_stream()),
            }
        }
        // A bound between fixed types is the compiler's to check, and a lint would call it trivial.
        let is_open = |word: &str| open_names.iter().any(|name| *name == word);
        for (bounded, bounds) in predicates {
            if has_word(quote!(#bounded #bounds), &is_open) {
                let (bounded, bounds) = (substitution.apply(bounded), substitution.apply(bounds));
                kept.push(quote!(#bounded: #bounds));
            }
        }
        let clause = (!kept.is_empty()).then(|| quote!(where #(#kept),*));
        let header =
            quote!(impl<#(#parameters),*> #path<#lifetime> for #ident<#(#arguments),*> #clause);
        as_the_macros(rename_bound_lifetimes(header))
    }

    /// A private trait and its impl, in which the user's code means what it does in that of `Lexgen`.
    pub fn subtrait(
        &self,
        name: &syn::Ident,
        declarations: TokenStream,
        definitions: TokenStream,
    ) -> TokenStream {
        let (lifetime, header) =
            (as_the_macros(self.lifetime.to_token_stream()), self.impl_of(quote!(#name)));
        quote! {
            use __lexgen::Lexgen as _;
            trait #name<#lifetime>: __lexgen::Lexgen<#lifetime> { #declarations }
            #[automatically_derived]
            #header { #definitions }
        }
    }

    /// The type of extras or errors, as the impl must spell it.
    fn associated_type(&self, ty: &syn::Type) -> TokenStream {
        let ty = with_lifetime(ty.to_token_stream(), &self.lifetime, true);
        reveal(rename_bound_lifetimes(self.substitution.apply(ty)))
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
        let definition = self.definition;
        let settings = &definition.settings;
        let runtime =
            settings.runtime.as_ref().map_or_else(|| quote!(::lexgen), ToTokens::to_token_stream);
        let source =
            if settings.reads_bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
        let associated = |ty: &syn::Type| self.associated_type(ty);
        let extras = settings.extras.as_ref().map_or_else(|| quote!(()), associated);
        let error = settings.error.as_ref().map_or_else(|| quote!(__lexgen::LexError), associated);
        let lexgen_impl = self.impl_of(quote!(__lexgen::Lexgen));

        let Definition { ident, generics, allowed_lints, .. } = definition;
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let parameters = as_the_macros(parameters.to_token_stream());
        let for_enum = as_the_macros(quote!(#ident #arguments #bounds));
        let markers = [("Modeless", is_modeless), ("Splittable", is_splittable)]
            .into_iter()
            .filter(|marker| marker.1 && !definition.is_embedded);
        let markers = markers.map(|(name, _)| format_ident!("{name}"));
        let modes = (!settings.modes.is_empty()).then(|| {
            let constants = self.mode_constants();
            quote!(impl #parameters #for_enum { #constants })
        });
        let kind = Kind::new(definition, self.visibility());
        let kind_declaration = kind.as_ref().map(Kind::declaration);
        let kind_impls = kind.map(|kind| kind.impls(&parameters, &for_enum));
        quote! {
            #kind_declaration

            #allowed_lints
            const _: () = {
                use #runtime::__private as __lexgen;

                #items

                #[automatically_derived]
                #lexgen_impl {
                    type Source = #source;
                    type Extras = #extras;
                    type Error = #error;

                    #members
                }

                #(impl #parameters __lexgen::#markers for #for_enum {})*
                #modes
                #kind_impls
            };
        }
    }

    /// The enum's, with `pub` as the macro's, so that lints about visibility pass over what has it.
    fn visibility(&self) -> TokenStream {
        let mut visibility: Vec<TokenTree> =
            self.definition.visibility.to_token_stream().into_iter().collect();
        if let Some(keyword) = visibility.first_mut() {
            keyword.set_span(blaming(keyword.span()));
        }
        visibility.into_iter().collect()
    }

    fn mode_constants(&self) -> TokenStream {
        let visibility = self.visibility();
        let constant = |(index, mode)| {
            let (name, index) =
                (syn::Ident::new(&mode_constant(mode), Span::call_site()), number(index));
            let doc = format!("The lexer's mode `{mode}`.");
            quote!(#[doc = #doc] #visibility const #name: __lexgen::Mode<Self> = __lexgen::mode(#index);)
        };
        self.definition.settings.modes.iter().enumerate().map(constant).collect()
    }
}

/// Bounds without `?Sized`, which only a parameter may have.
fn without_maybe<'b>(bounds: impl IntoIterator<Item = &'b TypeParamBound>) -> TokenStream {
    let is_maybe =
        |bound: &TypeParamBound| is_punct(bound.to_token_stream().into_iter().next().as_ref(), '?');
    let bounds = bounds.into_iter().filter(|bound| !is_maybe(bound));
    quote!(#(#bounds)+*)
}

/// Generics ready to be written. Lints judge a lifetime by its uses in one impl, which are not the
/// user's doing, so lifetimes are marked as the macro's.
fn as_the_macros(generics: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = reveal(generics).into_iter().collect();
    for at in 1..tokens.len() {
        if is_punct(tokens.get(at - 1), '\'') {
            let span = blaming(tokens[at].span());
            tokens[at - 1..=at].iter_mut().for_each(|token| token.set_span(span));
        }
    }
    tokens.into_iter().collect()
}

/// A type with `lifetime` on each `&` that has none, since an impl cannot leave them out.
/// An associated type cannot have `'_` either. Function types bind their own.
fn with_lifetime(ty: TokenStream, lifetime: &Lifetime, is_associated: bool) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let starts_lifetime = |token: Option<&TokenTree>| match token {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
            is_punct(group.stream().into_iter().next().as_ref(), '\'')
        }
        _ => is_punct(token, '\''),
    };
    let mut out = TokenStream::new();
    let mut verbatim_until = 0;
    for (at, token) in tokens.iter().enumerate() {
        if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| is_word(Some(token), name)) {
            verbatim_until = verbatim_until.max(after_type(&tokens, at));
        } else if is_hidden_constant(token) {
            verbatim_until = tokens.len();
        }
        let is_anonymous = is_word(Some(token), "_") && is_punct(before(&tokens, at, 1), '\'');
        match token {
            _ if at < verbatim_until => token.to_tokens(&mut out),
            TokenTree::Group(group) => {
                refilled(group, with_lifetime(group.stream(), lifetime, is_associated))
                    .to_tokens(&mut out)
            }
            _ if is_punct(Some(token), '&') && !starts_lifetime(tokens.get(at + 1)) => {
                out.extend(quote!(&#lifetime))
            }
            _ if is_anonymous && is_associated => lifetime.ident.to_tokens(&mut out),
            _ => token.to_tokens(&mut out),
        }
    }
    out
}
