//! Keywords below a name rule with a guard, which win only where that guard fails.
//!
//! A guard that picks a place out, such as `after(Dot)` or `(?=:)`, is meant to take keywords there.
//! One that only rules a place out, such as `not_after(Dot)`, `(?!\()` or `\b`, holds nearly everywhere.

use lexgen_runtime::__private::build::{Arm, Looks, Node, States, node};
use lexgen_runtime::Regex;

use super::shadowing::{MEMORY_LIMITS, Verdict, example, search};
use crate::errors::Errors;
use crate::grammar::Lexicon;

/// The most characters that one letter can be when case is ignored.
const MAX_CASES: u32 = 4;

pub fn check(lexicon: &Lexicon<'_>, states: &mut States, errors: &mut Errors) {
    if lexicon.definition.settings.allows_shadowed {
        return;
    }
    let (arms, memory_limit) = (&lexicon.grammar.arms, states.bytes() + MEMORY_LIMITS.1);
    // A rule is reported if it loses in each of its arms and modes.
    let mut verdicts: Vec<Option<Verdict>> = lexicon.rules.iter().map(|_| None).collect();
    for entry in &lexicon.grammar.entries[..lexicon.mode_count()] {
        let is_name = |&index: &u32| {
            let arm = &arms[index as usize];
            (arm.is_guarded() || arm.before != Looks::NONE)
                && usually_holds(lexicon, arm)
                && repeats(&arm.body)
        };
        let names: Vec<u32> = entry.iter().copied().filter(is_name).collect();
        let rivals = names.first().map(|&first| (first, states.start(names.iter().copied())));
        for &index in entry {
            let arm = &arms[index as usize];
            let so_far = &mut verdicts[arm.rule as usize];
            let verdict = match rivals {
                _ if !matches!(so_far, None | Some(Verdict::Loses(..))) => continue,
                Some((first, rivals))
                    if first < index && usually_holds(lexicon, arm) && is_keyword(&arm.body) =>
                {
                    search(
                        lexicon,
                        states,
                        index,
                        (rivals, index),
                        |name, _| name.stop.is_none(),
                        memory_limit,
                    )
                }
                _ => Verdict::Wins,
            };
            *so_far = Some(verdict);
        }
    }
    for (resolved, verdict) in lexicon.rules.iter().zip(verdicts) {
        let Some(Verdict::Loses(winner, classes)) = verdict else { continue };
        let winner = &lexicon.rules[arms[winner as usize].rule as usize];
        let raise = format!("give it `priority = {}`", winner.priority.saturating_add(1));
        let can_move = winner.priority == resolved.priority && winner.rule.variant.is_some();
        let message = format!(
            "{name} also matches {} and comes first, so this rule wins only where the guard of {name} fails; {}{raise}; \
             to keep it as it is, add `#[lexgen(allow(shadowed))]` to the enum",
            example(states, &classes, lexicon.grammar.unit),
            if can_move { "move it above, or " } else { "" },
            name = lexicon.definition.describe(winner.rule),
        );
        errors.warn(resolved.rule.pattern.span, message);
    }
}

fn usually_holds(lexicon: &Lexicon<'_>, arm: &Arm) -> bool {
    let either_kind = |allowed: fn(bool, bool) -> bool| {
        Looks::words(true, allowed) | Looks::words(false, allowed)
    };
    let negated =
        lexicon.conditions.iter().enumerate().filter(|(_, condition)| condition.is_negated);
    let at_start = negated
        .fold(either_kind(|before, after| !before && after), |looks, (bit, _)| {
            looks | Looks::previous(1 << bit)
        });
    at_start.includes(arm.before)
        && either_kind(|before, after| before && !after).includes(arm.after)
        && arm.lookaheads.iter().all(|&(_, is_negated)| is_negated)
}

fn repeats(regex: &Regex) -> bool {
    match node(regex) {
        Node::Repeat(_, _, max) if *max != Some(1) => true,
        other => other.children().iter().any(repeats),
    }
}

/// Whether it spells out a few words. A mark, such as `*` below `\*+(?!\s)`, is a fair fallback.
fn is_keyword(regex: &Regex) -> bool {
    let is_letter = |code: u32| char::from_u32(code).is_some_and(char::is_alphanumeric);
    let is_wide = |ranges: &[(u32, u32)]| {
        ranges.iter().map(|(low, high)| high - low + 1).sum::<u32>() > MAX_CASES
    };
    !repeats(regex)
        && !has_class(regex, &is_wide)
        && has_class(regex, &|ranges| ranges.iter().any(|range| is_letter(range.0)))
}

type Ranges = [(u32, u32)];

fn has_class(regex: &Regex, test: &dyn Fn(&Ranges) -> bool) -> bool {
    match node(regex) {
        Node::Class(set) => test(set.ranges()),
        other => other.children().iter().any(|child| has_class(child, test)),
    }
}
