//! Gets `(?&name)`, `(?=` and `(?!` past `regex-syntax`, which knows none of them.
//!
//! Each is respelled as syntax of the same length, so every span still indexes the user's text:
//! a reference as the class `\p{name}`, and a lookahead as the group `(?:`.

use alloc::string::String;
use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast};

use super::{bytes_of, misplaced, syntax_error};
use crate::regex::{PatternError, limits};

pub(super) struct Parsed<'p> {
    pub(super) text: &'p str,
    pub(super) ast: Ast,
}

impl<'p> Parsed<'p> {
    /// The name, if the Unicode class at `span` was a reference.
    pub(super) fn reference(&self, span: &ast::Span) -> Option<&'p str> {
        self.text[bytes_of(span)].strip_prefix("(?&")?.strip_suffix(')')
    }

    /// Whether it is negated, if the group at `span` was a lookahead.
    pub(super) fn lookahead(&self, span: &ast::Span) -> Option<bool> {
        match self.text[bytes_of(span)].get(..3)? {
            "(?=" => Some(false),
            "(?!" => Some(true),
            _ => None,
        }
    }
}

pub(super) fn parse(text: &str) -> Result<Parsed<'_>, PatternError> {
    let mut respelled = respell_references(text);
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
            ast::ErrorKind::UnsupportedLookAround
                if matches!(&text[span.clone()], "(?=" | "(?!") =>
            {
                respelled.replace_range(span, "(?:");
            }
            ast::ErrorKind::UnsupportedLookAround if text[span.clone()].contains('<') => {
                let message =
                    "lookbehind is not supported; start the rule with `^` or `\\b`, or use a mode";
                return Err(misplaced(message, error.span()));
            }
            ast::ErrorKind::FlagUnrecognized if &text[span.clone()] == "&" => {
                return Err(syntax_error(
                    &"expected a subpattern's name and `)` after `(?&`",
                    error.span(),
                ));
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
        let name = &rest[..rest
            .find(|next: char| !next.is_alphanumeric() && next != '_')
            .unwrap_or(rest.len())];
        if !is_escaped && !name.is_empty() && rest[name.len()..].starts_with(')') {
            pieces.extend([&text[copied..start], "\\p{", name, "}"]);
            copied = start + name.len() + 4;
        }
    }
    pieces.push(&text[copied..]);
    pieces.concat()
}
