//! A state between two matches, without its offsets, as three small numbers.

use alloc::vec::Vec;

use super::trie::{ListId, Trie};
use crate::Span;
use crate::automaton::TextStack;
use crate::derivative::intern::Interner;
use crate::editor::edit::Edit;
use crate::lexer::state::{self, Base, Block, Frame, Stack, State};

/// The ids of the state's `Context`, open modes and open blocks. Two from one [`Contexts`] are equal
/// if lexing would go on alike from both.
pub(super) type Context = [u32; 3];

/// The token that pushed a mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Opener {
    /// The depth of the stack after the push.
    pub(super) depth: usize,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Opener {
    pub(super) fn new((depth, opener): (usize, state::Stretch)) -> Self {
        Self { depth, start: opener.start.number(), end: opener.end.number() }
    }

    /// Where it is after `edit`, unless that is inside it.
    pub(super) fn moved(self, edit: &Edit) -> Option<Self> {
        if self.end <= edit.replaced.start {
            return Some(self);
        }
        Some(Self { start: edit.moved(self.start)?, end: edit.moved(self.end)?, ..self })
    }

    /// Those of the open modes, from the innermost outward.
    pub(super) fn all(state: &State) -> impl Iterator<Item = Self> {
        let pushed = state.rare.get().map(|rare| &rare.modes.pushed).into_iter();
        let openers = pushed.flat_map(|pushed| (1..=pushed.depth()).rev().zip(pushed.frames()));
        openers.map(|(depth, frame)| Self::new((depth, frame.opener)))
    }
}

/// What the ids stand for.
#[derive(Default)]
pub(super) struct Contexts {
    contexts: Interner<(state::Context, TextStack)>,
    modes: Trie<u16>,
    blocks: Trie<Block>,
}

impl Contexts {
    /// A measure of the memory held.
    pub(super) fn size(&self) -> usize {
        self.contexts.values().len() + self.modes.size() + self.blocks.size()
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.modes.shrink_to_fit();
        self.blocks.shrink_to_fit();
    }

    /// The number of open modes.
    pub(super) fn depth(&self, [_, modes, _]: Context) -> usize {
        self.modes.len(modes)
    }

    /// Whether `state` is still in `context`, which it had at offset `since`, by the same openers.
    #[inline(always)]
    pub(super) fn is_unchanged(
        &self,
        state: &State,
        [id, modes, blocks]: Context,
        since: usize,
    ) -> bool {
        fn is_same<V: Copy + Default>(stack: &Stack<V>, depth: usize, since: usize) -> bool {
            stack.depth() == depth
                && stack.top().is_none_or(|top| top.opener.start.number() < since)
        }
        state.context == self.contexts.get(id).0
            && state.rare.get().map_or(modes | blocks == 0, |rare| {
                is_same(&rare.modes.pushed, self.modes.len(modes), since)
                    && is_same(&rare.layout.blocks, self.blocks.len(blocks), since)
            })
    }

    /// The context of `state`, which had an earlier one at offset `since`. It costs only what has changed.
    pub(super) fn intern(
        &mut self,
        state: &State,
        [_, modes, blocks]: Context,
        since: usize,
    ) -> Context {
        fn intern<V>(trie: &mut Trie<V>, stack: &Stack<V>, earlier: ListId, since: usize) -> ListId
        where
            V: Copy + Default + PartialEq,
        {
            let is_new = |frame: &Frame<V>| frame.opener.start.number() >= since;
            let opened: Vec<Frame<V>> = stack.frames().take_while(is_new).collect();
            let kept = trie.truncate(earlier, stack.depth() - opened.len());
            opened.iter().rfold(kept, |list, frame| trie.push(list, frame.value))
        }
        let texts = state.rare.get().map(|rare| rare.modes.texts.clone()).unwrap_or_default();
        let id = self.contexts.intern((state.context, texts));
        let Some(rare) = state.rare.get() else { return [id, 0, 0] };
        let modes = intern(&mut self.modes, &rare.modes.pushed, modes, since);
        [id, modes, intern(&mut self.blocks, &rare.layout.blocks, blocks, since)]
    }

    /// The state in `context` before the token at `offset`, on a text in memory from `base`.
    /// `openers` has a span for each open mode, from the outermost inward.
    pub(super) fn resume(
        &self,
        [id, modes, blocks]: Context,
        (base, offset): (Base, usize),
        openers: Vec<Span>,
    ) -> State {
        let offset = Base::WHOLE.offset(offset);
        let mut state = State::at(base.index(offset));
        let rare = state.rare.make();
        (state.context, rare.modes.texts) = self.contexts.get(id).clone();
        rare.layout.resume_at(offset);
        for block in Vec::from_iter(self.blocks.values(blocks)).into_iter().rev() {
            rare.layout.blocks.push(block, state::Stretch::default());
        }
        for (outer, opener) in
            Vec::from_iter(self.modes.values(modes)).into_iter().rev().zip(openers)
        {
            rare.modes.pushed.push(outer, Base::WHOLE.stretch(opener));
        }
        state
    }
}
