//! Reads the rules of a plain grammar: skips, subpatterns, tokens and regexes.

use proc_macro2::{TokenStream, TokenTree};
use regex_syntax::hir::Hir;
use syn::{Attribute, ItemEnum, LitStr};

/// A pattern, and the index of its variant unless it is a skip.
pub type Rule = (Hir, Option<usize>);

pub fn read(source: &str) -> Vec<Rule> {
    let item: ItemEnum = syn::parse_str(source).expect("the grammar is an enum");
    let mut subpatterns: Vec<(String, String)> = Vec::new();
    let mut patterns: Vec<(String, Option<usize>)> = Vec::new();
    for words in
        item.attrs.iter().filter(|attribute| attribute.path().is_ident("lexgen")).map(words)
    {
        for (index, word) in words.iter().enumerate() {
            match word.as_str() {
                "skip" => patterns.push((words[index + 1].clone(), None)),
                "subpattern" => subpatterns.push((
                    format!("(?&{})", words[index + 1]),
                    format!("(?:{})", words[index + 2]),
                )),
                _ => {}
            }
        }
    }
    for (index, variant) in item.variants.iter().enumerate() {
        for attribute in &variant.attrs {
            let words = words(attribute);
            let pattern = if attribute.path().is_ident("token") {
                regex_syntax::escape(&words[0])
            } else {
                words[0].clone()
            };
            let flags = if words[1..].contains(&"ignore".to_owned()) { "(?i)" } else { "" };
            patterns.push((format!("{flags}{pattern}"), Some(index)));
        }
    }
    let expand = |pattern: String| {
        subpatterns.iter().rev().fold(pattern, |pattern, (name, text)| pattern.replace(name, text))
    };
    patterns
        .into_iter()
        .map(|(pattern, variant)| {
            (regex_syntax::parse(&expand(pattern)).expect("a valid pattern"), variant)
        })
        .collect()
}

/// The names and string values in an attribute, in order.
fn words(attribute: &Attribute) -> Vec<String> {
    fn flatten(tokens: TokenStream) -> Vec<String> {
        let word = |token: TokenTree| match token {
            TokenTree::Group(group) => flatten(group.stream()),
            TokenTree::Ident(name) => vec![name.to_string()],
            other => Vec::from_iter(syn::parse2::<LitStr>(other.into()).map(|text| text.value())),
        };
        tokens.into_iter().flat_map(word).collect()
    }
    flatten(attribute.meta.require_list().expect("an attribute with arguments").tokens.clone())
}
