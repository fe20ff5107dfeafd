//! Several tokens for one match.

use super::lexer::{Lexer, Lexgen};
use crate::Span;
use crate::lexer::state::due;
use lexgen_core::text::Text;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Queues `token`, with an empty span at the end of the current match.
    /// Queued tokens come in order, after the match's own token if it gives one.
    pub fn emit(&mut self, token: T)
    where
        T: Clone,
    {
        let end = self.cursor.base.offset(self.cursor.position()).number();
        self.emit_at(token, end..end);
    }

    /// [`Self::emit`], with a span of its own.
    ///
    /// # Panics
    /// If `span` is not whole characters of the current match.
    #[track_caller]
    pub fn emit_at(&mut self, token: T, span: Span)
    where
        T: Clone,
    {
        let (start, current) = (self.cursor.state.start, self.span());
        // The span in memory, as measured from the start of the current token.
        let index = |offset: usize| start.checked_add(offset.checked_sub(current.start)?);
        let is_inside = |&at: &usize| at <= self.cursor.position() && self.source.may_split_at(at);
        match [span.start, span.end].map(|offset| index(offset).filter(is_inside)) {
            [Some(start), Some(end)] if start <= end => {
                let is_first = !self.cursor.state.due.has(due::QUEUED);
                self.queue.push(token, start..end, is_first);
                self.cursor.owe(due::QUEUED);
            }
            _ => panic!(
                "cannot emit a token at {span:?}: that is not whole characters of the match at {current:?}"
            ),
        }
    }
}
