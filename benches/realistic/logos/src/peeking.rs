//! Peeking as logos offers it: through `Peekable`. The grammar must have no trivia.

use std::iter::Peekable;

use logos::{Lexer, Span, SpannedIter};

use crate::source::drivers::{Lexed, Tokens};

pub struct Peeking<'s, T: Lexed<'s>>(Peekable<SpannedIter<'s, T>>);

impl<'s, T: Lexed<'s>> Peeking<'s, T> {
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self(lexer.spanned().peekable())
    }
}

impl<'s, T: Lexed<'s>> Tokens for Peeking<'s, T> {
    type Token = T;

    fn peek<R>(&mut self, look: impl FnOnce(&T) -> R) -> R {
        match self.0.peek() {
            Some((Ok(token), _)) => look(token),
            Some((Err(_), _)) => look(&T::INVALID),
            None => look(&T::END),
        }
    }

    fn take(&mut self) -> (T, Span) {
        match self.0.next() {
            Some((token, span)) => (token.unwrap_or(T::INVALID), span),
            None => (T::END, 0..0),
        }
    }
}
