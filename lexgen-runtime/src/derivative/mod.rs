//! Bitcoded regular expressions and their derivatives, after Sulzmann and Lu, and Tan and Urban.
//!
//! This is the only derivative in the project: the macro, the run-time lexer and the matcher of
//! values all call [`Terms::derivative`]. This file holds the hash-consed terms. Remembering
//! derivatives as states is left to `automaton` and `posix`.

mod bits;
mod compact;
mod display;
mod equations;
mod facts;
pub(crate) mod intern;
mod liveness;
mod prune;
mod shared_tails;
mod simplify;
mod subsume;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub use bits::Bit;
pub(crate) use bits::Bits;
pub(crate) use facts::{Facts, mix};

use crate::regex::CharSet;
use bits::{RopeId, Ropes};
use intern::{Interner, bytes_of};

/// The most memory that one cache of derivatives adds to its grammar's own.
pub const CACHE_CAP: usize = 8 << 20;

/// What a derivative must preserve.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Keep {
    /// Which strings match, and under which mark. No bits are added, and more terms are equal.
    Language,
    /// The POSIX value of every string.
    Values,
}

/// A bitcoded regex: `bits` on top of a shared `shape`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub(crate) bits: Bits,
    pub(crate) shape: ShapeId,
}

/// Numbers a [`Shape`]. A shape's parts have lower numbers than it has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ShapeId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ListId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SetId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Shape {
    Zero,
    One,
    Class(SetId),
    /// Two or more terms, none of them `Zero` or `Alts`.
    Alts(ListId),
    Seq(Term, Term),
    Repeat(Term, u32, Option<u32>),
    Not(Term),
    And(Term, Term),
    /// Its term is never nullable.
    Shortest(Term),
}

impl Term {
    pub(crate) const ZERO: Self = Self::bare(ShapeId(0));
    const ONE: Self = Self::bare(ShapeId(1));

    const fn bare(shape: ShapeId) -> Self {
        Self { bits: Bits::NONE, shape }
    }

    pub(crate) fn is_zero(self) -> bool {
        self.shape.0 == Self::ZERO.shape.0
    }
}

/// An arena of terms, with the derivatives taken so far.
#[derive(Clone)]
pub(crate) struct Terms {
    shapes: Interner<Shape>,
    facts: Vec<Facts>,
    lists: Interner<Box<[Term]>>,
    list_bytes: usize,
    sets: Interner<CharSet>,
    pub(crate) ropes: Ropes,
    derived_from: Interner<(ShapeId, u32, Keep)>,
    derivatives: Vec<Term>,
    fingerprints: Vec<u128>,
}

impl Terms {
    pub(crate) fn new() -> Self {
        let mut terms = Self {
            shapes: Interner::default(),
            facts: Vec::new(),
            lists: Interner::default(),
            list_bytes: 0,
            sets: Interner::default(),
            ropes: Ropes::new(),
            derived_from: Interner::default(),
            derivatives: Vec::new(),
            fingerprints: Vec::new(),
        };
        terms.intern(Shape::Zero);
        terms.intern(Shape::One);
        terms
    }

    fn intern(&mut self, shape: Shape) -> Term {
        let id = self.shapes.intern(shape);
        if id as usize == self.facts.len() {
            self.facts.push(self.work_out_facts(shape));
        }
        Term::bare(ShapeId(id))
    }

    fn intern_alts(&mut self, items: Vec<Term>) -> Term {
        let bytes = size_of_val(&*items);
        let known = self.lists.values().len();
        let list = self.lists.intern(items.into());
        if list as usize == known {
            self.list_bytes += bytes;
        }
        self.intern(Shape::Alts(ListId(list)))
    }

    fn shape(&self, term: Term) -> Shape {
        *self.shapes.get(term.shape.0)
    }

    fn list(&self, list: ListId) -> &[Term] {
        self.lists.get(list.0)
    }

    /// Calls `visit` on the direct subterms of `shape`.
    fn for_each_part(&self, shape: Shape, mut visit: impl FnMut(Term)) {
        match shape {
            Shape::Zero | Shape::One | Shape::Class(_) => {}
            Shape::Alts(list) => self.list(list).iter().copied().for_each(visit),
            Shape::Seq(left, right) | Shape::And(left, right) => {
                [left, right].into_iter().for_each(visit)
            }
            Shape::Repeat(body, ..) | Shape::Not(body) | Shape::Shortest(body) => visit(body),
        }
    }

    pub(crate) fn facts(&self, term: Term) -> &Facts {
        &self.facts[term.shape.0 as usize]
    }

    /// Every class that the terms mention.
    pub(crate) fn sets(&self) -> &[CharSet] {
        self.sets.values()
    }

    /// The heap memory in use, but for the classes, which never grow.
    pub(crate) fn bytes(&self) -> usize {
        let interned = self.shapes.bytes()
            + self.lists.bytes()
            + self.ropes.0.bytes()
            + self.derived_from.bytes();
        interned
            + self.list_bytes
            + bytes_of(&self.facts)
            + bytes_of(&self.derivatives)
            + bytes_of(&self.fingerprints)
    }
}
