//! Drops partial derivatives that another contains because its counters allow more.
//!
//! Without this, a state of `(a{1,1000}){1,100}` has an alternative for each pair of counts.

use alloc::vec::Vec;

use super::{Keep, Shape, Term, Terms};

/// Each alternative is compared with this many of its like, so that the cost stays linear.
const RIVALS: usize = 8;

impl Terms {
    /// The same language under each mark, with fewer top-level alternatives if counters allow.
    pub(crate) fn drop_subsumed(&mut self, term: Term) -> Term {
        if !self.facts(term).has_slack || !matches!(self.shape(term), Shape::Alts(_)) {
            return term;
        }
        let mut items = Vec::new();
        self.push_alternatives(term, &mut items);
        let likeness = |item: &Term| (item.bits, self.facts(*item).skeleton);
        items.sort_by_key(likeness);
        let mut kept: Vec<Term> = Vec::new();
        for alike in items.chunk_by(|a, b| likeness(a) == likeness(b)) {
            let mut rivals: Vec<Term> = Vec::new();
            for &item in alike {
                if !rivals.iter().any(|&rival| self.contains(rival, item)) {
                    rivals.retain(|&rival| !self.contains(item, rival));
                    if rivals.len() < RIVALS { &mut rivals } else { &mut kept }.push(item);
                }
            }
            kept.extend(rivals);
        }
        self.alts(&kept, Keep::Language)
    }

    /// Whether the two differ only in counters, and `outer`'s always allow what `inner`'s do.
    pub(super) fn contains(&self, mut outer: Term, mut inner: Term) -> bool {
        while outer.shape != inner.shape {
            match (self.shape(outer), self.shape(inner)) {
                (Shape::Seq(first, rest), Shape::Seq(inner_first, inner_rest))
                    if self.contains(first, inner_first) =>
                {
                    (outer, inner) = (rest, inner_rest);
                }
                (
                    Shape::Repeat(body, min, max),
                    Shape::Repeat(inner_body, inner_min, inner_max),
                ) => {
                    return body == inner_body
                        && min <= inner_min
                        && max.unwrap_or(u32::MAX) >= inner_max.unwrap_or(u32::MAX);
                }
                _ => return false,
            }
        }
        true
    }
}
