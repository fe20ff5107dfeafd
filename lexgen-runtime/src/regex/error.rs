//! Why a pattern was refused.

use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::Span;

/// A pattern that is malformed, unsupported or past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    kind: PatternErrorKind,
    message: String,
    span: Option<Span>,
    rule: Option<usize>,
}

/// The cause of a [`PatternError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternErrorKind {
    /// The text is not a pattern.
    Syntax,
    /// An operator stands where it has no meaning.
    Misplaced,
    /// `(?&name)` names no subpattern.
    UnknownSubpattern,
    /// The pattern is larger than the stated limits allow.
    Limit,
    /// A lexer's rule matches the empty string.
    MatchesEmpty,
}

impl PatternError {
    pub(crate) fn new(kind: PatternErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), span: None, rule: None }
    }

    pub(crate) fn limit(what: &str, limit: impl fmt::Display) -> Self {
        Self::new(PatternErrorKind::Limit, format!("{what} is past the limit of {limit}"))
    }

    /// Places the error, unless a narrower place is known already.
    #[cfg(feature = "syntax")]
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    pub(crate) fn in_rule(self, rule: usize) -> Self {
        Self { rule: Some(rule), ..self }
    }

    /// The cause.
    pub fn kind(&self) -> PatternErrorKind {
        self.kind
    }

    /// The cause in words, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the pattern's text at fault, if it came from text.
    pub fn span(&self) -> Option<Span> {
        self.span.clone()
    }

    /// The index of the rule at fault, when a [`DynamicLexer`](crate::DynamicLexer) was being built.
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(rule) = self.rule {
            write!(f, "rule {rule}: ")?;
        }
        f.write_str(&self.message)?;
        match &self.span {
            Some(span) => write!(f, " (at byte {} of the pattern)", span.start),
            None => Ok(()),
        }
    }
}

impl core::error::Error for PatternError {}
