//! Chooses the states that are written as code. The optimiser's time grows faster than the code
//! does, so all the modes share one budget, and each keeps the states nearest its start.

use super::{Columns, Dfa, Target};

/// A state with a loop or a Unicode lookup is many times the code. One in this many may be such.
const HEAVY_SHARE: usize = 8;
const MIN_HEAVY: usize = 8;

pub fn share(modes: &mut [Option<Dfa>], columns: &Columns, max_states: usize) {
    let mut dfas: Vec<&mut Dfa> = modes.iter_mut().flatten().collect();
    dfas.sort_by_key(|dfa| dfa.states.len());
    let (mut left, mut heavy_left) = (max_states, (max_states / HEAVY_SHARE).max(MIN_HEAVY));
    for (sharers, dfa) in (1..=dfas.len()).rev().zip(dfas) {
        let (mut kept, mut heavy) = (0, 0);
        while kept < dfa.states.len()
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
