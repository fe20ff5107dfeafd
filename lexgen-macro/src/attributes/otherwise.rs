//! The arguments of `otherwise`.

use proc_macro2::TokenStream;
use syn::Ident;
use syn::ext::IdentExt;

use super::Otherwise;
use super::list::{self, equals, for_each_item, known_name, set_once};
use crate::errors::Errors;

pub fn read(name: &Ident, tokens: TokenStream, errors: &mut Errors) -> Option<Otherwise> {
    let (mut modes, mut change, before) = (Vec::new(), None, errors.count());
    for_each_item(tokens, errors, |input, errors| {
        let option = known_name(input, "an option of `otherwise`", &["pop", "switch", "mode"])?;
        let switch = match option.to_string().as_str() {
            "mode" => return list::modes(input, &option, &mut modes, errors),
            "pop" => None,
            _ => Some(equals(input, &option, "main").and_then(|()| Ident::parse_any(input))?),
        };
        set_once(&mut change, switch, option.span(), "a change of mode")
    });
    if change.is_none() && errors.count() == before {
        let message = "expected `pop` or `switch = ..`, as in `otherwise(pop, mode = field)`";
        errors.at(name.span(), message);
    }
    let switch = change.filter(|_| errors.count() == before)?;
    Some(Otherwise { span: name.span(), modes, switch })
}
