//! The tokens that wait. The state says which of them are due, so the others may be stale.

use alloc::boxed::Box;
use alloc::collections::VecDeque;

use super::shelf::Shelf;
use crate::Span;

/// A clone copies fewer tokens than this, and shares the rest if it can.
const LONG: usize = 16;

/// One word until a token has to wait.
pub(super) struct Queue<T, S>(Option<Box<Waiting<T, S>>>);

struct Waiting<T, S> {
    /// The token behind an indent or a dedent.
    behind: Option<T>,
    shelf: S,
    /// Spans index the text in memory.
    emitted: VecDeque<(T, Span)>,
    /// It comes with the first token, so that only lexers that queue need `T: Clone` to be cloned.
    clone_token: fn(&T) -> T,
}

impl<T, S: Shelf<T>> Queue<T, S> {
    pub(super) const EMPTY: Self = Self(None);

    /// `drop`, with no call if no token ever waited.
    #[inline(always)]
    pub(super) fn discard(self) {
        if self.0.is_none() {
            core::mem::forget(self);
        }
    }

    #[inline]
    fn make(&mut self, clone_token: fn(&T) -> T) -> &mut Waiting<T, S> {
        self.0.get_or_insert_with(|| {
            Box::new(Waiting {
                behind: None,
                shelf: S::default(),
                emitted: VecDeque::new(),
                clone_token,
            })
        })
    }

    #[inline]
    pub(super) fn put_behind(&mut self, token: T, clone_token: fn(&T) -> T) {
        self.make(clone_token).behind = Some(token);
    }

    #[inline]
    pub(super) fn take_behind(&mut self) -> Option<T> {
        self.0.as_mut()?.behind.take()
    }

    pub(super) fn push(&mut self, token: T, span: Span, is_first: bool)
    where
        T: Clone,
    {
        let Waiting { shelf, emitted, .. } = self.make(T::clone);
        if is_first {
            *shelf = S::default();
            emitted.clear();
        }
        emitted.push_back((token, span));
        if emitted.len() == LONG {
            shelf.append(emitted, T::clone);
        }
    }

    /// The first emitted token, its span, and whether it is the last.
    pub(super) fn pop(&mut self) -> Option<(T, Span, bool)> {
        let Waiting { shelf, emitted, clone_token, .. } = self.0.as_deref_mut()?;
        let (token, span) = shelf.pop(*clone_token).or_else(|| emitted.pop_front())?;
        Some((token, span, shelf.is_empty() && emitted.is_empty()))
    }
}

impl<T, S: Shelf<T>> Clone for Queue<T, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn copy<T, S: Shelf<T>>(waiting: &Waiting<T, S>) -> Option<Box<Waiting<T, S>>> {
            let Waiting { behind, shelf, emitted, clone_token } = waiting;
            let copies = emitted.iter().map(|(token, span)| (clone_token(token), span.clone()));
            (behind.is_some() || !shelf.is_empty() || !emitted.is_empty()).then(|| {
                let (behind, shelf) = (behind.as_ref().map(clone_token), shelf.clone());
                Box::new(Waiting {
                    behind,
                    shelf,
                    emitted: copies.collect(),
                    clone_token: *clone_token,
                })
            })
        }
        Self(self.0.as_deref().and_then(copy))
    }
}
