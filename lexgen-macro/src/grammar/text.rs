//! The words that run-time messages use for tokens.

use lexgen_runtime::__private::build::{Node, Unit, node};
use lexgen_runtime::Regex;
use syn::ext::IdentExt;

use super::{Closer, Resolved};
use crate::attributes::{Definition, Role};
use crate::errors::printable;

/// What `Lexgen::name` gives for a variant.
pub fn human_name(definition: &Definition, index: usize) -> String {
    let variant = &definition.variants[index];
    let mut rules = definition.rules.iter().filter(|rule| rule.variant == Some(index));
    let first = rules.next().filter(|rule| {
        rule.through.is_none()
            && !matches!(rule.change, Some(crate::attributes::Change::Enclose(_)))
    });
    let literal = first
        .and_then(|rule| rule.literal.as_ref())
        .filter(|&text| rules.all(|rule| rule.literal.as_ref() == Some(text)));
    match (&variant.name, literal.and_then(|text| std::str::from_utf8(text).ok()), variant.role) {
        (Some(name), ..) => name.clone(),
        (_, Some(text), _) if !text.trim().is_empty() => format!("`{}`", printable(text)),
        (_, _, Some((Role::Eof, _))) => "end of input".to_owned(),
        _ => in_words(&variant.ident.unraw().to_string()),
    }
}

/// `HTTPStatusCode` becomes "http status code".
fn in_words(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut words = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let is_lower = |at: usize| letters.get(at).is_some_and(|letter| letter.is_lowercase());
        if letter.is_uppercase() && index > 0 && (is_lower(index - 1) || is_lower(index + 1)) {
            words.push(' ');
        }
        words.extend(if letter == '_' { ' ' } else { letter }.to_lowercase());
    }
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The fixed text that must end a rule after its variable part, such as a closing quote.
pub fn closing_text(resolved: &Resolved<'_>, unit: Unit) -> String {
    match &resolved.closer {
        Some(Closer::Text(text)) => return printable(&String::from_utf8_lossy(text)),
        Some(Closer::Pattern(pieces)) => {
            return printable(&String::from_utf8_lossy(pieces.text.as_deref().unwrap_or_default()));
        }
        None => {}
    }
    let [branch] = &resolved.branches[..] else { return String::new() };
    let mut items = Vec::new();
    flatten(&branch.body, &mut items);
    while items.pop_if(|last| last.is_nullable()).is_some() {}
    let character = |item: &&Regex| match node(item) {
        Node::Class(set) => set
            .as_single()
            .and_then(char::from_u32)
            .filter(|character| character.is_ascii() || unit == Unit::Char),
        _ => None,
    };
    let reversed: Vec<char> = items.iter().rev().map_while(character).collect();
    if reversed.len() == items.len() {
        String::new()
    } else {
        printable(&reversed.iter().rev().collect::<String>())
    }
}

fn flatten<'r>(regex: &'r Regex, items: &mut Vec<&'r Regex>) {
    match node(regex) {
        level @ (Node::Seq(_) | Node::Group(..) | Node::Shortest(_)) => {
            level.children().iter().for_each(|child| flatten(child, items))
        }
        _ => items.push(regex),
    }
}
