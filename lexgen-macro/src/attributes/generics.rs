//! Fits the user's types, bounds and callbacks into an impl whose generics differ from the enum's.
//!
//! The impl lacks each parameter that `type T = ..` fixes, and may add the source's lifetime `'s`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Type, TypeParamBound, WherePredicate};

use crate::tokens::{
    after_angles, after_type, before, has_place, has_word, is_pair, is_punct, is_word, refilled,
};

/// Common bounds that cannot be where `T::Name` comes from.
const WITHOUT_ASSOCIATED_TYPES: &[&str] = &[
    "AsMut",
    "AsRef",
    "Borrow",
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Display",
    "Eq",
    "Error",
    "From",
    "Hash",
    "Into",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Sized",
    "Sync",
    "Unpin",
];

/// Associated types of the standard library, and their traits.
const STANDARD: &[(&str, &str)] =
    &[("Err", "FromStr"), ("Error", "TryFrom"), ("Target", "Deref"), ("Owned", "ToOwned")];

/// Replaces type parameters by the types that they are fixed to.
pub struct Substitution<'a> {
    pub generics: &'a Generics,
    pub types: Vec<(Ident, TokenStream)>,
}

impl<'a> Substitution<'a> {
    pub fn new(generics: &'a Generics, concrete_types: &[(Ident, Type)]) -> Self {
        let mut types: Vec<(Ident, TokenStream)> =
            concrete_types.iter().map(|(name, ty)| (name.clone(), ty.to_token_stream())).collect();
        // One type may name another parameter. Its own name, as in `type Span = Span`, is a type's.
        for index in 0..types.len() {
            let single = Self { generics, types: vec![types[index].clone()] };
            for (name, ty) in &mut types {
                let is_a_type =
                    has_word(single.types[0].1.clone(), &|word| single.types[0].0 == word);
                if *name != single.types[0].0 && !is_a_type {
                    *ty = single.apply(ty.clone());
                }
            }
        }
        Self { generics, types }
    }

    pub fn type_of(&self, name: &Ident) -> Option<&TokenStream> {
        self.types.iter().find(|(parameter, _)| parameter == name).map(|(_, ty)| ty)
    }

    pub fn changes(&self, tokens: TokenStream) -> bool {
        has_place(tokens, &|tokens, at| self.parameter_at(tokens, at).is_some())
    }

    pub fn apply(&self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let replaced =
            |(at, token): (usize, &TokenTree)| match (token, self.parameter_at(&tokens, at)) {
                (TokenTree::Group(group), _) if self.changes(group.stream()) => {
                    refilled(group, self.apply(group.stream())).into()
                }
                (TokenTree::Ident(name), Some(ty)) if is_pair(&tokens, at + 1, ':', ':') => {
                    match tokens.get(at + 3).and_then(|member| self.trait_with(name, member)) {
                        Some(path) => quote!(<#ty as #path>),
                        None => quote!(<#ty>),
                    }
                }
                (_, Some(ty)) => ty.clone(),
                _ => token.to_token_stream(),
            };
        tokens.iter().enumerate().map(replaced).collect()
    }

    /// The type for the token at `at`, unless it only shares a parameter's name.
    fn parameter_at(&self, tokens: &[TokenTree], at: usize) -> Option<&TokenStream> {
        let TokenTree::Ident(name) = &tokens[at] else { return None };
        let previous = before(tokens, at, 1);
        let follows = |mark: char| at >= 2 && is_pair(tokens, at - 2, mark, mark);
        let is_member = follows(':') || (is_punct(previous, '.') && !follows('.'));
        let is_label = (is_punct(tokens.get(at + 1), ':') && !is_pair(tokens, at + 1, ':', ':'))
            || (is_punct(tokens.get(at + 1), '=')
                && (is_punct(previous, '<') || is_punct(previous, ',')));
        if is_member || is_label || is_punct(previous, '\'') {
            return None;
        }
        // In `type Span = Span`, the name already means the type.
        self.type_of(name).filter(|ty| name != &ty.to_string())
    }

    /// The bound of `parameter` that has the associated type `member`: `<u8>::Err` is not Rust.
    /// A macro cannot look into traits, so among several of the user's it takes the first.
    fn trait_with(&self, parameter: &Ident, member: &TokenTree) -> Option<TokenStream> {
        let member = member.to_string();
        let is_constant = member.len() > 1 && !member.contains(char::is_lowercase);
        if is_constant || !member.starts_with(char::is_uppercase) {
            return None;
        }
        let inline = self.generics.type_params().filter(|declared| declared.ident == *parameter);
        let predicates = self.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let in_clause = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(bounded)
                if *parameter == bounded.bounded_ty.to_token_stream().to_string() =>
            {
                Some(&bounded.bounds)
            }
            _ => None,
        });
        let bounds = inline.map(|declared| &declared.bounds).chain(in_clause).flatten();
        let paths = bounds.filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => {
                Some((bound.path.segments.last()?.ident.to_string(), &bound.path))
            }
            _ => None,
        });
        let (_, path) = paths
            .filter(|(name, _)| !WITHOUT_ASSOCIATED_TYPES.contains(&name.as_str()))
            .min_by_key(|(name, _)| {
                let standard = STANDARD.iter().find(|(_, owner)| owner == name);
                standard.map_or(1, |(associated, _)| if *associated == member { 0 } else { 2 })
            })?;
        // `Iterator<Item = u8>` is a bound, but only `Iterator` is a path.
        let mut path = path.clone();
        if let syn::PathArguments::AngleBracketed(list) = &mut path.segments.last_mut()?.arguments {
            let is_positional = |argument: &syn::GenericArgument| {
                use syn::GenericArgument::{Const, Lifetime, Type};
                matches!(argument, Lifetime(_) | Type(_) | Const(_))
            };
            list.args =
                list.args.iter().filter(|argument| is_positional(argument)).cloned().collect();
        }
        // With no bounds to look at, a bound that names its own parameter cannot recurse.
        let plain = Substitution { generics: &Generics::default(), types: self.types.clone() };
        Some(plain.apply(path.to_token_stream()))
    }
}

/// Renames the lifetime of each `for<'s>`, which may not shadow the impl's.
pub fn rename_bound_lifetimes(tokens: TokenStream) -> TokenStream {
    rename(tokens, false)
}

fn is_source_lifetime(tokens: &[TokenTree], at: usize) -> bool {
    is_word(tokens.get(at), "s") && is_punct(before(tokens, at, 1), '\'')
}

fn binds_source_lifetime(tokens: &[TokenTree], at: usize) -> bool {
    is_word(tokens.get(at), "for")
        && is_punct(tokens.get(at + 1), '<')
        && (at..after_angles(tokens, at + 1)).any(|inside| is_source_lifetime(tokens, inside))
}

fn rename(tokens: TokenStream, is_bound: bool) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut bound_until = if is_bound { tokens.len() } else { 0 };
    let renamed = tokens.iter().enumerate().map(|(at, token)| {
        if binds_source_lifetime(&tokens, at) {
            bound_until = bound_until.max(after_type(&tokens, at));
        }
        let is_bound = at < bound_until;
        match token {
            TokenTree::Group(group)
                if is_bound || has_place(group.stream(), &binds_source_lifetime) =>
            {
                refilled(group, rename(group.stream(), is_bound))
            }
            _ if is_bound && is_source_lifetime(&tokens, at) => {
                Ident::new("__bound", token.span()).into()
            }
            _ => token.clone(),
        }
    });
    renamed.collect()
}
