//! Up to 0.15, logos lets a loop over a class such as `[^"]` take any byte above 127.

use lexgen_runtime::__private::build::{Node, node};
use lexgen_runtime::{PatternError, Regex};

/// `regex` with such loops over bytes. `wide` is every character outside ASCII, as a class reads
/// in a lexer of bytes: an alternative for each kind of first byte.
pub fn in_loops(regex: &Regex, wide: &[Regex]) -> Result<Regex, PatternError> {
    let each = |items: &[Regex]| -> Result<Vec<Regex>, PatternError> {
        items.iter().map(|item| in_loops(item, wide)).collect()
    };
    match node(regex) {
        Node::Seq(items) => Regex::seq(each(items)?),
        Node::Alt(items) => Regex::alt(each(items)?),
        Node::Group(body, Some(name)) => in_loops(body, wide)?.named_group(name),
        Node::Repeat(body, min, max) => {
            let body = in_loops(body, wide)?;
            let any_byte = with_any_byte(&body, wide)?;
            match (min, max) {
                (0, None) => any_byte.star(),
                // The rounds that must match are not part of the loop.
                (_, None) if any_byte != body => {
                    Regex::seq([body.repeat(*min, Some(*min))?, any_byte.star()?])
                }
                _ => body.repeat(*min, *max),
            }
        }
        _ => Ok(regex.clone()),
    }
}

fn with_any_byte(regex: &Regex, wide: &[Regex]) -> Result<Regex, PatternError> {
    let Node::Alt(items) = node(regex) else { return Ok(regex.clone()) };
    match items.strip_suffix(wide) {
        Some([ascii]) if matches!(node(ascii), Node::Class(set) if set.contains(0x7F)) => {
            Regex::alt([ascii.clone(), Regex::class(['\u{80}'..='\u{FF}'])])
        }
        _ => Regex::alt(
            items.iter().map(|item| with_any_byte(item, wide)).collect::<Result<Vec<_>, _>>()?,
        ),
    }
}
