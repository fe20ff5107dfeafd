//! Several tokens for one match.

use alloc::collections::VecDeque;

use super::source::sealed::Source;
use super::{Lexer, Lexgen};
use crate::Span;

pub(crate) struct Queue<T> {
    tokens: VecDeque<(T, Span)>,
    /// Set by `emit`, so that only lexers that emit need `T: Clone` to be cloned.
    clone_token: Option<fn(&T) -> T>,
}

impl<T> Queue<T> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { tokens: VecDeque::new(), clone_token: None }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }
}

impl<T> Clone for Queue<T> {
    fn clone(&self) -> Self {
        let copy = |clone: fn(&T) -> T| {
            self.tokens.iter().map(|(token, span)| (clone(token), span.clone())).collect()
        };
        Self {
            tokens: self.clone_token.map(copy).unwrap_or_default(),
            clone_token: self.clone_token,
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Queues `token`, with an empty span at the end of the current match.
    /// Queued tokens come in order, after the match's own token if it gives one.
    pub fn emit(&mut self, token: T)
    where
        T: Clone,
    {
        let end = self.cursor.base + self.cursor.position();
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
        let (base, end) = (self.cursor.base, self.cursor.position());
        let is_inside = base + self.cursor.place.start <= span.start
            && span.start <= span.end
            && span.end <= base + end;
        assert!(
            is_inside
                && self.source.is_boundary(span.start - base)
                && self.source.is_boundary(span.end - base),
            "cannot emit a token at {span:?}: that is not whole characters of the match at {:?}",
            self.span(),
        );
        self.queue.clone_token = Some(T::clone);
        self.queue.tokens.push_back((token, span.start - base..span.end - base));
        self.cursor.place.has_queue = true;
        self.cursor.close_window();
    }

    pub(super) fn take_queued(&mut self) -> Option<T> {
        if self.cursor.withdrawn {
            self.queue.tokens.clear();
        }
        let Some((token, span)) = self.queue.tokens.pop_front() else {
            self.cursor.unpark();
            return None;
        };
        let place = &mut self.cursor.place;
        place.parked.get_or_insert(place.end);
        (place.start, place.end) = (span.start, span.end);
        Some(token)
    }
}
