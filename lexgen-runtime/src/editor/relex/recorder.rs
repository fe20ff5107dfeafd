//! Running a lexer, and writing down its steps.

use alloc::vec::Vec;

use super::blocks::Writer;
use super::contexts::{Context, Contexts, Opener};
use super::step::{Extent, Openers, Step};
use super::window::{self, Setback, Window};
use crate::lexer::Text;
use crate::lexer::matching::Reading;
use crate::lexer::state::due;
use crate::regex::Shared;
use crate::scans::READ_AHEAD;
use crate::{Lexer, Lexgen};

/// Extras often return to a value that they had, as a depth does. This many are kept to be shared.
const RECENT_EXTRAS: usize = 16;

pub(super) struct Recorder<'s, 'c, T: Lexgen<'s>> {
    pub(super) lexer: Lexer<'s, T>,
    pub(super) writer: Writer<T::Extras>,
    /// The context after the last step.
    pub(super) context: Context,
    contexts: &'c mut Contexts,
    window: &'c Window<'s, T::Source>,
    /// The extras after the last step.
    extras: Shared<T::Extras>,
    /// Earlier values, the latest last.
    recent_extras: Vec<Shared<T::Extras>>,
    openers: Vec<u8>,
}

/// What a step came to. Its offsets, like all that are recorded, count from the start of the text.
pub(super) struct Taken {
    pub(super) end: usize,
    pub(super) tokens: usize,
    /// The end of what was read, if the watch is exact.
    pub(super) reach: usize,
    pub(super) is_last: bool,
}

impl<'s, 'c, T: Lexgen<'s, Extras: Clone + PartialEq>> Recorder<'s, 'c, T> {
    /// `lexer` must be watched, and on `window`. It and `writer` must be in `context`, with extras
    /// equal to `extras`.
    pub(super) fn new(
        (lexer, window): (Lexer<'s, T>, &'c Window<'s, T::Source>),
        writer: Writer<T::Extras>,
        contexts: &'c mut Contexts,
        context: Context,
        extras: Shared<T::Extras>,
    ) -> Self {
        let (recent_extras, openers) = (Vec::new(), Vec::new());
        Self { lexer, writer, context, contexts, window, extras, recent_extras, openers }
    }

    /// Takes the step from `start`. If that fails, the recorder is of no more use.
    #[inline(always)]
    pub(super) fn step(&mut self, start: usize) -> Result<Taken, Setback> {
        let has_item = self.lexer.next().is_some();
        let cursor = &self.lexer.cursor;
        let end = cursor.state.end;
        let is_plain = has_item
            && end < self.lexer.source.bytes().len()
            && !cursor.state.due.has(!0)
            && (!T::__HAS_LAYOUT || cursor.is_midline())
            && cursor.state.start < end
            && cursor.watcher().is_some_and(|watch| watch.reading() == Reading::NOTHING)
            && self.contexts.is_unchanged(&cursor.state, self.context, start)
            && *self.extras == self.lexer.extras;
        if !is_plain {
            return self.finish_step(start, has_item);
        }
        let end = cursor.base.offset(end).number();
        self.writer.push_plain(end - start);
        Ok(Taken { end, tokens: 1, reach: end, is_last: false })
    }

    #[inline(never)]
    fn finish_step(&mut self, start: usize, mut has_item: bool) -> Result<Taken, Setback> {
        let mut tokens = usize::from(has_item);
        while has_item && !self.can_resume_here() {
            has_item = self.lexer.next().is_some();
            tokens += usize::from(has_item);
        }
        let (cursor, len) = (&self.lexer.cursor, self.lexer.source.bytes().len());
        self.window.check(cursor, has_item)?;
        let Reading { from, reach } = window::reading(cursor);
        if let Some(watch) = cursor.watcher() {
            watch.set(Reading::NOTHING);
        }
        let [end, from, reach] = [cursor.position(), from.min(len + 1), reach.min(len + 1)]
            .map(|index| cursor.base.offset(index).number());
        let extent = Extent {
            bytes: end - start,
            tokens,
            reach: if reach > end + READ_AHEAD { reach - start } else { 0 },
            behind: (start + 1).saturating_sub(from),
        };
        if *self.extras != self.lexer.extras {
            self.note_extras();
        }
        let state = &self.lexer.cursor.state;
        self.context = self.contexts.intern(state, self.context, start);
        let pushed = Opener::all(state).take_while(|opener| opener.start >= start);
        let openers = Openers::encode(pushed, start, &mut self.openers);
        self.writer.push(&Step { extent, openers, context: self.context, extras: &self.extras });
        Ok(Taken { end, tokens, reach: reach.max(end), is_last: !has_item })
    }

    /// Whether a context says all about the state. The tokens at the very end make one step with
    /// the last match, as no context tells them apart.
    fn can_resume_here(&mut self) -> bool {
        let (bytes, position) = (self.lexer.source.bytes(), self.lexer.cursor.position());
        let state = &self.lexer.cursor.state;
        if state.due.has(due::BEHIND | due::QUEUED | due::STALLED | due::DEDENTS)
            || state.held().is_some()
        {
            return false;
        }
        let base = self.lexer.cursor.base;
        let rare = self.lexer.cursor.state.rare.make();
        position < bytes.len()
            && (rare.stalls.1 == 0 || rare.stalls.0 != base.offset(position))
            && !(T::__HAS_LAYOUT && rare.layout.pass(position, bytes, base, T::__SPEC.tabs))
    }

    /// The innermost opener that the end of the input found unclosed.
    pub(super) fn unclosed(&self) -> Option<Opener> {
        self.lexer.cursor.state.rare.get()?.unclosed.map(Opener::new)
    }

    fn note_extras(&mut self) {
        let known = self.recent_extras.iter().rposition(|recent| **recent == self.lexer.extras);
        let extras = match known {
            Some(index) => self.recent_extras.remove(index),
            None => Shared::new(self.lexer.extras.clone()),
        };
        if self.recent_extras.len() == RECENT_EXTRAS {
            self.recent_extras.remove(0);
        }
        self.recent_extras.push(core::mem::replace(&mut self.extras, extras));
    }
}
