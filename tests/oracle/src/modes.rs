//! What each mode has: its rules, and its `otherwise`.

use std::collections::BTreeMap;

use super::rules::{Change, Rule};

/// Modes 0 to 2 are there in every grammar that has any. Mode 2 is the inside of enclosures.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Modes {
    /// The number of modes from 3 on.
    pub further: usize,
    /// The mode that each heir inherits from.
    pub parents: BTreeMap<usize, usize>,
    /// As written: a pop or a switch.
    pub otherwise: BTreeMap<usize, Change>,
}

impl Modes {
    pub fn count(&self) -> usize {
        3 + self.further
    }

    /// The mode, its parent, and so on.
    pub(super) fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |heir| self.parents.get(heir).copied())
    }

    /// How many steps of inheritance bring `rule` to `mode`, if it is there.
    pub(super) fn distance(&self, rule: &Rule, mode: usize) -> Option<usize> {
        let is_named = |giver: usize| match rule.is_in_every_mode() {
            true => !self.parents.contains_key(&giver),
            false => rule.modes.contains(&giver),
        };
        self.lineage(mode).take_while(|giver| !rule.not_modes.contains(giver)).position(is_named)
    }

    /// The mode's own `otherwise`, or else an inherited one that makes no circle.
    pub(super) fn fallback(&self, mode: usize) -> Option<Change> {
        let is_own = self.otherwise.contains_key(&mode);
        self.nearest(mode).filter(|_| is_own || !self.is_in_circle(mode))
    }

    pub(super) fn is_in_circle(&self, mode: usize) -> bool {
        let next = |&from: &usize| match self.nearest(from) {
            Some(Change::Switch(to)) => Some(to),
            _ => None,
        };
        std::iter::successors(next(&mode), next).take(self.count()).any(|to| to == mode)
    }

    fn nearest(&self, mode: usize) -> Option<Change> {
        self.lineage(mode).find_map(|giver| self.otherwise.get(&giver).copied())
    }
}
