//! The default priority that logos gives a rule.

use lexgen_runtime::__private::build::{Branch, Case, Node, node, score_in_characters};
use lexgen_runtime::Regex;

use super::patterns::Patterns;
use crate::attributes::{Definition, Priority, Rule};
use crate::errors::Errors;

/// Two for each character that a match must have, or for each byte of a `#[token]`.
pub fn score(rule: &Rule, branches: &[Branch], definition: &Definition) -> Priority {
    let in_characters = (definition.is_logos && rule.literal.is_none())
        .then(|| score_in_characters(&rule.pattern.text, !rule.pattern.is_bytes))
        .flatten();
    in_characters.map_or_else(|| weigh(rule, branches, 2), Priority::from)
}

/// The score of logos 0.13, where a class counts half. Later versions refuse a tie, so rules that
/// tie were written for that one.
pub fn old_score(rule: &Rule, branches: &[Branch], patterns: &mut Patterns<'_>) -> Priority {
    match (rule.case, &rule.literal) {
        (Case::Folded, _) => lightest(branches, 1),
        // There it made a letter two literals, and not a class.
        (Case::AsciiFolded, None) => {
            let exact = patterns.parse(&rule.pattern, Case::Exact, &mut Errors::default());
            lightest(exact.as_deref().unwrap_or(branches), 1)
        }
        _ => weigh(rule, branches, 1),
    }
}

fn weigh(rule: &Rule, branches: &[Branch], class: Priority) -> Priority {
    match &rule.literal {
        Some(text) => 2 * text.len() as Priority,
        None => lightest(branches, class),
    }
}

fn lightest(branches: &[Branch], class: Priority) -> Priority {
    branches.iter().map(|branch| weight(&branch.body, class)).min().unwrap_or(0)
}

fn weight(regex: &Regex, class: Priority) -> Priority {
    let children = node(regex).children().iter().map(|child| weight(child, class));
    match node(regex) {
        Node::Class(set) if matches!(set.ranges(), [(first, last)] if first == last) => 2,
        Node::Class(_) => class,
        Node::Not(_) => 0,
        Node::Alt(_) => children.min().unwrap_or(0),
        Node::And(_) => children.max().unwrap_or(0),
        Node::Repeat(body, min, _) => weight(body, class).saturating_mul((*min).into()),
        Node::Seq(_) | Node::Group(..) | Node::Shortest(_) => {
            children.fold(0, Priority::saturating_add)
        }
    }
}
