//! Open modes or blocks. The innermost few are held in place, and clones share the rest.

use super::offset::Stretch;
use crate::regex::Shared;

const IN_PLACE: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Frame<V> {
    /// It holds no offset, so a relexer can compare it across edits.
    pub(crate) value: V,
    /// The token that opened it.
    pub(crate) opener: Stretch,
}

#[derive(Clone, Default)]
pub(crate) struct Stack<V> {
    depth: usize,
    /// The frame at each depth from the last multiple of `IN_PLACE` below `depth`.
    inner: [Frame<V>; IN_PLACE],
    outer: Option<Shared<Outer<V>>>,
}

/// The stack as it was when `inner` was last full.
struct Outer<V>(Stack<V>);

impl<V: Copy + Default> Stack<V> {
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    pub(crate) fn top(&self) -> Option<Frame<V>> {
        Some(self.inner[self.depth.checked_sub(1)? % IN_PLACE])
    }

    /// From the innermost outward.
    pub(crate) fn frames(&self) -> impl Iterator<Item = Frame<V>> {
        let mut part = self;
        (0..self.depth).rev().map(move |index| {
            part = part
                .outer
                .as_deref()
                .map(|outer| &outer.0)
                .filter(|outer| index < outer.depth)
                .unwrap_or(part);
            part.inner[index % IN_PLACE]
        })
    }

    #[inline]
    pub(crate) fn push(&mut self, value: V, opener: Stretch) {
        if self.depth > 0 && self.depth.is_multiple_of(IN_PLACE) {
            self.spill();
        }
        self.inner[self.depth % IN_PLACE] = Frame { value, opener };
        self.depth += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Frame<V>> {
        let top = self.top()?;
        self.depth -= 1;
        if self.depth > 0 && self.depth.is_multiple_of(IN_PLACE) {
            self.refill();
        }
        Some(top)
    }

    #[cold]
    fn spill(&mut self) {
        self.outer = Some(Shared::new(Outer(self.clone())));
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self) {
        if let Some(outer) = self.outer.take() {
            (self.inner, self.outer) = (outer.0.inner, outer.0.outer.clone());
        }
    }
}

impl<V: Copy + Default + Eq> PartialEq for Stack<V> {
    fn eq(&self, other: &Self) -> bool {
        let shared =
            self.outer.as_ref().zip(other.outer.as_ref()).filter(|(a, b)| Shared::ptr_eq(a, b));
        let own = self.depth - shared.map_or(0, |(outer, _)| outer.0.depth);
        self.depth == other.depth && self.frames().take(own).eq(other.frames().take(own))
    }
}

impl<V: Copy + Default + Eq> Eq for Stack<V> {}

/// Part by part, since a deep stack dropped by recursion could overflow the thread's.
impl<V> Drop for Outer<V> {
    #[inline(never)]
    fn drop(&mut self) {
        let mut next = self.0.outer.take();
        while let Some(outer) = next.as_mut().and_then(Shared::get_mut) {
            next = outer.0.outer.take();
        }
    }
}

#[test]
fn a_clone_keeps_its_frames() {
    let mut stack: Stack<u8> = Stack::default();
    (0..20).for_each(|value| stack.push(value, Stretch::default()));
    let clone = stack.clone();
    assert!((0..20).rev().eq(core::iter::from_fn(|| Some(stack.pop()?.value))));
    assert!((0..20).rev().eq(clone.frames().map(|frame| frame.value)));
}
