//! A lexer for rules that are known only at run time, on the engine that derived lexers defer to.

use alloc::vec::Vec;
use core::fmt;
use lexgen_core::error::Internals;

use crate::automaton::{
    Branch, Derivatives, Found, Grammar, Input, Looks, Record, SKIP, Scanner, Unit,
};
use crate::regex::limits;
use crate::{LexError, PatternError, PatternErrorKind, Regex, Span};

/// One rule of a [`DynamicLexer`].
#[derive(Clone, Debug)]
pub struct DynamicRule {
    branches: Vec<Branch>,
    priority: i64,
    is_skip: bool,
}

impl DynamicRule {
    /// A rule that matches `regex`.
    pub fn new(regex: Regex) -> Self {
        Self { branches: alloc::vec![regex.into()], priority: 0, is_skip: false }
    }

    /// A rule in the syntax of `#[regex]`, with anchors and lookarounds but no subpatterns.
    #[cfg(feature = "syntax")]
    pub fn parse(pattern: &str) -> Result<Self, PatternError> {
        let branches = crate::syntax::parse_alone(pattern, crate::syntax::Options::TEXT)?;
        Ok(Self { branches, priority: 0, is_skip: false })
    }

    /// Drops what this rule matches.
    #[must_use]
    pub fn skip(self) -> Self {
        Self { is_skip: true, ..self }
    }

    /// Of matches of one length, the highest priority wins, and then the earliest rule. The default is 0.
    #[must_use]
    pub fn priority(self, priority: i64) -> Self {
        Self { priority, ..self }
    }
}

/// A lexer built from a list of rules. A token is a rule's index in that list and a span.
///
/// It keeps its derivatives from one text to the next, which is why lexing borrows it mutably.
#[derive(Clone)]
pub struct DynamicLexer(Scanner<Derivatives>);

impl DynamicLexer {
    /// It fails if a rule matches the empty string, or there are more than 20,000.
    pub fn new(rules: impl IntoIterator<Item = DynamicRule>) -> Result<Self, PatternError> {
        let mut rules: Vec<(u32, DynamicRule)> = (0..).zip(rules).take(limits::RULES + 1).collect();
        if rules.len() > limits::RULES {
            return Err(PatternError::limit("the number of rules", limits::RULES));
        }
        rules.sort_by_key(|(_, rule)| core::cmp::Reverse(rule.priority));
        let mut grammar = Grammar::new(Unit::Char, 1);
        for (index, rule) in rules {
            for branch in &rule.branches {
                if branch.body.is_nullable() {
                    let message =
                        "this rule matches the empty string, so the lexer could not advance";
                    return Err(PatternError::new(PatternErrorKind::MatchesEmpty, message)
                        .in_rule(index as usize));
                }
                grammar.add(branch, index, if rule.is_skip { SKIP } else { index }, &[0]);
            }
            if grammar.behinds.len() > Looks::MAX_PREVIOUS {
                let what = "the number of different lookbehinds";
                return Err(PatternError::limit(what, Looks::MAX_PREVIOUS).in_rule(index as usize));
            }
        }
        Ok(Self(Scanner::new(Derivatives::new(grammar))))
    }

    /// The tokens of `text`, as [`Lexgen::lexer`](crate::Lexgen::lexer) would choose them.
    pub fn lex<'a>(&'a mut self, text: &'a str) -> DynamicTokens<'a> {
        DynamicTokens {
            scanner: &mut self.0,
            record: Record::default(),
            bytes: text.as_bytes(),
            pos: 0,
        }
    }

    /// The tokens of `text`, as [`Lexgen::tokenize_posix`](crate::Lexgen::tokenize_posix) would.
    pub fn tokenize_posix(&mut self, text: &str) -> Result<Vec<(usize, Span)>, LexError> {
        let tokens = self.0.split(text.as_bytes());
        let tokens = tokens.map_err(|(rule, viable)| {
            LexError::unmatched((text.as_bytes(), 0), Unit::Char, viable, rule, &[])
        })?;
        Ok(tokens.into_iter().map(|(rule, span)| (rule as usize, span)).collect())
    }
}

/// See [`DynamicLexer::lex`].
pub struct DynamicTokens<'a> {
    scanner: &'a mut Scanner<Derivatives>,
    record: Record,
    bytes: &'a [u8],
    pos: usize,
}

impl Iterator for DynamicTokens<'_> {
    type Item = Result<(usize, Span), LexError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.pos < self.bytes.len() {
            let (input, start) = (Input::whole(self.bytes), self.pos);
            let found = match self.scanner.longest(&mut self.record, input, start, 0) {
                found @ Found::Unmatched { .. } => input.skip_mark(start).unwrap_or(found),
                found => found,
            };
            match found {
                Found::Token { action, end } => {
                    self.pos = end;
                    if action != SKIP {
                        return Some(Ok((action as usize, start..end)));
                    }
                }
                Found::Unmatched { rule, end } => {
                    let error =
                        LexError::unmatched((self.bytes, 0), Unit::Char, start..end, rule, &[]);
                    self.pos = error.span().end;
                    return Some(Err(error));
                }
                Found::Undecided => break,
            }
        }
        None
    }
}

impl core::iter::FusedIterator for DynamicTokens<'_> {}

impl fmt::Debug for DynamicLexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynamicLexer").finish_non_exhaustive()
    }
}

impl fmt::Debug for DynamicTokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynamicTokens").field("pos", &self.pos).finish_non_exhaustive()
    }
}
