//! The derivatives that are taken ahead of time, as minimal automata ready to be written as code.

mod bounded;
mod budget;
mod candidates;
mod captures;
mod closer;
mod columns;
mod deferred;
mod exceptions;
mod explore;
mod front;
mod gate;
mod keyword_tables;
mod keywords;
mod minimise;
mod pair;
mod perfect_hash;
mod skips;
mod starts;

use std::collections::HashMap;

use lexgen_core::expansion::Keywords;
use lexgen_runtime::__private::build::{Arm, Grammar, Looks, States};

pub use budget::{HEAVY_SHARE, is_heavy};
pub use candidates::Keyword;
pub use captures::{Lookahead, Step, plan_captures};
pub use closer::CloserAutomaton;
pub use columns::{Bytes, Columns, ranges};
pub use deferred::deny_deferred;
pub use front::{Front, Kind, Planner, Reprieve};
pub use gate::{Gate, Openings};
pub use minimise::{Joined, join};
pub use pair::closing_pair;
pub use perfect_hash::KeywordTable;
pub use skips::{Blanks, droppable};
pub use starts::{Fork, Starts};

use crate::errors::Errors;
use crate::grammar::{Closer, Lexicon};
use explore::Explorer;
use keywords::{Extracted, Proof};
use minimise::minimise;

/// Enough for real languages, whose keywords take no states, and still quick to compile.
const DEFAULT_MAX_STATES: usize = 1_024;
/// A lookahead's table holds states as bytes.
const MAX_LOOKAHEAD_STATES: usize = 250;
/// A keyword has states beside a name and without one, and more within a wide character.
const STATES_PER_KEYWORD_BYTE: usize = 4;
/// For one mode. Past this, a table takes too long to make, and is larger than the derivatives.
const MAX_TABLE_STATES: usize = 12_000;

pub struct Automaton {
    pub columns: Columns,
    /// Each set of conditions on the last token that can hold, the likeliest first.
    pub previous: Vec<Looks>,
    /// What is written as code, for each of the grammar's entries; `None` defers it all.
    pub entries: Vec<Option<Dfa>>,
    /// The arms that have states there. The others are hashed keywords.
    compiled_arms: Vec<Extracted>,
    /// Every state of every entry, if the macro could take them all. Then the lexer needs no
    /// derivatives at run time.
    pub whole: Option<Whole>,
    pub keyword_tables: Vec<KeywordTable>,
    /// For each rule whose closer is more than one fixed text.
    pub closers: HashMap<usize, CloserAutomaton>,
    /// For each entry with a mode's text.
    pub probes: HashMap<usize, CloserAutomaton>,
}

/// What a static table holds.
pub struct Whole {
    /// For each entry.
    pub starts: Vec<Starts>,
    pub joined: Joined,
}

impl Whole {
    pub fn new(dfas: &[Dfa]) -> Self {
        let starts = dfas.iter().map(|dfa| dfa.starts.clone()).collect();
        Self { starts, joined: join(&Vec::from_iter(dfas)) }
    }
}

