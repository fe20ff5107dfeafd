//! Bit sequences as shared ropes, so that `fuse` copies nothing.

use alloc::vec::Vec;
use core::fmt;

use super::intern::Interner;

/// One choice in a bitcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bit {
    /// The left alternative, or one more iteration.
    Z,
    /// The right alternative, or the end of a repetition.
    S,
}

impl fmt::Display for Bit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RopeId(pub(super) u32);

impl RopeId {
    pub(crate) const EMPTY: Self = Self(0);
    pub(super) const Z: Self = Self(1);
    pub(super) const S: Self = Self(2);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Rope {
    /// Up to 32 bits, the last one lowest; `S` is 1.
    Word {
        len: u32,
        bits: u32,
    },
    Concat(RopeId, RopeId),
    Times(RopeId, u32),
}

/// A node's annotation: a mark that stands for earlier bits, then bits of its own.
///
/// In a lexer's state the mark is the choice of rule. In a matcher's state it is the leaf of the
/// previous state whose history this node continues. A path from the root has one mark at most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits {
    pub(crate) mark: u32,
    pub(crate) rope: RopeId,
}

impl Bits {
    const UNMARKED: u32 = u32::MAX;
    pub(crate) const NONE: Self = Self::of(RopeId::EMPTY);
    pub(super) const Z: Self = Self::of(RopeId::Z);
    pub(super) const S: Self = Self::of(RopeId::S);

    pub(super) const fn of(rope: RopeId) -> Self {
        Self { mark: Self::UNMARKED, rope }
    }

    pub(crate) const fn marked(mark: u32) -> Self {
        Self { mark, rope: RopeId::EMPTY }
    }
}

#[derive(Clone)]
pub(crate) struct Ropes(pub(super) Interner<Rope>);

impl Ropes {
    pub(super) fn new() -> Self {
        let mut ropes = Interner::default();
        for (len, bits) in [(0, 0), (1, 0), (1, 1)] {
            ropes.intern(Rope::Word { len, bits });
        }
        Self(ropes)
    }

    pub(super) fn append(&mut self, first: Bits, second: Bits) -> Bits {
        let mark = if first.mark == Bits::UNMARKED { second.mark } else { first.mark };
        let rope = match (first.rope, second.rope) {
            (RopeId::EMPTY, only) | (only, RopeId::EMPTY) => only,
            (head, tail) => {
                RopeId(self.0.intern(match (*self.0.get(head.0), *self.0.get(tail.0)) {
                    (Rope::Word { len: m, bits: x }, Rope::Word { len: n, bits: y })
                        if m + n <= 32 =>
                    {
                        Rope::Word { len: m + n, bits: x << n | y }
                    }
                    _ => Rope::Concat(head, tail),
                }))
            }
        };
        Bits { mark, rope }
    }

    pub(super) fn times(&mut self, bits: Bits, count: u32) -> Bits {
        Bits::of(RopeId(self.0.intern(Rope::Times(bits.rope, count))))
    }

    /// Pushes the bits of `rope`, last first.
    pub(crate) fn push_reversed(&self, mut rope: RopeId, out: &mut Vec<Bit>) {
        let mut earlier: Vec<RopeId> = Vec::new();
        loop {
            match *self.0.get(rope.0) {
                Rope::Word { len, bits } => {
                    out.extend(
                        (0..len).map(|at| if bits >> at & 1 == 0 { Bit::Z } else { Bit::S }),
                    );
                }
                Rope::Concat(head, tail) => earlier.extend([head, tail]),
                Rope::Times(part, count) => earlier.extend((0..count).map(|_| part)),
            }
            let Some(next) = earlier.pop() else { return };
            rope = next;
        }
    }

    pub(crate) fn to_vec(&self, rope: RopeId) -> Vec<Bit> {
        let mut bits = Vec::new();
        self.push_reversed(rope, &mut bits);
        bits.reverse();
        bits
    }
}
