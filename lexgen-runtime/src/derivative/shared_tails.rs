//! The derivative of alternatives that are tails of one another, when only the language is kept.
//!
//! After one `a`, `a?a?…a?b` is the alternation of all its tails, and each tail's derivative is
//! the alternation of all the shorter ones. Deriving them one by one would list the same terms a
//! quadratic number of times, so this walk visits each tail once. The result is the same term.

use alloc::vec::Vec;

use super::intern::Interner;
use super::{Bits, Keep, Shape, Term, Terms};

/// With no more optional items in front than this, a remembered derivative is cheaper than a walk.
pub(super) const FEW_OPTIONAL_ITEMS: u32 = 8;

/// What follows a part of a sequence: a number in [`Walk::continuations`], or nothing.
type Continuation = Option<u32>;

#[derive(Default)]
struct Walk {
    /// Each is the next item, and what follows that.
    continuations: Interner<(Term, Continuation)>,
    visited: Interner<(Bits, Term, Continuation)>,
    branches: Vec<Term>,
}

impl Terms {
    pub(super) fn derive_shared_tails(&mut self, items: &[Term], character: u32) -> Term {
        let mut walk = Walk::default();
        for item in items {
            self.walk(item.bits, Term::bare(item.shape), None, character, &mut walk);
        }
        self.alts(&walk.branches, Keep::Language)
    }

    /// Adds the branches of `(term \ character) · continuation`, under `mark`.
    fn walk(
        &mut self,
        mark: Bits,
        mut term: Term,
        continuation: Continuation,
        character: u32,
        walk: &mut Walk,
    ) {
        while walk.visited.insert((mark, term, continuation)) {
            match self.shape(term) {
                Shape::Seq(left, right) if self.facts(term).optional_items > 0 => {
                    if self.facts(left).optional_items > FEW_OPTIONAL_ITEMS {
                        let longer = walk.continuations.intern((right, continuation));
                        self.walk(mark, left, Some(longer), character, walk);
                    } else {
                        let begun = self.derivative(left, character, Keep::Language);
                        let branch = self.then(begun, right, Keep::Language);
                        self.add_branch(mark, branch, continuation, walk);
                    }
                    if !self.facts(left).nullable {
                        return;
                    }
                    term = right;
                }
                _ => {
                    let branch = self.derivative(term, character, Keep::Language);
                    return self.add_branch(mark, branch, continuation, walk);
                }
            }
        }
    }

    fn add_branch(
        &mut self,
        mark: Bits,
        mut branch: Term,
        mut continuation: Continuation,
        walk: &mut Walk,
    ) {
        while let Some(number) = continuation {
            let (next, rest) = *walk.continuations.get(number);
            branch = self.then(branch, next, Keep::Language);
            continuation = rest;
        }
        walk.branches.push(self.fuse(mark, branch));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Regex;

    #[test]
    fn a_step_through_optional_items_takes_linear_memory() {
        let run = Regex::seq(alloc::vec![Regex::char('a').repeat(0, Some(1)).unwrap(); 1_000]);
        let mut terms = Terms::new();
        let regex = Regex::seq([run.unwrap(), Regex::char('b')]).unwrap();
        let mut term = terms.internalise(&regex, Keep::Language);
        for _ in 0..3 {
            term = terms.derivative(term, 'a'.into(), Keep::Language);
        }
        // Listing each tail's own derivative would take 500,000 terms.
        assert!(terms.list_bytes < 10_000 * size_of::<Term>());
    }
}
