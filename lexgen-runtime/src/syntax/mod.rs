//! From pattern text to [`Branch`]es.
//!
//! `extensions` hides our additions from `regex-syntax`, `lower` follows the structure of its AST,
//! and `leaves` and `classes` ask its HIR for characters and tables only: the HIR merges and factors
//! alternatives, which would change POSIX sub-matches.

mod as_logos;
mod classes;
mod extensions;
mod inner_anchors;
mod leaves;
mod lower;
mod members;
mod properties;
mod sequence;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use regex_syntax::ast;

pub use as_logos::{bytes_as_characters, score_in_characters};
pub(crate) use leaves::word_characters;

use crate::automaton::{Branch, Unit};
use crate::regex::{PatternError, PatternErrorKind, limits};
use crate::{Regex, Span};

/// Which letters match in either case.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    /// None.
    #[default]
    Exact,
    /// All that Unicode's simple folding pairs.
    Folded,
    /// Those of ASCII.
    AsciiFolded,
}

/// How to read a pattern.
#[derive(Clone, Copy)]
pub struct Options {
    /// What the lexer takes for a character.
    pub unit: Unit,
    /// Whether the `u` flag starts out set.
    pub unicode: bool,
    /// What holds until an `i` flag says otherwise.
    pub case: Case,
    /// Whether groups without a name capture.
    pub numbered_groups: bool,
    /// Whether a lazy repetition stops at its terminator, or is as any other.
    pub heeds_laziness: bool,
    /// Whether an anchor may stand in the middle of a pattern.
    pub has_inner_anchors: bool,
}

impl Options {
    /// The defaults for a pattern over `str`.
    pub const TEXT: Self = Self {
        unit: Unit::Char,
        unicode: true,
        case: Case::Exact,
        numbered_groups: true,
        heeds_laziness: true,
        has_inner_anchors: false,
    };
}

/// The meaning of `(?&name)`, given the name and the case that holds there.
pub type Subpatterns<'a> = dyn FnMut(&str, Case) -> Result<Vec<Branch>, PatternError> + 'a;

/// Parses a rule's pattern.
pub fn parse(
    text: &str,
    options: Options,
    subpatterns: &mut Subpatterns<'_>,
) -> Result<Vec<Branch>, PatternError> {
    if text.len() > limits::TEXT {
        return Err(PatternError::limit("the pattern's length in bytes", limits::TEXT));
    }
    let parsed = extensions::parse(text)?;
    lower::lower(&parsed, options, subpatterns)
}

/// Parses a pattern that has no subpatterns to refer to.
pub fn parse_alone(text: &str, options: Options) -> Result<Vec<Branch>, PatternError> {
    parse(text, options, &mut |name, _| {
        Err(unknown_subpattern(alloc::format!("there is no subpattern `{name}`")))
    })
}

/// The error for a `(?&name)` that cannot be expanded.
pub fn unknown_subpattern(message: String) -> PatternError {
    PatternError::new(PatternErrorKind::UnknownSubpattern, message)
}

/// The regex of a pattern that stands in `place`, where conditions have no meaning.
pub fn plain(branches: Vec<Branch>, place: &str) -> Result<Regex, PatternError> {
    if branches.iter().any(|branch| !branch.behinds.is_empty()) {
        let message =
            alloc::format!("a lookbehind belongs at the start of a lexer's rule, not {place}");
        return Err(PatternError::new(PatternErrorKind::Misplaced, message));
    }
    if branches.iter().any(Branch::has_conditions) {
        let message = alloc::format!(
            "anchors, word boundaries and lookaheads belong at the ends of a lexer's rule, not {place}"
        );
        return Err(PatternError::new(PatternErrorKind::Misplaced, message));
    }
    Regex::alt(branches.into_iter().map(|branch| branch.body))
}

impl Regex {
    /// Parses the `regex` crate's syntax. Anchors and lookaheads are refused, since a `Regex`
    /// always matches a whole string. A lazy repetition matches its shortest form.
    pub fn parse(pattern: &str) -> Result<Self, PatternError> {
        let branches = parse_alone(pattern, Options::TEXT)?;
        plain(branches, "in a `Regex`, which matches a whole string")
            .map_err(|error| error.at(0..pattern.len()))
    }
}

const USE_STOP_BEFORE: &str =
    "; for text up to a delimiter, write `#[regex(\"(?s).+\", stop_before = \"delimiter\")]`";

fn bytes_of(span: &ast::Span) -> Span {
    span.start.offset..span.end.offset
}

fn syntax_error(cause: &impl ToString, span: &ast::Span) -> PatternError {
    PatternError::new(PatternErrorKind::Syntax, cause.to_string()).at(bytes_of(span))
}

fn misplaced(message: &str, span: &ast::Span) -> PatternError {
    PatternError::new(PatternErrorKind::Misplaced, message).at(bytes_of(span))
}
