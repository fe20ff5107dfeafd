//! Incremental relexing for editors.
//!
//! The text is recorded as *steps*: what one call of `next` consumes, with any tokens that it
//! queues. A step knows its length and how far around itself it read, but not where it is, so an
//! edit moves nothing that follows it. Steps sit in blocks whose totals are summed to find an offset.
//!
//! The generated scanner does the recording, and does not say how far it read. So every step counts
//! as reading `READ_AHEAD` bytes past its end, and an edit lexes those that may have read it with
//! the exact engine, to find the first that did.

mod blocks;
mod contexts;
mod recorder;
mod step;
mod trie;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::lexer::Text;
use crate::lexer::cursor::Cursor;
use crate::lexer::description::Spec;
use crate::regex::Shared;
use crate::scans::READ_AHEAD;
use crate::{Lexer, Lexgen, Span};
use blocks::{Block, Reader, Writer};
use contexts::{Contexts, Opener};
use recorder::Recorder;
use step::Extent;

/// An anchor reads one character back.
const ANCHOR_BEHIND: usize = 4;

/// The token boundaries of a text, kept up to date through edits.
///
/// It holds neither the text nor the tokens, so it works with tokens that borrow. Each method takes
/// a fresh lexer on the current text. `X` is the lexer's extras; lexing resynchronises only where
/// they are equal, so they should not count lines or offsets.
pub struct Relexer<X = ()> {
    blocks: Vec<Block<X>>,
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

/// A call that does not fit what the [`Relexer`] has recorded. It is left unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RelexError {
    /// The lexer is for other tokens than the first one was.
    OtherGrammar,
    /// The lexer's text is not as long as the edits so far imply.
    OtherLength,
    /// The edit lies outside the text, or splits a character.
    BadEdit,
}

impl fmt::Display for RelexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OtherGrammar => "the lexer is for other tokens than the relexer was made with",
            Self::OtherLength => "the text is not as long as the reported edits imply",
            Self::BadEdit => "the edit lies outside the text or splits a character",
        })
    }
}

impl core::error::Error for RelexError {}

impl<X: Clone + PartialEq> Relexer<X> {
    /// Lexes the whole of `lexer`'s source.
    pub fn new<'s, T: Lexgen<'s, Extras = X>>(lexer: Lexer<'s, T>) -> Self {
        let mut contexts = Contexts::default();
        let context = contexts.intern(&lexer.cursor.state, Default::default(), 0);
        let mut cursor =
            Cursor::new(contexts.resume(context, 0, vec![0..0; contexts.depth(context)]));
        cursor.watch(false);
        let extras = Shared::new(lexer.extras.clone());
        let lexer = Lexer::<T>::from_parts(lexer.source, cursor, lexer.extras);
        let writer = Writer::new(context, extras.clone());

        let mut recorder = Recorder::new(lexer, writer, &mut contexts, context, extras);
        while !recorder.step(recorder.lexer.cursor.position()).is_last {}
        let (unclosed, blocks) = (recorder.unclosed(), recorder.writer.finish());
        contexts.shrink_to_fit();
        Self { blocks, live_contexts: contexts.size(), contexts, unclosed, spec: T::__SPEC }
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
        let Extent { bytes: old_len, tokens: old_count, .. } = self.total();
        if replaced.start > replaced.end || replaced.end > old_len {
            return Err(RelexError::BadEdit);
        }
        self.check(&lexer, (old_len - replaced.len()).saturating_add(new_len))?;
        let new_end = replaced.start + new_len;
        if !lexer.source.may_split_at(replaced.start) || !lexer.source.may_split_at(new_end) {
            return Err(RelexError::BadEdit);
        }

        let relexed = self.relex::<T>(lexer.source, &Edit { replaced, new_end }, old_count);
        // Removed steps leave their contexts behind. Waiting for this many makes starting afresh
        // cost no more than the edits that left them.
        if self.contexts.size() > 2 * self.live_contexts + old_len / 32 + 64 {
            *self =
                Self::new(self.resume::<T>(lexer.source, &Reader::find(&self.blocks, |_| true)));
        }
        Ok(relexed)
    }

