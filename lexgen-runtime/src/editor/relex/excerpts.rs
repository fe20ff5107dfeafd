//! Copying the parts of a text in chunks that a relexer reads.

use alloc::boxed::Box;
use core::cell::{Cell, OnceCell};
use core::fmt;

use super::window::{Window, Windows};
use crate::editor::RelexError;
use crate::editor::chunks::{Chunks, read};
use crate::editor::counting::is_continuation;
use crate::lexer::state::Base;
use crate::{Source, Span};

/// The most that is joined at a time on its way into an excerpt.
const READ_LEN: usize = 16 << 10;

/// A text in [`Chunks`], with copies of the parts of it that a [`Relexer`](crate::Relexer) has read.
///
/// Tokens borrow from those copies, which last until this is dropped. So make a new one for each
/// edit or request; that reads nothing. `S` is the lexer's source type, and is inferred.
pub struct Excerpts<'t, S: Source + ?Sized = str> {
    text: &'t dyn Chunks,
    len: usize,
    copies: Store<S::Buffer>,
}

impl<'t, S: Source + ?Sized> Excerpts<'t, S> {
    /// None yet, of `text`.
    pub fn new(text: &'t dyn Chunks) -> Self {
        Self { text, len: text.byte_len(), copies: Store::new(2) }
    }
}

impl<'s, S: Source + ?Sized> Windows<'s, S> for &'s Excerpts<'_, S> {
    fn text_len(self) -> usize {
        self.len
    }

    fn window(self, Span { mut start, end }: Span) -> Result<Window<'s, S>, RelexError> {
        if start > 0 {
            let first = read(self.text, start..end.min(start + 3))?;
            start += first.iter().take_while(|&&byte| is_continuation(byte)).count();
        }
        let (mut copy, mut stop) = (S::Buffer::default(), start);
        while stop < end {
            // A character that the last read cut is read again.
            let from = start + copy.bytes().len();
            stop = end.min(from.saturating_add(READ_LEN));
            if let Err(error) = S::append(&mut copy, &read(self.text, from..stop)?)
                && (error.error_len().is_some() || stop == self.len)
            {
                return Err(RelexError::InvalidUtf8);
            }
        }
        let (base, is_partial) = (Base(Base::WHOLE.offset(start)), end < self.len);
        Ok(Window { source: self.copies.keep(copy), base, is_partial })
    }
}

impl<S: Source + ?Sized> fmt::Debug for Excerpts<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Excerpts").finish_non_exhaustive()
    }
}

/// Takes more values while earlier ones are borrowed. A token's type names one lifetime, so every
/// window that is tried has to last for that.
struct Store<V> {
    slots: Box<[OnceCell<V>]>,
    used: Cell<usize>,
    /// It has twice the slots, so the chain stays short.
    next: OnceCell<Box<Self>>,
}

impl<V> Store<V> {
    fn new(len: usize) -> Self {
        let slots = (0..len).map(|_| OnceCell::new()).collect();
        Self { slots, used: Cell::new(0), next: OnceCell::new() }
    }

    fn keep(&self, value: V) -> &V {
        let Some(slot) = self.slots.get(self.used.get()) else {
            return self.next.get_or_init(|| Box::new(Self::new(2 * self.slots.len()))).keep(value);
        };
        self.used.set(self.used.get() + 1);
        slot.get_or_init(|| value)
    }
}
