//! Incremental relexing for editors.
//!
//! The text is recorded as *steps*: what one call of `next` consumes, with any tokens that it
//! queues. A step knows its length and how far past its end it read, but not where it is, so an
//! edit moves nothing that follows it. Steps sit in blocks whose totals are summed to find an offset.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::lexer::expansion::Spec;
use crate::lexer::{Place, SealedSource};
use crate::regex::Shared;
use crate::{Lexer, Lexgen, Span};

const BLOCK_STEPS: usize = 512;
/// An anchor reads one character back.
const LOOKBEHIND: usize = 4;

/// The token boundaries of a text, kept up to date through edits.
///
/// It holds neither the text nor the tokens, so it works with tokens that borrow. Each method takes
/// a fresh lexer on the current text. `X` is the lexer's extras; lexing resynchronises only where
/// they are equal, so they should not count lines or offsets.
pub struct Relexer<X = ()> {
    blocks: Vec<Block<X>>,
    spec: &'static Spec,
}

struct Block<X> {
    steps: Vec<Step<X>>,
    total: Extent,
}

#[derive(Clone)]
struct Step<X> {
    extent: Extent,
    before: Shared<Context<X>>,
}

struct Context<X> {
    modes: Place,
    extras: X,
}

/// The size of a run of steps, measured from its start.
#[derive(Clone, Copy, Default)]
struct Extent {
    bytes: usize,
    tokens: usize,
    reach: usize,
}

impl Extent {
    fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            tokens: self.tokens + next.tokens,
            reach: self.reach.max(self.bytes + next.reach),
        }
    }
}

/// A step's address, and all that comes before it.
#[derive(Clone, Copy, Default)]
struct At {
    block: usize,
    step: usize,
    before: Extent,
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
    pub fn new<'s, T: Lexgen<'s, Extras = X>>(mut lexer: Lexer<'s, T>) -> Self {
        let context =
            Shared::new(Context { modes: lexer.cursor.save(), extras: lexer.extras.clone() });
        lexer = resume(lexer, 0, &context);
        let steps = record(&mut lexer, context, |_, _| false);
        Self { blocks: into_blocks(&steps), spec: T::__SPEC }
    }

    /// The number of tokens and errors.
    pub fn token_count(&self) -> usize {
        self.total().tokens
    }

