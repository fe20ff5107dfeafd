//! Saving a lexer and coming back to it, and putting one down while its text is replaced.

use super::cursor::{Cursor, Place};
use super::queue::Queue;
use super::{Lexer, Lexgen};

/// All of a lexer that moves as it lexes.
pub(crate) struct Snapshot<'s, T: Lexgen<'s>> {
    place: Place,
    queue: Queue<T>,
    pub(crate) extras: T::Extras,
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Snapshot<'s, T> {
    fn clone(&self) -> Self {
        Self { place: self.place.clone(), queue: self.queue.clone(), extras: self.extras.clone() }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn snapshot(&self) -> Snapshot<'s, T>
    where
        T::Extras: Clone,
    {
        Snapshot {
            place: self.cursor.save(),
            queue: self.queue.clone(),
            extras: self.extras.clone(),
        }
    }

    pub(crate) fn restore(&mut self, snapshot: Snapshot<'s, T>) {
        self.go_to(snapshot.place);
        (self.queue, self.extras) = (snapshot.queue, snapshot.extras);
    }

    /// Drops any emitted tokens, and keeps the extras.
    pub(crate) fn go_to(&mut self, place: Place) {
        self.queue = Queue::new();
        self.cursor.restore(place, T::__SPEC);
    }

    /// A lexer that goes on from `cursor`, which must be of this grammar and this text.
    #[inline]
    pub(crate) fn from_parts(source: &'s T::Source, cursor: Cursor, extras: T::Extras) -> Self {
        Self { extras, source, cursor, queue: Queue::new() }
    }
}
