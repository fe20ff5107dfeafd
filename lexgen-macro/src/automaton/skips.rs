//! The bytes that can be dropped between tokens without stepping through the automaton.
//!
//! This is decided by what the automaton accepts, so it holds however the blanks are spelt.

use std::collections::HashSet;

use super::{Bytes, Columns, Dfa, Label, Target};

/// A search that grows past this many pairs of states gives up.
const MAX_PAIRS: usize = 2_000;

/// The bytes whose loss between tokens changes no token, as a space's does under `[ \t]+`, under
/// `" "`, and under `([ \t]|\\\n)+`. `is_skip` tells the actions that only drop their match.
pub fn droppable(dfa: &Dfa, columns: &Columns, is_skip: &dyn Fn(u32) -> bool) -> Bytes {
    let starts = 0..dfa.start_count();
    let is_droppable = |column: usize| {
        let mut firsts =
            starts.clone().map(|start| columns.sure_edge(&dfa.states[start].edges, column).state());
        firsts.all(|first| {
            first.is_some_and(|first| {
                only_skips(&dfa.states[first].label, is_skip)
                    && starts.clone().all(|start| goes_on_as(dfa, first, start, is_skip))
            })
        })
    };
    let by_column: Vec<bool> = (0..columns.narrow_count).map(is_droppable).collect();
    std::array::from_fn(|byte| columns.by_byte.get(byte).is_some_and(|&column| by_column[column]))
}

fn only_skips(label: &Label, is_skip: &dyn Fn(u32) -> bool) -> bool {
    label.guarded.is_empty()
        && label
            .matched
            .is_some_and(|outcome| outcome.keywords.is_none() && is_skip(outcome.action))
}

/// Whether, on any text, either no longer match follows from `state`, or the longest is a skip
/// that ends just where the longest match from `start` does, which is a skip too.
fn goes_on_as(dfa: &Dfa, state: usize, start: usize, is_skip: &dyn Fn(u32) -> bool) -> bool {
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
        for column in 0..dfa.states[state].edges.len() {
            let (longer, fresh) = (edge(longer, column), edge(fresh, column));
            if longer == Target::Dead && (!have_matched || fresh == Target::Dead) {
                continue;
            }
            let must_agree = matches(longer) || (have_matched && matches(fresh));
            if [longer, fresh].contains(&Target::Defer)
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
