//! Running a lexer, and writing down its steps.

use alloc::vec::Vec;

use super::blocks::Writer;
use super::contexts::{Context, Contexts, Opener};
use super::step::{Extent, Openers, Step};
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
    /// The extras after the last step.
    extras: Shared<T::Extras>,
    /// Earlier values, the latest last.
    recent_extras: Vec<Shared<T::Extras>>,
    openers: Vec<u8>,
}

/// What a step came to.
pub(super) struct Taken {
    pub(super) tokens: usize,
    /// The end of what was read, if the watch is exact.
    pub(super) reach: usize,
    pub(super) is_last: bool,
}

impl<'s, 'c, T: Lexgen<'s, Extras: Clone + PartialEq>> Recorder<'s, 'c, T> {
    /// `lexer` must be watched. It and `writer` must be in `context`, with extras equal to `extras`.
    pub(super) fn new(
        lexer: Lexer<'s, T>,
        writer: Writer<T::Extras>,
        contexts: &'c mut Contexts,
        context: Context,
        extras: Shared<T::Extras>,
    ) -> Self {
        let (recent_extras, openers) = (Vec::new(), Vec::new());
        Self { lexer, writer, context, contexts, extras, recent_extras, openers }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, start: usize) -> Taken {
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
        self.writer.push_plain(end - start);
        Taken { tokens: 1, reach: end, is_last: false }
    }

    #[inline(never)]
    fn finish_step(&mut self, start: usize, mut has_item: bool) -> Taken {
        let mut tokens = usize::from(has_item);
        while has_item && !self.can_resume_here() {
            has_item = self.lexer.next().is_some();
            tokens += usize::from(has_item);
        }
        let end = self.lexer.cursor.position();
        // If a callback has put an unwatched lexer in this one's place, it may have read anything.
        let (mut from, mut reach) = (0, usize::MAX);
        if let Some(watch) = self.lexer.cursor.watcher() {
            Reading { from, reach } = watch.reading();
            watch.set(Reading::NOTHING);
        }
        let reach = reach.min(self.lexer.source.bytes().len() + 1);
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
        Taken { tokens, reach: reach.max(end), is_last: !has_item }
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
