//! The derivatives that are taken ahead of time, as minimal automata ready to be written as code.

mod budget;
mod captures;
mod closer;
mod columns;
mod explore;
mod front;
mod keywords;
mod minimise;
mod pair;
mod perfect_hash;
mod skips;

use std::collections::HashMap;

use lexgen_runtime::__private::build::{Arm, Grammar, Looks, States};

pub use captures::{Lookahead, Step, plan_captures};
pub use closer::CloserAutomaton;
pub use columns::{Bytes, Columns, ranges};
pub use front::{Front, Kind, Planner};
pub use keywords::Keyword;
pub use pair::closing_pair;
pub use perfect_hash::KeywordTable;
pub use skips::droppable;

use crate::errors::Errors;
use crate::grammar::{Closer, Lexicon};
use explore::Explorer;
use keywords::Extracted;
use minimise::minimise;

/// Enough for real languages, whose keywords take no states, and still quick to compile.
const DEFAULT_MAX_STATES: usize = 1_024;
/// A lookahead's table holds states as bytes.
const MAX_LOOKAHEAD_STATES: usize = 250;

pub struct Automaton {
    pub columns: Columns,
    /// What is written as code, for each of the grammar's entries; `None` defers it all.
    pub entries: Vec<Option<Dfa>>,
    /// Every state of every entry, if the macro could take them all. Then the lexer needs no
    /// derivatives at run time.
    pub whole: Option<Vec<Dfa>>,
    pub keyword_tables: Vec<KeywordTable>,
    /// For each rule whose closer is more than one fixed text.
    pub closers: HashMap<usize, CloserAutomaton>,
}

#[derive(Clone)]
pub struct Dfa {
    /// Each distinct set of conditions that arms have at their start.
    pub conditions: Vec<Looks>,
    /// The first `1 << conditions.len()` states are the starts: bit `n` says that condition `n`
    /// holds. No edge leads back to one.
    pub states: Vec<DfaState>,
}

#[derive(Clone)]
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

    pub fn is_whole(&self) -> bool {
        self.states.iter().all(|state| !state.edges.contains(&Target::Defer))
    }
}

impl Label {
    pub fn may_match(&self) -> bool {
        self.matched.is_some() || !self.guarded.is_empty()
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

    /// Whether the guard of `arm` holds between any of `lasts` and `byte`, if they alone tell.
    pub fn allows(&self, arm: &Arm, lasts: &Bytes, byte: usize) -> Option<bool> {
        let mut verdicts: Vec<Option<bool>> = Vec::new();
        if arm.after != Looks::NONE {
            let holds = |last: usize| {
                (last | byte < 0x80).then(|| arm.after.hold(&[last as u8, byte as u8], 1, &[]))
            };
            let mut answers = (0..256).filter(|&last| lasts[last]).map(holds);
            let first = answers.next().flatten();
            verdicts.push(first.filter(|_| answers.all(|answer| answer == first)));
        }
        let passes = |&(entry, negated): &(usize, bool)| Some(self.answer(entry, byte)? != negated);
        verdicts.extend(arm.lookaheads.iter().map(passes));
        match verdicts.contains(&Some(false)) {
            true => Some(false),
            false => (!verdicts.contains(&None)).then_some(true),
        }
    }

    /// Whether the lookahead with this entry matches, if the next byte alone tells.
    pub fn answer(&self, entry: usize, byte: usize) -> Option<bool> {
        let states = &self.entries[entry].as_ref().filter(|dfa| dfa.conditions.is_empty())?.states;
        if states[0].label.matched.is_some() || !states[0].label.guarded.is_empty() {
            return states[0].label.matched.map(|_| true);
        }
        match states[0].edges[*self.columns.by_byte.get(byte)?] {
            Target::State(next) => states[next].label.matched.map(|_| true),
            _ => Some(false),
        }
    }
}

pub fn build(lexicon: &Lexicon<'_>, states: &mut States, errors: &mut Errors) -> Automaton {
    let grammar = &lexicon.grammar;
    let columns = Columns::new(states, grammar.unit);
    let max_states = lexicon.definition.settings.max_states.unwrap_or(DEFAULT_MAX_STATES);
    let mut keyword_tables = Vec::new();
    let (mut entries, mut whole) =
        (Vec::new(), Some(Vec::new()).filter(|_| columns.fits_a_table()));
    for (entry, arms) in grammar.entries.iter().enumerate() {
        let mut explorer = Explorer::new(grammar, states, &columns, arms);
        let is_mode = entry < lexicon.mode_count();
        let extracted = match is_mode && max_states > 0 {
            true => keywords::extract(&mut explorer, &mut keyword_tables),
            false => Extracted::none(arms),
        };
        let explored = (max_states > 0).then(|| explorer.explore(&extracted, max_states));
        let Some(dfa) = explored.flatten().map(minimise) else {
            entries.push(None);
            whole = None;
            continue;
        };
        whole = whole.and_then(|mut dfas| {
            // A table cannot defer a keyword that is spelt with a wide character, so it keeps them all.
            let needs_keywords = !extracted.deferred.is_empty() && extracted.length < max_states;
            dfas.push(match needs_keywords {
                true => minimise(explorer.explore(&Extracted::none(arms), max_states)?),
                false => dfa.clone(),
            });
            dfas.last().is_some_and(Dfa::is_whole).then_some(dfas)
        });
        let fits_a_lookahead =
            dfa.is_whole() && dfa.states.len() <= MAX_LOOKAHEAD_STATES && columns.fits_a_table();
        entries.push(if is_mode || fits_a_lookahead { Some(dfa) } else { None });
    }
    budget::share(&mut entries[..lexicon.mode_count()], &columns, max_states);
    let whole = whole.filter(|dfas| {
        dfas.iter().map(|dfa| dfa.states.len()).sum::<usize>() < usize::from(u16::MAX)
    });
    Automaton { columns, entries, whole, keyword_tables, closers: closers(lexicon, errors) }
}

fn closers(lexicon: &Lexicon<'_>, errors: &mut Errors) -> HashMap<usize, CloserAutomaton> {
    let mut closers = HashMap::new();
    for (index, resolved) in lexicon.rules.iter().enumerate() {
        if let (Some(Closer::Pattern(pieces)), Some(pattern)) =
            (&resolved.closer, &resolved.rule.through)
        {
            match closer::build(pieces) {
                Ok(closer) => drop(closers.insert(index, closer)),
                Err(message) => errors.at(pattern.span, message),
            }
        }
    }
    closers
}
