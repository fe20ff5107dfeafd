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
    lexer: Option<Lexer<'s, T>>,
    home: &'s mut Option<Paused<T::Extras>>,
    is_starved: bool,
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
    #[inline]
    pub(super) fn new(
        text: &'s T::Source,
        paused: Paused<T::Extras>,
        home: &'s mut Option<Paused<T::Extras>>,
    ) -> Self {
        let lexer = Some(Lexer::from_parts(text, paused.cursor, paused.extras));
        Self { lexer, home, is_starved: false }
    }

    /// Whether it is between matches, so that dropping it loses nothing.
    #[inline]
    pub(super) fn can_stop(&self) -> bool {
        self.lexer.as_ref().is_some_and(Lexer::is_between_matches)
    }

    #[cold]
    fn hand_back(&mut self) {
        // Lexing the token behind an indent again would change the extras twice.
        let has_effects = T::__SPEC.has_callbacks && size_of::<T::Extras>() > 0;
        if let Some(mut lexer) = self.lexer.take()
            && (lexer.is_between_matches() || !has_effects)
            && lexer.cursor.put_down()
        {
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
        next_queued(&mut self.stream, &mut self.ready, |stream, ready| {
            Ok(stream.next_chunk::<T>()?.map(|chunk| queue_batch(chunk, ready, Chunk::can_stop)))
        })
    }
}

/// The first of `ready`, which `refill` adds to until the stream ends or fails.
#[inline]
pub(super) fn next_queued<S, I>(
    stream: &mut Option<S>,
    ready: &mut VecDeque<I>,
    refill: impl Fn(&mut S, &mut VecDeque<I>) -> Result<Option<()>, StreamError>,
) -> Option<Result<I, StreamError>> {
    while ready.is_empty() {
        let filled = refill(stream.as_mut()?, ready);
        if !matches!(filled, Ok(Some(()))) {
            *stream = None;
            return filled.err().map(Err);
        }
    }
    ready.pop_front().map(Ok)
}

/// Queues a few of a chunk's items.
#[inline]
pub(super) fn queue_batch<C: Iterator>(
    mut chunk: C,
    ready: &mut VecDeque<C::Item>,
    can_stop: impl Fn(&C) -> bool,
) {
    while let Some(item) = chunk.next() {
        ready.push_back(item);
        if ready.len() >= BATCH && can_stop(&chunk) {
            break;
        }
    }
}
