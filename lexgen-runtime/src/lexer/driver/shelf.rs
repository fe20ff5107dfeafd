//! The front of a long queue, which clones and snapshots share rather than copy.
//!
//! Only tokens that are `Send` can be shared. The expansion finds out with a [`Probe`], and names
//! `()` as the shelf of any others, so that a lexer has the auto traits of its tokens.

use alloc::collections::VecDeque;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::Span;

/// Emitted tokens that come before the rest of the queue. By default it takes none.
pub trait Shelf<T>: Clone + Default + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Moves all of `later` to its end.
    fn append(&mut self, _later: &mut VecDeque<(T, Span)>, _clone_token: fn(&T) -> T) {}

    /// Takes the first token.
    fn pop(&mut self, _clone_token: fn(&T) -> T) -> Option<(T, Span)> {
        None
    }

    /// Whether it has no tokens.
    fn is_empty(&self) -> bool {
        true
    }
}

impl<T> Shelf<T> for () {}

/// Its `IS_SEND` tells whether `T` is `Send`, since an inherent constant hides that of [`NotSend`].
pub struct Probe<T>(T);

impl<T: Send> Probe<T> {
    /// It is.
    pub const IS_SEND: bool = true;
}

/// See [`Probe`].
pub trait NotSend {
    /// It is not.
    const IS_SEND: bool = false;
}

impl<T> NotSend for Probe<T> {}

/// Picks a shelf by the probe's answer.
pub struct Shelving<const IS_SEND: bool>;

/// See [`Shelving`].
pub trait ShelfFor<T> {
    /// The shelf.
    type Shelf: Shelf<T>;
}

impl<T> ShelfFor<T> for Shelving<false> {
    type Shelf = ();
}

impl<T: Send> ShelfFor<T> for Shelving<true> {
    #[cfg(feature = "std")]
    type Shelf = Option<shared::Tokens<T>>;
    #[cfg(not(feature = "std"))]
    type Shelf = ();
}

#[cfg(feature = "std")]
mod shared {
    use alloc::collections::VecDeque;
    use alloc::sync::Arc;
    use alloc::vec::Vec;
    use std::sync::{Mutex, MutexGuard, PoisonError};

    use crate::Span;

    /// A list that only grows while it is shared, and the indices that this holder has yet to give.
    pub type Tokens<T> = (Arc<Mutex<Vec<(T, Span)>>>, Span);

    impl<T: Send> super::Shelf<T> for Option<Tokens<T>> {
        fn append(&mut self, later: &mut VecDeque<(T, Span)>, clone_token: fn(&T) -> T) {
            if let Some((tokens, left)) = self {
                let mut tokens = lock(tokens);
                // Start afresh if another holder has appended, or if most have been given.
                if tokens.len() == left.end && left.start <= left.len() {
                    tokens.extend(later.drain(..));
                    left.end = tokens.len();
                    return;
                }
            }
            let kept = core::iter::from_fn(|| self.pop(clone_token));
            let joined: Vec<(T, Span)> = kept.chain(later.drain(..)).collect();
            let left = 0..joined.len();
            *self = Some((Arc::new(Mutex::new(joined)), left));
        }

        fn pop(&mut self, clone_token: fn(&T) -> T) -> Option<(T, Span)> {
            let (tokens, left) = self.as_mut()?;
            let first = lock(tokens)
                .get(left.next()?)
                .map(|(token, span)| (clone_token(token), span.clone()));
            self.take_if(|(_, left)| left.start == left.end);
            first
        }

        fn is_empty(&self) -> bool {
            self.is_none()
        }
    }

    /// A token's `clone` that panics leaves the tokens as they were.
    fn lock<V>(tokens: &Mutex<V>) -> MutexGuard<'_, V> {
        tokens.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
