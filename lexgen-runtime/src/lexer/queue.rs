//! Several tokens for one match.

use alloc::boxed::Box;
use alloc::collections::VecDeque;

use super::source::sealed::Source;
use super::{Lexer, Lexgen};
use crate::Span;

/// One word until a token is emitted.
pub(crate) struct Queue<T>(Option<Box<Emitted<T>>>);

struct Emitted<T> {
    /// Spans index the text in memory.
    tokens: VecDeque<(T, Span)>,
    /// Set by `emit`, so that only lexers that emit need `T: Clone` to be cloned.
    clone_token: fn(&T) -> T,
}

impl<T> Queue<T> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(None)
    }
}

impl<T> Clone for Queue<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.as_ref().and_then(|emitted| emitted.copy()))
    }
}

impl<T> Emitted<T> {
    #[inline(never)]
    fn copy(&self) -> Option<Box<Self>> {
        let Self { tokens, clone_token } = self;
        let copies = tokens.iter().map(|(token, span)| (clone_token(token), span.clone()));
        (!tokens.is_empty()).then(|| Box::new(Self { tokens: copies.collect(), ..*self }))
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Queues `token`, with an empty span at the end of the current match.
    /// Queued tokens come in order, after the match's own token if it gives one.
    pub fn emit(&mut self, token: T)
    where
        T: Clone,
    {
        let end = self.cursor.base() + self.cursor.position();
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
        let (base, end) = (self.cursor.base(), self.cursor.position());
        let is_inside =
            self.span().start <= span.start && span.start <= span.end && span.end <= base + end;
        assert!(
            is_inside
                && self.source.is_boundary(span.start - base)
                && self.source.is_boundary(span.end - base),
            "cannot emit a token at {span:?}: that is not whole characters of the match at {:?}",
            self.span(),
        );
        let blank = || Box::new(Emitted { tokens: VecDeque::new(), clone_token: T::clone });
        let emitted = self.queue.0.get_or_insert_with(blank);
        emitted.tokens.push_back((token, span.start - base..span.end - base));
        self.cursor.note_queued();
    }

    /// Whether all that came of the last match has been taken.
    #[inline]
    pub(crate) fn is_between_matches(&self) -> bool {
        self.queue.0.as_ref().is_none_or(|emitted| emitted.tokens.is_empty())
    }

    pub(super) fn take_queued(&mut self) -> Option<T> {
        if self.cursor.is_withdrawn() {
            self.queue = Queue::new();
        }
        let next = self.queue.0.as_mut().and_then(|emitted| emitted.tokens.pop_front());
        let Some((token, span)) = next else {
            self.cursor.unpark();
            return None;
        };
        self.cursor.park(span);
        Some(token)
    }
}
