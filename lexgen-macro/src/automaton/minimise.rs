//! Merges states that no input tells apart, by refining blocks of them.
//!
//! Only a state with an edge to one that has just changed block is looked at again, which keeps a
//! long chain of states linear.

use std::collections::{BTreeMap, HashMap};

use super::{Dfa, DfaState, Target};

pub fn minimise(dfa: Dfa) -> Dfa {
    let blocks = refine(&dfa);
    let mut numbers: HashMap<usize, usize> = HashMap::new();
    let mut kept: Vec<DfaState> = Vec::new();
    for (state, &block) in dfa.states.into_iter().zip(&blocks) {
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
    Dfa { conditions: dfa.conditions, states: kept }
}

fn refine(dfa: &Dfa) -> Vec<usize> {
    let mut labels = HashMap::new();
    let mut sizes: Vec<usize> = Vec::new();
    let mut blocks: Vec<usize> = Vec::new();
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); dfa.states.len()];
    for (index, state) in dfa.states.iter().enumerate() {
        // Each start keeps a block to itself.
        let block =
            *labels.entry((index.min(dfa.start_count()), &state.label)).or_insert(sizes.len());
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

    let mut dirty: Vec<usize> = (0..dfa.states.len()).collect();
    while !dirty.is_empty() {
        let mut groups: BTreeMap<(usize, Vec<Target>), Vec<usize>> = BTreeMap::new();
        for state in dirty.drain(..).filter(|&state| sizes[blocks[state]] > 1) {
            let in_blocks = |edge: &Target| {
                if let Target::State(next) = *edge { Target::State(blocks[next]) } else { *edge }
            };
            groups
                .entry((blocks[state], dfa.states[state].edges.iter().map(in_blocks).collect()))
                .or_default()
                .push(state);
        }
        let mut groups: Vec<(usize, Vec<usize>)> =
            groups.into_iter().map(|((block, _), members)| (block, members)).collect();
        // The last group left in a block keeps its number, so that should be the largest.
        groups.sort_by_key(|(_, members)| members.len());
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
