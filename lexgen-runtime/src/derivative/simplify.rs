//! The local rules of `bsimp`, as constructors, so that no unsimplified term is ever built.
//!
//! Dropping repeated alternatives while keeping values needs a view of the whole term: see `prune`.

use alloc::vec::Vec;

use super::{Bits, Keep, SetId, Shape, Term, Terms};
use crate::regex::CharSet;

impl Terms {
    pub(super) fn class(&mut self, set: &CharSet) -> Term {
        if set.ranges().is_empty() {
            return Term::ZERO;
        }
        let set = SetId(self.sets.intern(set.clone()));
        self.intern(Shape::Class(set))
    }

    pub(super) fn seq(&mut self, left: Term, right: Term) -> Term {
        if left.is_zero() || right.is_zero() {
            Term::ZERO
        } else if left.shape == Term::ONE.shape {
            self.fuse(left.bits, right)
        } else {
            self.intern(Shape::Seq(left, right))
        }
    }

    /// `begun · rest` for a fresh derivative. Distributing would change values, but for a
    /// language it leaves a flat set of partial derivatives, which are few.
    pub(super) fn then(&mut self, begun: Term, rest: Term, keep: Keep) -> Term {
        match (keep, self.shape(begun)) {
            (Keep::Language, Shape::Alts(list)) => {
                let mut items = self.list(list).to_vec();
                for item in &mut items {
                    *item = self.seq(*item, rest);
                }
                self.alts(&items, keep)
            }
            _ => self.seq(begun, rest),
        }
    }

    pub(crate) fn alts(&mut self, items: &[Term], keep: Keep) -> Term {
        if let [only] = *items {
            return only;
        }
        let mut flat = Vec::with_capacity(items.len());
        for &item in items {
            self.push_alternatives(item, &mut flat);
        }
        if keep == Keep::Language {
            flat.sort_unstable();
            flat.dedup();
        }
        match *flat {
            [] => Term::ZERO,
            [only] => only,
            _ => self.intern_alts(flat),
        }
    }

    /// Pushes the top-level alternatives of `term`, each with the bits above it fused in.
    pub(crate) fn push_alternatives(&mut self, term: Term, out: &mut Vec<Term>) {
        match self.shape(term) {
            Shape::Zero => {}
            Shape::Alts(list) => {
                let items = self.lists.get(list.0).iter();
                out.extend(
                    items.map(|&item| Term {
                        bits: self.ropes.append(term.bits, item.bits),
                        ..item
                    }),
                );
            }
            _ => out.push(term),
        }
    }

    pub(super) fn repeat(&mut self, body: Term, min: u32, max: Option<u32>, keep: Keep) -> Term {
        if max == Some(0) || (body.is_zero() && min == 0) {
            Term { bits: keep.bits(Bits::S), ..Term::ONE }
        } else if body.is_zero() {
            Term::ZERO
        } else {
            let min_matters = keep == Keep::Values || !self.facts(body).nullable;
            self.intern(Shape::Repeat(body, if min_matters { min } else { 0 }, max))
        }
    }

    pub(super) fn not(&mut self, body: Term) -> Term {
        self.intern(Shape::Not(body))
    }

    pub(super) fn and(&mut self, left: Term, right: Term) -> Term {
        if left.is_zero() || right.is_zero() {
            Term::ZERO
        } else {
            self.intern(Shape::And(left, right))
        }
    }

    pub(super) fn shortest(&mut self, body: Term, keep: Keep) -> Term {
        if body.is_zero() {
            Term::ZERO
        } else if self.facts(body).nullable {
            Term { bits: self.empty_match(body, keep), ..Term::ONE }
        } else {
            self.intern(Shape::Shortest(body))
        }
    }
}
