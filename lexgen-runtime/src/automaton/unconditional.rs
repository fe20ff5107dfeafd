//! Walking a table that has no anchor, lookahead or stop, so that a program links no code for those.

use super::{Found, Input, Looks, Record, Scanner, State, Table, Walker};
use crate::Span;

/// [`Scanner::longest`] for one kind of table.
#[derive(Clone, Copy)]
pub struct Walk(pub(crate) fn(&'static Table, &mut Record, Input<'_>, usize, usize) -> Found);

impl Walk {
    /// The least code that will do for `table`. In a constant, it leaves the rest unlinked.
    pub(crate) const fn suiting(table: &Table) -> Self {
        let (mut has_conditions, mut has_keywords) = (!table.stops.is_empty(), false);
        let (mut entries, mut arms) = (table.entries, table.arms);
        while let [(conditions, _), rest @ ..] = entries {
            has_conditions |= conditions.0 != Looks::NONE.0;
            entries = rest;
        }
        while let [arm, rest @ ..] = arms {
            has_conditions |= arm.after.0 != Looks::NONE.0 || !arm.lookaheads.is_empty();
            has_keywords |= arm.keywords.is_some();
            arms = rest;
        }
        Self(match (has_conditions, has_keywords) {
            (true, _) => longest::<&'static Table>,
            (false, true) => longest::<Unconditional<true>>,
            (false, false) => longest::<Unconditional<false>>,
        })
    }
}

fn longest<W: Walker + From<&'static Table>>(
    table: &'static Table,
    record: &mut Record,
    input: Input<'_>,
    start: usize,
    entry: usize,
) -> Found {
    Scanner::new(W::from(table)).longest(record, input, start, entry)
}

struct Unconditional<const HAS_KEYWORDS: bool>(&'static Table);

impl<const HAS_KEYWORDS: bool> From<&'static Table> for Unconditional<HAS_KEYWORDS> {
    fn from(table: &'static Table) -> Self {
        Self(table)
    }
}

impl<const HAS_KEYWORDS: bool> Walker for Unconditional<HAS_KEYWORDS> {
    const HAS_CONDITIONS: bool = false;

    fn twin(&self) -> Self {
        Self(self.0)
    }

    fn enter(&mut self, entry: usize, _: Input<'_>, _: usize) -> (State, bool) {
        (self.0.state(self.0.entries[entry].1[0].1.into()), false)
    }

    #[inline(always)]
    fn step(&mut self, state: &mut State, bytes: &[u8], pos: usize, _: usize) -> (State, usize) {
        self.0.step(state, bytes, pos, 0)
    }

    #[inline(always)]
    fn has_stops(&self) -> bool {
        false
    }

    fn stops(&self, _: State, _: &[u8], _: usize) -> (&[u32], &[u32]) {
        (&[], &[])
    }

    #[inline(always)]
    fn stay(&self, state: State, bytes: &[u8], pos: usize) -> usize {
        self.0.stay(state, bytes, pos)
    }

    #[inline(always)]
    fn verdict(&self, state: State) -> u32 {
        self.0.verdict(state)
    }

    fn accepting(&self, state: State) -> &[u32] {
        self.0.accepting(state)
    }

    fn guard(&self, _: u32) -> (Looks, &[(usize, bool)]) {
        (Looks::NONE, &[])
    }

    fn action(&self, arm: u32, entry: usize, input: Input<'_>, span: Span) -> u32 {
        if HAS_KEYWORDS {
            self.0.action(arm, entry, input, span)
        } else {
            self.0.arms[arm as usize].action
        }
    }

    fn word(&self) -> &[(u32, u32)] {
        &[]
    }

    #[inline(always)]
    fn may_go_on(&self, state: State) -> bool {
        self.0.may_go_on(state)
    }

    fn sole_rule(&mut self, state: State) -> Option<u32> {
        self.0.sole_rule(state)
    }

    fn memo_key(&mut self, state: State) -> Option<u128> {
        self.0.memo_key(state)
    }
}
