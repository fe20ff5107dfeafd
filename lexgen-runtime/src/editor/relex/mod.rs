//! Incremental relexing for editors.
//!
//! The text is recorded as *steps*: what one call of `next` consumes, with any tokens that it
//! queues. A step knows its length and how far around itself it read, but not where it is, so an
//! edit moves nothing that follows it. Steps sit in blocks whose running totals find an offset.
//!
//! The generated scanner does the recording, and does not say how far it read. So every step counts
//! as reading `READ_AHEAD` bytes past its end, and an edit lexes those that may have read it with
//! the exact engine, to find the first that did.
//!
//! Most tokens take one or two bytes of memory, and up to 16 where each opens or closes a mode in a
//! new nesting. Extras are cloned when they change to a value that they have not had lately.

mod blocks;
mod contexts;
mod excerpts;
mod recorder;
mod step;
mod trie;
mod window;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::RelexError;
use super::edit::Edit;
use crate::lexer::Text;
use crate::lexer::cursor::{Cursor, Supply};
use crate::lexer::description::Spec;
use crate::lexer::state::Base;
use crate::regex::Shared;
use crate::scans::READ_AHEAD;
use crate::{Lexer, Lexgen, Span};
use blocks::{Blocks, Reader, Writer};
use contexts::{Contexts, Opener};
pub use excerpts::Excerpts;
use recorder::{Recorder, Taken};
use step::Extent;
use window::{Setback, Window, Windows};

/// An anchor reads one character back.
const ANCHOR_BEHIND: usize = 4;

/// The token boundaries of a text, kept up to date through edits.
///
/// It holds neither the text nor the tokens, so it works with tokens that borrow. Each method takes
/// a fresh lexer on the current text, or [`Excerpts`] of a text in chunks. `X` is the lexer's extras;
/// lexing resynchronises only where they are equal, so they should not count lines or offsets.
pub struct Relexer<X = ()> {
    blocks: Blocks<X>,
    contexts: Contexts,
    /// The size of `contexts` when it last held only what the blocks refer to.
    live_contexts: usize,
    /// What the error for an unclosed mode points at, if the text ends in one.
    unclosed: Option<Opener>,
    spec: &'static Spec,
}

/// What an edit changed. Errors count as tokens. Later tokens are the same, with their spans shifted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relexed {
    /// The indices of the old tokens that are gone.
    pub removed: Range<usize>,
    /// The indices of the new tokens in their place.
    pub inserted: Range<usize>,
    /// The bytes of the new text that were lexed again.
    pub span: Span,
}

impl<X: Clone + PartialEq> Relexer<X> {
    /// Lexes the whole of `lexer`'s source.
    pub fn new<'s, T: Lexgen<'s, Extras = X>>(lexer: Lexer<'s, T>) -> Self {
        let mut contexts = Contexts::default();
        let context = contexts.intern(&lexer.cursor.state, Default::default(), 0);
        let openers = vec![0..0; contexts.depth(context)];
        let mut cursor = Cursor::new(contexts.resume(context, (Base::WHOLE, 0), openers));
        cursor.watch(false);
        let extras = Shared::new(lexer.extras.clone());
        let window = Window::whole(lexer.source);
        let lexer = Lexer::<T>::from_parts(lexer.source, cursor, lexer.extras);
        let writer = Writer::new(context, extras.clone());

        let mut recorder = Recorder::new((lexer, &window), writer, &mut contexts, context, extras);
        let mut position = 0;
        while let Ok(Taken { end, is_last: false, .. }) = recorder.step(position) {
            position = end;
        }
        let (unclosed, blocks) = (recorder.unclosed(), Blocks::new(recorder.writer.finish()));
        contexts.shrink_to_fit();
        Self { blocks, live_contexts: contexts.size(), contexts, unclosed, spec: T::__SPEC }
    }

    /// [`Self::new`], for a text in chunks. This call copies all of it.
    ///
    /// To start with other extras or in another mode, give [`Self::new`] a lexer on an empty text,
    /// and report the whole text to [`Self::edit_chunks`].
    pub fn from_chunks<'s, T>(text: &'s Excerpts<'_, T::Source>) -> Result<Self, RelexError>
    where
        T: Lexgen<'s, Extras = X>,
        X: Default,
    {
        Ok(Self::new(T::lexer(text.window(0..text.text_len())?.source)))
    }

    /// The number of tokens and errors.
    pub fn token_count(&self) -> usize {
        self.total().tokens
    }

