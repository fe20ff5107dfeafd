//! Code that fills named fields from the groups of a lexeme.

use lexgen_runtime::__private::build::{Reference, Unit, encode_regex, group_names};
use lexgen_runtime::Regex;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::callbacks::converted;
use super::tables::{Tables, byte_pattern};
use super::{constant_subject, number};
use crate::attributes::{Field, Holds, type_name};
use crate::automaton::{Lookahead, Step, plan_captures};
use crate::errors::blaming;
use crate::grammar::wrong_holder;

/// What a failed conversion to `ty` is reported as.
pub fn subject(variant: &str, field: &str, ty: &Type) -> TokenStream {
    let ty = type_name(ty).map_or_else(|| ty.to_token_stream().to_string(), |(name, _)| name);
    constant_subject(variant, field, &ty)
}

/// An expression that gives `Ok` of the token, from the groups of `__lexeme`.
pub fn fill(
    variant: &Ident,
    fields: &[Field],
    holds: &dyn Fn(&Field) -> Holds,
    regex: &Regex,
    unit: Unit,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let (mut declarations, mut values, mut records) = (Vec::new(), Vec::new(), Vec::new());
    for (index, field @ Field { ident, item, with, .. }) in fields.iter().enumerate() {
        let (local, holds) = (format_ident!("__field{index}"), holds(field));
        let subject = subject(&variant.unraw().to_string(), &ident.unraw().to_string(), item);
        let convert = |span: TokenStream| match with {
            Some(with) => {
                let text = quote!(__lexgen::group_text(__lexeme, #span));
                converted(with, text, item_type(variant, ident, holds), &subject)
            }
            None => {
                quote_spanned!(blaming(item.span())=> __lexgen::part(__lexer, __lexeme, #span, #subject)?)
            }
        };
        let group = convert(quote!(__group));
        let (initial, record, value) = match holds {
            Holds::One => {
                (quote!(0..0), quote!(#local = __group), convert(local.to_token_stream()))
            }
            Holds::Optional => (
                quote!(__lexgen::None),
                quote!(#local = __lexgen::Some(#group)),
                local.to_token_stream(),
            ),
            Holds::Many => {
                (quote!(__lexgen::Vec::new()), quote!(#local.push(#group)), local.to_token_stream())
            }
        };
        declarations.push(quote!(let mut #local = #initial;));
        let is_alias = field.holds == Holds::One && holds != Holds::One;
        let value = if is_alias { through_alias(field, holds, value) } else { value };
        values.push(quote!(#ident: #value));
        records.push((ident.unraw(), record));
    }
    let record = |name: Option<&str>| {
        records
            .iter()
            .find(|known| name.is_some_and(|name| known.0 == name))
            .map(|known| known.1.clone())
    };
    let records: Vec<TokenStream> =
        group_names(regex).into_iter().map(|name| record(name).unwrap_or_default()).collect();

    let ambiguous = |encoded: Literal| quote!(__lexgen::groups(__lexer, __lexeme, #encoded));
    let find_groups =
        find(regex, unit, &records, (ambiguous, quote!(__lexgen::texts(__lexer))), tables);
    quote!({
        #(#declarations)*
        let __bytes = __lexgen::lexeme_bytes(__lexeme);
        #find_groups
        __lexgen::Ok(Self::#variant { #(#values),* })
    })
}

/// An `Option<&V>`, where `V` is the type that one match gives `field`.
fn item_type(variant: &Ident, field: &Ident, holds: Holds) -> TokenStream {
    let item = match holds {
        Holds::One => quote!(__lexgen::Some(__field)),
        Holds::Optional | Holds::Many => quote!(__field.as_slice().first()),
    };
    quote!(match __lexgen::None::<&Self> {
        __lexgen::Some(Self::#variant { #field: __field, .. }) => #item,
        _ => __lexgen::None,
    })
}

/// `value`, for a field whose type may be an alias. If it is not, the compiler says what to write.
fn through_alias(field: &Field, holds: Holds, value: TokenStream) -> TokenStream {
    let message = wrong_holder(field, holds);
    quote_spanned!(blaming(field.ident.span())=> {
        #[diagnostic::on_unimplemented(message = #message)]
        trait __Holds<__Value> {
            fn __hold(__value: __Value) -> Self;
        }
        #[diagnostic::do_not_recommend]
        impl<__Value> __Holds<__Value> for __Value {
            fn __hold(__value: __Value) -> Self { __value }
        }
        let __value = #value;
        __Holds::__hold(__value)
    })
}

/// An expression of type `&'static Groups`, by which the runtime finds a group by its name.
pub fn groups(regex: &Regex, unit: Unit, tables: &mut Tables<'_>) -> TokenStream {
    let names: Vec<&str> = group_names(regex).into_iter().map(Option::unwrap_or_default).collect();
    let records: Vec<TokenStream> =
        (0..names.len()).map(number).map(|index| quote!(__found(#index, __group))).collect();
    let unit_name = super::unit(unit);
    let ambiguous =
        |encoded: Literal| quote!(__lexgen::groups_alone(__bytes, #encoded, #unit_name));
    let find = find(regex, unit, &records, (ambiguous, quote!(__texts)), tables);
    let value = quote!(&__lexgen::Groups { names: &[#(#names),*], find: |__bytes, __texts, __found| { #find } });
    tables.shared("GROUPS", quote!(&__lexgen::Groups), value).to_token_stream()
}

/// Runs each group's record on every match of it in `__bytes`. `ambiguous` gives them all from the
/// encoded regex, where the next byte does not decide. `texts` gives those of the mode.
fn find(
    regex: &Regex,
    unit: Unit,
    records: &[TokenStream],
    (ambiguous, texts): (impl FnOnce(Literal) -> TokenStream, TokenStream),
    tables: &mut Tables<'_>,
) -> TokenStream {
    let has_texts = Reference::is_in(regex);
    // Where any text would leave the groups in one place, so does the real one.
    let widened = if has_texts { tables.lexicon.widened(regex) } else { regex.clone() };
    if let Some(plan) = plan_captures(&widened, unit) {
        let steps = steps(&plan, records, tables);
        return quote!(let mut __pos: __lexgen::usize = 0; #steps);
    }
    let (encoded, unit) = (Literal::byte_string(&encode_regex(regex)), super::unit(unit));
    let groups = match has_texts {
        true => quote!(__lexgen::groups_with_texts(__bytes, #encoded, #unit, #texts)),
        false => ambiguous(encoded),
    };
    let indices = (0..records.len()).map(number);
    quote! {
        for (__index, __group) in #groups {
            match __index { #(#indices => { #records; })* _ => {} }
        }
    }
}

fn steps(plan: &[Step], records: &[TokenStream], tables: &mut Tables<'_>) -> TokenStream {
    plan.iter().map(|planned| step(planned, records, tables)).collect()
}

fn step(planned: &Step, records: &[TokenStream], tables: &mut Tables<'_>) -> TokenStream {
    match planned {
        Step::Advance(width) => {
            let width = number(*width);
            quote!(__pos += #width;)
        }
        Step::AdvanceOneChar => quote!(__pos += __lexgen::char_width(__bytes[__pos]);),
        Step::AdvanceToEnd(tail) => {
            let tail = number(*tail);
            quote!(__pos = __bytes.len() - #tail;)
        }
        Step::SkipWhile(bytes) => {
            let set = tables.byte_set(bytes);
            quote!(__pos = #set.skip(__bytes, __pos);)
        }
        Step::Group(index, inner) => {
            let (inner, record) = (steps(inner, records, tables), &records[*index]);
            quote!({ let __start = __pos; #inner let __group = __start..__pos; #record; })
        }
        Step::Choose(branches, otherwise) => {
            let (tests, bodies): (Vec<_>, Vec<_>) = branches
                .iter()
                .map(|(next, inner)| (test(next), steps(inner, records, tables)))
                .unzip();
            let otherwise = steps(otherwise, records, tables);
            quote!(match () { #(() if #tests => { #bodies })* () => { #otherwise } })
        }
        Step::RepeatWhile(next, inner) => {
            let (test, inner) = (test(next), steps(inner, records, tables));
            quote!(while #test { #inner })
        }
        Step::RepeatTimes(count, inner) => {
            let (count, inner) = (number(*count), steps(inner, records, tables));
            quote!(for _ in 0..#count { #inner })
        }
    }
}

fn test(next: &Lookahead) -> TokenStream {
    let at_end = next.end;
    let some = next
        .bytes
        .contains(&true)
        .then(|| byte_pattern(&next.bytes))
        .map(|pattern| quote!(__lexgen::Some(#pattern) => true,));
    quote!((match __bytes.get(__pos) { #some __lexgen::None => #at_end, _ => false }))
}
