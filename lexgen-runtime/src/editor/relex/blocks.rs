//! Steps in blocks. A block is read from its start, and skipped by its totals.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::contexts::Context;
use super::step::{Extent, Step, put_plain};
use crate::Span;
use crate::editor::summed::{Summand, Summed};
use crate::regex::Shared;

const BLOCK_STEPS: usize = 512;
/// An edit leaves no smaller block behind, but for the last.
const MIN_STEPS: usize = BLOCK_STEPS / 4;

/// At least one step.
pub(super) struct Block<X> {
    code: Box<[u8]>,
    /// The extras before the first step, and after each step that changes them.
    extras: Box<[Shared<X>]>,
    /// The context before the first step.
    context: Context,
    steps: usize,
    total: Extent,
    /// The least depth of any opener.
    shallowest: usize,
}

pub(super) type Blocks<X> = Summed<Block<X>>;

/// Of a run of blocks.
#[derive(Clone, Copy)]
pub(super) struct Total {
    pub(super) extent: Extent,
    shallowest: usize,
}

impl<X> Summand for Block<X> {
    type Total = Total;
    const ZERO: Total = Total {
        extent: Extent { bytes: 0, tokens: 0, reach: 0, behind: 0 },
        shallowest: usize::MAX,
    };

    fn total(&self) -> Total {
        Total { extent: self.total, shallowest: self.shallowest }
    }

    fn join(first: Total, second: Total) -> Total {
        let shallowest = first.shallowest.min(second.shallowest);
        Total { extent: first.extent.then(second.extent), shallowest }
    }
}

/// The offset from which no step has read anything before `offset`.
pub(super) fn end_of_reading_behind<X>(blocks: &Blocks<X>, offset: usize) -> usize {
    let last =
        blocks.rfind(blocks.len(), |before, own| before.extent.bytes < offset + own.extent.behind);
    let Some((block, before)) = last else { return offset };
    let mut reader = Reader::at_block(blocks, block, before.extent);
    let mut end = offset;
    for _ in 0..reader.left {
        let start = reader.before.bytes;
        if start < offset + reader.read().extent.behind {
            end = end.max(start + 1);
        }
    }
    end
}

/// A place before a step, or after the last.
pub(super) struct Reader<'r, X> {
    blocks: &'r Blocks<X>,
    pub(super) block: usize,
    /// The number of steps left in this block, which is 0 only after the last of all.
    left: usize,
    code: &'r [u8],
    extras: &'r [Shared<X>],
    pub(super) context: Context,
    /// All that comes before this place.
    pub(super) before: Extent,
    /// All that comes before this block.
    before_block: Extent,
}

impl<X> Clone for Reader<'_, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X> Copy for Reader<'_, X> {}

impl<'r, X> Reader<'r, X> {
    pub(super) fn at_block(blocks: &'r Blocks<X>, block: usize, before: Extent) -> Self {
        let Block { code, extras, context, steps, .. } = &blocks[block];
        Self {
            blocks,
            block,
            left: *steps,
            code,
            extras,
            context: *context,
            before,
            before_block: before,
        }
    }

    /// Before the first step such that `holds` of the text through it, or else before the last.
    pub(super) fn find(blocks: &'r Blocks<X>, holds: impl Fn(Extent) -> bool) -> Self {
        let (block, before) = blocks.find(|through| holds(through.extent));
        let mut reader = Self::at_block(blocks, block, before.extent);
        loop {
            let place = reader;
            reader.read();
            if reader.is_done() || holds(reader.before) {
                return place;
            }
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.left == 0
    }

    pub(super) fn extras(&self) -> &'r Shared<X> {
        &self.extras[0]
    }

