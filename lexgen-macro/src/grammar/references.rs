//! `\k<name>` in the text of a pattern, and what to say where one cannot stand.

use std::ops::Range;

use lexgen_runtime::__private::build::{Branch, Node, Reference, map_children, node};
use lexgen_runtime::{PatternError, PatternErrorKind, Regex};

const IN_A_COUNTER: &str = "`\\k` stands for text, so it cannot be a count; take that many in a callback, as \"Counted data\" in the recipes shows";
pub const IN_A_LOOKAHEAD: &str = "`\\k` cannot stand in a lookahead; to end a token before it, use `stop_before`, or see \"Looking ahead for a captured text\" in the recipes";
const IN_A_CLASS: &str = "`\\k` stands for a whole text, so it cannot be in a class or a lookbehind; to take all up to that text, use `stop_before`";
const ELSEWHERE: &str = "`\\k` is allowed only in a rule's own pattern, and in its `through`, `stop_before` and `escape`; write it there";

/// The place and name of each `\k<name>`.
pub fn find(text: &str) -> Vec<(Range<usize>, &str)> {
    let (mut found, mut from) = (Vec::new(), 0);
    while let Some(at) = text[from..].find('\\').map(|at| from + at) {
        let rest = &text[at + 1..];
        from = at + 1 + rest.chars().next().map_or(0, char::len_utf8);
        if let Some((name, _)) = rest.strip_prefix("k<").and_then(|rest| rest.split_once('>')) {
            from = at + "\\k<>".len() + name.len();
            found.push((at..from, name));
        }
    }
    found
}

/// What a reference is parsed as. The wrapper keeps a class or a lookbehind from taking it for a
/// character.
pub fn wrap(reference: Reference) -> Result<Regex, PatternError> {
    reference.placeholder().repeat(1, Some(1))
}

/// `regex` without those wrappers.
pub fn unwrap(regex: &Regex) -> Regex {
    match node(regex) {
        _ if !Reference::is_in(regex) => regex.clone(),
        Node::Repeat(body, ..) if Reference::of(body).is_some() => body.clone(),
        _ => map_children(regex, &mut unwrap),
    }
}

/// A better message for `error`, if a `\k` in `text` has caused it.
pub fn blame(text: &str, error: &PatternError) -> Option<&'static str> {
    let span = error.span()?;
    let is_in_counter = |reference: &Range<usize>| {
        let before = text[..reference.start].trim_end_matches(|one| "0123456789, ".contains(one));
        before.ends_with('{') && (before.len() - 1..reference.end).contains(&span.start)
    };
    let (is_syntax, references) = (error.kind() == PatternErrorKind::Syntax, find(text));
    let mut references = references.iter().map(|reference| &reference.0);
    if error.kind() != PatternErrorKind::Misplaced && references.clone().any(is_in_counter) {
        return Some(IN_A_COUNTER);
    }
    match references.find(|reference| reference.start == span.start)? {
        _ if is_syntax => Some(ELSEWHERE),
        _ => error.message().starts_with("inside a class").then_some(IN_A_CLASS),
    }
}

pub fn is_in_lookahead(branches: &[Branch]) -> bool {
    let mut inner =
        branches.iter().flat_map(|branch| &branch.lookaheads).flat_map(|ahead| &ahead.branches);
    inner.any(|branch| Reference::is_in(&branch.body))
}

/// Why `regex` cannot hold a mode's text where it does, if it cannot.
pub fn misplacement(regex: &Regex) -> Option<&'static str> {
    match node(regex) {
        _ if !Reference::is_in(regex) => None,
        Node::Repeat(..) => Some(
            "a mode's `\\k` cannot stand in a repetition or under `?`; write the alternatives out, or let the rule match several times",
        ),
        Node::Shortest(_) => Some(
            "`\\k` cannot end a lazy repetition; take the text before it with a rule of its own and `stop_before`",
        ),
        other => other.children().iter().find_map(misplacement),
    }
}
