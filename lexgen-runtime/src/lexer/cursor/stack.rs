//! A stack as a list whose tail clones and snapshots share.

use crate::regex::Shared;

pub(super) struct Stack<V>(Option<Shared<Frame<V>>>);

pub(super) struct Frame<V> {
    pub(super) value: V,
    /// The depth of the stack with this on top.
    pub(super) depth: usize,
    below: Stack<V>,
}

/// A popped frame, kept so that brackets in a row do not each allocate.
pub(super) struct Spare<V>(Stack<V>);

impl<V> Stack<V> {
    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |top| top.depth)
    }

    /// From the innermost outward.
    #[inline]
    pub(super) fn frames(&self) -> impl Iterator<Item = &Frame<V>> {
        Self::frames_of(Some(self))
    }

    #[inline]
    pub(super) fn frames_of(stack: Option<&Self>) -> impl Iterator<Item = &Frame<V>> {
        let top = stack.and_then(|stack| stack.0.as_deref());
        core::iter::successors(top, |frame| frame.below.0.as_deref())
    }

    pub(super) fn push(&mut self, value: V, Spare(spare): &mut Spare<V>) {
        let frame = Frame { value, depth: self.depth() + 1, below: core::mem::take(self) };
        let mut reused = spare.0.take();
        match reused.as_mut().and_then(Shared::get_mut) {
            Some(slot) => *slot = frame,
            None => reused = Some(Shared::new(frame)),
        }
        self.0 = reused;
    }

    pub(super) fn pop<'s>(&mut self, Spare(spare): &'s mut Spare<V>) -> Option<&'s V> {
        let top = spare.0.insert(self.0.take()?);
        self.0.clone_from(&top.below.0);
        Some(&top.value)
    }
}

impl<V> Clone for Stack<V> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<V> Default for Stack<V> {
    #[inline]
    fn default() -> Self {
        Self(None)
    }
}

impl<V> Default for Spare<V> {
    fn default() -> Self {
        Self(Stack(None))
    }
}

/// Frame by frame, since a deep list dropped by recursion could overflow a small stack.
impl<V> Drop for Frame<V> {
    fn drop(&mut self) {
        let mut next = self.below.0.take();
        while let Some(mut frame) = next.and_then(Shared::into_inner) {
            next = frame.below.0.take();
        }
    }
}