    #[inline]
    pub(super) fn read(&mut self) -> Step<'r, X> {
        let step = Step::decode(self.context, &mut self.code, &mut self.extras);
        (self.context, self.before) = (step.context, self.before.then(step.extent));
        self.left -= 1;
        if self.left == 0 && self.block + 1 < self.blocks.len() {
            *self = Self::at_block(self.blocks, self.block + 1, self.before);
        }
        step
    }

    /// The steps of this block that come before this place, each with its offset.
    fn earlier_steps(&self) -> impl Iterator<Item = (usize, Step<'r, X>)> + use<'r, X> {
        let reader = Self::at_block(self.blocks, self.block, self.before_block);
        reader.steps(reader.left - self.left)
    }

    fn steps(mut self, count: usize) -> impl Iterator<Item = (usize, Step<'r, X>)> {
        (0..count).map(move |_| (self.before.bytes, self.read()))
    }

    /// The openers of the `depth` modes that are open here, from the outermost inward. Each is the
    /// latest push to its depth, so only blocks that hold one are read.
    pub(super) fn openers(&self, depth: usize) -> Vec<Span> {
        let mut spans = vec![0..0; depth];
        if depth == 0 {
            return spans;
        }
        let mut unknown = note_openers(self.earlier_steps(), &mut spans);
        let mut block = self.block;
        while let Some((earlier, before)) =
            self.blocks.rfind(block, |_, own| own.shallowest <= unknown)
        {
            let reader = Self::at_block(self.blocks, earlier, before.extent);
            (block, unknown) =
                (earlier, note_openers(reader.steps(reader.left), &mut spans[..unknown]));
        }
        spans
    }
}

/// Writes the latest opener of each depth into `spans`, and counts the outer ones that had none.
fn note_openers<'r, X: 'r>(
    steps: impl Iterator<Item = (usize, Step<'r, X>)>,
    spans: &mut [Span],
) -> usize {
    let mut unknown = spans.len();
    for opener in steps.flat_map(|(start, step)| step.openers.decode(start)) {
        if let Some(span) = spans.get_mut(opener.depth - 1) {
            *span = opener.start..opener.end;
            unknown = unknown.min(opener.depth - 1);
        }
    }
    unknown
}

/// Makes blocks of the steps that it is given.
pub(super) struct Writer<X> {
    blocks: Vec<Block<X>>,
    code: Vec<u8>,
    extras: Vec<Shared<X>>,
    first_context: Context,
    context: Context,
    steps: usize,
    total: Extent,
    shallowest: usize,
}

impl<X> Writer<X> {
    pub(super) fn new(context: Context, extras: Shared<X>) -> Self {
        Self {
            blocks: Vec::new(),
            code: Vec::with_capacity(BLOCK_STEPS),
            extras: vec![extras],
            first_context: context,
            context,
            steps: 0,
            total: Extent::default(),
            shallowest: usize::MAX,
        }
    }

    /// A writer that has been given the steps before `place` in its block.
    pub(super) fn up_to(place: &Reader<'_, X>) -> Self {
        let block = &place.blocks[place.block];
        let mut writer = Self::new(block.context, block.extras[0].clone());
        place.earlier_steps().for_each(|(_, step)| writer.push(&step));
        writer
    }

    /// Adds a step of one token that read only nearby text and changed no state.
    #[inline(always)]
    pub(super) fn push_plain(&mut self, bytes: usize) {
        if self.steps >= BLOCK_STEPS {
            self.seal();
        }
        put_plain(&mut self.code, bytes);
        self.steps += 1;
        self.total.bytes += bytes;
        self.total.tokens += 1;
    }

    pub(super) fn push(&mut self, step: &Step<'_, X>) {
        if self.steps >= BLOCK_STEPS {
            self.seal();
        }
        self.append(step);
    }

    fn append(&mut self, step: &Step<'_, X>) {
        step.encode(self.context, &mut self.code, &mut self.extras);
        (self.context, self.total) = (step.context, self.total.then(step.extent));
        self.steps += 1;
        for opener in step.openers.decode(0) {
            self.shallowest = self.shallowest.min(opener.depth);
        }
    }

    /// Adds the steps from `place` to the end of a block, and gives the index of the next block.
    pub(super) fn copy_rest(&mut self, mut place: Reader<'_, X>) -> usize {
        loop {
            let next = place.block + 1;
            for left in (1..=place.left).rev() {
                if self.steps >= BLOCK_STEPS && left >= MIN_STEPS {
                    self.seal();
                }
                self.append(&place.read());
            }
            if place.is_done() || self.steps >= MIN_STEPS {
                return next;
            }
        }
    }

    #[cold]
    fn seal(&mut self) {
        self.blocks.push(Block {
            code: self.code.as_slice().into(),
            extras: self.extras.as_slice().into(),
            context: core::mem::replace(&mut self.first_context, self.context),
            steps: core::mem::take(&mut self.steps),
            total: core::mem::take(&mut self.total),
            shallowest: core::mem::replace(&mut self.shallowest, usize::MAX),
        });
        self.code.clear();
        self.extras.drain(..self.extras.len() - 1);
    }

    pub(super) fn finish(mut self) -> Vec<Block<X>> {
        self.seal();
        self.blocks.shrink_to_fit();
        self.blocks
    }
}
