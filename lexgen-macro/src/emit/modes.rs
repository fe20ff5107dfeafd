//! Choosing the code of the current mode.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::control::select;
use super::number;
use super::tables::Tables;

/// Runs the code of the current mode, given each piece of code with its modes.
pub fn by_mode(groups: Vec<(Vec<usize>, TokenStream)>) -> TokenStream {
    select(quote!(__lexgen::current_mode(__lexer)), groups)
}

/// The modes in groups, each of which `is_like` the first of its group.
pub fn groups(count: usize, is_like: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for mode in 0..count {
        match groups.iter_mut().find(|group| is_like(group[0], mode)) {
            Some(group) => group.push(mode),
            None => groups.push(vec![mode]),
        }
    }
    groups
}

/// The current mode's table of `rows`, which are those of `modes`, as a `&[#item; 256]`.
pub fn row_of_mode(
    modes: &[usize],
    rows: &[[u32; 256]],
    (stem, item): (&str, TokenStream),
    tables: &mut Tables<'_>,
) -> TokenStream {
    let ty = quote!(&[__lexgen::#item; 256]);
    let mut constant = |row: &[u32; 256]| {
        let row = row.map(number);
        tables.shared(stem, ty.clone(), quote!(&[#(#row),*]))
    };
    let names: Vec<Ident> = rows.iter().map(&mut constant).collect();
    if names.iter().all(|name| *name == names[0]) {
        return names[0].to_token_stream();
    }
    let all =
        (0..=modes[modes.len() - 1]).map(|mode| &names[modes.binary_search(&mode).unwrap_or(0)]);
    let all = tables.shared(stem, quote!(&[#ty]), quote!(&[#(#all),*]));
    quote!(#all[__lexgen::current_mode(__lexer) as __lexgen::usize])
}
