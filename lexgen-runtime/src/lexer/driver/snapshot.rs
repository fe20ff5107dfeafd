//! Saving a lexer, and coming back to it.

use super::lexer::{Lexer, Lexgen};
use super::queue::Queue;
use crate::lexer::state::{State, due};

/// The state, with the two things beside it whose types are the user's.
pub(crate) struct Snapshot<'s, T: Lexgen<'s>> {
    pub(crate) state: State,
    queue: Queue<T, T::__Shelf>,
    pub(crate) extras: T::Extras,
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Snapshot<'s, T> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), queue: self.queue.clone(), extras: self.extras.clone() }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    pub(crate) fn snapshot(&self) -> Snapshot<'s, T>
    where
        T::Extras: Clone,
    {
        let (state, queue) = (self.cursor.state.clone(), self.queue.clone());
        Snapshot { state, queue, extras: self.extras.clone() }
    }

    /// Renews a snapshot of this lexer that is taken again and again.
    #[inline(always)]
    pub(crate) fn save(&mut self, saved: &mut Option<Snapshot<'s, T>>)
    where
        T::Extras: Clone,
    {
        match saved {
            Some(saved) if self.is_between_matches() => {
                self.cursor.state.copy_to(&mut saved.state);
                saved.extras = self.extras.clone();
            }
            _ => self.save_anew(saved),
        }
    }

    #[cold]
    fn save_anew(&self, saved: &mut Option<Snapshot<'s, T>>)
    where
        T::Extras: Clone,
    {
        *saved = Some(self.snapshot());
    }

    pub(crate) fn restore(&mut self, snapshot: Snapshot<'s, T>) {
        self.cursor.restore(snapshot.state);
        (self.queue, self.extras) = (snapshot.queue, snapshot.extras);
    }

    /// Whether all that came of the last match has been taken.
    #[inline(always)]
    pub(crate) fn is_between_matches(&self) -> bool {
        !self.cursor.is_due(due::ITEMS)
    }
}
