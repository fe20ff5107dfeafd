//! The part of a text that one attempt at lexing has in memory.
//!
//! A lexer needs one slice. So it runs on a window, as partial input, and a watch notes what its
//! scans and callbacks look at. If anything outside could have had a say, the attempt is dropped and
//! made again on a window of twice the size. All the attempts together cost twice the last one.

use crate::editor::RelexError;
use crate::lexer::cursor::{Cursor, LOOKBEHIND};
use crate::lexer::matching::Reading;
use crate::lexer::state::Base;
use crate::{Source, Span};

/// What `before()` reads, and a character more, so that only `source()` reads the first byte.
const BEHIND: usize = LOOKBEHIND + 4;
/// Most edits are back in step this soon.
const AHEAD: usize = 128;

pub(super) struct Window<'s, S: ?Sized> {
    pub(super) source: &'s S,
    pub(super) base: Base,
    /// Whether the text goes on after it.
    pub(super) is_partial: bool,
}

impl<'s, S: Source + ?Sized> Window<'s, S> {
    pub(super) fn whole(source: &'s S) -> Self {
        Self { source, base: Base::WHOLE, is_partial: false }
    }

    /// Fails if the watched `cursor` has depended on text outside. `has_item` is whether its lexer's
    /// last `next` gave one.
    pub(super) fn check(&self, cursor: &Cursor, has_item: bool) -> Result<(), Setback> {
        let Reading { from, reach } = reading(cursor);
        if from == 0 && self.base != Base::WHOLE {
            return Err(Setback::NeedsAll);
        }
        if self.is_partial && (!has_item || reach >= self.source.bytes().len()) {
            return Err(Setback::NeedsMore);
        }
        Ok(())
    }

    /// `offset` must not come before the window.
    pub(super) fn may_split_at(&self, offset: usize) -> bool {
        self.source.may_split_at(self.base.index(Base::WHOLE.offset(offset)))
    }
}

/// A text that gives windows. A slice always gives the whole of itself.
pub(super) trait Windows<'s, S: ?Sized>: Copy {
    fn text_len(self) -> usize;

    /// A window on at least the whole characters of `span`.
    fn window(self, span: Span) -> Result<Window<'s, S>, RelexError>;
}

impl<'s, S: Source + ?Sized> Windows<'s, S> for &'s S {
    fn text_len(self) -> usize {
        self.bytes().len()
    }

    fn window(self, _: Span) -> Result<Window<'s, S>, RelexError> {
        Ok(Window::whole(self))
    }
}

/// Why an attempt was dropped.
pub(super) enum Setback {
    NeedsMore,
    NeedsAll,
    Refused(RelexError),
}

pub(super) fn reading(cursor: &Cursor) -> Reading {
    // If a callback has put an unwatched lexer in this one's place, it may have read anything.
    cursor.watcher().map_or(Reading { from: 0, reach: usize::MAX }, |watch| watch.reading())
}

/// Runs `attempt` on windows around `span` until one is wide enough, as the whole text always is.
pub(super) fn widen_until<'s, S: ?Sized + 's, V>(
    text: impl Windows<'s, S>,
    span: Span,
    mut attempt: impl FnMut(Window<'s, S>) -> Result<V, Setback>,
) -> Result<V, RelexError> {
    let len = text.text_len();
    let mut span = span.start.saturating_sub(BEHIND)..len.min(span.end.saturating_add(AHEAD));
    loop {
        span = match attempt(text.window(span.clone())?) {
            Ok(value) => return Ok(value),
            Err(Setback::Refused(error)) => return Err(error),
            Err(Setback::NeedsMore) => span.start..len.min(span.end.saturating_add(span.len())),
            Err(Setback::NeedsAll) => 0..len,
        };
    }
}
