//! Stepping past a character at which a `stop_before` pattern may begin.
//!
//! Where one does begin, its rules drop out. So such a character has a further column for each set
//! of those patterns, and the automaton is otherwise like any other. A set has a bit for each
//! pattern of the rules under way, so modes share the columns. An escape is looked for at the same
//! characters, and a scan notes where the last one ends.

use alloc::vec::Vec;
use core::ops::Range;

use super::lookahead::Ahead;
use super::{Grammar, Input, Record, Scanner, State, Walker};
use crate::derivative::mix;

/// The most patterns of one mode that may begin with one character, since each doubles its columns.
pub const MAX_STOPS_AT_ONCE: usize = 6;

/// The further classes of one grammar, which are numbered after those of its alphabet.
#[derive(Clone, Default)]
pub(super) struct StopClasses {
    /// For each class of characters: its further classes, and the patterns that may begin with it.
    /// It is empty if the grammar has none.
    by_class: Vec<(Range<usize>, Vec<u32>)>,
    /// For each arm, the entry of its pattern.
    by_arm: Vec<Option<u32>>,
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
        let by_arm = grammar.arms.iter().map(|arm| Some(arm.stop? as u32)).collect();
        let mut stops = Self { by_arm, count: plain_count, ..Self::default() };
        let all = stops.of_arms(0..grammar.arms.len() as u32);
        let by_mode: Vec<Vec<u32>> =
            grammar.entries.iter().map(|arms| stops.of_arms(arms.iter().copied())).collect();
        for class in (0..plain_count).filter(|_| !all.is_empty()) {
            let (mut entries, mut bits) = (all.clone(), 0);
            entries.retain(|&entry| {
                let both =
                    [entry as usize].into_iter().chain(escape_of(&grammar.escapes, entry as usize));
                both.flat_map(|entry| &grammar.entries[entry]).any(|&arm| may_begin(arm, class))
            });
            for of_mode in &by_mode {
                bits = bits.max(in_force(&entries, of_mode).count().min(MAX_STOPS_AT_ONCE));
                stops.surplus =
                    stops.surplus.or(in_force(&entries, of_mode).nth(MAX_STOPS_AT_ONCE));
            }
            let first = stops.count;
            stops.count += (1 << bits) - 1;
            stops.by_class.push((first..stops.count, entries));
        }
        stops
    }

    /// The distinct patterns of `arms`, in order.
    pub(super) fn of_arms(&self, arms: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut entries: Vec<u32> = arms.filter_map(|arm| self.by_arm[arm as usize]).collect();
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    pub(super) fn class_count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub(super) fn of_class(&self, class: usize) -> (Range<usize>, &[u32]) {
        self.by_class.get(class).map_or((0..0, &[]), |(further, all)| (further.clone(), all))
    }

    /// The class of characters that `class` is of, and the set of patterns that begin there.
    pub(super) fn parts(&self, class: usize) -> (usize, usize) {
        match self.by_class.partition_point(|(further, _)| further.start <= class).checked_sub(1) {
            Some(plain) => (plain, class - self.by_class[plain].0.start + 1),
            None => (class, 0),
        }
    }

    pub(super) fn is_stopped(&self, arm: u32, entries: &[usize]) -> bool {
        self.by_arm[arm as usize].is_some_and(|entry| entries.contains(&(entry as usize)))
    }
}

/// The patterns that a set's bits stand for, given those of a character and those of a state.
pub(super) fn in_force(of_character: &[u32], of_state: &[u32]) -> impl Iterator<Item = usize> {
    of_character.iter().filter(|entry| of_state.contains(entry)).map(|&entry| entry as usize)
}

/// The entry of the escape of the stop with the entry `stop`.
pub fn escape_of(escapes: &[(usize, usize)], stop: usize) -> Option<usize> {
    escapes.iter().find(|pair| pair.0 == stop).map(|pair| pair.1)
}

/// Partial input leaves it open whether a stop begins here, or how far an escape goes.
pub(super) struct OpenStop {
    pub(super) entry: usize,
    pub(super) is_escape: bool,
}

impl Record {
    /// Whether `pos` is in a match of the escape with this entry, or at the start of one.
    fn is_escaped(
        &mut self,
        walker: &mut impl Walker,
        entry: usize,
        input: Input<'_>,
        pos: usize,
    ) -> Option<bool> {
        if self.escaped.iter().any(|&(known, end)| known == entry && end > pos) {
            return Some(true);
        }
        let end = Ahead::new(walker, self, entry, input, pos).longest().end(walker, self, input)?;
        // One that is only a mode's text may be empty, and then escapes nothing.
        let end = end.filter(|&end| end > pos);
        self.escaped.retain(|&(known, _)| known != entry);
        self.escaped.extend(end.map(|end| (entry, end)));
        Some(end.is_some())
    }
}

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

    /// Names `state` for the memo, with the escapes that go on past `pos`.
    pub(super) fn key_at(&mut self, record: &Record, state: State, pos: usize) -> Option<u128> {
        let key = self.tokens.memo_key(state)?;
        let escapes =
            record.escaped.iter().filter(|escape| self.tokens.has_stops() && escape.1 > pos);
        Some(escapes.fold(key, |key, &(entry, end)| key ^ mix(entry as u128, end as u128)))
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
        let (of_character, of_state) = tokens.stops(*state, input.bytes, pos);
        let (mut entries, mut count, mut found) = ([0; MAX_STOPS_AT_ONCE], 0, 0);
        for (slot, entry) in entries.iter_mut().zip(in_force(of_character, of_state)) {
            (*slot, count) = (entry, count + 1);
        }
        for (index, &entry) in entries[..count].iter().enumerate() {
            let mut target = |stops: usize| tokens.step(state, input.bytes, pos, stops).0;
            let mut others =
                (0..1 << (count - index - 1)).map(|later| found | later << (index + 1));
            if others.all(|stops| target(stops) == target(stops | 1 << index)) {
                continue;
            }
            let walker = lookaheads.get_or_insert_with(|| tokens.twin());
            if let Some(entry) = escape_of(tokens.escapes(), entry)
                && (record.is_escaped(walker, entry, input, pos))
                    .ok_or(OpenStop { entry, is_escape: true })?
            {
                continue;
            }
            let begins = Ahead::matches(walker, record, entry, input, pos);
            found |= usize::from(begins.ok_or(OpenStop { entry, is_escape: false })?) << index;
        }
        Ok(found)
    }
}
