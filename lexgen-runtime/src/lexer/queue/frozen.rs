//! The front of a long queue, which clones and snapshots share rather than copy.
//!
//! The lock is what keeps a lexer `Send` when its tokens are not `Sync`.

use alloc::collections::VecDeque;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Span;

pub(super) struct Frozen<T> {
    /// While it is shared it only grows, so each holder's range stays valid.
    tokens: Arc<Mutex<Vec<(T, Span)>>>,
    /// The indices that this holder has yet to give. It is never empty between calls.
    left: Range<usize>,
}

impl<T> Clone for Frozen<T> {
    fn clone(&self) -> Self {
        Self { tokens: self.tokens.clone(), left: self.left.clone() }
    }
}

impl<T> Frozen<T> {
    /// Moves all of `later`, which is not empty, to the end of `frozen`.
    pub(super) fn append(
        frozen: &mut Option<Self>,
        later: &mut VecDeque<(T, Span)>,
        clone_token: fn(&T) -> T,
    ) {
        let mut joined = Vec::new();
        if let Some(Self { tokens, left }) = frozen {
            let mut tokens = lock(tokens);
            // Start afresh if another holder has appended, or if most have been given.
            if tokens.len() == left.end && left.start <= left.len() {
                tokens.extend(later.drain(..));
                left.end = tokens.len();
                return;
            }
            let kept = tokens[left.clone()].iter();
            joined.extend(kept.map(|(token, span)| (clone_token(token), span.clone())));
        }
        joined.extend(later.drain(..));
        *frozen = Some(Self { left: 0..joined.len(), tokens: Arc::new(Mutex::new(joined)) });
    }

    /// Takes the first token, and lets go of `frozen` with the last.
    pub(super) fn pop(frozen: &mut Option<Self>, clone_token: fn(&T) -> T) -> Option<(T, Span)> {
        let Self { tokens, left } = frozen.as_mut()?;
        let first =
            lock(tokens).get(left.start).map(|(token, span)| (clone_token(token), span.clone()));
        left.start += 1;
        if left.start == left.end {
            *frozen = None;
        }
        first
    }
}

/// A token's `clone` that panics leaves the tokens as they were.
fn lock<V>(tokens: &Mutex<V>) -> MutexGuard<'_, V> {
    tokens.lock().unwrap_or_else(PoisonError::into_inner)
}
