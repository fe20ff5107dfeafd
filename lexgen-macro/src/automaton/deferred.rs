//! `deny(deferred)`: an error for each rule that the generated code cannot take.
//!
//! `posix-lexgen-embedded` has no other code, so there it always applies.
//!
//! It judges the grammar. Text that is deferred under any grammar, such as a long step back or the
//! end of partial input, is no error.

use std::collections::HashSet;

use lexgen_core::expansion::LOOKAHEAD;
use lexgen_runtime::__private::build::{Arm, State, States, escape_of};

use super::explore::Explorer;
use super::keywords::Extracted;
use super::{Automaton, Cause, Dfa, MAX_LOOKAHEAD_STATES, Target, bounded, budget, max_states};
use crate::attributes::Definition;
use crate::errors::Errors;
use crate::grammar::Lexicon;
use crate::ordered::{Map, Set};

pub fn deny_deferred(
    lexicon: &Lexicon<'_>,
    automaton: &Automaton,
    states: &mut States,
    errors: &mut Errors,
) {
    let (grammar, settings) = (&lexicon.grammar, &lexicon.definition.settings);
    let Definition { is_embedded, span, .. } = *lexicon.definition;
    let Some(denial) = settings.denies_deferred.or(is_embedded.then_some(span)) else { return };
    let verdict = if is_embedded { "needs an allocator" } else { "is deferred" };
    let name = |mode: usize| {
        format!("`{}`", settings.modes.get(mode).map_or("main".to_owned(), ToString::to_string))
    };
    let in_modes = |modes: &Set<usize>| {
        let names: Vec<String> = modes.iter().map(|&mode| name(mode)).collect();
        format!("in mode{} {}", if names.len() > 1 { "s" } else { "" }, names.join(", "))
    };
    let (columns, previous) = (&automaton.columns, &automaton.previous[..]);
    let mut explorer = Explorer { grammar, states, columns, previous };
    // The modes for each rule and reason.
    let mut found: Map<(u32, String), Set<usize>> = Map::new();
    for (mode, arms) in grammar.entries[..lexicon.mode_count()].iter().enumerate() {
        let Some(dfa) = &automaton.entries[mode] else {
            let modes = in_modes(&(0..lexicon.mode_count()).collect());
            let message =
                format!("every rule {verdict} {modes}: `max_states = 0` compiles no state");
            return errors.at(denial, message);
        };
        let cut_short = cut_short(&mut explorer, &automaton.compiled_arms[mode], dfa);
        for (index, arm) in arms.iter().map(|index| (index, &grammar.arms[*index as usize])) {
            let cause = cut_short.get(index).map(|&cause| describe(cause, max_states(lexicon)));
            for reason in cause.into_iter().chain(slow_lookahead(arm, lexicon, automaton)) {
                found.get_or_default((arm.rule, reason)).insert(mode);
            }
        }
    }
    for ((rule, reason), modes) in found {
        let rule = lexicon.rules[rule as usize].rule;
        let (name, modes) = (lexicon.definition.describe(rule), in_modes(&modes));
        errors.at(rule.pattern.span, format!("{name} {verdict} {modes}: {reason}"));
    }
}

/// The arms that are under way where `dfa` defers, found by walking it beside their derivatives.
fn cut_short(explorer: &mut Explorer<'_>, arms: &Extracted, dfa: &Dfa) -> Map<u32, Cause> {
    let (columns, mut causes) = (explorer.columns, Map::new());
    let starts = explorer.starts(arms).into_iter();
    let mut pending: Vec<(usize, State)> =
        starts.map(|(holding, state)| (dfa.starts.by_holding[&holding], state)).collect();
    let mut seen: HashSet<(usize, State)> = pending.iter().copied().collect();
    while let Some((index, mut state)) = pending.pop() {
        let edges = &dfa.states[index].edges;
        let is_too_fine = !columns.fits_a_table() && columns.needs_lookup(edges);
        for (column, &edge) in edges.iter().enumerate().filter(|(_, edge)| **edge != Target::Dead) {
            let next = explorer.states.step(&mut state, columns.classes[column]);
            let is_wide = (columns.narrow_count..columns.stops.len()).contains(&column);
            match if is_wide && is_too_fine { Target::Defer(Cause::Classes) } else { edge } {
                Target::State(target) if seen.insert((target, next)) => {
                    pending.push((target, next))
                }
                Target::Defer(cause) if cause != Cause::Keyword => {
                    for arm in explorer.states.live_arms(next) {
                        causes.get_or(arm, cause);
                    }
                }
                _ => {}
            }
        }
    }
    causes
}

fn describe(cause: Cause, max_states: usize) -> String {
    let reason = match cause {
        Cause::States | Cause::Keyword => format!("it needs states past the limit of {max_states}"),
        Cause::Heavy => format!(
            "it needs states past the limit of {} with a loop or a Unicode class",
            budget::max_heavy(max_states)
        ),
        Cause::Depth => format!(
            "it needs states more than {} characters into a token",
            budget::max_depth(max_states)
        ),
        Cause::StepBack => {
            return "it can read on without bound past a shorter match and then fail, and linear time \
                    then needs a record of failures\nhelp: bound the repetition, as in `{1,20}`, let the \
                    unfinished text match a `reject`, or write a comment or a string as its opener with `through`"
                .to_owned();
        }
        Cause::Classes => {
            return "it reads non-ASCII text, and the grammar tells more than 256 classes of \
                    characters apart\nhelp: merge rules, or use fewer distinct characters"
                .to_owned();
        }
    };
    reason + "\nhelp: raise `max_states`, or use smaller counts in the rules that begin as it does"
}

/// Why the generated code cannot follow a lookahead or the `stop_before` pattern of `arm`.
fn slow_lookahead(arm: &Arm, lexicon: &Lexicon<'_>, automaton: &Automaton) -> Option<String> {
    const ESCAPE: &str = "`escape`";
    let lookaheads = arm.lookaheads.iter().map(|&(entry, _)| (entry, "lookahead"));
    let stop = arm.stop.map(|entry| (entry, "`stop_before` pattern"));
    let escape = arm.stop.and_then(|stop| escape_of(&lexicon.grammar.escapes, stop));
    let is_embedded = lexicon.definition.is_embedded;
    let of_closer = lexicon.rules[arm.rule as usize].closer_escape.filter(|_| is_embedded);
    let entries = lookaheads.chain(stop).chain(escape.or(of_closer).map(|entry| (entry, ESCAPE)));
    entries.filter(|(entry, _)| !automaton.probes.contains_key(entry)).find_map(|(entry, what)| {
        let fault = match &automaton.entries[entry] {
            None if automaton.columns.fits_a_table() => {
                format!("has more than {MAX_LOOKAHEAD_STATES} states, or than `max_states`")
            }
            None => {
                "is in a grammar that tells more than 256 classes of characters apart".to_owned()
            }
            Some(dfa) if has_only_long_matches(dfa) => {
                format!("matches no text of {LOOKAHEAD} bytes or fewer")
            }
            Some(dfa) if is_embedded && !bounded::is_near(automaton, dfa, what == ESCAPE) => {
                format!("can read more than {} bytes", bounded::MAX_AHEAD)
            }
            Some(_) => return None,
        };
        Some(format!("its {what} {fault}\nhelp: look for less, or check the rest in a callback"))
    })
}

fn has_only_long_matches(dfa: &Dfa) -> bool {
    let first_match = dfa.states.iter().position(|state| state.label.may_match());
    first_match.is_some_and(|first| first >= budget::within_depth(dfa, LOOKAHEAD))
}
