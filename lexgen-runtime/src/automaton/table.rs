//! The states that the macro took, as static data. A grammar that has one needs no derivatives.

use super::walker::{GUARDED, REJECTS};
use super::{Behind, Input, Looks, State, Walker};
use crate::Span;
use crate::scans::{Keywords, WideClasses};

/// The minimised automata of all a grammar's entries.
pub struct Table {
    /// The column of each byte that is a whole character: 128 of them, or all 256.
    pub columns: &'static [u8],
    /// The first column for wide characters.
    pub narrow_count: usize,
    /// What to add to that, if wide characters are told apart.
    pub wide: Option<&'static WideClasses>,
    /// The cells in a row.
    pub width: usize,
    /// A row for each state, of which the first is dead. A cell is a little-endian pair: first an
    /// index of `labels`, and then a state's number for each column.
    pub rows: &'static [u8],
    /// All that tells states apart but their edges.
    pub labels: &'static [TableLabel],
    /// What `labels` refer to.
    pub arms: &'static [TableArm],
    /// For each entry, the conditions that its arms have at their start. Then each set of those
    /// that can hold, in order, with the number of its start state.
    pub entries: &'static [(Looks, &'static [(u32, u16)])],
    /// For each column of characters: the entries of the `stop_before` patterns that may begin with
    /// them, and a column for each set of those. It is empty if the grammar has none.
    pub stops: &'static [(&'static [u32], &'static [usize])],
    /// The Unicode word characters, if a condition needs them.
    pub word: &'static [(u32, u32)],
    /// The grammar's lookbehinds.
    pub behinds: &'static [Behind],
    /// The entry of each stop that has an escape, and that of the escape.
    pub escapes: &'static [(usize, usize)],
}

/// What states of a [`Table`] have in common.
pub struct TableLabel {
    /// Indices of `Table::arms`, best first. Only the last can be without a guard.
    pub accepting: &'static [u32],
    /// Whether the first has a guard.
    pub is_guarded: bool,
    /// Whether any edge leads to a live state.
    pub may_go_on: bool,
    /// The rule that an error names.
    pub rule: Option<u32>,
    /// The entries of the `stop_before` patterns of the rules under way.
    pub stops: &'static [u32],
}

/// A match, and the conditions on it.
pub struct TableArm {
    /// What the lexer does.
    pub action: u32,
    /// Where to look the lexeme up first.
    pub keywords: Option<&'static Keywords>,
    /// Must hold where the match ends.
    pub after: Looks,
    /// For each lookahead, its entry and whether it is negated.
    pub lookaheads: &'static [(usize, bool)],
}

impl Table {
    #[inline(always)]
    fn cell(&self, State(row): State, index: usize) -> usize {
        let at = 2 * (row as usize + index);
        u16::from_le_bytes([self.rows[at], self.rows[at + 1]]).into()
    }

    #[inline(always)]
    fn state(&self, number: usize) -> State {
        State((number * self.width) as u32)
    }

    #[inline(always)]
    fn label(&self, state: State) -> &'static TableLabel {
        &self.labels[self.cell(state, 0)]
    }

    #[inline(always)]
    fn column(&self, bytes: &[u8], pos: usize) -> (usize, usize) {
        match self.columns.get(usize::from(bytes[pos])) {
            Some(&column) => (column.into(), 1),
            None => self.wide_column(bytes, pos),
        }
    }

    #[inline(never)]
    fn wide_column(&self, bytes: &[u8], pos: usize) -> (usize, usize) {
        let class = self.wide.map_or(0, |wide| wide.at(bytes, pos).0);
        (self.narrow_count + usize::from(class), crate::scans::char_width(bytes[pos]))
    }
}

/// It links code for anchors, lookaheads and stops, and for keywords, only if told to.
#[derive(Clone, Copy)]
pub(crate) struct TableWalker<const CONDITIONS: bool = true, const KEYWORDS: bool = true>(
    pub(crate) &'static Table,
);

impl<const CONDITIONS: bool, const KEYWORDS: bool> Walker for TableWalker<CONDITIONS, KEYWORDS> {
    const HAS_CONDITIONS: bool = CONDITIONS;

    fn twin(&self) -> Self {
        *self
    }

    fn enter(&mut self, entry: usize, input: Input<'_>, pos: usize) -> (State, bool) {
        let (conditions, starts) = self.0.entries[entry];
        if !CONDITIONS {
            return (self.0.state(starts[0].1.into()), false);
        }
        let holding = conditions.holding_any(input.bytes, pos, self.0.word).0
            | conditions.0 & input.previous_at(self.0.behinds, pos).0;
        let (_, number) = starts[starts[1..].partition_point(|start| start.0 <= holding)];
        (self.0.state(number.into()), conditions.of_text() != Looks::NONE)
    }

    #[inline(always)]
    fn step(
        &mut self,
        state: &mut State,
        bytes: &[u8],
        pos: usize,
        stops: usize,
    ) -> (State, usize) {
        let (column, width) = self.0.column(bytes, pos);
        let column = if stops == 0 { column } else { self.0.stops[column].1[stops] };
        (self.0.state(self.0.cell(*state, 1 + column)), width)
    }

    #[inline(always)]
    fn has_stops(&self) -> bool {
        CONDITIONS && !self.0.stops.is_empty()
    }

    fn stops(&self, state: State, bytes: &[u8], pos: usize) -> (&[u32], &[u32]) {
        (self.0.stops[self.0.column(bytes, pos).0].0, self.0.label(state).stops)
    }

    fn escapes(&self) -> &[(usize, usize)] {
        self.0.escapes
    }

    #[inline(always)]
    fn stay(&self, state: State, bytes: &[u8], mut pos: usize) -> usize {
        while let Some(&column) = bytes.get(pos).and_then(|&byte| self.0.columns.get(byte as usize))
            && self.0.state(self.0.cell(state, 1 + usize::from(column))) == state
        {
            pos += 1;
        }
        pos
    }

    #[inline(always)]
    fn verdict(&self, state: State) -> u32 {
        match self.0.label(state) {
            TableLabel { is_guarded: true, .. } => GUARDED,
            TableLabel { accepting: [arm], .. } => *arm,
            _ => REJECTS,
        }
    }

    fn accepting(&self, state: State) -> &[u32] {
        self.0.label(state).accepting
    }

    fn guard(&self, arm: u32) -> (Looks, &[(usize, bool)]) {
        let arm = &self.0.arms[arm as usize];
        (arm.after, arm.lookaheads)
    }

    fn action(&self, arm: u32, entry: usize, input: Input<'_>, span: Span) -> u32 {
        let TableArm { action, keywords, .. } = self.0.arms[arm as usize];
        let Some(keywords) = keywords.filter(|_| KEYWORDS) else { return action };
        let behinds = if CONDITIONS { self.0.behinds } else { &[] };
        let context = keywords.context(input.previous_at(behinds, span.start), entry as u16);
        keywords.exact_action(input.bytes, span.start, span.end, context, action)
    }

    fn word(&self) -> &[(u32, u32)] {
        self.0.word
    }

    #[inline(always)]
    fn may_go_on(&self, state: State) -> bool {
        self.0.label(state).may_go_on
    }

    fn sole_rule(&mut self, state: State) -> Option<u32> {
        self.0.label(state).rule
    }

    fn memo_key(&mut self, state: State) -> Option<u128> {
        Some(state.0.into())
    }
}
