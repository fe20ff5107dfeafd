//! The derivatives that are taken ahead of time, as minimal automata ready to be written as code.

mod captures;
mod columns;
mod explore;
mod keywords;
mod minimise;
mod perfect_hash;
mod shortcuts;

use lexgen_runtime::__private::build::{Grammar, Looks, States};

pub use captures::{Lookahead, Step, plan_captures};
pub use columns::{Bytes, Columns, ranges};
pub use keywords::Keyword;
pub use perfect_hash::KeywordTable;
pub use shortcuts::{RunPlan, Shortcuts};

use crate::grammar::Lexicon;
use explore::Explorer;

/// Enough for real languages, whose keywords take no states, and still quick to compile.
const DEFAULT_MAX_STATES: usize = 1_024;
/// A lookahead's table holds states as bytes.
const MAX_LOOKAHEAD_STATES: usize = 250;

pub struct Automaton {
    pub columns: Columns,
    /// One for each of the grammar's entries; `None` leaves it all to run time.
    pub entries: Vec<Option<Dfa>>,
    pub keyword_tables: Vec<KeywordTable>,
}

pub struct Dfa {
    /// Each distinct set of conditions that arms have at their start.
    pub conditions: Vec<Looks>,
    /// The first `1 << conditions.len()` states are the starts: bit `n` says that condition `n`
    /// holds. No edge leads back to one.
    pub states: Vec<DfaState>,
}

pub struct DfaState {
    pub label: Label,
    /// One for each column.
    pub edges: Vec<Target>,
}

/// All that tells a state from others with the same edges.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Label {
    /// Arms that match here if their guards allow, best first.
    pub guarded: Vec<(u32, Outcome)>,
    /// What matches here in any case.
    pub matched: Option<Outcome>,
    /// Set if the state can be reached with no match on the way: the rule to name in an error.
    pub error: Option<Option<u32>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub action: u32,
    /// The table in which to look the lexeme up first.
    pub keywords: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    Dead,
    /// Not compiled: the token is left to the derivatives at run time.
    Defer,
    State(usize),
}

impl Target {
    pub fn state(self) -> Option<usize> {
        if let Self::State(state) = self { Some(state) } else { None }
    }
}

impl Dfa {
    pub fn start_count(&self) -> usize {
        1 << self.conditions.len()
    }
}

impl Automaton {
    /// Whether `byte` coming next is enough to turn down every guarded arm of `label`.
    pub fn refuses_guards(&self, grammar: &Grammar, label: &Label, byte: usize) -> bool {
        let refuses = |&(entry, negated): &(usize, bool)| self.answer(entry, byte) == Some(negated);
        label
            .guarded
            .iter()
            .all(|&(arm, _)| grammar.arms[arm as usize].lookaheads.iter().any(refuses))
    }

    /// Whether the lookahead with this entry matches, if the next byte alone tells.
    pub fn answer(&self, entry: usize, byte: usize) -> Option<bool> {
        let states = &self.entries[entry].as_ref()?.states;
        if states[0].label.matched.is_some() || !states[0].label.guarded.is_empty() {
            return states[0].label.matched.map(|_| true);
        }
        match states[0].edges[*self.columns.by_byte.get(byte)?] {
            Target::State(next) => states[next].label.matched.map(|_| true),
            _ => Some(false),
        }
    }
}

pub fn build(lexicon: &Lexicon<'_>, states: &mut States) -> Automaton {
    let grammar = &lexicon.grammar;
    let columns = Columns::new(states.alphabet(), grammar.unit);
    let max_states = lexicon.definition.settings.max_states.unwrap_or(DEFAULT_MAX_STATES);
    let mut keyword_tables = Vec::new();
    let mut entries = Vec::new();
    for (entry, arms) in grammar.entries.iter().enumerate() {
        let mut explorer = Explorer::new(grammar, states, &columns, arms);
        let dfa = if max_states == 0 || !explorer.has_few_starts() {
            None
        } else if entry < lexicon.mode_count() {
            let extracted = keywords::extract(&mut explorer, &mut keyword_tables);
            Some(explorer.explore(&extracted, max_states))
        } else {
            let dfa = explorer
                .explore(&keywords::Extracted::none(arms), max_states.min(MAX_LOOKAHEAD_STATES));
            let is_whole = dfa.states.iter().all(|state| !state.edges.contains(&Target::Defer));
            (is_whole && dfa.conditions.is_empty() && columns.fits_a_table()).then_some(dfa)
        };
        entries.push(dfa.map(minimise::minimise));
    }
    Automaton { columns, entries, keyword_tables }
}
