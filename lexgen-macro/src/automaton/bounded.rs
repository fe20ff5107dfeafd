//! The proof that `posix-lexgen-embedded` needs: no scan reads more than a fixed distance past the
//! end of its token. That lexer keeps no record of failures, so its time is linear only then.

use lexgen_core::expansion::LOOKAHEAD;
use lexgen_runtime::__private::build::Grammar;

use super::{Automaton, Bytes, Cause, Dfa, Target, allows, lasts};
use crate::grammar::Lexicon;
use crate::ordered::Set;

/// A character of four bytes must still fit behind it.
pub const MAX_AHEAD: usize = LOOKAHEAD - 4;

/// Defers each edge of a loop that a scan could go round, and then go back over.
pub fn cut_loops(lexicon: &Lexicon<'_>, automaton: &mut Automaton) {
    for mode in 0..lexicon.mode_count() {
        let Some(mut dfa) = automaton.entries[mode].take() else { continue };
        let retries = lexicon.otherwise[mode].is_some();
        for (state, column) in looping_edges(&lexicon.grammar, automaton, &dfa, retries) {
            dfa.states[state].edges[column] = Target::Defer(Cause::StepBack);
        }
        automaton.entries[mode] = Some(dfa);
    }
}

/// With `retries`, a scan that finds no match goes back to its start.
fn looping_edges(
    grammar: &Grammar,
    automaton: &Automaton,
    dfa: &Dfa,
    retries: bool,
) -> Vec<(usize, usize)> {
    // The edges on which a scan may find no match to stand on: a state, a column and the next state.
    let mut unsure: Vec<(usize, usize, usize)> = Vec::new();
    // The states that a scan may be in with a place to go back to.
    let mut pending: Vec<usize> = (0..if retries { dfa.starts.count } else { 0 }).collect();
    for (index, state) in dfa.states.iter().enumerate() {
        let lasts = lasts(&dfa.states, index, &automaton.columns);
        for (plain, stops) in automaton.columns.stops.iter().enumerate() {
            let matches = matches_before(grammar, automaton, (dfa, index, &lasts), plain);
            for &column in &stops.columns {
                let Target::State(next) = state.edges[column] else { continue };
                pending.extend((matches != Some(false)).then_some(next));
                unsure.extend((matches != Some(true)).then_some((index, column, next)));
            }
        }
    }
    let mut may_go_back = vec![false; dfa.states.len()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut may_go_back[state], true) {
            pending.extend(dfa.states[state].edges.iter().filter_map(|edge| edge.state()));
        }
    }
    unsure.retain(|edge| may_go_back[edge.0]);
    loop {
        let (sources, targets): (Set<usize>, Set<usize>) =
            unsure.iter().map(|edge| (edge.0, edge.2)).unzip();
        let count = unsure.len();
        unsure.retain(|edge| targets.contains(&edge.0) && sources.contains(&edge.2));
        if unsure.len() == count {
            return unsure.into_iter().map(|edge| (edge.0, edge.1)).collect();
        }
    }
}

/// Whether a state is a match before a character of `column`, if that tells.
fn matches_before(
    grammar: &Grammar,
    automaton: &Automaton,
    (dfa, state, lasts): (&Dfa, usize, &Bytes),
    column: usize,
) -> Option<bool> {
    let label = &dfa.states[state].label;
    if label.guarded.is_empty() || label.matched.is_some() {
        return Some(label.matched.is_some());
    }
    let by_byte = &automaton.columns.by_byte;
    let mut bytes: Vec<usize> =
        (0..by_byte.len()).filter(|&byte| by_byte[byte] == column).collect();
    bytes.extend(bytes.is_empty().then_some(0x80));
    let answer = |entry: usize| automaton.answer_for(entry, column);
    let mut verdicts = bytes.into_iter().map(|byte| {
        let arms = label.guarded.iter().map(|&(arm, _)| &grammar.arms[arm as usize]);
        let all: Vec<Option<bool>> = arms.map(|arm| allows(arm, lasts, byte, &answer)).collect();
        if all.contains(&Some(true)) { Some(true) } else { (!all.contains(&None)).then_some(false) }
    });
    verdicts.next()?.filter(|&first| verdicts.all(|other| other == Some(first)))
}

/// Whether a lookahead is settled within [`MAX_AHEAD`] bytes. An escape goes on past a match.
pub fn is_near(automaton: &Automaton, dfa: &Dfa, is_escape: bool) -> bool {
    // The states that a text of each length can lead to.
    let mut by_length: Vec<Set<usize>> = vec![Set::new(); MAX_AHEAD + 1];
    by_length[0].extend(0..dfa.starts.count);
    for length in 0..=MAX_AHEAD {
        for state in
            std::mem::take(&mut by_length[length]).into_iter().map(|state| &dfa.states[state])
        {
            let edges = state.edges[..automaton.columns.stops.len()].iter().enumerate();
            for (column, edge) in edges.filter(|_| is_escape || state.label.matched.is_none()) {
                let width = if column < automaton.columns.narrow_count { 1 } else { 4 };
                match (edge.state(), by_length.get_mut(length + width)) {
                    (Some(next), Some(states)) => drop(states.insert(next)),
                    (Some(_), None) => return false,
                    (None, _) => {}
                }
            }
        }
    }
    true
}
