//! Stepping past a character at which a `stop_before` pattern may begin.
//!
//! Where one does begin, its rules drop out. So such a character has a further column for each set
//! of those patterns, and the automaton is otherwise like any other.

use alloc::vec::Vec;

use super::lookahead::Ahead;
use super::{Grammar, Input, Record, Scanner, State, Walker};

/// The most patterns that may begin with one character, since each doubles its columns.
pub const MAX_STOPS_AT_ONCE: usize = 6;

/// The further classes of one grammar, which are numbered after those of its alphabet.
#[derive(Clone, Default)]
pub(super) struct StopClasses {
    /// For each class of characters: its first further class, and the patterns that may begin with
    /// it. It is empty if the grammar has none.
    by_class: Vec<(usize, Vec<usize>)>,
    /// For each arm, the entry of its pattern.
    by_arm: Vec<Option<usize>>,
    plain_count: usize,
    count: usize,
    pub(super) surplus: Option<usize>,
}

impl StopClasses {
    /// `may_begin` tells whether a match of an arm may begin at a character of a class.
    pub(super) fn new(
        grammar: &Grammar,
        plain_count: usize,
        may_begin: &mut dyn FnMut(u32, usize) -> bool,
    ) -> Self {
        let mut stops = Self { plain_count, count: plain_count, ..Self::default() };
        let mut all: Vec<usize> = Vec::new();
        for entry in grammar.arms.iter().filter_map(|arm| arm.stop) {
            if !all.contains(&entry) {
                all.push(entry);
            }
        }
        if all.is_empty() {
            return stops;
        }
        stops.by_arm = grammar.arms.iter().map(|arm| arm.stop).collect();
        for class in 0..plain_count {
            let mut entries = all.clone();
            entries
                .retain(|&entry| grammar.entries[entry].iter().any(|&arm| may_begin(arm, class)));
            stops.surplus = stops.surplus.or(entries.get(MAX_STOPS_AT_ONCE).copied());
            entries.truncate(MAX_STOPS_AT_ONCE);
            let first = stops.count;
            stops.count += (1 << entries.len()) - 1;
            stops.by_class.push((first, entries));
        }
        stops
    }

    pub(super) fn class_count(&self) -> usize {
        self.count
    }

    pub(super) fn entries(&self, class: usize) -> &[usize] {
        self.by_class.get(class).map_or(&[], |(_, entries)| entries)
    }

    #[inline(always)]
    pub(super) fn stopped_class(&self, class: usize, set: usize) -> usize {
        if set == 0 { class } else { self.by_class[class].0 + set - 1 }
    }

    /// The class of characters that `class` is of, and the patterns that begin there.
    pub(super) fn parts(&self, class: usize) -> (usize, Vec<usize>) {
        if class < self.plain_count {
            return (class, Vec::new());
        }
        let plain = self.by_class.partition_point(|&(first, _)| first <= class) - 1;
        let (first, entries) = &self.by_class[plain];
        let is_in_set = |&bit: &usize| (class - first + 1) >> bit & 1 == 1;
        (plain, (0..entries.len()).filter(is_in_set).map(|bit| entries[bit]).collect())
    }

    pub(super) fn is_stopped(&self, arm: u32, entries: &[usize]) -> bool {
        self.by_arm[arm as usize].is_some_and(|entry| entries.contains(&entry))
    }
}

/// Partial input leaves it open whether the pattern with this entry begins here.
pub(super) struct OpenStop(pub(super) usize);

impl<W: Walker> Scanner<W> {
    /// Where the character at `pos` leads, and its width. `state` may be renumbered.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        state: &mut State,
        pos: usize,
    ) -> Result<(State, usize), OpenStop> {
        let stops = match self.tokens.has_stops() {
            true => self.stops_at(record, input, state, pos)?,
            false => 0,
        };
        Ok(self.tokens.step(state, input.bytes, pos, stops))
    }

    /// A bit for each of the patterns that begin at `pos`, but for those that make no difference.
    #[inline(never)]
    fn stops_at(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        state: &mut State,
        pos: usize,
    ) -> Result<usize, OpenStop> {
        let Self { tokens, lookaheads, .. } = self;
        let (count, mut found) = (tokens.stops(input.bytes, pos).len(), 0);
        for index in 0..count {
            let mut target = |stops: usize| tokens.step(state, input.bytes, pos, stops).0;
            let mut others =
                (0..1 << (count - index - 1)).map(|later| found | later << (index + 1));
            if others.all(|stops| target(stops) == target(stops | 1 << index)) {
                continue;
            }
            let entry = tokens.stops(input.bytes, pos)[index];
            let walker = lookaheads.get_or_insert_with(|| tokens.twin());
            let begins =
                Ahead::matches(walker, record, entry, input, pos).ok_or(OpenStop(entry))?;
            found |= usize::from(begins) << index;
        }
        Ok(found)
    }
}
