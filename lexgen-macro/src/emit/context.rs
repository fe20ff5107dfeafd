//! The methods that look at each token as it is given: for `after(..)`, and for the off-side rule.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::number;
use crate::attributes::{Role, Variant};
use crate::errors::blaming;
use crate::grammar::Lexicon;

pub fn methods(lexicon: &Lexicon<'_>) -> TokenStream {
    let (conditions, layout) = (conditions(lexicon), layout(lexicon));
    quote!(#conditions #layout)
}

/// A bit for each condition that is negated, and so holds before the first token.
pub fn negated_conditions(lexicon: &Lexicon<'_>) -> u32 {
    lexicon
        .conditions
        .iter()
        .rev()
        .fold(0, |bits, condition| bits << 1 | u32::from(condition.is_negated))
}

/// For each variant, the lists that it is in, unless it does not count as a token.
fn lists(lexicon: &Lexicon<'_>) -> Vec<TokenStream> {
    let of_variant = |(index, variant): (usize, &Variant)| {
        let lists = lexicon.conditions.iter().rev();
        let bits =
            lists.fold(0_u32, |bits, list| bits << 1 | u32::from(list.variants.contains(&index)));
        let bits = number(bits);
        match variant.role {
            _ if variant.trivia.is_some() => quote!(__lexgen::Listing::UNSEEN),
            Some((Role::Error, _)) => quote!(__lexgen::Listing::UNSEEN),
            // A pop can close a block with no token behind the dedent.
            Some((Role::Dedent, _)) if !lexicon.layout.modes.is_empty() => {
                quote!(__lexgen::Listing::UNSEEN)
            }
            _ => quote!(__lexgen::Listing(#bits)),
        }
    };
    lexicon.definition.variants.iter().enumerate().map(of_variant).collect()
}

/// The lists of the variant whose number is `__action`. A `match` on the token would be a jump
/// that the processor cannot foresee.
pub fn lists_of_action(lexicon: &Lexicon<'_>) -> TokenStream {
    let lists = lists(lexicon);
    quote!({
        const __LISTS: &[__lexgen::Listing] = &[#(#lists),*];
        __LISTS[__action as __lexgen::usize]
    })
}

fn conditions(lexicon: &Lexicon<'_>) -> Option<TokenStream> {
    if lexicon.conditions.is_empty() {
        return None;
    }
    let idents = lexicon.definition.variants.iter().map(|variant| &variant.ident);
    let lists = lists(lexicon);
    Some(quote! {
        #[inline(always)]
        fn __lists(__token: &Self) -> __lexgen::Listing {
            match *__token { #(Self::#idents { .. } => #lists,)* }
        }
    })
}

fn layout(lexicon: &Lexicon<'_>) -> Option<TokenStream> {
    let definition = lexicon.definition;
    let (indent, dedent) =
        (definition.variant_with(Role::Indent)?, definition.variant_with(Role::Dedent)?);
    let (indent, dedent) = (&indent.ident, &dedent.ident);
    let arms = definition.variants.iter().enumerate().map(|(index, variant)| {
        let (ident, counts) = (
            &variant.ident,
            variant.role.is_none()
                && variant.trivia.is_none()
                && !lexicon.layout.ignored.contains(&index),
        );
        quote!(Self::#ident { .. } => #counts,)
    });
    let token = quote!(if __opens { Self::#indent {} } else { Self::#dedent {} });
    let call = quote_spanned!(blaming(indent.span())=> __lexgen::block_token(#token));
    Some(quote! {
        const __HAS_LAYOUT: __lexgen::bool = true;

        #[inline(always)]
        fn __counts(__token: &Self) -> __lexgen::bool {
            match *__token { #(#arms)* }
        }

        #[inline]
        fn __block_token(__opens: __lexgen::bool) -> __lexgen::Option<(Self, fn(&Self) -> Self)> {
            #call
        }
    })
}
