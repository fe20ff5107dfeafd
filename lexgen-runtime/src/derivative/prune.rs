//! The rule of `bsimp` that drops repeated alternatives, in a stronger form, and the leaves it acts on.
//!
//! Going down through alternatives and the left sides of sequences ends at a *leaf*. The right
//! sides passed on the way are its *continuation*. A leaf is dropped if an earlier one has the same
//! leaf and continuation, or ones whose counters allow more. That keeps every POSIX value: below
//! the alternation where the two part, the earlier branch takes every string that the later leaf
//! could, so no value went through it. A term thus has at most one leaf for each partial derivative.

use alloc::vec::Vec;

use super::facts::join_skeletons;
use super::intern::Interner;
use super::{Bits, Keep, Shape, ShapeId, Term, Terms};

#[derive(Default)]
struct Seen {
    /// Each is the rest of the continuation, and its first part. A leaf is interned as one too.
    continuations: Interner<(u32, ShapeId)>,
    leaves: Interner<u32>,
    /// For each skeleton, the first few leaves that have it and a counter with slack.
    skeletons: Interner<u32>,
    rivals: Vec<Vec<u32>>,
}

const NO_CONTINUATION: u32 = u32::MAX;
/// A leaf is compared with this many earlier ones, so that the cost stays linear.
const RIVALS: usize = 32;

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
                if self.admit(erased.shape, continuation, seen) { whole } else { Term::ZERO }
            }
            _ if self.admit(term.shape, continuation, seen) => Term::bare(term.shape),
            _ => Term::ZERO,
        };
        self.fuse(term.bits, pruned)
    }

    /// Records a leaf, unless an earlier one makes it useless.
    fn admit(&self, shape: ShapeId, continuation: u32, seen: &mut Seen) -> bool {
        let leaf = seen.continuations.intern((continuation, shape));
        if !seen.leaves.insert(leaf) {
            return false;
        }
        let parts = |from: u32| {
            let link = |id: u32| (id != NO_CONTINUATION).then(|| *seen.continuations.get(id));
            core::iter::successors(link(from), move |part| link(part.0))
                .map(|part| Term::bare(part.1))
        };
        if !parts(leaf).any(|part| self.facts(part).has_slack) {
            return true;
        }
        let skeleton =
            parts(leaf).fold(0, |hash, part| join_skeletons(hash, self.facts(part).skeleton));
        let index = seen.skeletons.intern(skeleton) as usize;
        seen.rivals.resize(seen.skeletons.values().len(), Vec::new());
        let contains_it = |&rival: &u32| {
            parts(rival).zip(parts(leaf)).all(|(outer, inner)| self.contains(outer, inner))
                && parts(rival).count() == parts(leaf).count()
        };
        if seen.rivals[index].iter().any(contains_it) {
            return false;
        }
        if seen.rivals[index].len() < RIVALS {
            seen.rivals[index].push(leaf);
        }
        true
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
