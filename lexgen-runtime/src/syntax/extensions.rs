//! Gets `(?&name)` and the four lookarounds past `regex-syntax`, which knows none of them.
//!
//! Each is respelled as syntax of the same length, so every span still indexes the user's text:
//! a reference as the class `\p{name}`, a lookahead as the group `(?:`, and a lookbehind as `(?U:`.
//! Under the `x` flag a reference may hold blanks, as in `( ?&name )`, and is then respelled as a group too.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast};

use super::{bytes_of, syntax_error};
use crate::regex::{PatternError, PatternErrorKind, limits};

pub(super) struct Parsed<'p> {
    pub(super) text: &'p str,
    pub(super) ast: Ast,
}

impl<'p> Parsed<'p> {
    /// The name, if the Unicode class at `span` was a reference.
    pub(super) fn reference(&self, span: &ast::Span) -> Option<&'p str> {
        self.text[bytes_of(span)].strip_prefix("(?&")?.strip_suffix(')')
    }

    /// Whether it is negated, if `group` was a lookahead or a lookbehind.
    pub(super) fn lookahead(&self, group: &ast::Group) -> Option<bool> {
        match self.text.as_bytes()[colon_of(group)?] {
            b'=' => Some(false),
            b'!' => Some(true),
            _ => None,
        }
    }

    /// Whether `group`, which [`Self::lookahead`] knows, looks behind.
    pub(super) fn looks_behind(&self, group: &ast::Group) -> bool {
        colon_of(group).is_some_and(|at| self.text[..at].ends_with('<'))
    }

    /// The name, if `group` was a reference with blanks in it.
    pub(super) fn spaced_reference(
        &self,
        group: &ast::Group,
        is_verbose: bool,
    ) -> Result<Option<&'p str>, PatternError> {
        let Some(at) = colon_of(group).filter(|&at| self.text.as_bytes()[at] == b'&') else {
            return Ok(None);
        };
        let name = self.text[at + 1..group.span.end.offset - 1].trim();
        if !is_verbose || !name.chars().all(is_in_name) {
            return Err(PatternError::new(PatternErrorKind::Syntax, NO_NAME).at(at..at + 1));
        }
        Ok(Some(name))
    }
}

const NO_NAME: &str = "expected a subpattern's name and `)` after `(?&`";

/// The offset of the colon in `(?:`.
fn colon_of(group: &ast::Group) -> Option<usize> {
    group.flags().map(|flags| flags.span.end.offset)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn parse(text: &str) -> Result<Parsed<'_>, PatternError> {
    let respelled = respell_references(text);
    let with_colons = |offsets: &[usize]| {
        let mut respelled = respelled.clone();
        offsets.iter().for_each(|&at| respelled.replace_range(at..=at, ":"));
        parse_respelled(text, respelled)
    };
    // Only the parser knows where `x` is set, and without it `( ?&a)` is an ordinary group.
    // So respell all that may be references, and then again just those that opened a group.
    let mut ampersands: Vec<usize> = respelled.match_indices("?&").map(|(at, _)| at + 1).collect();
    ampersands.retain(|&at| text[at + 1..].trim_start().starts_with(is_in_name));
    let parsed = with_colons(&ampersands)?;
    if ampersands.is_empty() {
        return Ok(parsed);
    }
    let mut colons = BTreeSet::new();
    collect_colons(&parsed.ast, &mut colons);
    ampersands.retain(|at| colons.contains(at));
    with_colons(&ampersands)
}

fn collect_colons(ast: &Ast, colons: &mut BTreeSet<usize>) {
    let children = match ast {
        Ast::Concat(concat) => &concat.asts[..],
        Ast::Alternation(alternation) => &alternation.asts[..],
        Ast::Repetition(repetition) => core::slice::from_ref(&*repetition.ast),
        Ast::Group(group) => {
            colons.extend(colon_of(group));
            core::slice::from_ref(&*group.ast)
        }
        _ => &[],
    };
    children.iter().for_each(|child| collect_colons(child, colons));
}

fn parse_respelled(text: &str, mut respelled: String) -> Result<Parsed<'_>, PatternError> {
    // The parser's own complaints find the lookaheads, so one inside a class is left alone.
    for _ in 0..=limits::LOOKAHEADS {
        let error = match ast::parse::ParserBuilder::new()
            .nest_limit(limits::NESTING)
            .build()
            .parse(&respelled)
        {
            Ok(ast) => return Ok(Parsed { text, ast }),
            Err(error) => error,
        };
        let span = bytes_of(error.span());
        match error.kind() {
            ast::ErrorKind::UnsupportedLookAround if text[..span.end - 1].ends_with('?') => {
                respelled.replace_range(span.end - 1..span.end, ":");
            }
            ast::ErrorKind::UnsupportedLookAround => {
                respelled.replace_range(span.end - 2..span.end, "U:");
            }
            ast::ErrorKind::FlagUnrecognized if &text[span.clone()] == "&" => {
                return Err(syntax_error(&NO_NAME, error.span()));
            }
            ast::ErrorKind::UnsupportedBackreference => {
                let message =
                    "backreferences are not supported, except `\\k<name>` for an opener's group";
                return Err(syntax_error(&message, error.span()));
            }
            kind @ (ast::ErrorKind::RepetitionMissing | ast::ErrorKind::GroupUnopened) => {
                let message = alloc::format!(
                    "{kind}; this is a pattern, so write `\\` before the character to match it as it is"
                );
                return Err(syntax_error(&message, error.span()));
            }
            ast::ErrorKind::NestLimitExceeded(_) => {
                return Err(PatternError::limit("the depth of nesting", limits::NESTING).at(span));
            }
            ast::ErrorKind::DecimalInvalid => {
                return Err(PatternError::limit("a repetition count", limits::COUNT).at(span));
            }
            kind => return Err(syntax_error(kind, error.span())),
        }
    }
    Err(PatternError::limit("the number of lookaheads", limits::LOOKAHEADS))
}

fn respell_references(text: &str) -> String {
    let mut pieces: Vec<&str> = Vec::new();
    let mut copied = 0;
    for (start, _) in text.match_indices("(?&") {
        let is_escaped =
            text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        let rest = &text[start + 3..];
        let name = &rest[..rest.find(|next: char| !is_in_name(next)).unwrap_or(rest.len())];
        if !is_escaped && !name.is_empty() && rest[name.len()..].starts_with(')') {
            pieces.extend([&text[copied..start], "\\p{", name, "}"]);
            copied = start + name.len() + 4;
        }
    }
    pieces.push(&text[copied..]);
    pieces.concat()
}
