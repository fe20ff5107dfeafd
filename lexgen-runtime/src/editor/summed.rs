//! A list that finds an item by the running total of those before it, in logarithmic time.
//!
//! Above the items stand levels of totals, each of `FAN` nodes of the level below. Replacing items
//! by as many renews only the totals above them. Changing their number renews all that follow, so
//! an item should be large enough that few edits split or remove one.

use alloc::vec::Vec;
use core::ops::{Deref, Range};

const FAN: usize = 16;

pub(super) trait Summand {
    type Total: Copy;
    /// The total of no items.
    const ZERO: Self::Total;

    fn total(&self) -> Self::Total;
    fn join(first: Self::Total, second: Self::Total) -> Self::Total;
}

/// At least one item.
#[derive(Clone)]
pub(super) struct Summed<V: Summand> {
    items: Vec<V>,
    /// From the lowest. The highest has one node, or there is none above a single item.
    levels: Vec<Vec<V::Total>>,
}

impl<V: Summand> Summed<V> {
    pub(super) fn new(items: Vec<V>) -> Self {
        let mut summed = Self { items, levels: Vec::new() };
        summed.renew(0..summed.items.len());
        summed
    }

    pub(super) fn total(&self) -> V::Total {
        self.node(self.levels.len(), 0)
    }

    pub(super) fn splice(&mut self, removed: Range<usize>, inserted: Vec<V>) {
        let is_as_long = removed.len() == inserted.len();
        self.items.splice(removed.clone(), inserted);
        self.renew(if is_as_long { removed } else { removed.start..self.items.len() });
    }

    /// The first item such that `holds` of the total through it, or else the last, with the total
    /// before it. Once `holds` is true, it must stay so.
    pub(super) fn find(&self, holds: impl Fn(V::Total) -> bool) -> (usize, V::Total) {
        let (mut index, mut before) = (0, V::ZERO);
        for height in (0..self.levels.len()).rev() {
            let children = self.children(height, index);
            index = children.start;
            while index + 1 < children.end {
                let through = V::join(before, self.node(height, index));
                if holds(through) {
                    break;
                }
                (index, before) = (index + 1, through);
            }
        }
        (index, before)
    }

    /// The last of the first `count` items such that `holds` of the total before it and its own,
    /// with the total before it. If it holds of an item, it must hold of any run with that item.
    pub(super) fn rfind(
        &self,
        count: usize,
        holds: impl Fn(V::Total, V::Total) -> bool,
    ) -> Option<(usize, V::Total)> {
        let mut candidates = alloc::vec![(self.levels.len(), 0, V::ZERO)];
        while let Some((height, index, mut before)) = candidates.pop() {
            if index * FAN.pow(height as u32) >= count || !holds(before, self.node(height, index)) {
                continue;
            }
            let Some(below) = height.checked_sub(1) else { return Some((index, before)) };
            for child in self.children(below, index) {
                candidates.push((below, child, before));
                before = V::join(before, self.node(below, child));
            }
        }
        None
    }

    /// Sums anew above the `changed` items.
    fn renew(&mut self, mut changed: Range<usize>) {
        let mut height = 0;
        while self.width(height) > 1 {
            if height == self.levels.len() {
                self.levels.push(Vec::new());
                changed.start = 0;
            }
            changed = changed.start / FAN..changed.end.div_ceil(FAN);
            let width = self.width(height).div_ceil(FAN);
            self.levels[height].resize(width, V::ZERO);
            for parent in changed.clone() {
                let totals = self.children(height, parent).map(|child| self.node(height, child));
                self.levels[height][parent] = totals.fold(V::ZERO, V::join);
            }
            height += 1;
        }
        self.levels.truncate(height);
    }

    /// The items are at height 0.
    fn node(&self, height: usize, index: usize) -> V::Total {
        match height {
            0 => self.items[index].total(),
            _ => self.levels[height - 1][index],
        }
    }

    fn width(&self, height: usize) -> usize {
        height.checked_sub(1).map_or(self.items.len(), |level| self.levels[level].len())
    }

    /// The nodes at `height` that `parent` sums.
    fn children(&self, height: usize, parent: usize) -> Range<usize> {
        parent * FAN..self.width(height).min((parent + 1) * FAN)
    }
}

impl<V: Summand> Deref for Summed<V> {
    type Target = [V];

    fn deref(&self) -> &[V] {
        &self.items
    }
}

/// The total is the sum and the greatest.
#[cfg(test)]
impl Summand for usize {
    type Total = [usize; 2];
    const ZERO: [usize; 2] = [0, 0];

    fn total(&self) -> [usize; 2] {
        [*self, *self]
    }

    fn join([sum, most]: [usize; 2], next: [usize; 2]) -> [usize; 2] {
        [sum + next[0], most.max(next[1])]
    }
}

#[test]
fn searches_agree_with_a_walk_as_the_list_grows_and_shrinks() {
    let mut seed: u64 = 1;
    let mut draw = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut list: Summed<usize> = Summed::new(alloc::vec![1]);
    for round in 0..2_000 {
        let start = draw(list.len());
        let removed = start..list.len().min(start + draw([3, 3, 900][round % 3]));
        let count = 1 + draw([2, 20, 2, 300][round % 4]);
        list.splice(removed, (0..count).map(|_| draw(100)).collect());

        let sum = |count: usize| list[..count].iter().sum::<usize>();
        assert_eq!(list.total()[0], sum(list.len()));
        let target = draw(sum(list.len()) + 9);
        let (index, [before, _]) = list.find(|[through, _]| through > target);
        assert!(before == sum(index) && before <= target);
        assert!(before + list[index] > target || index == list.len() - 1);
        let count = draw(list.len() + 1);
        let found =
            list.rfind(count, |_, [_, most]| most > 97).map(|(at, [before, _])| (at, before));
        assert_eq!(
            found,
            list[..count].iter().rposition(|&item| item > 97).map(|at| (at, sum(at)))
        );
    }
}