#[derive(Clone)]
pub struct Dfa {
    pub starts: Starts,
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
    /// The entries of the `stop_before` patterns of the rules under way.
    pub stops: Vec<u32>,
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
    /// Not compiled: the token is left to the runtime.
    Defer(Cause),
    State(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cause {
    /// The mode, or one rule by itself, has more states than `max_states`.
    States,
    /// Too many states have a loop or a Unicode lookup.
    Heavy,
    /// It is too far into the token.
    Depth,
    /// A byte cannot number the classes of characters.
    Classes,
    /// A hashed keyword may match here though no name does.
    Keyword,
    /// A lexer with no record of failures could go back over it without bound.
    StepBack,
}

impl Outcome {
    /// Stands for a hashed keyword that may be under way where a name's guard has failed. If no
    /// longer match follows, the token is deferred.
    pub const UNSURE: Self = Self { action: Keywords::UNSURE, keywords: None };
}

impl Target {
    pub fn state(self) -> Option<usize> {
        if let Self::State(state) = self { Some(state) } else { None }
    }
}

impl Dfa {
    /// Whether all its states were taken.
    pub fn is_whole(&self) -> bool {
        let mut edges = self.states.iter().flat_map(|state| &state.edges);
        !edges.any(|&edge| matches!(edge, Target::Defer(cause) if cause != Cause::Keyword))
    }
}

impl Label {
    pub fn outcomes(&self) -> impl Iterator<Item = Outcome> {
        self.guarded.iter().map(|guarded| guarded.1).chain(self.matched)
    }

    pub fn may_match(&self) -> bool {
        self.matched.is_some() || !self.guarded.is_empty()
    }
}

impl Automaton {
    /// Whether `byte` after any of `lasts` is enough to turn down every guarded arm of `label`.
    pub fn refuses_guards(
        &self,
        grammar: &Grammar,
        label: &Label,
        lasts: &Bytes,
        byte: usize,
    ) -> bool {
        let answer = |entry: usize| self.answer(entry, byte);
        let mut arms = label.guarded.iter().map(|&(arm, _)| &grammar.arms[arm as usize]);
        arms.all(|arm| allows(arm, lasts, byte, &answer) == Some(false))
    }

    /// Whether the lookahead with this entry matches, if the next byte alone tells.
    pub fn answer(&self, entry: usize, byte: usize) -> Option<bool> {
        let at_once = self.entries[entry].as_ref().filter(|dfa| dfa.states[0].label.may_match());
        let column = self.columns.by_byte.get(byte).copied().or(at_once.map(|_| 0))?;
        self.answer_for(entry, column)
    }

    /// [`Self::answer`] for any character of `column`.
    fn answer_for(&self, entry: usize, column: usize) -> Option<bool> {
        let states = &self.entries[entry].as_ref().filter(|dfa| dfa.starts.count == 1)?.states;
        if states[0].label.may_match() {
            return states[0].label.matched.map(|_| true);
        }
        match states[0].edges[column] {
            Target::State(next) => states[next].label.matched.map(|_| true),
            _ => Some(false),
        }
    }
}

/// The bytes that can come just before a state whose guards may care.
pub fn lasts(states: &[DfaState], index: usize, columns: &Columns) -> Bytes {
    let (label, itself) = (&states[index].label, Target::State(index));
    if label.matched.is_some() || label.guarded.is_empty() {
        return [true; 256];
    }
    let enters = |column: usize| {
        let sets = &columns.stops[column].columns;
        states.iter().any(|state| sets.iter().any(|&set| state.edges[set] == itself))
    };
    let by_column: Vec<bool> = (0..columns.stops.len()).map(enters).collect();
    let by_wide = columns.wide(&by_column).contains(&true);
    std::array::from_fn(|byte| {
        columns.by_byte.get(byte).map_or(by_wide, |&column| by_column[column])
    })
}

/// Whether the guard of `arm` holds between any of `lasts` and `byte`, if they tell, and the
/// `answer` of each lookahead's entry.
fn allows(
    arm: &Arm,
    lasts: &Bytes,
    byte: usize,
    answer: &dyn Fn(usize) -> Option<bool>,
) -> Option<bool> {
    let mut verdicts: Vec<Option<bool>> = Vec::new();
    if arm.after != Looks::NONE {
        let holds = |last: usize| {
            (last | byte < 0x80).then(|| arm.after.hold(&[last as u8, byte as u8], 1, &[]))
        };
        let mut answers = (0..256).filter(|&last| lasts[last]).map(holds);
        let first = answers.next().flatten();
        verdicts.push(first.filter(|_| answers.all(|answer| answer == first)));
    }
    let passes = |&(entry, negated): &(usize, bool)| Some(answer(entry)? != negated);
    verdicts.extend(arm.lookaheads.iter().map(passes));
    match verdicts.contains(&Some(false)) {
        true => Some(false),
        false => (!verdicts.contains(&None)).then_some(true),
    }
}

pub fn build(lexicon: &Lexicon<'_>, states: &mut States, errors: &mut Errors) -> Automaton {
    let (grammar, mode_count) = (&lexicon.grammar, lexicon.mode_count());
    let (columns, previous) =
        (Columns::new(states, grammar.unit), starts::after_each_token(lexicon));
    let (max_states, mut keyword_tables) = (max_states(lexicon), Vec::new());
    let (mut entries, mut whole) = (vec![None; grammar.entries.len()], None);
    let (mut compiled_arms, is_embedded) = (Vec::new(), lexicon.definition.is_embedded);
    let proof = if is_embedded { Proof::Exact } else { Proof::OrDefer };
    if max_states > 0 {
        let mut explorer = Explorer { grammar, states, columns: &columns, previous: &previous };
        let (modes, lookaheads) = grammar.entries.split_at(mode_count);
        let mut extracted = keywords::extract(&mut explorer, modes, proof, &mut keyword_tables);
        extracted.extend(lookaheads.iter().map(|arms| Extracted::none(arms)));
        let dfas: Vec<Dfa> =
            extracted.iter().map(|entry| minimise(explorer.explore(entry, max_states))).collect();
        if columns.fits_a_table()
            && dfas.iter().all(Dfa::is_whole)
            && lexicon.texts.exact.is_none()
            && !is_embedded
        {
            whole = Some(dfas.clone());
        }
        // A table cannot defer, so it keeps as states the keywords that the code is not sure of.
        if let Some(dfas) = whole.as_mut().filter(|_| extracted.iter().any(Extracted::defers)) {
            let exact = keywords::extract(&mut explorer, modes, Proof::Exact, &mut keyword_tables);
            for ((dfa, exact), hashed) in dfas.iter_mut().zip(&exact).zip(&extracted) {
                let limit = max_states + STATES_PER_KEYWORD_BYTE * hashed.length;
                *dfa = minimise(explorer.explore(exact, limit.min(MAX_TABLE_STATES)));
            }
        }
        let compiled = |(entry, mut dfa): (usize, Dfa)| {
            if entry < mode_count {
                budget::trim(&mut dfa, &columns, max_states);
                return Some(dfa);
            }
            let fits = dfa.is_whole() && dfa.states.len() <= MAX_LOOKAHEAD_STATES;
            (fits && columns.fits_a_table() && !lexicon.texts.probes.contains_key(&entry))
                .then_some(dfa)
        };
        entries = dfas.into_iter().enumerate().map(compiled).collect();
        compiled_arms = extracted;
    }
    let whole = whole.filter(|dfas| dfas.iter().all(Dfa::is_whole)).map(|dfas| Whole::new(&dfas));
    let whole = whole.filter(|whole| whole.joined.states.len() < usize::from(u16::MAX));
    let (closers, probes) = (closers(lexicon, errors), probes(lexicon, errors));
    let mut automaton = Automaton {
        columns,
        previous,
        entries,
        compiled_arms,
        whole,
        keyword_tables,
        closers,
        probes,
    };
    if is_embedded {
        bounded::cut_loops(lexicon, &mut automaton);
    }
    automaton
}

fn max_states(lexicon: &Lexicon<'_>) -> usize {
    lexicon.definition.settings.max_states.unwrap_or(DEFAULT_MAX_STATES)
}

fn probes(lexicon: &Lexicon<'_>, errors: &mut Errors) -> HashMap<usize, CloserAutomaton> {
    let built = lexicon.texts.probes.iter().filter_map(|(&entry, probe)| {
        let span = lexicon.rules[probe.rule].rule.pattern.span;
        let message =
            "the automaton of this rule's pattern with `\\k` is too large; use smaller counts";
        Some((entry, closer::build(&probe.pieces).map_err(|_| errors.at(span, message)).ok()?))
    });
    built.collect()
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
