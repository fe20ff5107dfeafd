//! Chooses the states that are written as code. The optimiser's time grows faster than the code
//! does, so all the modes share one budget, and each keeps the states nearest its start.

use super::{Columns, DEFAULT_MAX_STATES, Dfa, Target};

/// A state with a loop or a Unicode lookup is many times the code. One in this many may be such.
const HEAVY_SHARE: usize = 8;
const MIN_HEAVY: usize = 8;
/// A longer chain of states, as in `a{0,1000}b`, cannot be written as nested blocks, and the
/// optimiser takes minutes over one large `loop` and `match`. Raising `max_states` raises this too.
const MAX_DEPTH: usize = 80;

pub fn share(modes: &mut [Option<Dfa>], columns: &Columns, max_states: usize) {
    let mut dfas: Vec<&mut Dfa> = modes.iter_mut().flatten().collect();
    dfas.sort_by_key(|dfa| dfa.states.len());
    let (mut left, mut heavy_left) = (max_states, (max_states / HEAVY_SHARE).max(MIN_HEAVY));
    for (sharers, dfa) in (1..=dfas.len()).rev().zip(dfas) {
        let (mut kept, mut heavy) = (0, 0);
        let shallow = within_depth(dfa, MAX_DEPTH.max(MAX_DEPTH * max_states / DEFAULT_MAX_STATES));
        while kept < shallow
            && (kept < dfa.start_count()
                || (kept < left / sharers && heavy <= heavy_left / sharers))
        {
            let edges = &dfa.states[kept].edges;
            let needs_lookup = columns.wide(edges).windows(2).any(|pair| pair[0] != pair[1]);
            heavy += usize::from(needs_lookup || edges.contains(&Target::State(kept)));
            kept += 1;
        }
        dfa.states.truncate(kept);
        for edge in dfa.states.iter_mut().flat_map(|state| &mut state.edges) {
            if edge.state().is_some_and(|next| next >= kept) {
                *edge = Target::Defer;
            }
        }
        (left, heavy_left) = (left.saturating_sub(kept), heavy_left.saturating_sub(heavy));
    }
}

/// The number of states that `depth` characters can reach. States are numbered breadth first.
fn within_depth(dfa: &Dfa, depth: usize) -> usize {
    let mut level = 0..dfa.start_count();
    for _ in 0..depth {
        let edges = dfa.states[level.clone()].iter().flat_map(|state| &state.edges);
        let past = edges.filter_map(|edge| edge.state()).max().map_or(0, |last| last + 1);
        level = level.end..past.max(level.end);
    }
    level.end
}
