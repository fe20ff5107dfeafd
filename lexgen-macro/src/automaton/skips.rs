//! The bytes that can be dropped between tokens without stepping through the automaton.
//!
//! This is decided by what the automaton accepts, so it holds however the blanks are spelt.

use std::collections::{HashMap, HashSet};

use super::{Bytes, Columns, Dfa, Gate, Label, Openings, Target};

/// A search that grows past this many pairs of states gives up.
const MAX_PAIRS: usize = 2_000;

#[derive(Clone, PartialEq)]
pub struct Blanks {
    pub bytes: Bytes,
    /// Where a run of them may be dropped.
    pub gate: Gate,
}

/// The bytes whose loss between tokens changes no token, as a space's does under `[ \t]+`, under
/// `" "`, and under `([ \t]|\\\n)+`. `is_skip` tells the actions that only drop their match.
pub fn droppable(
    dfa: &Dfa,
    columns: &Columns,
    openings: &Openings,
    is_skip: &dyn Fn(u32) -> bool,
) -> Blanks {
    let starts = 0..dfa.starts.count;
    let mut verdicts: HashMap<usize, bool> = HashMap::new();
    let is_droppable = |column: usize| {
        starts.clone().all(|start| {
            let first = columns.sure_edge(&dfa.states[start].edges, column).and_then(Target::state);
            first.is_some_and(|first| {
                *verdicts.entry(first).or_insert_with(|| ends_freely(dfa, first, &[], is_skip))
            })
        })
    };
    let by_column: Vec<bool> = (0..columns.narrow_count).map(is_droppable).collect();
    let bytes: Bytes = std::array::from_fn(|byte| {
        columns.by_byte.get(byte).is_some_and(|&column| by_column[column])
    });
    // Beside a rule such as `(?m)^ *#`, blanks can still be dropped where its condition fails.
    let whole_runs = |case: usize| {
        let state = openings.usual(case, usize::from(b' '))?;
        let bytes: Bytes = std::array::from_fn(|byte| {
            openings.usual(case, byte) == Some(state)
                && columns.sure_edge(&dfa.states[state].edges, columns.by_byte[byte])
                    == Some(Target::State(state))
        });
        let members = |column: usize| {
            (0..256).filter(move |&byte| columns.by_byte.get(byte) == Some(&column))
        };
        let within: Vec<usize> = (0..columns.narrow_count)
            .filter(|&column| members(column).all(|byte| bytes[byte]))
            .flat_map(|column| columns.stops[column].columns.clone())
            .collect();
        (bytes[usize::from(b' ')] && ends_freely(dfa, state, &within, is_skip))
            .then(|| Blanks { bytes, gate: openings.gate(case, &bytes) })
    };
    let gated = openings.cases().filter(|_| !bytes[usize::from(b' ')]).find_map(whole_runs);
    gated.unwrap_or(Blanks { bytes, gate: Gate::default() })
}

/// Whether a skip may be ended in `state` before any column but those `within` its run.
fn ends_freely(dfa: &Dfa, state: usize, within: &[usize], is_skip: &dyn Fn(u32) -> bool) -> bool {
    only_skips(&dfa.states[state].label, is_skip)
        && (0..dfa.starts.count).all(|start| goes_on_as(dfa, state, start, within, is_skip))
}

fn only_skips(label: &Label, is_skip: &dyn Fn(u32) -> bool) -> bool {
    label.guarded.is_empty()
        && label
            .matched
            .is_some_and(|outcome| outcome.keywords.is_none() && is_skip(outcome.action))
}

/// Whether, on any text, either no longer match follows from `state`, or the longest is a skip
/// that ends just where the longest match from `start` does, which is a skip too. The text
/// does not begin with a column of `within`.
fn goes_on_as(
    dfa: &Dfa,
    state: usize,
    start: usize,
    within: &[usize],
    is_skip: &dyn Fn(u32) -> bool,
) -> bool {
    let label = |target: Target| target.state().map(|state| &dfa.states[state].label);
    let edge = |from: Target, column: usize| {
        from.state().map_or(Target::Dead, |state| dfa.states[state].edges[column])
    };
    let matches = |target: Target| label(target).is_some_and(Label::may_match);
    let skips = |target: Target| label(target).is_some_and(|label| only_skips(label, is_skip));
    // The longer skip's state, the fresh scan's, and whether both have matched.
    let mut pending = vec![(Target::State(state), Target::State(start), false)];
    let mut seen = HashSet::new();
    while let Some((longer, fresh, have_matched)) = pending.pop() {
        let is_first = fresh == Target::State(start);
        let columns = 0..dfa.states[state].edges.len();
        for column in columns.filter(|column| !(is_first && within.contains(column))) {
            let (longer, fresh) = (edge(longer, column), edge(fresh, column));
            if longer == Target::Dead && (!have_matched || fresh == Target::Dead) {
                continue;
            }
            let must_agree = matches(longer) || (have_matched && matches(fresh));
            if matches!((longer, fresh), (Target::Defer(_), _) | (_, Target::Defer(_)))
                || (must_agree && !(skips(longer) && skips(fresh)))
                || seen.len() > MAX_PAIRS
            {
                return false;
            }
            let next = (longer, fresh, have_matched || must_agree);
            if seen.insert(next) {
                pending.push(next);
            }
        }
    }
    true
}