    /// Records that the bytes `replaced` of the old text are now `new_len` bytes. `lexer` is on
    /// the new text.
    ///
    /// Lexing starts at the first token whose scan read that far, and stops when it is back in step.
    /// A callback that calls `remainder` counts as reading to the end of the text, and one that
    /// calls `source` as reading all of it.
    pub fn edit<'s, T>(
        &mut self,
        lexer: Lexer<'s, T>,
        replaced: Span,
        new_len: usize,
    ) -> Result<Relexed, RelexError>
    where
        T: Lexgen<'s, Extras = X>,
    {
        self.edit_text::<T>(lexer.source, replaced, new_len)
    }

    /// [`Self::edit`], for a text in chunks. It reads what it lexes again, and a little on each side.
    ///
    /// A callback may run first on an excerpt, as in a stream, where `span` does not index `source`.
    /// If it calls `remainder` or `source`, its result is dropped, and it runs again until they give
    /// what they would on one slice.
    pub fn edit_chunks<'s, T>(
        &mut self,
        text: &'s Excerpts<'_, T::Source>,
        replaced: Span,
        new_len: usize,
    ) -> Result<Relexed, RelexError>
    where
        T: Lexgen<'s, Extras = X>,
    {
        self.edit_text::<T>(text, replaced, new_len)
    }

    fn edit_text<'s, T: Lexgen<'s, Extras = X>>(
        &mut self,
        text: impl Windows<'s, T::Source>,
        replaced: Span,
        new_len: usize,
    ) -> Result<Relexed, RelexError> {
        self.check_grammar::<T>()?;
        let edit = Edit::new(replaced, new_len, [self.total().bytes, text.text_len()])?;
        let start = first_to_read(&self.blocks, edit.replaced.start).before.bytes;
        let relexed = window::widen_until(text, start..edit.new_end, |window| {
            self.relex::<T>(&window, &edit)
        })?;
        // Removed steps leave their contexts behind. Waiting for this many makes starting afresh
        // cost no more than the edits that left them.
        if self.contexts.size() > 2 * self.live_contexts + text.text_len() / 32 + 64
            && let Ok(whole) = text.window(0..text.text_len())
        {
            *self = Self::new(self.resume::<T>(&whole, &Reader::find(&self.blocks, |_| true)));
        }
        Ok(relexed)
    }

    /// If this fails, it has changed nothing but for adding contexts.
    fn relex<'s, T: Lexgen<'s, Extras = X>>(
        &mut self,
        window: &Window<'s, T::Source>,
        edit: &Edit,
    ) -> Result<Relexed, Setback> {
        let Edit { replaced, new_end } = edit;
        let mut old = first_to_read(&self.blocks, replaced.start);
        if ![old.before.bytes, replaced.start, *new_end].iter().all(|&at| window.may_split_at(at)) {
            return Err(Setback::Refused(RelexError::BadEdit));
        }
        let margin = if self.spec.has_anchors { ANCHOR_BEHIND } else { 0 };
        // Only offset 0 skips a byte-order mark, so a step from there is like no other.
        let untouched_from = blocks::end_of_reading_behind(&self.blocks, replaced.end)
            .max(replaced.end + margin)
            .max(1);

        let mut lexer: Lexer<'s, T> = self.resume(window, &old);
        lexer.cursor.watch(true);
        let (first_block, writer, extras) = (old.block, Writer::up_to(&old), old.extras().clone());
        let mut recorder =
            Recorder::new((lexer, window), writer, &mut self.contexts, old.context, extras);
        let (mut position, mut tokens) = (old.before.bytes, old.before.tokens);
        let (mut first_byte, mut first_token) = (position, tokens);
        let (mut is_before_edit, mut may_rejoin) = (true, true);
        let has_rejoined = loop {
            let taken = recorder.step(position)?;
            (position, tokens) = (taken.end, tokens + taken.tokens);
            if taken.is_last {
                self.unclosed = recorder.unclosed();
                break false;
            }
            if is_before_edit && taken.reach <= replaced.start {
                (first_byte, first_token) = (position, tokens);
            } else if core::mem::take(&mut is_before_edit) {
                recorder.lexer.cursor.watch(false);
            }

            let old_position = position.checked_sub(*new_end).map(|past| replaced.end + past);
            let Some(old_position) = old_position.filter(|&at| may_rejoin && at >= untouched_from)
            else {
                continue;
            };
            while !old.is_done() && old.before.bytes < old_position {
                old.read();
            }
            if old.is_done()
                || old.before.bytes != old_position
                || old.context != recorder.context
                || **old.extras() != recorder.lexer.extras
            {
                continue;
            }
            let Some(unclosed) = self.unclosed else { break true };
            // If another token has opened the mode that stays unclosed, the last error changes too.
            let moved = unclosed.moved(edit);
            may_rejoin = unclosed.start >= old_position
                || Opener::all(&recorder.lexer.cursor.state).any(|opener| Some(opener) == moved);
            if may_rejoin {
                self.unclosed = moved;
                break true;
            }
        };

        let mut writer = recorder.writer;
        let (past_token, past_block) = match has_rejoined {
            true => (old.before.tokens, writer.copy_rest(old)),
            false => (self.blocks.total().extent.tokens, self.blocks.len()),
        };
        self.blocks.splice(first_block..past_block, writer.finish());
        Ok(Relexed {
            removed: first_token..past_token,
            inserted: first_token..tokens,
            span: first_byte..position,
        })
    }

    /// The tokens with these indices, lexed from the nearest recorded state.
    pub fn tokens<'s, T>(
        &self,
        lexer: Lexer<'s, T>,
        indices: Range<usize>,
    ) -> Result<impl Iterator<Item = (Result<T, T::Error>, Span)> + use<'s, T, X>, RelexError>
    where
        T: Lexgen<'s, Extras = X>,
    {
        let first = self.step_of::<T>(indices.start, lexer.source.bytes().len())?;
        let lexer: Lexer<'s, T> = self.resume(&Window::whole(lexer.source), &first);
        Ok(lexer
            .spanned()
            .skip(indices.start.saturating_sub(first.before.tokens))
            .take(indices.len()))
    }

    /// [`Self::tokens`], for a text in chunks. It lexes them all before it gives the first.
    pub fn tokens_in_chunks<'s, T>(
        &self,
        text: &'s Excerpts<'_, T::Source>,
        indices: Range<usize>,
    ) -> Result<impl Iterator<Item = (Result<T, T::Error>, Span)> + use<'s, T, X>, RelexError>
    where
        T: Lexgen<'s, Extras = X>,
    {
        let first = self.step_of::<T>(indices.start, text.text_len())?;
        let mut last = Reader::find(&self.blocks, |through| through.tokens >= indices.end);
        last.read();
        let span = first.before.bytes..last.before.bytes.max(first.before.bytes);
        let items = window::widen_until(text, span, |window| {
            if !window.may_split_at(first.before.bytes) {
                return Err(Setback::Refused(RelexError::BadEdit));
            }
            let (mut lexer, mut items) = (self.resume::<T>(&window, &first), Vec::new());
            lexer.cursor.watch(false);
            for index in first.before.tokens..indices.end.min(self.token_count()) {
                let item = lexer.next_spanned();
                window.check(&lexer.cursor, item.is_some())?;
                items.extend(item.filter(|_| index >= indices.start));
            }
            Ok(items)
        })?;
        Ok(items.into_iter())
    }

    /// The index of the first token that may reach past `offset`; tokens before it end no later.
    pub fn token_at(&self, offset: usize) -> usize {
        Reader::find(&self.blocks, |through| through.bytes > offset).before.tokens
    }

    fn check_grammar<'s, T: Lexgen<'s>>(&self) -> Result<(), RelexError> {
        if core::ptr::eq(T::__SPEC, self.spec) { Ok(()) } else { Err(RelexError::OtherGrammar) }
    }

    /// The place before the step that gives the token `index`, for lexing a text of `len` bytes.
    fn step_of<'s, T: Lexgen<'s>>(
        &self,
        index: usize,
        len: usize,
    ) -> Result<Reader<'_, X>, RelexError> {
        self.check_grammar::<T>()?;
        if len != self.total().bytes {
            return Err(RelexError::OtherLength);
        }
        Ok(Reader::find(&self.blocks, |through| through.tokens > index))
    }

    fn total(&self) -> Extent {
        self.blocks.total().extent
    }

    fn resume<'s, T>(&self, window: &Window<'s, T::Source>, place: &Reader<'_, X>) -> Lexer<'s, T>
    where
        T: Lexgen<'s, Extras = X>,
    {
        let openers = place.openers(self.contexts.depth(place.context));
        let state = self.contexts.resume(place.context, (window.base, place.before.bytes), openers);
        let mut cursor = Cursor::new(state);
        cursor.base = window.base;
        cursor.supply = if window.is_partial { Supply::More } else { Supply::Ended };
        Lexer::from_parts(window.source, cursor, X::clone(place.extras()))
    }
}

/// The place before the first step that may have read as far as `offset`.
fn first_to_read<X>(blocks: &Blocks<X>, offset: usize) -> Reader<'_, X> {
    Reader::find(blocks, |through| through.reach.max(through.bytes + READ_AHEAD) > offset)
}

impl<X> fmt::Debug for Relexer<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relexer").finish_non_exhaustive()
    }
}
