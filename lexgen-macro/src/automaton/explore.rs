//! Takes derivatives breadth first, until there are no new ones or there are too many.

use std::collections::{HashMap, VecDeque};

use lexgen_runtime::__private::build::{Grammar, Looks, State, States};

use super::keywords::Extracted;
use super::{Columns, Dfa, DfaState, Label, Outcome, Target};

/// Start conditions multiply the start states, so an entry with more is left to run time.
const MAX_CONDITIONS: usize = 4;
/// The states given to rules that could never be compiled whole.
const HUGE_RULE_STATES: usize = 48;
/// Large states are slow to derive, so their memory is limited as well as their number.
const BYTES_PER_STATE: usize = 4 << 10;

pub struct Explorer<'a> {
    pub grammar: &'a Grammar,
    pub states: &'a mut States,
    pub columns: &'a Columns,
    pub arms: &'a [u32],
    conditions: Vec<Looks>,
}

/// The states found, in order, and the edges of each.
struct Reached {
    states: Vec<State>,
    edges: Vec<Vec<Target>>,
    is_cut_short: bool,
}

impl<'a> Explorer<'a> {
    pub fn new(
        grammar: &'a Grammar,
        states: &'a mut States,
        columns: &'a Columns,
        arms: &'a [u32],
    ) -> Self {
        Self { grammar, states, columns, arms, conditions: Vec::new() }
    }

    /// Makes the start conditions those of `arms`.
    pub fn set_conditions(&mut self, arms: &[u32]) {
        self.conditions = arms.iter().map(|&arm| self.grammar.arms[arm as usize].before).collect();
        self.conditions.retain(|&looks| looks != Looks::NONE);
        self.conditions.sort_unstable();
        self.conditions.dedup();
    }

    pub fn has_few_starts(&self) -> bool {
        self.conditions.len() <= MAX_CONDITIONS
    }

    /// The start state of `arms` for each subset of the conditions.
    pub fn starts(&mut self, arms: &[u32]) -> Vec<State> {
        let start = |holding: usize| {
            let applies = |&arm: &u32| {
                let before = self.grammar.arms[arm as usize].before;
                self.conditions
                    .iter()
                    .position(|&condition| condition == before)
                    .is_none_or(|bit| holding >> bit & 1 == 1)
            };
            self.states.start(arms.iter().copied().filter(applies))
        };
        (0..1 << self.conditions.len()).map(start).collect()
    }

    pub fn explore(&mut self, extracted: &Extracted, max_states: usize) -> Option<Dfa> {
        self.set_conditions(&extracted.rest);
        if !self.has_few_starts() {
            return None;
        }
        let starts = self.starts(&extracted.rest);
        let mut reached = self.reach(&starts, max_states, &[]);
        if reached.is_cut_short {
            // A rule that is too large by itself must not use up the states of the others.
            let mut huge = extracted.rest.clone();
            huge.retain(|&arm| {
                let start = self.states.start([arm].into_iter());
                self.reach(&[start], max_states, &[]).is_cut_short
            });
            reached = self.reach(&starts, max_states, &huge);
        }
        let mut states: Vec<DfaState> = reached
            .edges
            .into_iter()
            .map(|edges| DfaState { label: Label::default(), edges })
            .collect();
        for (compiled, &state) in states.iter_mut().zip(&reached.states) {
            for &arm in self.states.accepting(state) {
                let written = &self.grammar.arms[arm as usize];
                let outcome = Outcome {
                    action: written.action,
                    keywords: extracted.tables.get(&arm).copied(),
                };
                match written.is_guarded() {
                    true => compiled.label.guarded.push((arm, outcome)),
                    false => compiled.label.matched = Some(outcome),
                }
            }
            for &column in extracted.deferred.get(&state).into_iter().flatten() {
                compiled.edges[column] = Target::Defer;
            }
        }
        self.label_errors(&mut states, &reached.states, starts.len());
        Some(Dfa { conditions: self.conditions.clone(), states })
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
                    let is_full =
                        reached.states.len() >= max_states || self.states.bytes() > memory_limit;
                    if is_full || (is_huge && huge_states > HUGE_RULE_STATES) {
                        reached.is_cut_short = true;
                        return Target::Defer;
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
        let sets = |class: usize| {
            (0..1 << self.states.stops(class).len())
                .map(move |set| self.states.stopped_class(class, set))
        };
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
