//! The modes that have been pushed, as a list whose tail clones and snapshots share.

use super::Opener;
use crate::Span;
use crate::regex::Shared;

#[derive(Clone, Default)]
pub(crate) struct Stack(Option<Shared<Frame>>);

pub(crate) struct Frame {
    /// The mode that a pop returns to.
    pub(crate) outer: u16,
    /// The token that pushed, from the start of the stream.
    pub(crate) opener: Span,
    depth: usize,
    below: Stack,
}

/// A popped frame, kept so that brackets in a row do not each allocate.
#[derive(Default)]
pub(super) struct Spare(Option<Shared<Frame>>);

impl Stack {
    pub(super) const EMPTY: &'static Self = &Self(None);

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |top| top.depth)
    }

    /// From the innermost outward.
    #[inline]
    pub(crate) fn frames(&self) -> impl Iterator<Item = &Frame> {
        core::iter::successors(self.0.as_deref(), |frame| frame.below.0.as_deref())
    }

    pub(super) fn push(&mut self, outer: u16, opener: Span, spare: &mut Spare) {
        let frame = Frame { outer, opener, depth: self.depth() + 1, below: core::mem::take(self) };
        let mut reused = spare.0.take();
        match reused.as_mut().and_then(Shared::get_mut) {
            Some(slot) => *slot = frame,
            None => reused = Some(Shared::new(frame)),
        }
        self.0 = reused;
    }

    /// The mode to return to.
    pub(super) fn pop(&mut self, spare: &mut Spare) -> Option<u16> {
        let top = spare.0.insert(self.0.take()?);
        self.0.clone_from(&top.below.0);
        Some(top.outer)
    }
}

impl Frame {
    #[inline]
    pub(super) fn as_opener(&self) -> Opener {
        Opener { depth: self.depth, start: self.opener.start, end: self.opener.end }
    }
}

/// Frame by frame, since a deep list dropped by recursion could overflow a small stack.
impl Drop for Frame {
    fn drop(&mut self) {
        let mut next = self.below.0.take();
        while let Some(mut frame) = next.and_then(Shared::into_inner) {
            next = frame.below.0.take();
        }
    }
}
