//! Which plain skips end in each state. The automaton does not know, since they all act alike.

use std::collections::HashSet;

use lexgen_runtime::__private::build::{Looks, SKIP, State, States};

use crate::automaton::{Columns, Dfa};
use crate::grammar::Lexicon;
use crate::ordered::Set;

/// The rules for each state of `dfa`, found by walking it beside the derivatives of the skips alone.
pub fn by_state(
    lexicon: &Lexicon<'_>,
    columns: &Columns,
    dfa: &Dfa,
    mode: usize,
) -> Vec<Set<usize>> {
    let grammar = &lexicon.grammar;
    let mut derivatives = States::unbounded(grammar);
    let start = |(holding, &index): (&Looks, &usize)| {
        let skips = grammar.entries[mode].iter().copied().filter(|&arm| {
            let arm = &grammar.arms[arm as usize];
            arm.action == SKIP && holding.includes(arm.before)
        });
        (index, derivatives.start(skips))
    };
    let mut pending: Vec<(usize, State)> = dfa.starts.by_holding.iter().map(start).collect();
    let (mut seen, mut rules) = (HashSet::new(), vec![Set::new(); dfa.states.len()]);
    while let Some((index, mut state)) = pending.pop() {
        let arms = derivatives.accepting(state).iter();
        rules[index].extend(arms.map(|&arm| grammar.arms[arm as usize].rule as usize));
        for (edge, &class) in dfa.states[index].edges.iter().zip(&columns.classes) {
            let Some(target) = edge.state() else { continue };
            let next = derivatives.step(&mut state, class);
            if next != State::DEAD && seen.insert((target, next)) {
                pending.push((target, next));
            }
        }
    }
    rules
}
