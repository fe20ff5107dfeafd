//! Whether a text is whole, wants more, or is wrong whatever follows.
//!
//! It is lexed first as partial input, where any error is final. The tokens that this leaves undecided
//! are then taken as if the input ended, unless the automaton shows that more lines could finish one.
//! Only then is it ended, so that what the end itself causes can be told apart.

use crate::automaton::{Found, Input};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::{Item, Text};
use crate::lexer::state::{ending, is_break};
use crate::{LexError, LexErrorKind, Lexer, Lexgen, Span};
use Completeness::{Complete, Incomplete, Invalid};
use lexgen_core::error::Internals;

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
        let bytes = self.source().bytes();
        self.extend(self.source, false);
        let mut earlier = self.error();
        while let Some(item) = self.next() {
            if let Some(span) = self.fault(&item, &mut earlier) {
                return Invalid(span);
            }
        }
        let mut is_in_block = false;
        for is_complete in [false, true] {
            is_in_block = self.is_in_block();
            self.extend(self.source, is_complete);
            // A callback that still lacks what it needs will wait again.
            self.cursor.take_wait();
            let mut is_open = false;
            let mut find = |cursor: &mut Cursor, input: Input<'_>| {
                let input = Input { partial: false, is_prompt: true, ..input };
                let found = cursor.longest(input, T::__SPEC);
                is_open = matches!(found, Found::Undecided);
                found
            };
            while let Some(item) = self.next_by(|lexer| lexer.step(&mut find)) {
                let Some(span) = self.fault(&item, &mut earlier) else {
                    // The dedents at the end close what the text itself left open.
                    if self.cursor.state.start < bytes.len() {
                        is_in_block = self.is_in_block();
                    }
                    continue;
                };
                return match self.error().filter(|_| is_complete) {
                    Some(error) if error.kind() == LexErrorKind::UnclosedMode => {
                        Incomplete(Unfinished::Mode)
                    }
                    Some(error) if error.is_cut_off() => Incomplete(Unfinished::Token),
                    _ if is_complete && self.cursor.state.ending.has(ending::MATCHED) => {
                        Incomplete(self.continued_line(bytes).unwrap_or(Unfinished::Token))
                    }
                    _ => Invalid(span),
                };
            }
            if is_open || self.cursor.take_wait() {
                return Incomplete(Unfinished::Token);
            }
        }
        match self.continued_line(bytes) {
            Some(line) => Incomplete(line),
            None if is_in_block && final_line_breaks(bytes).nth(1).is_none() => {
                Incomplete(Unfinished::Block)
            }
            None => Complete,
        }
    }

    /// Whether a skip has carried the last line on.
    fn continued_line(&self, bytes: &[u8]) -> Option<Unfinished> {
        let last = self.cursor.base.offset(final_line_breaks(bytes).next()?);
        (last < self.cursor.state.rare.get()?.layout.continued_to).then_some(Unfinished::Line)
    }

    fn is_in_block(&self) -> bool {
        T::__HAS_LAYOUT
            && self.cursor.state.rare.get().is_some_and(|rare| rare.layout.blocks.depth() > 0)
    }

    /// Where `item` is at fault, if it is. An `error` variant passes for a token, but changes the
    /// lexer's error from the `earlier` one.
    fn fault(&self, item: &Item<'s, T>, earlier: &mut Option<LexError>) -> Option<Span> {
        let is_new = core::mem::replace(earlier, self.error()) != *earlier;
        match item {
            Ok(_) => {
                earlier.map(|error| error.span()).filter(|span| is_new && *span == self.span())
            }
            Err(error) => Some(T::__as_lex_error(error).map_or(self.span(), |error| error.span())),
        }
    }
}

/// The line breaks in the white space that ends `bytes`, from the last.
fn final_line_breaks(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let blank = (0..bytes.len()).rev().take_while(|&at| bytes[at].is_ascii_whitespace());
    blank.filter(|&at| is_break(bytes[at]) && !bytes[at..].starts_with(b"\r\n"))
}
