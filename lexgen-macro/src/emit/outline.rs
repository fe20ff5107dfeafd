//! The rules one by one, for `with_trivia` and `explain`. It is a constant, so that it takes no
//! room in a program that uses neither.

use lexgen_runtime::__private::build::encode_grammar;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{number, optional};
use crate::grammar::{Lexicon, human_name};
use crate::labels;

pub fn members(lexicon: &Lexicon<'_>) -> TokenStream {
    let mut numbered = lexicon.exact_grammar().clone();
    numbered.arms.iter_mut().zip(0..).for_each(|(arm, index)| arm.action = index);
    let grammar = Literal::byte_string(&encode_grammar(&numbered));
    let arms = lexicon.exact_grammar().arms.iter().map(|arm| {
        let (rule, action) = (number(arm.rule), number(arm.action));
        quote!((#rule, #action))
    });
    let rules = lexicon.rules.iter().zip(labels::distinct(lexicon)).map(|(resolved, label)| {
        let of_variant =
            resolved.rule.variant.map(|variant| human_name(lexicon.definition, variant));
        let name = optional(of_variant.or_else(|| resolved.rule.name.clone()));
        let priority = Literal::i128_unsuffixed(resolved.priority);
        quote!(__lexgen::rule_outline(#label, #name, #priority))
    });
    let as_lex_error = lexicon.definition.settings.error.is_none().then(|| {
        quote! {
            #[inline]
            fn __as_lex_error(__error: &__lexgen::LexError) -> __lexgen::Option<__lexgen::LexError> {
                __lexgen::Some(*__error)
            }
        }
    });
    quote! {
        const __OUTLINE: &'static __lexgen::Outline = &__lexgen::Outline {
            grammar: #grammar,
            arms: &[#(#arms),*],
            rules: &[#(#rules),*],
        };

        #as_lex_error
    }
}
