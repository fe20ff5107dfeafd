//! Peeking as lexgen offers it: through `TokenStream`. The grammar must have no trivia.

use lexgen::{Lexer, Span, TokenStream};

use crate::source::drivers::{Lexed, Tokens};

pub struct Peeking<'s, T: Lexed<'s>>(TokenStream<'s, T>);

impl<'s, T: Lexed<'s>> Peeking<'s, T> {
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self(TokenStream::new(lexer))
    }
}

impl<'s, T: Lexed<'s>> Tokens for Peeking<'s, T> {
    type Token = T;

    fn peek<R>(&mut self, look: impl FnOnce(&T) -> R) -> R {
        match self.0.peek() {
            Some(Ok(token)) => look(token),
            Some(Err(_)) => look(&T::INVALID),
            None => look(&T::END),
        }
    }

    fn take(&mut self) -> (T, Span) {
        match self.0.next() {
            Some(token) => (token.unwrap_or(T::INVALID), self.0.span()),
            None => (T::END, 0..0),
        }
    }
}
