//! Merges states that no input tells apart, by refining blocks of them.
//!
//! Only a state with an edge to one that has just changed block is looked at again, which keeps a
//! long chain of states linear.

use std::collections::HashMap;

use super::{Dfa, DfaState, Target};
use crate::ordered::{Map, sort_by_key};

/// The states of several entries, with those that they have in common held once.
pub struct Joined {
    /// The starts of all the entries come first.
    pub states: Vec<DfaState>,
    pub start_count: usize,
    /// For each entry, the number of its first start.
    pub firsts: Vec<usize>,
}

pub fn minimise(dfa: Dfa) -> Dfa {
    Dfa { states: merge(dfa.states, dfa.starts.count), starts: dfa.starts }
}

pub fn join(dfas: &[&Dfa]) -> Joined {
    let start_count = dfas.iter().map(|dfa| dfa.starts.count).sum();
    let (mut states, mut others, mut firsts) = (Vec::new(), Vec::new(), Vec::new());
    for dfa in dfas {
        let shift = start_count + others.len() - dfa.starts.count;
        firsts.push(states.len());
        for (index, mut state) in dfa.states.iter().cloned().enumerate() {
            for edge in &mut state.edges {
                if let Target::State(next) = edge {
                    *next += shift;
                }
            }
            if index < dfa.starts.count { &mut states } else { &mut others }.push(state);
        }
    }
    states.append(&mut others);
    let states = if dfas.len() > 1 { merge(states, start_count) } else { states };
    Joined { states, start_count, firsts }
}

fn merge(states: Vec<DfaState>, start_count: usize) -> Vec<DfaState> {
    let blocks = refine(&states, start_count);
    let mut numbers: HashMap<usize, usize> = HashMap::new();
    let mut kept: Vec<DfaState> = Vec::new();
    for (state, &block) in states.into_iter().zip(&blocks) {
        numbers.entry(block).or_insert_with(|| {
            kept.push(state);
            kept.len() - 1
        });
    }
    for edge in kept.iter_mut().flat_map(|state| &mut state.edges) {
        if let Target::State(next) = edge {
            *next = numbers[&blocks[*next]];
        }
    }
    kept
}

fn refine(states: &[DfaState], start_count: usize) -> Vec<usize> {
    let mut labels = HashMap::new();
    let mut sizes: Vec<usize> = Vec::new();
    let mut blocks: Vec<usize> = Vec::new();
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); states.len()];
    for (index, state) in states.iter().enumerate() {
        // Each start keeps a block to itself.
        let block = *labels.entry((index.min(start_count), &state.label)).or_insert(sizes.len());
        sizes.resize(sizes.len().max(block + 1), 0);
        sizes[block] += 1;
        blocks.push(block);
        for edge in &state.edges {
            if let Target::State(next) = *edge
                && sources[next].last() != Some(&index)
            {
                sources[next].push(index);
            }
        }
    }

    let mut dirty: Vec<usize> = (0..states.len()).collect();
    while !dirty.is_empty() {
        let mut groups: Map<(usize, Vec<Target>), Vec<usize>> = Map::new();
        for state in dirty.drain(..).filter(|&state| sizes[blocks[state]] > 1) {
            let in_blocks = |edge: &Target| {
                if let Target::State(next) = *edge { Target::State(blocks[next]) } else { *edge }
            };
            groups
                .get_or_default((
                    blocks[state],
                    states[state].edges.iter().map(in_blocks).collect(),
                ))
                .push(state);
        }
        let mut groups: Vec<(usize, Vec<usize>)> =
            groups.into_iter().map(|((block, _), members)| (block, members)).collect();
        // The last group left in a block keeps its number, so that should be the largest.
        sort_by_key(&mut groups, |(_, members)| members.len());
        for (block, members) in groups {
            if members.len() < sizes[block] {
                sizes[block] -= members.len();
                sizes.push(members.len());
                for member in members {
                    blocks[member] = sizes.len() - 1;
                    dirty.extend(&sources[member]);
                }
            }
        }
        dirty.sort_unstable();
        dirty.dedup();
    }
    blocks
}
