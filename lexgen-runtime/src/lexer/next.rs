//! The loop from matches to items.
//!
//! It asks the generated scanner for a match and the generated actions for a token. Whatever else
//! can happen (errors, the end, partial input, run-time derivatives) is left to `cursor`.

use core::ops::ControlFlow;

use super::expansion::Act;
use super::{Event, Item, LexError, Lexer, Lexgen};
use crate::Span;
use crate::direct::Scan;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    #[inline]
    pub(crate) fn raise(&mut self, error: LexError) -> T::Error {
        self.cursor.error = Some(error);
        T::__error(error, self)
    }

    /// The next item and its span, for a loop that must hold a copy of the scanner whatever its size.
    #[inline(always)]
    pub(crate) fn next_spanned(&mut self) -> Option<(Item<'s, T>, Span)> {
        loop {
            let action = match self.cursor.take::<T>() {
                Ok(action) => action,
                Err(scan) => match self.detour(scan) {
                    ControlFlow::Continue(Some(action)) => action,
                    ControlFlow::Continue(None) => continue,
                    ControlFlow::Break(item) => return item.map(|item| (item, self.span())),
                },
            };
            match T::__act(action, self) {
                Act::Emit(token) => return Some((Ok(token), self.span())),
                Act::Fail(error) => return Some((Err(error), self.span())),
                Act::Skip => {}
            }
        }
    }

    /// Whether all that came of the last match has been taken.
    pub(crate) fn is_between_matches(&self) -> bool {
        self.queue.is_empty()
    }

    /// Gives the action to take next, if any, or else what `next` returns.
    #[cold]
    #[inline(never)]
    fn detour(&mut self, scan: Scan) -> ControlFlow<Option<Item<'s, T>>, Option<u32>> {
        match self.cursor.follow(scan) {
            Event::Match(action) => ControlFlow::Continue(Some(action)),
            Event::Done => ControlFlow::Break(None),
            event => self
                .handle(event)
                .map_or(ControlFlow::Continue(None), |item| ControlFlow::Break(Some(item))),
        }
    }

    /// The item for an event other than a match, if it has one.
    fn handle(&mut self, event: Event) -> Option<Result<T, T::Error>> {
        let item = match (event, self.cursor.error) {
            (Event::Queued, _) => Ok(self.take_queued()?),
            (Event::Unmatched, Some(error)) => {
                T::__unmatched(error, self).ok_or_else(|| self.raise(error))
            }
            (Event::Unclosed, Some(error)) => Err(self.raise(error)),
            (Event::AtEnd, _) => match T::__at_end(self) {
                Act::Emit(token) => Ok(token),
                Act::Fail(error) => Err(error),
                Act::Skip => return None,
            },
            (Event::Eof, _) => Ok(T::__eof()?),
            _ => return None,
        };
        Some(item)
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    #[expect(clippy::manual_map, reason = "`map` is two calls in a debug build")]
    fn next(&mut self) -> Option<Self::Item> {
        match self.next_spanned() {
            Some((item, _)) => Some(item),
            None => None,
        }
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for Lexer<'s, T> {}
