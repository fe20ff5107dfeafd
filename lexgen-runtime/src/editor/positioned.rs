//! A lexer's items with their lines and columns.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::Position;
use super::counting::undecided_tail;
use super::tracker::Tracker;
use crate::lexer::Text;
use crate::scans::unlikely;
use crate::{Lexer, Lexgen, Span};

/// Items with their spans and positions: see [`Lexer::positioned`]. It dereferences to its lexer.
pub struct Positioned<'s, T: Lexgen<'s>> {
    lexer: Lexer<'s, T>,
    tracker: Tracker,
    /// An empty token at the end of partial input, whose position the next byte decides.
    waiting: Option<T>,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Gives each item with its span, and the position of the span's start in [`Self::source`],
    /// as [`LineIndex::position`](crate::LineIndex::position) has it.
    ///
    /// Bytes that are not UTF-8 take a column for each U+FFFD that
    /// `String::from_utf8_lossy` would put in their place.
    ///
    /// It allocates nothing, unless a token starts before an earlier one, as those from `emit_at`
    /// may. If partial input ends in a CR or inside a character, an empty token there is held back
    /// until the next byte decides its position.
    #[inline]
    pub fn positioned(self) -> Positioned<'s, T> {
        // Positions depend on all the text before them, which a relexer must know of a callback.
        self.source();
        Positioned { lexer: self, tracker: Tracker::default(), waiting: None }
    }
}

impl<'s, T: Lexgen<'s>> Positioned<'s, T> {
    #[inline(always)]
    fn is_undecided(&self, offset: usize) -> bool {
        let bytes = self.lexer.source.bytes();
        self.lexer.cursor.is_partial() && offset == bytes.len() && undecided_tail(bytes) > 0
    }

    /// For an error, which does not wait: holding one would slow every item. Later positions must
    /// not build on this one.
    #[cold]
    fn position_so_far(&self, offset: usize) -> Position {
        self.tracker.clone().position(self.lexer.source, offset)
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Positioned<'s, T> {
    type Item = (Result<T, T::Error>, Span, Position);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = if self.waiting.is_none() {
            self.lexer.next()?
        } else {
            unlikely();
            Ok(self.waiting.take()?)
        };
        let offset = self.lexer.cursor.local_span().start;
        let position = if self.tracker.knows(offset) || !self.is_undecided(offset) {
            self.tracker.position(self.lexer.source, offset)
        } else if let Ok(token) = item {
            unlikely();
            self.waiting = Some(token);
            return None;
        } else {
            self.position_so_far(offset)
        };
        Some((item, self.lexer.span(), position))
    }
}

impl<'s, T: Lexgen<'s>> Deref for Positioned<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Lexgen<'s>> DerefMut for Positioned<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}

impl<'s, T: Lexgen<'s, Extras: Clone> + Clone> Clone for Positioned<'s, T> {
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            tracker: self.tracker.clone(),
            waiting: self.waiting.clone(),
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for Positioned<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Positioned").field(&self.lexer).finish()
    }
}
