//! The papers' equations: `internalise`, `fuse`, `bmkeps` and the derivative.
//!
//! Each builds its result with the constructors of `simplify`. Sequences nest to the right and
//! may be long, so the equations loop along that spine where the papers recurse.

use alloc::vec::Vec;

use super::shared_tails::FEW_OPTIONAL_ITEMS;
use super::{Bits, Keep, Shape, Term, Terms};
use crate::regex::{Node, Regex, node};

impl Terms {
    pub(crate) fn internalise(&mut self, regex: &Regex, keep: Keep) -> Term {
        match node(regex) {
            Node::Class(set) => self.class(set),
            Node::Seq(items) => {
                let mut rest = None;
                for item in items.iter().rev() {
                    let item = self.internalise(item, keep);
                    rest = Some(rest.map_or(item, |rest| self.seq(item, rest)));
                }
                rest.unwrap_or(Term::ONE)
            }
            Node::Alt(items) => {
                let mut rights = Bits::NONE;
                let mut branches = Vec::with_capacity(items.len());
                for (index, item) in items.iter().enumerate() {
                    let is_last = index + 1 == items.len();
                    let choice = if is_last {
                        rights
                    } else {
                        self.ropes.append(rights, keep.bits(Bits::Z))
                    };
                    let item = self.internalise(item, keep);
                    branches.push(self.fuse(choice, item));
                    rights = self.ropes.append(rights, keep.bits(Bits::S));
                }
                self.alts(&branches, keep)
            }
            Node::Repeat(body, min, max) => {
                let body = self.internalise(body, keep);
                self.repeat(body, *min, *max, keep)
            }
            Node::Group(body, _) => self.internalise(body, keep),
            Node::Not(body) => {
                let body = self.internalise(body, Keep::Language);
                self.not(body)
            }
            Node::And([left, right]) => {
                let left = self.internalise(left, Keep::Language);
                let right = self.internalise(right, Keep::Language);
                self.and(left, right)
            }
            Node::Shortest(body) => {
                let body = self.internalise(body, keep);
                self.shortest(body, keep)
            }
        }
    }

    pub(crate) fn fuse(&mut self, bits: Bits, term: Term) -> Term {
        if term.is_zero() {
            Term::ZERO
        } else {
            Term { bits: self.ropes.append(bits, term.bits), ..term }
        }
    }

    /// The bits of the POSIX value for the empty string. `term` must be nullable.
    pub(crate) fn bmkeps(&mut self, mut term: Term) -> Bits {
        let mut bits = Bits::NONE;
        loop {
            bits = self.ropes.append(bits, term.bits);
            let (added, rest) = match self.shape(term) {
                Shape::Zero | Shape::One | Shape::Class(_) | Shape::Shortest(_) => {
                    (Bits::NONE, None)
                }
                Shape::Alts(list) => (
                    Bits::NONE,
                    self.list(list).iter().copied().find(|&item| self.facts(item).nullable),
                ),
                Shape::Seq(left, right) => (self.bmkeps(left), Some(right)),
                Shape::Repeat(_, 0, _) | Shape::Not(_) | Shape::And(..) => (Bits::S, None),
                Shape::Repeat(body, min, _) => {
                    let empty = self.bmkeps(body);
                    let iteration = self.ropes.append(Bits::Z, empty);
                    let padding = self.ropes.times(iteration, min);
                    (self.ropes.append(padding, Bits::S), None)
                }
            };
            bits = self.ropes.append(bits, added);
            let Some(rest) = rest else { return bits };
            term = rest;
        }
    }

    /// `term \ character`, simplified but not yet pruned.
    pub(crate) fn derivative(&mut self, term: Term, character: u32, keep: Keep) -> Term {
        if !self.facts(term).may_start_with(character) {
            return Term::ZERO;
        }
        let key = (term.shape, character, keep);
        let derived = match self.derived_from.find(&key) {
            Some(known) => self.derivatives[known as usize],
            None => {
                let derived = self.derive_shape(Term::bare(term.shape), character, keep);
                self.derived_from.intern(key);
                self.derivatives.push(derived);
                derived
            }
        };
        self.fuse(term.bits, derived)
    }

    fn derive_shape(&mut self, term: Term, character: u32, keep: Keep) -> Term {
        match self.shape(term) {
            Shape::Zero | Shape::One => Term::ZERO,
            Shape::Class(set) if self.sets.get(set.0).contains(character) => Term::ONE,
            Shape::Class(_) => Term::ZERO,
            Shape::Alts(list) => {
                let mut items = self.list(list).to_vec();
                if keep == Keep::Language && self.facts(term).optional_items > FEW_OPTIONAL_ITEMS {
                    return self.derive_shared_tails(&items, character);
                }
                for item in &mut items {
                    *item = self.derivative(*item, character, keep);
                }
                self.alts(&items, keep)
            }
            Shape::Seq(..) => self.derive_sequence(term, character, keep),
            Shape::Repeat(body, min, max) => {
                let begun = self.derivative(body, character, keep);
                let begun = self.fuse(keep.bits(Bits::Z), begun);
                let rest = self.repeat(body, min.saturating_sub(1), max.map(|max| max - 1), keep);
                self.then(begun, rest, keep)
            }
            // These two have no structure to record, so they are coded as a star of characters.
            Shape::Not(body) => {
                let body = self.derivative(body, character, Keep::Language);
                let derived = self.not(body);
                self.fuse(keep.bits(Bits::Z), derived)
            }
            Shape::And(left, right) => {
                let left = self.derivative(left, character, Keep::Language);
                let right = self.derivative(right, character, Keep::Language);
                let derived = self.and(left, right);
                self.fuse(keep.bits(Bits::Z), derived)
            }
            Shape::Shortest(body) => {
                let body = self.derivative(body, character, keep);
                self.shortest(body, keep)
            }
        }
    }

    /// `(left \ c) · right`, or else, if `left` is nullable, `fuse (bmkeps left) (right \ c)`.
    fn derive_sequence(&mut self, mut term: Term, character: u32, keep: Keep) -> Term {
        let mut branches = Vec::new();
        while let Shape::Seq(left, right) = self.shape(term) {
            let begun = self.derivative(left, character, keep);
            let branch = self.then(begun, right, keep);
            branches.push(self.fuse(term.bits, branch));
            if !self.facts(left).nullable {
                return self.alts(&branches, keep);
            }
            let skipped = self.empty_match(left, keep);
            let bits = self.ropes.append(term.bits, skipped);
            term = self.fuse(bits, right);
        }
        branches.push(self.derivative(term, character, keep));
        self.alts(&branches, keep)
    }

    /// `bmkeps`, where bits are kept.
    pub(super) fn empty_match(&mut self, term: Term, keep: Keep) -> Bits {
        match keep {
            Keep::Language => Bits::NONE,
            Keep::Values => self.bmkeps(term),
        }
    }
}

impl Keep {
    pub(super) fn bits(self, bits: Bits) -> Bits {
        match self {
            Keep::Language => Bits::NONE,
            Keep::Values => bits,
        }
    }
}
