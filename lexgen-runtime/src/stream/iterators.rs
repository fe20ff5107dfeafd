//! The two ways to take tokens from a stream.

use alloc::collections::VecDeque;
use std::io;

use super::{Paused, Stream, StreamError};
use crate::{Lexer, Lexgen, Source, Span};

/// How far [`StreamTokens`] lexes ahead, so that it does not borrow the lexer anew for each token.
const BATCH: usize = 32;

/// The tokens that a [`Stream`] can give before it must read again, with their spans.
/// Those not taken come again in the next chunk.
pub struct Chunk<'s, T: Lexgen<'s>> {
    pub(super) lexer: Option<Lexer<'s, T>>,
    pub(super) home: &'s mut Option<Paused<T::Extras>>,
    pub(super) is_starved: bool,
}

impl<'s, T: Lexgen<'s>> Chunk<'s, T> {
    /// The text of the last token taken.
    pub fn slice(&self) -> Option<&'s T::Source> {
        self.lexer.as_ref().map(Lexer::slice)
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Chunk<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.lexer.as_mut()?.next_spanned();
        if next.is_none() {
            self.is_starved = true;
            self.hand_back();
        }
        next
    }
}

impl<'s, T: Lexgen<'s>> Chunk<'s, T> {
    /// Queues a few items, and stops only between matches.
    #[inline]
    fn queue_batch(mut self, ready: &mut VecDeque<<Self as Iterator>::Item>) {
        while let Some(item) = self.next() {
            ready.push_back(item);
            if ready.len() >= BATCH && self.lexer.as_ref().is_some_and(Lexer::is_between_matches) {
                break;
            }
        }
    }

    #[cold]
    fn hand_back(&mut self) {
        if let Some(mut lexer) = self.lexer.take().filter(Lexer::is_between_matches) {
            lexer.cursor.unpark();
            *self.home = Some(Paused {
                cursor: lexer.cursor,
                extras: lexer.extras,
                is_starved: self.is_starved,
                spec: Some(T::__SPEC),
            });
        }
    }
}

impl<'s, T: Lexgen<'s>> Drop for Chunk<'s, T> {
    fn drop(&mut self) {
        self.hand_back();
    }
}

/// See [`Stream::tokens`].
pub struct StreamTokens<R, T, S: Source + ?Sized, X, E> {
    pub(super) stream: Option<Stream<R, S, X>>,
    pub(super) ready: VecDeque<(Result<T, E>, Span)>,
}

impl<R: io::Read, T, S: Source + ?Sized, X, E> Iterator for StreamTokens<R, T, S, X, E>
where
    T: for<'s> Lexgen<'s, Source = S, Extras = X, Error = E>,
{
    type Item = Result<(Result<T, E>, Span), StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let filled = self
                .stream
                .as_mut()?
                .next_chunk::<T>()
                .map(|chunk| chunk.map(|chunk| chunk.queue_batch(&mut self.ready)));
            if !matches!(filled, Ok(Some(()))) {
                self.stream = None;
                return filled.err().map(Err);
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
