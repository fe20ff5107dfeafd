//! The methods that turn a match into a token: constructors, callbacks, changes of mode and errors.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::header::Header;
use super::tables::Tables;
use super::{callbacks, captures, closer, constant_subject, number, optional};
use crate::attributes::{Change, Field, Fields, Role, Variant};
use crate::errors::blaming;
use crate::grammar::{Action, Lexicon, Resolved, holds};

/// The compiler's work for each closure grows with the function that it is in.
const MAX_ACTIONS_IN_A_FUNCTION: usize = 32;
/// Past this many, an action that is not inline makes one more call, and is quicker to compile.
const MANY_ACTIONS: usize = 256;
/// About where a `match` with gaps becomes too large for the inliner.
const MANY_VARIANTS: usize = 48;

/// `inline` lists the actions that the scanner takes where their matches end.
pub fn methods(
    lexicon: &Lexicon<'_>,
    header: &Header<'_>,
    inline: &[u32],
    tables: &mut Tables<'_>,
) -> TokenStream {
    let first_listed = lexicon.definition.variants.len() as u32;
    let (lexer, act) = (header.lexer_type(), header.act_type());
    let (mut inline_arms, mut others) = (Vec::new(), Vec::new());
    for (&action, id) in lexicon.actions.iter().zip(first_listed..) {
        let is_one_of_many = lexicon.actions.len() > MANY_ACTIONS && !inline.contains(&id);
        let (pattern, code) = (number(id), listed_action(lexicon, action, is_one_of_many, tables));
        if inline.contains(&id) {
            inline_arms.push(quote!(#pattern => #code,));
        } else {
            others.push((id, code));
        }
    }
    let (parts, other_arms) = out_of_line(others, header);
    let plain = plain_token(lexicon).map(|token| {
        let first_listed = number(first_listed);
        quote!(..#first_listed => __lexgen::Act::Emit(#token),)
    });
    let (errors, ending) = (error_methods(lexicon, header), ending_methods(lexicon, header));
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __act_inline(__action: __lexgen::u32, __lexer: &mut #lexer) -> #act {
            match __action {
                #(#inline_arms)*
                _ => __lexgen::Act::Skip,
            }
        }

        #[inline(never)]
        fn __act(__action: __lexgen::u32, __lexer: &mut #lexer) -> #act {
            #parts
            match __action {
                #plain
                #(#other_arms)*
                _ => __lexgen::Lexgen::__act_inline(__action, __lexer),
            }
        }

        #errors
        #ending
    }
}

/// Arms that run each action in another function: its own if they are few, or else one that it
/// shares with its neighbours. Gives the items that the arms need too.
fn out_of_line(
    actions: Vec<(u32, TokenStream)>,
    header: &Header<'_>,
) -> (TokenStream, Vec<TokenStream>) {
    if actions.len() <= MAX_ACTIONS_IN_A_FUNCTION {
        let arm = |(id, code): (u32, TokenStream)| {
            let id = number(id);
            quote!(#id => __lexgen::apart(__lexer, |__lexer| #code),)
        };
        return (TokenStream::new(), actions.into_iter().map(arm).collect());
    }
    let (lexer, act) = (header.lexer_type(), header.act_type());
    let (mut signatures, mut bodies, mut calls) = (Vec::new(), Vec::new(), Vec::new());
    for part in actions.chunks(MAX_ACTIONS_IN_A_FUNCTION) {
        let (ids, codes): (Vec<u32>, Vec<TokenStream>) = part.iter().cloned().unzip();
        let (first, last) = (number(ids[0]), number(ids[ids.len() - 1]));
        let name = format_ident!("__act_from_{}", ids[0]);
        signatures.push(quote!(fn #name(__action: __lexgen::u32, __lexer: &mut #lexer) -> #act));
        bodies.push(quote!({
            match __action {
                #(#ids => #codes,)*
                _ => __lexgen::Lexgen::__act_inline(__action, __lexer),
            }
        }));
        calls.push(quote!(#first..=#last => __Actions::#name(__action, __lexer),));
    }
    let declarations = quote!(#(#signatures;)*);
    let definitions = quote!(#(#[inline(never)] #signatures #bodies)*);
    (header.subtrait(&format_ident!("__Actions"), declarations, definitions), calls)
}

/// The variant without fields that `__action` gives. Such actions are the variants' own
/// numbers, so the compiler can make its match a plain move, if it sees it alone first. With gaps in
/// the numbers the match becomes a table instead, too late for a long one to be inlined unasked.
pub fn plain_token(lexicon: &Lexicon<'_>) -> Option<TokenStream> {
    let variants = &lexicon.definition.variants;
    let mut used: Vec<usize> = lexicon
        .grammar
        .arms
        .iter()
        .map(|arm| arm.action as usize)
        .chain(lexicon.ends.iter().map(|end| end.action as usize))
        .filter(|&action| action < variants.len())
        .collect();
    used.sort_unstable();
    used.dedup();
    let has_gaps = *used.last()? >= used.len();
    let inline = (has_gaps && used.len() > MANY_VARIANTS).then(|| quote!(#[inline(always)]));
    let last = &variants[used.pop()?].ident;
    let (ids, idents): (Vec<_>, Vec<_>) =
        used.into_iter().map(|action| (number(action), &variants[action].ident)).unzip();
    let token = quote!(match __action { #(#ids => Self::#idents {},)* _ => Self::#last {} });
    Some(quote!(__lexgen::plain(__action, #inline |__action| #token)))
}

fn listed_action(
    lexicon: &Lexicon<'_>,
    action: Action,
    is_one_of_many: bool,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let (rule, branch) = match action {
        Action::Open { rule, branch, mode, finish } => {
            let (mode, finish) = (number(mode), number(finish));
            let landing = optional(lexicon.rules[rule].landing.map(number));
            let change = quote!(Enclose(#mode, #landing, #finish));
            let skip = quote!(__lexgen::Act::Skip);
            return then(
                skip,
                change,
                (rule, branch),
                Some(quote!(__lexgen::matched(__lexer))),
                tables,
            );
        }
        Action::Finish { rule, branch } => (rule, branch),
    };
    let resolved = &lexicon.rules[rule];
    let regex = &resolved.branches[branch].body;
    let in_closer = resolved.closer.as_ref().is_some_and(|closer| closer.groups().next().is_some());
    let groups = (in_closer || resolved.may_read_groups())
        .then(|| captures::groups(regex, lexicon.grammar.unit, tables));

    let mut act = finish(lexicon, rule, branch, is_one_of_many, tables);
    if resolved.may_read_groups() {
        act = quote!(__lexgen::with_groups(__lexer, #groups, __matched, |__lexer| #act));
    }
    if resolved.rule.continues_line {
        act = quote!(__lexgen::continue_line(#act, __lexer));
    }
    let landing = optional(resolved.landing.map(number));
    let change = resolved.change.and_then(|change| match change {
        Change::Enclose(_) => None,
        Change::Pop => Some(quote!(Pop)),
        Change::Push(next) => Some(number(next)).map(|next| quote!(Push(#next, #landing))),
        Change::Switch(next) => Some(number(next)).map(|next| quote!(Switch(#next))),
    });
    if let Some(change) = change {
        act = then(act, change, (rule, branch), None, tables);
    }
    if let Some(closer) = &resolved.closer {
        let through = closer::through(closer, rule, groups.as_ref().filter(|_| in_closer), tables);
        act = quote!(match #through { __lexgen::Ok(()) => #act, __lexgen::Err(__act) => __act });
    }
    // Groups are those of the opener, if the token runs on past what its rule matched.
    match resolved.change {
        _ if regex.group_count() == 0
            && !has_named_fields(lexicon, resolved)
            && !resolved.may_read_groups() =>
        {
            act
        }
        Some(Change::Enclose(_)) => quote!({ let __matched = __lexgen::opener(__lexer); #act }),
        _ => quote!({ let __matched = __lexgen::matched(__lexer); #act }),
    }
}

/// `act`, and then the change of mode. `matched` gives the rule's match, if `__matched` does not.
fn then(
    act: TokenStream,
    change: TokenStream,
    (rule, branch): (usize, usize),
    matched: Option<TokenStream>,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let (lexicon, id) = (tables.lexicon, number(rule));
    let regex = &lexicon.rules[rule].branches[branch].body;
    let (numbers, names): (Vec<u8>, Vec<&str>) =
        lexicon.texts.given_by(&lexicon.rules[rule]).into_iter().unzip();
    if names.is_empty() || regex.group_count() == 0 {
        return quote!(__lexgen::then(#act, __lexgen::Change::#change, __lexer, #id));
    }
    let groups = captures::groups(regex, lexicon.grammar.unit, tables);
    let matched = matched.unwrap_or(quote!(__matched.start..__matched.end));
    quote!({
        let __opener = #matched;
        __lexgen::then_with_texts(#act, __lexgen::Change::#change, __lexer, #id, (#groups, __opener, &[#((#numbers, #names)),*]))
    })
}

fn has_named_fields(lexicon: &Lexicon<'_>, resolved: &Resolved<'_>) -> bool {
    let variant = resolved.rule.variant.map(|variant| &lexicon.definition.variants[variant]);
    variant.is_some_and(|variant| matches!(variant.fields, Fields::Named(_)))
}

fn finish(
    lexicon: &Lexicon<'_>,
    rule: usize,
    branch: usize,
    is_one_of_many: bool,
    tables: &mut Tables<'_>,
) -> TokenStream {
    let resolved = &lexicon.rules[rule];
    let variant = resolved.rule.variant.map(|variant| &lexicon.definition.variants[variant]);
    if let Some(callback) = &resolved.rule.callback {
        return callbacks::act(lexicon, callback, variant, rule, is_one_of_many);
    }
    if let Some(message) = &resolved.rule.rejection {
        let subject = constant_subject("", "", message);
        return quote!(__lexgen::reject(__lexer, #subject));
    }
    let Some(variant @ Variant { ident, fields, with, .. }) = variant else {
        return quote!(__lexgen::Act::Skip);
    };
    let token = match fields {
        Fields::None => return quote!(__lexgen::Act::Emit(Self::#ident {})),
        Fields::Unnamed(types) => {
            let name = lexicon.rule_name(rule);
            let value = match with {
                Some(with) => {
                    let subject = captures::subject(&name, "", &types[0]);
                    let text = quote!(__lexgen::Lexer::slice(__lexer));
                    callbacks::converted(
                        with,
                        text,
                        quote!(__lexgen::argument_of(Self::#ident)),
                        &subject,
                    )
                }
                None => whole_lexeme(&name, &types[0]).into_iter().chain(quote!(?)).collect(),
            };
            quote!(__lexgen::Ok(Self::#ident(#value)))
        }
        Fields::Named(fields) => {
            let (regex, unit) = (&resolved.branches[branch].body, lexicon.grammar.unit);
            let holds = |field: &Field| holds(lexicon, resolved.rule.variant, field);
            let fill = captures::fill(ident, fields, &holds, regex, unit, tables);
            quote!({ let __lexeme = __lexgen::lexeme(__lexer, __matched); #fill })
        }
    };
    let filled =
        if variant.withs().next().is_some() { quote!(filled_with) } else { quote!(filled) };
    quote!(__lexgen::#filled(__lexer, |__lexer| #token))
}

fn whole_lexeme(variant: &str, ty: &Type) -> TokenStream {
    let subject = captures::subject(variant, "", ty);
    quote_spanned!(blaming(ty.span())=> __lexgen::whole(__lexer, #subject))
}

fn error_methods(lexicon: &Lexicon<'_>, header: &Header<'_>) -> TokenStream {
    let settings = &lexicon.definition.settings;
    let (lexer, error) = (header.lexer_type(), header.error_type());
    let convert = match (&settings.error_callback, &settings.error) {
        (Some(callback), _) if lexicon.definition.is_logos => {
            let returned = callbacks::call(lexicon, callback);
            quote_spanned!(blaming(callback.span)=> __lexgen::logos::error_from(#returned))
        }
        (Some(callback), _) => callbacks::call(lexicon, callback),
        (None, _) if lexicon.definition.is_logos => quote!(__lexgen::logos::default_error()),
        (None, Some(ty)) => quote_spanned!(blaming(ty.span())=> __lexgen::convert(__error)),
        (None, None) => quote!(__error),
    };
    let locate = settings.error.is_none().then(|| {
        quote! {
            fn __locate(__error: __lexgen::LexError, __place: __lexgen::LexError) -> __lexgen::LexError {
                __lexgen::locate(__error, __place)
            }
        }
    });
    let unmatched = lexicon.definition.variant_with(Role::Error).map(|Variant { ident, fields, .. }| {
        let token = match fields {
            Fields::Unnamed(types) => {
                let value = quote_spanned!(blaming(types[0].span())=> __lexgen::ErrorField::from_error(__error, __lexgen::Lexer::slice(__lexer)));
                quote!(Self::#ident(#value?))
            }
            _ => quote!(Self::#ident {}),
        };
        quote! {
            fn __unmatched(__error: __lexgen::LexError, __lexer: &mut #lexer) -> __lexgen::Option<Self> {
                __lexgen::Some(#token)
            }
        }
    });
    quote! {
        fn __error(__error: __lexgen::LexError, __lexer: &mut #lexer) -> #error {
            #convert
        }

        #locate
        #unmatched
    }
}

fn ending_methods(lexicon: &Lexicon<'_>, header: &Header<'_>) -> TokenStream {
    let (lexer, act) = (header.lexer_type(), header.act_type());
    let at_end = lexicon.definition.settings.at_end.as_ref().map(|callback| {
        let code = callbacks::act(lexicon, callback, None, lexicon.rules.len(), false);
        quote!(fn __at_end(__lexer: &mut #lexer) -> #act { #code })
    });
    let eof = lexicon.definition.variant_with(Role::Eof).map(|Variant { ident, .. }| {
        quote!(fn __eof() -> __lexgen::Option<Self> { __lexgen::Some(Self::#ident {}) })
    });
    quote!(#at_end #eof)
}
