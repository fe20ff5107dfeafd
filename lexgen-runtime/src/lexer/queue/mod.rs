//! Several tokens for one match.

#[cfg(feature = "std")]
mod frozen;

use alloc::boxed::Box;
use alloc::collections::VecDeque;

use super::source::sealed::Source;
use super::{Lexer, Lexgen};
use crate::Span;
#[cfg(feature = "std")]
use frozen::Frozen;

/// A clone copies fewer tokens than this, and shares the rest.
#[cfg(feature = "std")]
const LONG: usize = 16;

/// One word until a token is emitted.
pub(crate) struct Queue<T>(Option<Box<Emitted<T>>>);

struct Emitted<T> {
    /// These come before `tokens`.
    #[cfg(feature = "std")]
    frozen: Option<Frozen<T>>,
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

    /// `drop`, with no call if nothing was ever emitted.
    #[inline(always)]
    pub(super) fn discard(self) {
        if self.0.is_none() {
            core::mem::forget(self);
        }
    }
}

impl<T> Clone for Queue<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.as_ref().and_then(|emitted| emitted.copy()))
    }
}

impl<T> Emitted<T> {
    fn new(clone_token: fn(&T) -> T) -> Self {
        Self {
            #[cfg(feature = "std")]
            frozen: None,
            tokens: VecDeque::new(),
            clone_token,
        }
    }

    #[inline]
    fn is_empty(&self) -> bool {
        #[cfg(feature = "std")]
        if self.frozen.is_some() {
            return false;
        }
        self.tokens.is_empty()
    }

    fn push(&mut self, token: T, span: Span) {
        self.tokens.push_back((token, span));
        #[cfg(feature = "std")]
        if self.tokens.len() == LONG {
            Frozen::append(&mut self.frozen, &mut self.tokens, self.clone_token);
        }
    }

    fn pop(&mut self) -> Option<(T, Span)> {
        #[cfg(feature = "std")]
        if self.frozen.is_some() {
            return Frozen::pop(&mut self.frozen, self.clone_token);
        }
        self.tokens.pop_front()
    }

    #[inline(never)]
    fn copy(&self) -> Option<Box<Self>> {
        if self.is_empty() {
            return None;
        }
        let clone_token = self.clone_token;
        let copies = self.tokens.iter().map(|(token, span)| (clone_token(token), span.clone()));
        Some(Box::new(Self {
            #[cfg(feature = "std")]
            frozen: self.frozen.clone(),
            tokens: copies.collect(),
            clone_token,
        }))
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
                && self.source.may_split_at(span.start - base)
                && self.source.may_split_at(span.end - base),
            "cannot emit a token at {span:?}: that is not whole characters of the match at {:?}",
            self.span(),
        );
        let emitted = self.queue.0.get_or_insert_with(|| Box::new(Emitted::new(T::clone)));
        emitted.push(token, span.start - base..span.end - base);
        self.cursor.note_queued();
    }

    /// Queues `tokens`, whose spans index the text in memory, ahead of any that are waiting.
    pub(super) fn emit_first(&mut self, tokens: impl Iterator<Item = (T, Span)>)
    where
        T: Clone,
    {
        let mut waiting = if self.is_between_matches() { None } else { self.queue.0.take() };
        let emitted = self.queue.0.get_or_insert_with(|| Box::new(Emitted::new(T::clone)));
        let waiting = core::iter::from_fn(|| waiting.as_mut()?.pop());
        tokens.chain(waiting).for_each(|(token, span)| emitted.push(token, span));
        self.cursor.note_queued();
    }

    /// Whether all that came of the last match has been taken.
    #[inline]
    pub(crate) fn is_between_matches(&self) -> bool {
        self.queue.0.as_ref().is_none_or(|emitted| emitted.is_empty())
    }

    pub(super) fn take_queued(&mut self) -> Option<T> {
        if self.cursor.is_withdrawn() {
            self.queue = Queue::new();
        }
        let next = self.queue.0.as_mut().and_then(|emitted| emitted.pop());
        let Some((token, span)) = next else {
            self.cursor.unpark();
            return None;
        };
        // A truncated match has given back text that its emitted tokens may cover.
        let end = self.cursor.position();
        self.cursor.park(span.start.min(end)..span.end.min(end));
        Some(token)
    }
}
