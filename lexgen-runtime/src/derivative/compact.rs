//! Emptying a full cache: copies the terms still in use into a fresh arena.

use alloc::vec::Vec;

use super::bits::Rope;
use super::{Bits, RopeId, Shape, Term, Terms};

impl Terms {
    /// A new arena that holds only `roots`, which are renumbered in place.
    ///
    /// Parts have lower numbers than their wholes, so one pass down finds what is in use and one
    /// pass up copies it. The order of numbers, which sorted alternatives rely on, is kept.
    pub(crate) fn compact(&self, roots: &mut [Term]) -> Terms {
        let (shapes_used, ropes_used) = self.in_use(roots);
        let mut fresh = Terms::new();
        fresh.sets = self.sets.clone();

        let mut ropes: Vec<RopeId> = Vec::with_capacity(ropes_used.len());
        for (&rope, used) in self.ropes.0.values().iter().zip(ropes_used) {
            let moved = |old: RopeId| ropes[old.0 as usize];
            let rope = match rope {
                Rope::Word { .. } => rope,
                Rope::Concat(head, tail) => Rope::Concat(moved(head), moved(tail)),
                Rope::Times(part, count) => Rope::Times(moved(part), count),
            };
            ropes.push(if used { RopeId(fresh.ropes.0.intern(rope)) } else { RopeId::EMPTY });
        }

        let mut shapes = Vec::with_capacity(shapes_used.len());
        let renumber = |old: Term, shapes: &[super::ShapeId]| Term {
            bits: Bits { rope: ropes[old.bits.rope.0 as usize], ..old.bits },
            shape: shapes[old.shape.0 as usize],
        };
        for (&shape, used) in self.shapes.values().iter().zip(shapes_used) {
            let moved = |old: Term| renumber(old, &shapes);
            let copy = match shape {
                _ if !used => Term::ZERO,
                Shape::Zero | Shape::One | Shape::Class(_) => fresh.intern(shape),
                Shape::Alts(list) => {
                    fresh.intern_alts(self.list(list).iter().map(|&item| moved(item)).collect())
                }
                Shape::Seq(left, right) => fresh.intern(Shape::Seq(moved(left), moved(right))),
                Shape::And(left, right) => fresh.intern(Shape::And(moved(left), moved(right))),
                Shape::Repeat(body, min, max) => fresh.intern(Shape::Repeat(moved(body), min, max)),
                Shape::Not(body) => fresh.intern(Shape::Not(moved(body))),
                Shape::Shortest(body) => fresh.intern(Shape::Shortest(moved(body))),
            };
            shapes.push(copy.shape);
        }
        for root in roots {
            *root = renumber(*root, &shapes);
        }
        fresh
    }

    fn in_use(&self, roots: &[Term]) -> (Vec<bool>, Vec<bool>) {
        let mut shapes = alloc::vec![false; self.shapes.values().len()];
        let mut ropes = alloc::vec![false; self.ropes.0.values().len()];
        let mut keep = |term: Term, shapes: &mut [bool]| {
            shapes[term.shape.0 as usize] = true;
            ropes[term.bits.rope.0 as usize] = true;
        };
        roots.iter().for_each(|&root| keep(root, &mut shapes));
        for (id, &shape) in self.shapes.values().iter().enumerate().rev() {
            if shapes[id] {
                self.for_each_part(shape, |part| keep(part, &mut shapes));
            }
        }
        for (id, &rope) in self.ropes.0.values().iter().enumerate().rev() {
            let parts = match rope {
                Rope::Concat(head, tail) if ropes[id] => [head, tail],
                Rope::Times(part, _) if ropes[id] => [part, part],
                _ => continue,
            };
            parts.into_iter().for_each(|part| ropes[part.0 as usize] = true);
        }
        (shapes, ropes)
    }
}
