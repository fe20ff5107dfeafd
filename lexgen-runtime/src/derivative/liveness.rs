//! Whether a term can still match, which complement and intersection hide from its syntax.

use alloc::vec::Vec;

use super::facts::Life;
use super::intern::Interner;
use super::{Keep, Shape, ShapeId, Term, Terms};

/// The question is PSPACE-hard. A search this long gives up and says yes, which can lengthen an
/// error's span but never changes a token.
const SEARCH_LIMIT: usize = 4_096;
/// So does one whose states hold this many bytes of alternatives.
const SIZE_LIMIT: usize = 256 << 10;

impl Terms {
    /// `term` without the top-level alternatives that match nothing.
    /// `characters` holds one character of each class.
    pub(crate) fn drop_dead(&mut self, term: Term, characters: &[u32]) -> Term {
        let is_settled = |item: &Term| self.facts(*item).life == Life::Live;
        let all_settled = match self.shape(term) {
            Shape::Alts(list) => self.list(list).iter().all(is_settled),
            _ => term.is_zero() || is_settled(&term),
        };
        if all_settled {
            return term;
        }
        let mut items = Vec::new();
        self.push_alternatives(term, &mut items);
        items.retain(|item| self.is_live(item.shape, characters));
        self.alts(&items, Keep::Language)
    }

    fn is_live(&mut self, root: ShapeId, characters: &[u32]) -> bool {
        let size_limit = self.list_bytes + SIZE_LIMIT;
        let mut reached: Interner<ShapeId> = Interner::default();
        let mut parents: Vec<Option<u32>> = alloc::vec![None];
        let mut pending: Vec<u32> = alloc::vec![reached.intern(root)];
        while let Some(index) = pending.pop() {
            let term = Term::bare(*reached.get(index));
            match self.facts(term).life {
                Life::Dead => continue,
                Life::Unknown if parents.len() > SEARCH_LIMIT || self.list_bytes > size_limit => {
                    self.settle(reached.values().iter().copied(), Life::Live);
                    return true;
                }
                Life::Unknown => {}
                Life::Live => {
                    let path = core::iter::successors(Some(index), |&step| parents[step as usize]);
                    self.settle(path.map(|step| *reached.get(step)), Life::Live);
                    return true;
                }
            }
            for &character in characters {
                let next = self.derivative(term, character, Keep::Language);
                if reached.insert(next.shape) {
                    pending.push(parents.len() as u32);
                    parents.push(Some(index));
                }
            }
        }
        self.settle(reached.values().iter().copied(), Life::Dead);
        false
    }

    fn settle(&mut self, shapes: impl Iterator<Item = ShapeId>, life: Life) {
        for shape in shapes {
            let known = &mut self.facts[shape.0 as usize].life;
            if *known == Life::Unknown {
                *known = life;
            }
        }
    }
}
