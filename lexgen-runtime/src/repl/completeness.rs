//! Whether a text is whole, wants more, or is wrong whatever follows.
//!
//! It is lexed first as partial input, where any error is final. Only then is it ended, so that what
//! the end itself causes can be told apart.

use crate::lexer::{Item, SealedSource};
use crate::{LexErrorKind, Lexer, Lexgen, Span};

/// What a prompt should do with the input so far: see [`Lexer::completeness`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Completeness {
    /// It lexes, and leaves nothing open.
    Complete,
    /// It has no mistake so far, but leaves something open.
    Incomplete(Unfinished),
    /// It has a mistake, of which this is the first.
    Invalid(Span),
}

/// The innermost thing that [incomplete](Completeness::Incomplete) input leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unfinished {
    /// A token or skip, such as a string, or a comment that waits for what it runs `through`.
    Token,
    /// A mode that `push` or `enclose` entered.
    Mode,
    /// A line that a skip with `continues_line` has carried on.
    Line,
    /// An indented block that no blank line has ended.
    Block,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Lexes the rest of the source, to tell whether a prompt should run it, ask for another line,
    /// or report a mistake. Callbacks run as they do on [partial input](Self::new_partial).
    pub fn completeness(mut self) -> Completeness {
        let source = self.source();
        let bytes = source.bytes();
        self.extend(source, false);
        // A callback that waited on a shorter text may have what it needs by now.
        self.cursor.take_wait();
        while let Some(item) = self.next() {
            if self.is_error(&item) {
                return Completeness::Invalid(self.fault(&item));
            }
        }
        if self.cursor.is_token_open(bytes, T::__SPEC) {
            return Completeness::Incomplete(Unfinished::Token);
        }
        let awaited_at = self.cursor.take_wait().then(|| self.cursor.position());
        let undecided_at = self.cursor.position();
        let mut is_in_block = self.cursor.is_in_block();
        self.extend(source, true);
        while let Some(item) = self.next() {
            let start = self.cursor.local_span().start;
            if self.is_error(&item) {
                return match self.error() {
                    Some(error) if error.kind() == LexErrorKind::UnclosedMode => {
                        Completeness::Incomplete(Unfinished::Mode)
                    }
                    Some(error) if error.is_cut_off() => {
                        Completeness::Incomplete(Unfinished::Token)
                    }
                    // Only a lookahead that more text may satisfy can have put this error off.
                    Some(error) if start == undecided_at && is_unmatched(error.kind()) => {
                        Completeness::Incomplete(Unfinished::Token)
                    }
                    _ if awaited_at == Some(start) => Completeness::Incomplete(Unfinished::Token),
                    _ => Completeness::Invalid(self.fault(&item)),
                };
            }
            // The dedents at the end close what the text itself left open.
            if start < bytes.len() {
                is_in_block = self.cursor.is_in_block();
            }
        }
        match final_line_breaks(bytes) {
            1.. if T::__HAS_LAYOUT && !self.cursor.is_at_line_start() => {
                Completeness::Incomplete(Unfinished::Line)
            }
            0 | 1 if is_in_block => Completeness::Incomplete(Unfinished::Block),
            _ => Completeness::Complete,
        }
    }

    /// An `error` variant passes for a token, but leaves its cause behind.
    fn is_error(&self, item: &Item<'s, T>) -> bool {
        item.is_err() || self.error().is_some_and(|error| error.span() == self.span())
    }

    fn fault(&self, item: &Item<'s, T>) -> Span {
        let error = item.as_ref().err().and_then(T::__as_lex_error);
        error.map_or_else(|| self.span(), |error| error.span())
    }
}

fn is_unmatched(kind: LexErrorKind) -> bool {
    matches!(kind, LexErrorKind::Unterminated | LexErrorKind::Malformed)
}

/// The number of line breaks in the white space that ends `bytes`.
fn final_line_breaks(bytes: &[u8]) -> usize {
    let tail = &bytes[bytes.trim_ascii_end().len()..];
    let ends_a_line =
        |&at: &usize| matches!(tail[at..], [b'\n' | b'\r', ..]) && !tail[at..].starts_with(b"\r\n");
    (0..tail.len()).filter(ends_a_line).count()
}