    /// Records that the bytes `replaced` of the old text are now `new_len` bytes. `lexer` is on
    /// the new text.
    ///
    /// Lexing starts at the first token whose scan read that far, and stops when it is back in step.
    /// A callback that calls `remainder` counts as reading to the end of the text.
    pub fn edit<'s, T>(
        &mut self,
        lexer: Lexer<'s, T>,
        replaced: Span,
        new_len: usize,
    ) -> Result<Relexed, RelexError>
    where
        T: Lexgen<'s, Extras = X>,
    {
        let old_len = self.total().bytes;
        if replaced.start > replaced.end || replaced.end > old_len {
            return Err(RelexError::BadEdit);
        }
        self.check(&lexer, (old_len - replaced.len()).saturating_add(new_len))?;
        let new_end = replaced.start + new_len;
        if !lexer.source.is_boundary(replaced.start) || !lexer.source.is_boundary(new_end) {
            return Err(RelexError::BadEdit);
        }

        let first = self.find(|through| through.reach > replaced.start);
        let context = self.step(first).before.clone();
        let mut lexer = resume(lexer, first.before.bytes, &context);
        let margin = if self.spec.has_anchors { LOOKBEHIND } else { 0 };

        let mut old = Some(first);
        let mut rejoined = None;
        let steps = record(&mut lexer, context, |pos, context| {
            let Some(past_edit) = pos.checked_sub(new_end).filter(|&past| past >= margin) else {
                return false;
            };
            // Only offset 0 skips a byte-order mark, so a step from there is like no other.
            let old_pos = (replaced.end + past_edit).max(1);
            while let Some(behind) = old.filter(|at| at.before.bytes < old_pos) {
                old = self.after(behind);
            }
            rejoined = old.filter(|&at| {
                at.before.bytes == replaced.end + past_edit && self.step(at).before.is_like(context)
            });
            rejoined.is_some()
        });

        let (start, added) = (first.before, total_of(&steps));
        let removed = start.tokens..rejoined.map_or(self.token_count(), |at| at.before.tokens);
        self.splice(first, rejoined, steps);
        Ok(Relexed {
            removed,
            inserted: start.tokens..start.tokens + added.tokens,
            span: start.bytes..start.bytes + added.bytes,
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
        self.check(&lexer, self.total().bytes)?;
        let mut first = self.find(|through| through.tokens > indices.start);
        // Recorded openers may have moved, and the error for an unclosed mode points at one.
        let last = self.find(|_| false);
        if self.step(last).before.modes.stack().depth() > 0
            && indices.end > last.before.tokens
            && self.step(first).before.modes.stack().depth() > 0
        {
            first = At::default();
        }
        let lexer = resume(lexer, first.before.bytes, &self.step(first).before);
        Ok(lexer
            .spanned()
            .skip(indices.start.saturating_sub(first.before.tokens))
            .take(indices.len()))
    }

    /// The index of the first token that may reach past `offset`; tokens before it end no later.
    pub fn token_at(&self, offset: usize) -> usize {
        self.find(|through| through.bytes > offset).before.tokens
    }

    fn check<'s, T: Lexgen<'s>>(&self, lexer: &Lexer<'s, T>, len: usize) -> Result<(), RelexError> {
        core::ptr::eq(T::__SPEC, self.spec).then_some(()).ok_or(RelexError::OtherGrammar)?;
        (lexer.source.bytes().len() == len).then_some(()).ok_or(RelexError::OtherLength)
    }

    fn total(&self) -> Extent {
        self.blocks.iter().fold(Extent::default(), |total, block| total.then(block.total))
    }

    fn step(&self, at: At) -> &Step<X> {
        &self.blocks[at.block].steps[at.step]
    }

    fn after(&self, at: At) -> Option<At> {
        let before = at.before.then(self.step(at).extent);
        let (block, step) = if at.step + 1 < self.blocks[at.block].steps.len() {
            (at.block, at.step + 1)
        } else {
            (at.block + 1, 0)
        };
        (block < self.blocks.len()).then_some(At { block, step, before })
    }

    /// The first step such that `holds` of the text through it, or else the last.
    fn find(&self, holds: impl Fn(Extent) -> bool) -> At {
        let mut at = At::default();
        while at.block + 1 < self.blocks.len()
            && !holds(at.before.then(self.blocks[at.block].total))
        {
            at = At {
                block: at.block + 1,
                step: 0,
                before: at.before.then(self.blocks[at.block].total),
            };
        }
        while let Some(next) = self.after(at).filter(|next| !holds(next.before)) {
            at = next;
        }
        at
    }

    /// Puts `steps` in place of those from `first` up to `end`.
    fn splice(&mut self, first: At, end: Option<At>, steps: Vec<Step<X>>) {
        let mut joined = self.blocks[first.block].steps[..first.step].to_vec();
        joined.extend(steps);
        let mut past = end.map_or(self.blocks.len(), |end| {
            joined.extend_from_slice(&self.blocks[end.block].steps[end.step..]);
            end.block + 1
        });
        if joined.len() < BLOCK_STEPS / 4 && past < self.blocks.len() {
            joined.append(&mut self.blocks[past].steps);
            past += 1;
        }
        self.blocks.splice(first.block..past, into_blocks(&joined));
    }
}

impl<X: PartialEq> Context<X> {
    fn is_like(&self, other: &Self) -> bool {
        self.modes.is_like(&other.modes) && self.extras == other.extras
    }
}

fn resume<'s, T: Lexgen<'s, Extras: Clone>>(
    lexer: Lexer<'s, T>,
    pos: usize,
    context: &Context<T::Extras>,
) -> Lexer<'s, T> {
    let mut lexer = Lexer::with_extras(lexer.source, context.extras.clone());
    lexer.go_to(context.modes.moved_to(pos));
    lexer
}

/// Records steps to the end of the text, or until `stops_at` the position and context after one.
fn record<'s, T: Lexgen<'s, Extras = X>, X: Clone + PartialEq>(
    lexer: &mut Lexer<'s, T>,
    mut context: Shared<Context<X>>,
    mut stops_at: impl FnMut(usize, &Context<X>) -> bool,
) -> Vec<Step<X>> {
    let mut steps = Vec::new();
    lexer.cursor.watch(true);
    loop {
        let (start, mut tokens) = (lexer.cursor.position(), 0);
        // The tokens at the very end make one step with the last match, as no context tells them apart.
        let mut is_done = false;
        while !is_done && (tokens == 0 || !lexer.can_resume_here()) {
            is_done = lexer.next().is_none();
            tokens += usize::from(!is_done);
        }
        let extent = Extent {
            bytes: lexer.cursor.position() - start,
            tokens,
            reach: lexer.cursor.take_reading().reach.max(lexer.cursor.position()) - start,
        };
        steps.push(Step { extent, before: context.clone() });
        if is_done {
            return steps;
        }
        if !(context.modes.is_like(&lexer.cursor.save()) && context.extras == lexer.extras) {
            context =
                Shared::new(Context { modes: lexer.cursor.save(), extras: lexer.extras.clone() });
        }
        if stops_at(lexer.cursor.position(), &context) {
            return steps;
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    fn can_resume_here(&self) -> bool {
        self.is_between_matches()
            && !self.cursor.is_holding()
            && self.cursor.position() < self.source.bytes().len()
    }
}

fn total_of<X>(steps: &[Step<X>]) -> Extent {
    steps.iter().fold(Extent::default(), |total, step| total.then(step.extent))
}

fn into_blocks<X: Clone>(steps: &[Step<X>]) -> Vec<Block<X>> {
    let size = steps.len().div_ceil(steps.len().div_ceil(BLOCK_STEPS));
    steps
        .chunks(size)
        .map(|steps| Block { steps: steps.to_vec(), total: total_of(steps) })
        .collect()
}

impl<X> fmt::Debug for Relexer<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relexer").finish_non_exhaustive()
    }
}
