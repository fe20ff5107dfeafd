//! Takes derivatives breadth first, until there are no new ones or there are too many.

use std::collections::{HashMap, VecDeque};

use lexgen_runtime::__private::build::{Arm, Grammar, Looks, State, States};

use super::keywords::Extracted;
use super::starts::holdings;
use super::{Cause, Columns, Dfa, DfaState, Label, Outcome, Starts, Target};
use crate::ordered::Map;

/// The states given to rules that could never be compiled whole.
const HUGE_RULE_STATES: usize = 48;
/// Large states are slow to derive, so their memory is limited as well as their number.
const BYTES_PER_STATE: usize = 4 << 10;

pub struct Explorer<'a> {
    pub grammar: &'a Grammar,
    pub states: &'a mut States,
    pub columns: &'a Columns,
    /// Each set of conditions on the last token that can hold.
    pub previous: &'a [Looks],
}

/// The states found, in order, and the edges of each.
struct Reached {
    states: Vec<State>,
    edges: Vec<Vec<Target>>,
    is_cut_short: bool,
}

impl Explorer<'_> {
    /// All the conditions that `arms` have at their start.
    pub fn conditions(&self, arms: &[u32]) -> Looks {
        arms.iter().fold(Looks::NONE, |all, &arm| all | self.grammar.arms[arm as usize].before)
    }

    /// The start state of the arms that stay, for each set of their conditions that can hold.
    pub fn starts(&mut self, Extracted { rest, relaxed, .. }: &Extracted) -> Map<Looks, State> {
        let holdings = holdings(self.conditions(rest), self.previous);
        let start = |holding: Looks| {
            let applies = |&arm: &u32| holding.includes(self.grammar.arms[arm as usize].before);
            let arms = rest.iter().copied().filter(applies);
            (holding, self.states.start_as(arms.map(|arm| (arm, relaxed.get(&arm)))))
        };
        holdings.into_iter().map(start).collect()
    }

    pub fn explore(&mut self, extracted: &Extracted, max_states: usize) -> Dfa {
        let (mut starts, mut by_holding) = (Vec::new(), Map::new());
        let mut numbers: HashMap<State, usize> = HashMap::new();
        for (holding, state) in self.starts(extracted) {
            let number = *numbers.entry(state).or_insert_with(|| {
                starts.push(state);
                starts.len() - 1
            });
            by_holding.insert(holding, number);
        }
        let mut reached = self.reach(&starts, max_states, &[]);
        if reached.is_cut_short {
            // A rule that is too large by itself must not use up the states of the others.
            let mut huge = extracted.rest.clone();
            huge.retain(|&arm| {
                let start = self.states.start_as([(arm, extracted.relaxed.get(&arm))].into_iter());
                self.reach(&[start], max_states, &[]).is_cut_short
            });
            reached = self.reach(&starts, max_states, &huge);
        }
        let mut states: Vec<DfaState> = reached
            .edges
            .into_iter()
            .map(|edges| DfaState { label: Label::default(), edges })
            .collect();
        for (index, (compiled, &state)) in states.iter_mut().zip(&reached.states).enumerate() {
            for &arm in self.states.accepting(state) {
                let written = &self.grammar.arms[arm as usize];
                let outcome = Outcome {
                    action: written.action,
                    keywords: extracted.tables.get(&arm).copied(),
                };
                match written.is_guarded() {
                    true => compiled.label.guarded.push((self.first_with_guard(arm), outcome)),
                    false => compiled.label.matched = Some(outcome),
                }
            }
            if index >= starts.len() && extracted.unsure.contains(&state) {
                compiled.label.matched = Some(Outcome::UNSURE);
            }
            compiled.label.stops = self.states.live_stops(state).to_vec();
            for &column in extracted.deferred.get(&state).into_iter().flatten() {
                for &column in &self.columns.stops[column].columns {
                    compiled.edges[column] = Target::Defer(Cause::Keyword);
                }
            }
        }
        self.label_errors(&mut states, &reached.states, starts.len());
        let conditions = self.conditions(&extracted.rest);
        Dfa { starts: Starts { conditions, by_holding, count: starts.len() }, states }
    }

    /// An inherited rule has arms of its own. Naming one for all lets their states merge.
    fn first_with_guard(&self, arm: u32) -> u32 {
        let Arm { after, lookaheads, .. } = &self.grammar.arms[arm as usize];
        let is_alike = |other: &Arm| other.after == *after && other.lookaheads == *lookaheads;
        self.grammar.arms.iter().position(is_alike).map_or(arm, |first| first as u32)
    }

    fn reach(&mut self, starts: &[State], max_states: usize, huge: &[u32]) -> Reached {
        let memory_limit = self.states.bytes() + max_states.max(256) * BYTES_PER_STATE;
        let mut reached =
            Reached { states: starts.to_vec(), edges: Vec::new(), is_cut_short: false };
        let mut targets: HashMap<State, Target> = HashMap::from([(State::DEAD, Target::Dead)]);
        let mut pending: VecDeque<State> = starts.iter().copied().collect();
        let mut huge_states = 0;
        while let Some(mut state) = pending.pop_front() {
            let mut by_class = vec![Target::Dead; self.states.class_count()];
            for class in self.classes_that_go_on(state) {
                let next = self.states.step(&mut state, class);
                by_class[class] = *targets.entry(next).or_insert_with(|| {
                    let is_huge = !huge.is_empty()
                        && self
                            .states
                            .live_arms(next)
                            .iter()
                            .any(|arm| huge.binary_search(arm).is_ok());
                    huge_states += usize::from(is_huge);
                    let is_full = reached.states.len() + 1 >= max_states + starts.len()
                        || self.states.bytes() > memory_limit;
                    if is_full || (is_huge && huge_states > HUGE_RULE_STATES) {
                        reached.is_cut_short = true;
                        return Target::Defer(Cause::States);
                    }
                    reached.states.push(next);
                    pending.push_back(next);
                    Target::State(reached.states.len() - 1)
                });
            }
            reached.edges.push(self.columns.classes.iter().map(|&class| by_class[class]).collect());
        }
        reached
    }

    /// With the classes for where `stop_before` patterns begin.
    fn classes_that_go_on(&self, state: State) -> Vec<usize> {
        let sets = |class: usize| [class].into_iter().chain(self.states.stops(class).0);
        self.states.classes_that_go_on(state).into_iter().flat_map(sets).collect()
    }

    fn label_errors(&mut self, states: &mut [DfaState], origins: &[State], start_count: usize) {
        let mut pending: Vec<usize> = (0..start_count).collect();
        while let Some(index) = pending.pop() {
            let DfaState { label, edges } = &mut states[index];
            if label.error.is_none() && label.matched.is_none() {
                label.error = Some(
                    self.states
                        .sole_rule(self.grammar, origins[index])
                        .filter(|_| index >= start_count),
                );
                pending.extend(edges.iter().filter_map(|edge| edge.state()));
            }
        }
    }
}
