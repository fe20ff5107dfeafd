//! Chooses the states that are written as code. The optimiser's time grows faster than the code
//! does, so each mode keeps only the states nearest its start.

use super::{Cause, Columns, DEFAULT_MAX_STATES, Dfa, DfaState, Target};

/// A state with a loop or a Unicode lookup is many times the code. One in this many may be such.
pub const HEAVY_SHARE: usize = 8;
const MIN_HEAVY: usize = 8;
/// A longer chain of states, as in `a{0,1000}b`, cannot be written as nested blocks, and the
/// optimiser takes minutes over one large `loop` and `match`. Raising `max_states` raises this too.
const MAX_DEPTH: usize = 80;

pub fn max_heavy(max_states: usize) -> usize {
    (max_states / HEAVY_SHARE).max(MIN_HEAVY)
}

pub fn max_depth(max_states: usize) -> usize {
    MAX_DEPTH.max(MAX_DEPTH * max_states / DEFAULT_MAX_STATES)
}

pub fn is_heavy(states: &[DfaState], index: usize, columns: &Columns) -> bool {
    let edges = &states[index].edges;
    columns.needs_lookup(edges) || edges.contains(&Target::State(index))
}

pub fn trim(dfa: &mut Dfa, columns: &Columns, max_states: usize) {
    let shallow = within_depth(dfa, max_depth(max_states));
    let is_heavy = |&index: &usize| is_heavy(&dfa.states, index, columns);
    let (kept, cause) =
        match (dfa.starts.count..shallow).filter(is_heavy).nth(max_heavy(max_states)) {
            Some(surplus) => (surplus, Cause::Heavy),
            None => (shallow, Cause::Depth),
        };
    dfa.states.truncate(kept);
    for edge in dfa.states.iter_mut().flat_map(|state| &mut state.edges) {
        if edge.state().is_some_and(|next| next >= kept) {
            *edge = Target::Defer(cause);
        }
    }
}

/// The number of states that `depth` characters can reach. States are numbered breadth first.
pub fn within_depth(dfa: &Dfa, depth: usize) -> usize {
    let mut level = 0..dfa.starts.count;
    for _ in 0..depth {
        let edges = dfa.states[level.clone()].iter().flat_map(|state| &state.edges);
        let past = edges.filter_map(|edge| edge.state()).max().map_or(0, |last| last + 1);
        level = level.end..past.max(level.end);
    }
    level.end
}
