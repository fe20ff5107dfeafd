//! All that lexing resumes from between two matches, without offsets, in a few small numbers.
//!
//! A relexer stores and compares a [`Context`] without knowing what is in it. A new piece of state
//! is one more word here: the value itself if it is small, and its id in a [`Trie`] if it is a list.

use alloc::vec::Vec;

use super::stack::{Frame, Spare, Stack};
use super::trie::{ListId, Trie};
use super::{Cursor, SLOW};
use crate::Span;

/// Two contexts from one [`Contexts`] are equal if lexing would go on alike from both.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Context {
    mode: u16,
    stack: ListId,
}

impl Context {
    pub(crate) const WORDS: usize = 2;

    #[inline]
    pub(crate) fn to_words(self) -> [u32; Self::WORDS] {
        [self.mode.into(), self.stack]
    }

    #[inline]
    pub(crate) fn from_words([mode, stack]: [u32; Self::WORDS]) -> Self {
        Self { mode: mode as u16, stack }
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
    /// Reused, so that a push allocates nothing.
    pushed: Vec<u16>,
}

impl Contexts {
    /// A measure of the memory held.
    pub(crate) fn size(&self) -> usize {
        self.stacks.size()
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.stacks.shrink_to_fit();
    }

    /// The number of open modes.
    #[inline]
    pub(crate) fn depth(&self, context: Context) -> usize {
        self.stacks.len(context.stack)
    }

    /// Whether `cursor` is still in `context`, which it had at offset `since`, by the same openers.
    #[inline(always)]
    pub(crate) fn is_unchanged(&self, cursor: &Cursor, context: Context, since: usize) -> bool {
        cursor.mode == context.mode
            && match cursor.openers().next() {
                None => context.stack == 0,
                Some(top) => top.start < since && top.depth == self.depth(context),
            }
    }

    /// The context of `cursor`, which had `earlier` at offset `since`. It costs only what has changed.
    pub(crate) fn intern(&mut self, cursor: &Cursor, earlier: Context, since: usize) -> Context {
        let pushed = cursor.frames().take_while(|frame| frame.opener.start >= since);
        self.pushed.extend(pushed.map(|frame| frame.outer));
        let kept = self.stacks.truncate(earlier.stack, cursor.mode_depth() - self.pushed.len());
        let stack = self.pushed.drain(..).rfold(kept, |stack, mode| self.stacks.push(stack, mode));
        Context { mode: cursor.mode, stack }
    }

    /// A function that brings a context of `old` into these.
    pub(crate) fn importer<'c>(&'c mut self, old: &'c Self) -> impl FnMut(Context) -> Context {
        let mut import_stack = self.stacks.importer(&old.stacks);
        move |context| Context { stack: import_stack(context.stack), ..context }
    }

    /// A cursor in `context` before the token at `offset`. `openers` has a span for each open mode,
    /// from the outermost inward.
    pub(crate) fn resume(&self, context: Context, offset: usize, openers: Vec<Span>) -> Cursor {
        let mut cursor = Cursor::new();
        cursor.set_span(offset, offset);
        cursor.mode = context.mode;
        let outers: Vec<u16> = self.stacks.values(context.stack).collect();
        for (outer, opener) in outers.into_iter().rev().zip(openers) {
            cursor.cold.make().modes.stack.push(outer, opener, &mut Spare::default());
        }
        cursor
    }
}

impl Cursor {
    /// Whether no token is queued, showing from the queue, or held back.
    #[inline(always)]
    pub(crate) fn is_settled(&self) -> bool {
        self.detours & !SLOW == 0 && self.cold.get().is_none_or(|cold| cold.modes.held.is_none())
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
    fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.cold.get().map_or(Stack::EMPTY, |cold| &cold.modes.stack).frames()
    }
}
