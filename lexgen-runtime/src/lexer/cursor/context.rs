//! All that lexing resumes from between two matches, without offsets, in a few small numbers.
//!
//! A relexer stores and compares a [`Context`] without knowing what is in it. A new piece of state
//! is one more word here: the value itself if it is small, and its id in a [`Trie`] if it is a list.

use alloc::vec::Vec;

use super::layout::Block;
use super::modes::Pushed;
use super::stack::{Frame, Spare, Stack};
use super::trie::{ListId, Trie};
use super::{Cursor, SLOW};
use crate::Span;

/// Two contexts from one [`Contexts`] are equal if lexing would go on alike from both.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Context {
    mode: u16,
    lists: u16,
    stack: ListId,
    blocks: ListId,
}

impl Context {
    pub(crate) const WORDS: usize = 4;

    /// Those that change together most come first, where a relexer stores them in the least room.
    #[inline]
    pub(crate) fn to_words(self) -> [u32; Self::WORDS] {
        [self.mode.into(), self.stack, self.lists.into(), self.blocks]
    }

    #[inline]
    pub(crate) fn from_words([mode, stack, lists, blocks]: [u32; Self::WORDS]) -> Self {
        Self { mode: mode as u16, lists: lists as u16, stack, blocks }
    }
}

/// The token that pushed a mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Opener {
    /// The depth of the stack after the push.
    pub(crate) depth: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// The lists that contexts refer to.
#[derive(Default)]
pub(crate) struct Contexts {
    stacks: Trie<u16>,
    /// The widths of open blocks.
    blocks: Trie<usize>,
    /// Reused, so that a push allocates nothing.
    pushed: Vec<u16>,
}

impl Contexts {
    /// A measure of the memory held.
    pub(crate) fn size(&self) -> usize {
        self.stacks.size() + self.blocks.size()
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.stacks.shrink_to_fit();
        self.blocks.shrink_to_fit();
    }

    /// The number of open modes.
    #[inline]
    pub(crate) fn depth(&self, context: Context) -> usize {
        self.stacks.len(context.stack)
    }

    /// Whether `cursor` is still in `context`, which it had at offset `since`, by the same openers.
    #[inline(always)]
    pub(crate) fn is_unchanged(&self, cursor: &Cursor, context: Context, since: usize) -> bool {
        (cursor.mode, cursor.lists) == (context.mode, context.lists)
            && match cursor.blocks().next() {
                None => context.blocks == 0,
                Some(top) => {
                    top.value.opened_at < since && top.depth == self.blocks.len(context.blocks)
                }
            }
            && match cursor.openers().next() {
                None => context.stack == 0,
                Some(top) => top.start < since && top.depth == self.depth(context),
            }
    }

    /// The context of `cursor`, which had `earlier` at offset `since`. It costs only what has changed.
    pub(crate) fn intern(&mut self, cursor: &Cursor, earlier: Context, since: usize) -> Context {
        let pushed = cursor.frames().take_while(|frame| frame.value.opener.start >= since);
        self.pushed.extend(pushed.map(|frame| frame.value.outer));
        let kept = self.stacks.truncate(earlier.stack, cursor.mode_depth() - self.pushed.len());
        let stack = self.pushed.drain(..).rfold(kept, |stack, mode| self.stacks.push(stack, mode));
        Context {
            mode: cursor.mode,
            lists: cursor.lists,
            stack,
            blocks: self.intern_blocks(cursor, earlier.blocks, since),
        }
    }

    fn intern_blocks(&mut self, cursor: &Cursor, earlier: ListId, since: usize) -> ListId {
        let opened = cursor.blocks().take_while(|block| block.value.opened_at >= since);
        let widths: Vec<usize> = opened.map(|block| block.value.width).collect();
        let depth = cursor.blocks().next().map_or(0, |top| top.depth);
        let kept = self.blocks.truncate(earlier, depth - widths.len());
        widths.into_iter().rfold(kept, |blocks, width| self.blocks.push(blocks, width))
    }

    /// A function that brings a context of `old` into these.
    pub(crate) fn importer<'c>(&'c mut self, old: &'c Self) -> impl FnMut(Context) -> Context {
        let mut import_stack = self.stacks.importer(&old.stacks);
        let mut import_blocks = self.blocks.importer(&old.blocks);
        move |context| Context {
            stack: import_stack(context.stack),
            blocks: import_blocks(context.blocks),
            ..context
        }
    }

    /// A cursor in `context` before the token at `offset`. `openers` has a span for each open mode,
    /// from the outermost inward.
    pub(crate) fn resume(&self, context: Context, offset: usize, openers: Vec<Span>) -> Cursor {
        let mut cursor = Cursor::new();
        cursor.set_span(offset, offset);
        (cursor.mode, cursor.lists) = (context.mode, context.lists);
        let (layout, widths) =
            (&mut cursor.cold.make().layout, Vec::from_iter(self.blocks.values(context.blocks)));
        layout.resume_at(offset);
        for width in widths.into_iter().rev() {
            layout.blocks.push(Block { width, opened_at: 0 }, &mut Spare::default());
        }
        let outers: Vec<u16> = self.stacks.values(context.stack).collect();
        for (outer, opener) in outers.into_iter().rev().zip(openers) {
            cursor.cold.make().modes.stack.push(Pushed { outer, opener }, &mut Spare::default());
        }
        cursor
    }
}

impl Cursor {
    /// Whether no token is queued, showing from the queue, or held back.
    #[inline(always)]
    pub(crate) fn is_settled(&self) -> bool {
        self.detours & !SLOW == 0
            && self
                .cold
                .get()
                .is_none_or(|cold| cold.modes.held.is_none() && cold.layout.is_settled())
    }

    /// Whether a line has begun whose blanks are still to be weighed against the open blocks.
    pub(crate) fn is_at_line_start(&self) -> bool {
        self.cold.get().is_some_and(|cold| !cold.layout.is_settled())
    }

    /// The openers of the open modes, from the innermost outward.
    #[inline(always)]
    pub(crate) fn openers(&self) -> impl Iterator<Item = Opener> {
        self.frames().map(Frame::as_opener)
    }

    /// The innermost opener that the end of the input found unclosed.
    pub(crate) fn unclosed(&self) -> Option<Opener> {
        self.cold.get()?.unclosed
    }

    #[inline(always)]
    fn frames(&self) -> impl Iterator<Item = &Frame<Pushed>> {
        Stack::frames_of(self.cold.get().map(|cold| &cold.modes.stack))
    }

    #[inline(always)]
    fn blocks(&self) -> impl Iterator<Item = &Frame<Block>> {
        Stack::frames_of(self.cold.get().map(|cold| &cold.layout.blocks))
    }
}
