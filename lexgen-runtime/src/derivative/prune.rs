//! The rule of `bsimp` that drops repeated alternatives, in a stronger form, and the leaves it acts on.
//!
//! Going down through alternatives and the left sides of sequences ends at a *leaf*. The right
//! sides passed on the way are its *continuation*. A leaf that equals an earlier one and has the
//! same continuation is dropped. That keeps every POSIX value: below the alternation where the two
//! part, they match the same strings, so the earlier branch takes them all, and no value went
//! through the later leaf. A term thus has at most one leaf for each partial derivative.

use alloc::vec::Vec;

use super::intern::Interner;
use super::{Bits, Keep, Shape, ShapeId, Term, Terms};

#[derive(Default)]
struct Seen {
    continuations: Interner<(u32, ShapeId)>,
    leaves: Interner<(u32, ShapeId)>,
}

const NO_CONTINUATION: u32 = u32::MAX;

impl Terms {
    /// The fully simplified derivative that keeps values.
    pub(crate) fn value_derivative(&mut self, term: Term, character: u32) -> Term {
        let derived = self.derivative(term, character, Keep::Values);
        self.prune(derived, NO_CONTINUATION, &mut Seen::default())
    }

    fn prune(&mut self, term: Term, continuation: u32, seen: &mut Seen) -> Term {
        let pruned = match self.shape(term) {
            Shape::Alts(list) => {
                let mut items = self.list(list).to_vec();
                for item in &mut items {
                    *item = self.prune(*item, continuation, seen);
                }
                self.alts(&items, Keep::Values)
            }
            Shape::Seq(left, right) => {
                let longer = seen.continuations.intern((continuation, right.shape));
                let left = self.prune(left, longer, seen);
                self.seq(left, right)
            }
            // Its leaves cut one another short, so from outside it counts as a single leaf.
            Shape::Shortest(body) => {
                let body = self.prune(body, NO_CONTINUATION, &mut Seen::default());
                let whole = self.shortest(body, Keep::Values);
                let erased = self.lift_bits(whole, &mut Vec::new());
                if seen.leaves.insert((continuation, erased.shape)) { whole } else { Term::ZERO }
            }
            _ if seen.leaves.insert((continuation, term.shape)) => Term::bare(term.shape),
            _ => Term::ZERO,
        };
        self.fuse(term.bits, pruned)
    }

    /// Moves the bits on the way to each leaf into `histories`, and marks the leaf with their
    /// index there. Terms that are equal but for those bits become one term.
    pub(crate) fn lift_bits(&mut self, term: Term, histories: &mut Vec<Bits>) -> Term {
        let lifted = match self.shape(term) {
            Shape::Zero => return Term::ZERO,
            Shape::Alts(_) => {
                let mut items = Vec::new();
                self.push_alternatives(term, &mut items);
                for item in &mut items {
                    *item = self.lift_bits(*item, histories);
                }
                return self.intern_alts(items);
            }
            Shape::Seq(left, right) => {
                let left = self.fuse(term.bits, left);
                Shape::Seq(self.lift_bits(left, histories), right)
            }
            Shape::Shortest(body) => {
                let body = self.fuse(term.bits, body);
                Shape::Shortest(self.lift_bits(body, histories))
            }
            _ => {
                histories.push(term.bits);
                return Term { bits: Bits::marked(histories.len() as u32 - 1), ..term };
            }
        };
        self.intern(lifted)
    }
}
