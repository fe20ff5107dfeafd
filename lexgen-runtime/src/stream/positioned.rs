//! A stream's items with their lines and columns.

use alloc::collections::VecDeque;
use core::fmt;
use std::io;

use super::iterators::{next_queued, queue_batch};
use super::{Chunk, Stream, StreamError};
use crate::editor::Tracker;
use crate::lexer::state::Base;
use crate::{Lexgen, Position, Source, Span};

/// A [`Stream`] that counts lines and columns: see [`Stream::positioned`].
pub struct PositionedStream<R, S: Source + ?Sized = str, X = ()>(Stream<R, S, X>);

impl<R: io::Read, S: Source + ?Sized, X> Stream<R, S, X> {
    /// Gives each item the position of its start too, as
    /// [`Lexer::positioned`](crate::Lexer::positioned) does.
    ///
    /// A CR at the end of a read is not lexed until the next byte shows whether it ends a line.
    /// Nor is part of a character.
    ///
    /// # Panics
    /// If [`Self::next_chunk`] has been called, since lines may have passed uncounted.
    #[track_caller]
    pub fn positioned(mut self) -> PositionedStream<R, S, X> {
        assert!(
            self.paused.as_ref().is_some_and(|paused| paused.spec.is_none()),
            "`positioned` must come before the first `next_chunk`, to count every line"
        );
        self.tracker = Some(Tracker::default());
        self.feed.holds_back_tail = true;
        PositionedStream(self)
    }
}

impl<R: io::Read, S: Source + ?Sized, X> PositionedStream<R, S, X> {
    /// As [`Stream::set_cap`].
    pub fn set_cap(&mut self, bytes: usize) {
        self.0.set_cap(bytes);
    }

    /// As [`Stream::extras`].
    pub fn extras(&self) -> Option<&X> {
        self.0.extras()
    }

    /// As [`Stream::get_ref`].
    pub fn get_ref(&self) -> &R {
        self.0.get_ref()
    }

    /// As [`Stream::get_mut`].
    pub fn get_mut(&mut self) -> &mut R {
        self.0.get_mut()
    }

    /// As [`Stream::tokens`], with positions.
    pub fn tokens<T: Lexgen<'static, Source = S, Extras = X>>(
        self,
    ) -> PositionedTokens<R, T, S, X, T::Error>
    where
        S: 'static,
    {
        PositionedTokens { stream: Some(self), ready: VecDeque::new() }
    }

    /// As [`Stream::next_chunk`], with positions.
    pub fn next_chunk<'s, T>(&'s mut self) -> Result<Option<PositionedChunk<'s, T>>, StreamError>
    where
        T: Lexgen<'s, Source = S, Extras = X>,
    {
        let Some(paused) = self.0.take_ready(T::__SPEC)? else { return Ok(None) };
        let Stream { text, paused: home, tracker, .. } = &mut self.0;
        let (text, base): (&S, Base) = (text, paused.cursor.base);
        let chunk = Chunk::new(text, paused, home);
        Ok(Some(PositionedChunk { chunk, text, base, tracker: tracker.get_or_insert_default() }))
    }
}

impl<R, S: Source + ?Sized, X> fmt::Debug for PositionedStream<R, S, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PositionedStream").field(&self.0).finish()
    }
}

/// A [`Chunk`] whose items have positions.
pub struct PositionedChunk<'s, T: Lexgen<'s>> {
    chunk: Chunk<'s, T>,
    text: &'s T::Source,
    base: Base,
    tracker: &'s mut Tracker,
}

impl<'s, T: Lexgen<'s>> PositionedChunk<'s, T> {
    /// The text of the last token taken.
    pub fn slice(&self) -> Option<&'s T::Source> {
        self.chunk.slice()
    }
}

impl<'s, T: Lexgen<'s>> Iterator for PositionedChunk<'s, T> {
    type Item = (Result<T, T::Error>, Span, Position);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = self.chunk.next()?;
        let position =
            self.tracker.position(self.text, self.base.index(Base::WHOLE.offset(span.start)));
        Some((item, span, position))
    }
}

/// See [`PositionedStream::tokens`].
pub struct PositionedTokens<R, T, S: Source + ?Sized, X, E> {
    stream: Option<PositionedStream<R, S, X>>,
    ready: VecDeque<(Result<T, E>, Span, Position)>,
}

impl<R: io::Read, T, S: Source + ?Sized, X, E> Iterator for PositionedTokens<R, T, S, X, E>
where
    T: for<'s> Lexgen<'s, Source = S, Extras = X, Error = E>,
{
    type Item = Result<(Result<T, E>, Span, Position), StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        next_queued(&mut self.stream, &mut self.ready, |stream, ready| {
            let chunk = stream.next_chunk::<T>()?;
            Ok(chunk.map(|chunk| queue_batch(chunk, ready, |chunk| chunk.chunk.can_stop())))
        })
    }
}
