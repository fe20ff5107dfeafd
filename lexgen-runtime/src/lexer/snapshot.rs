//! Saving a lexer and coming back to it, and putting one down while its text is replaced.

use super::cursor::{Cursor, Place};
use super::queue::Queue;
use super::{Lexer, Lexgen};

/// All of a lexer that moves as it lexes.
pub(crate) struct Snapshot<'s, T: Lexgen<'s>> {
    place: Place,
    queue: Queue<T>,
    extras: T::Extras,
}

/// A place for a snapshot that is taken again and again.
pub(crate) struct Saved<'s, T: Lexgen<'s>> {
    place: Place,
    queue: Queue<T>,
    extras: Option<T::Extras>,
}

impl<'s, T: Lexgen<'s>> Snapshot<'s, T> {
    pub(crate) fn extras(&self) -> &T::Extras {
        &self.extras
    }
}

impl<'s, T: Lexgen<'s>> Saved<'s, T> {
    pub(crate) fn new() -> Self {
        Self { place: Place::default(), queue: Queue::new(), extras: None }
    }

    /// It must be new, or have been saved from the same lexer with no other change to that.
    #[inline(always)]
    pub(crate) fn save(&mut self, lexer: &Lexer<'s, T>)
    where
        T::Extras: Clone,
    {
        if !lexer.cursor.save_plain(&mut self.place) {
            self.save_all(lexer);
        }
        self.extras = Some(lexer.extras.clone());
    }

    #[inline(never)]
    fn save_all(&mut self, lexer: &Lexer<'s, T>) {
        (self.place, self.queue) = (lexer.cursor.save(), lexer.queue.clone());
    }

    pub(crate) fn extras(&self) -> Option<&T::Extras> {
        self.extras.as_ref()
    }

    pub(crate) fn snapshot(&self) -> Option<Snapshot<'s, T>>
    where
        T::Extras: Clone,
    {
        Some(Snapshot {
            place: self.place.clone(),
            queue: self.queue.clone(),
            extras: self.extras.clone()?,
        })
    }

    pub(crate) fn take(&mut self) -> Option<Snapshot<'s, T>> {
        let Self { place, queue, extras } = core::mem::replace(self, Self::new());
        Some(Snapshot { place, queue, extras: extras? })
    }
}

impl<'s, T: Lexgen<'s>> From<Snapshot<'s, T>> for Saved<'s, T> {
    fn from(Snapshot { place, queue, extras }: Snapshot<'s, T>) -> Self {
        Self { place, queue, extras: Some(extras) }
    }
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
