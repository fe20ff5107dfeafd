//! Divides the modes among functions, since the optimiser's time grows faster than a function does.

use std::collections::HashSet;

use crate::automaton::{Columns, HEAVY_SHARE, Joined, is_heavy};

/// In plain states. A function grows past this only for modes that have most of their states there.
const MAX_WEIGHT: usize = 1_024;

/// The modes of each function.
pub fn parts(joined: &Joined, columns: &Columns) -> Vec<Vec<usize>> {
    let weights: Vec<usize> = (0..joined.states.len())
        .map(|state| if is_heavy(&joined.states, state, columns) { HEAVY_SHARE } else { 1 })
        .collect();
    let weigh = |states: &mut dyn Iterator<Item = &usize>| -> usize {
        states.map(|&state| weights[state]).sum()
    };
    let mut parts: Vec<(Vec<usize>, HashSet<usize>)> = Vec::new();
    for (mode, &first) in joined.firsts.iter().enumerate() {
        let end = joined.firsts.get(mode + 1).map_or(joined.start_count, |&next| next);
        let (mut pending, mut states) = (Vec::from_iter(first..end), HashSet::new());
        while let Some(state) = pending.pop() {
            let targets = joined.states[state].edges.iter().filter_map(|edge| edge.state());
            pending.extend(targets.filter(|&next| states.insert(next)));
        }
        let fits = |held: &HashSet<usize>| {
            let (old, new) = (weigh(&mut held.iter()), weigh(&mut states.difference(held)));
            old + new <= MAX_WEIGHT
                || 2 * new <= weigh(&mut states.iter()) && old + new <= 3 * MAX_WEIGHT
                || new == 0
        };
        match parts.iter_mut().find(|part| fits(&part.1)) {
            Some(part) => {
                part.0.push(mode);
                part.1.extend(states);
            }
            None => parts.push((vec![mode], states)),
        }
    }
    parts.into_iter().map(|part| part.0).collect()
}