    fn relex<'s, T>(&mut self, source: &'s T::Source, edit: &Edit, old_count: usize) -> Relexed
    where
        T: Lexgen<'s, Extras = X>,
    {
        let Edit { replaced, new_end } = edit;
        let mut old = Reader::find(&self.blocks, |through| {
            through.reach.max(through.bytes + READ_AHEAD) > replaced.start
        });
        let margin = if self.spec.has_anchors { ANCHOR_BEHIND } else { 0 };
        // Only offset 0 skips a byte-order mark, so a step from there is like no other.
        let untouched_from = blocks::end_of_reading_behind(&self.blocks, replaced.end)
            .max(replaced.end + margin)
            .max(1);

        let mut lexer: Lexer<'s, T> = self.resume(source, &old);
        lexer.cursor.watch(true);
        let (first_block, writer, extras) = (old.block, Writer::up_to(&old), old.extras().clone());
        let mut recorder = Recorder::new(lexer, writer, &mut self.contexts, old.context, extras);
        let (mut position, mut tokens) = (old.before.bytes, old.before.tokens);
        let (mut first_byte, mut first_token) = (position, tokens);
        let (mut is_before_edit, mut may_rejoin) = (true, true);
        let has_rejoined = loop {
            let taken = recorder.step(position);
            (position, tokens) = (recorder.lexer.cursor.position(), tokens + taken.tokens);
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
            let moved = edit.moved(unclosed);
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
            false => (old_count, self.blocks.len()),
        };
        self.blocks.splice(first_block..past_block, writer.finish());
        Relexed {
            removed: first_token..past_token,
            inserted: first_token..tokens,
            span: first_byte..position,
        }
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
        self.check(&lexer, self.total().bytes)?;
        let first = Reader::find(&self.blocks, |through| through.tokens > indices.start);
        let lexer: Lexer<'s, T> = self.resume(lexer.source, &first);
        Ok(lexer
            .spanned()
            .skip(indices.start.saturating_sub(first.before.tokens))
            .take(indices.len()))
    }

    /// The index of the first token that may reach past `offset`; tokens before it end no later.
    pub fn token_at(&self, offset: usize) -> usize {
        Reader::find(&self.blocks, |through| through.bytes > offset).before.tokens
    }

    fn check<'s, T: Lexgen<'s>>(&self, lexer: &Lexer<'s, T>, len: usize) -> Result<(), RelexError> {
        if !core::ptr::eq(T::__SPEC, self.spec) {
            return Err(RelexError::OtherGrammar);
        }
        if lexer.source.bytes().len() != len {
            return Err(RelexError::OtherLength);
        }
        Ok(())
    }

    fn total(&self) -> Extent {
        blocks::total(&self.blocks)
    }

    fn resume<'s, T>(&self, source: &'s T::Source, place: &Reader<'_, X>) -> Lexer<'s, T>
    where
        T: Lexgen<'s, Extras = X>,
    {
        let openers = place.openers(self.contexts.depth(place.context));
        let cursor = Cursor::new(self.contexts.resume(place.context, place.before.bytes, openers));
        Lexer::from_parts(source, cursor, X::clone(place.extras()))
    }
}

struct Edit {
    /// In the old text.
    replaced: Span,
    /// The end of what took its place, in the new text.
    new_end: usize,
}

impl Edit {
    /// Where an opener of the old text is now, unless the edit is inside it.
    fn moved(&self, opener: Opener) -> Option<Opener> {
        if opener.end <= self.replaced.start {
            return Some(opener);
        }
        let start = opener.start.checked_sub(self.replaced.end)? + self.new_end;
        Some(Opener { start, end: start + (opener.end - opener.start), ..opener })
    }
}

impl<X> fmt::Debug for Relexer<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relexer").finish_non_exhaustive()
    }
}
