//! The bitcoded lexer one step at a time, as the papers give it, for study.

use alloc::vec::Vec;
use core::fmt;

use crate::derivative::{Keep, Term, Terms};
use crate::{Bit, Regex};

/// A simplified bitcoded derivative. It displays with each node's bits in angle brackets.
///
/// Bits pile up in it as they do on paper; [`Regex::value`] is the way to match long strings.
#[derive(Clone)]
pub struct Derivative {
    terms: Terms,
    term: Term,
}

impl Regex {
    /// The bitcoded form of this regex, before any character.
    pub fn internalise(&self) -> Derivative {
        let mut terms = Terms::new();
        let term = terms.internalise(self, Keep::Values);
        Derivative { terms, term }
    }
}

impl Derivative {
    /// Becomes its own derivative by `character`, simplified.
    pub fn step(&mut self, character: char) {
        self.term = self.terms.value_derivative(self.term, character.into());
    }

    /// The number of nodes, counted as a tree.
    pub fn size(&self) -> usize {
        self.terms.size(self.term)
    }

    /// The papers' `bmkeps`: the code of the POSIX value, if the characters so far match.
    pub fn bits(&mut self) -> Option<Vec<Bit>> {
        self.terms.facts(self.term).nullable.then(|| {
            let bits = self.terms.bmkeps(self.term);
            self.terms.ropes.to_vec(bits.rope)
        })
    }
}

impl fmt::Display for Derivative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.terms.write(self.term, f)
    }
}

impl fmt::Debug for Derivative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
