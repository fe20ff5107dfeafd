//! Rules that match nothing, or never win.
//!
//! For each arm, a search walks the strings that it matches, shortest first, beside the state of
//! all its rivals. Most arms win on the first. A search that grows too long gives the benefit of
//! the doubt.

use std::cmp::Reverse;
use std::collections::HashSet;

use lexgen_runtime::__private::build::{Arm, Grammar, State, States, Unit};

use crate::errors::Errors;
use crate::grammar::Lexicon;

const SEARCH_LIMIT: usize = 2_000;
/// The memory that one search, and all of them together, may add to the automaton.
pub const MEMORY_LIMITS: (usize, usize) = (2 << 20, 24 << 20);

/// Each hint about specificity costs time in the size of the grammar, so only the first errors get one.
const MAX_HINTS: usize = 100;

pub enum Verdict {
    Wins,
    Undecided,
    MatchesNothing,
    /// The arm that beats it on the shortest string, and that string's classes.
    Loses(u32, Vec<usize>),
}

pub fn check(lexicon: &Lexicon<'_>, states: &mut States, errors: &mut Errors) {
    let grammar = &lexicon.grammar;
    let memory_limit = states.bytes() + MEMORY_LIMITS.1;
    let mut verdicts: Vec<Verdict> =
        lexicon.rules.iter().map(|_| Verdict::MatchesNothing).collect();
    lexicon.ends.iter().for_each(|end| verdicts[end.rule] = Verdict::Wins);
    if !lexicon.definition.settings.allows_shadowed {
        check_ends(lexicon, errors);
    }
    for entry in &grammar.entries[..lexicon.mode_count()] {
        let mut rivals = Vec::new();
        for &index in entry {
            let arm = &grammar.arms[index as usize];
            let start = rivals
                .iter()
                .find(|(looks, _)| *looks == arm.before)
                .map(|&(_, start)| start)
                .unwrap_or_else(|| {
                    let start =
                        states.start(entry.iter().copied().filter(|&rival| {
                            arm.before.includes(grammar.arms[rival as usize].before)
                        }));
                    rivals.push((arm.before, start));
                    start
                });
            let so_far = &mut verdicts[arm.rule as usize];
            match (
                &*so_far,
                search(lexicon, states, index, (start, index), always_beats, memory_limit),
            ) {
                (Verdict::MatchesNothing, verdict)
                | (_, verdict @ (Verdict::Wins | Verdict::Undecided)) => *so_far = verdict,
                _ => {}
            }
        }
    }
    for (rule, verdict) in verdicts.into_iter().enumerate() {
        let span = lexicon.rules[rule].rule.pattern.span;
        match verdict {
            Verdict::MatchesNothing if !lexicon.definition.is_logos => errors.at(span, "this rule matches nothing; look for an empty class, or an `and` or `except` that leaves no text"),
            Verdict::Loses(winner, classes) if !lexicon.definition.settings.allows_shadowed => {
                let winner = grammar.arms[winner as usize].rule as usize;
                let mut message = shadowed(lexicon, rule, winner, &example(states, &classes, grammar.unit));
                if errors.count() < MAX_HINTS && wins_by_specificity(lexicon, states, rule) {
                    message += "\nhelp: it would win with `#[lexgen(order = specificity)]` on the enum, which breaks ties as logos does";
                }
                errors.at(span, message);
            }
            _ => {}
        }
    }
}

/// Rules that match only `\z`, where another always does first.
fn check_ends(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let ends = &lexicon.ends;
    let winner = |index: usize, mode: &usize| {
        let mut earlier = ends[..index].iter().filter(|other| other.modes.contains(mode));
        earlier.find(|other| ends[index].looks.includes(other.looks)).map(|other| other.rule)
    };
    for (rule, resolved) in lexicon.rules.iter().enumerate() {
        let mut winners: Vec<Option<usize>> = Vec::new();
        for (index, end) in ends.iter().enumerate().filter(|(_, end)| end.rule == rule) {
            winners.extend(end.modes.iter().map(|mode| winner(index, mode)));
        }
        if let [Some(winner), ..] = winners[..]
            && !winners.contains(&None)
            && lexicon.grammar.arms.iter().all(|arm| arm.rule as usize != rule)
        {
            let message = shadowed(lexicon, rule, winner, "the end of the input");
            errors.at(resolved.rule.pattern.span, message);
        }
    }
}

/// Whether `order = specificity` would let `rule` win on some text.
fn wins_by_specificity(lexicon: &Lexicon<'_>, states: &mut States, rule: usize) -> bool {
    let Grammar { arms, entries, .. } = &lexicon.grammar;
    let rank = |rule: usize| (Reverse(lexicon.rules[rule].specific_priority), rule);
    let memory_limit = states.bytes() + MEMORY_LIMITS.0;
    entries[..lexicon.mode_count()].iter().any(|entry| {
        entry.iter().filter(|&&index| arms[index as usize].rule as usize == rule).any(|&index| {
            let stronger = entry.iter().copied().filter(|&rival| {
                let rival = &arms[rival as usize];
                rank(rival.rule as usize) < rank(rule)
                    && arms[index as usize].before.includes(rival.before)
            });
            let rivals = (states.start(stronger), u32::MAX);
            matches!(
                search(lexicon, states, index, rivals, always_beats, memory_limit),
                Verdict::Wins
            )
        })
    })
}

/// Whether what follows a match can never turn `rival` down and let `arm` stand.
fn always_beats(rival: &Arm, arm: &Arm) -> bool {
    arm.after.includes(rival.after)
        && rival.stop.is_none_or(|stop| arm.stop == Some(stop))
        && rival.lookaheads.iter().all(|ahead| arm.lookaheads.contains(ahead))
}

/// An arm in the state `rivals` beats the arm `index` if its number is below `first_weaker`, and
/// `beats` holds of the two.
pub fn search(
    lexicon: &Lexicon<'_>,
    states: &mut States,
    index: u32,
    (rivals, first_weaker): (State, u32),
    beats: fn(&Arm, &Arm) -> bool,
    memory_limit: usize,
) -> Verdict {
    let memory_limit = memory_limit.min(states.bytes() + states.bytes() / 2 + MEMORY_LIMITS.0);
    let arms = &lexicon.grammar.arms;
    let arm = &arms[index as usize];
    let alone = states.start([index].into_iter());
    // Each node is the arm's own state, its rivals', and the node and class that led there.
    let mut nodes: Vec<(State, State, usize, usize)> = vec![(alone, rivals, 0, 0)];
    let mut seen: HashSet<(State, State)> = HashSet::new();
    let mut verdict = Verdict::MatchesNothing;
    let mut current = 0;
    while let Some(&(mut alone, mut rivals, ..)) = nodes.get(current) {
        if !states.accepting(alone).is_empty() {
            let mut ahead =
                states.accepting(rivals).iter().copied().take_while(|&rival| rival < first_weaker);
            let Some(winner) = ahead.find(|&rival| beats(&arms[rival as usize], arm)) else {
                return Verdict::Wins;
            };
            if matches!(verdict, Verdict::MatchesNothing) {
                let path = std::iter::successors(Some(current), |&node| Some(nodes[node].2))
                    .take_while(|&node| node != 0);
                let mut classes: Vec<usize> = path.map(|node| nodes[node].3).collect();
                classes.reverse();
                verdict = Verdict::Loses(winner, classes);
            }
        }
        if nodes.len() > SEARCH_LIMIT || states.bytes() > memory_limit {
            return Verdict::Undecided;
        }
        for class in states.classes_that_go_on(alone) {
            let next = (states.step(&mut alone, class), states.step(&mut rivals, class));
            if next.0 != State::DEAD && seen.insert(next) {
                nodes.push((next.0, next.1, current, class));
            }
        }
        current += 1;
    }
    verdict
}

/// A string of these classes, in visible characters where a class has one.
pub fn example(states: &States, classes: &[usize], unit: Unit) -> String {
    let alphabet = states.alphabet();
    let member = |&class: &usize| {
        let mut visible = (b'a'..=b'z').chain(b' '..=b'~').map(u32::from);
        visible
            .find(|&character| alphabet.class_of(character) == class)
            .unwrap_or(alphabet.members()[class])
    };
    match unit {
        Unit::Char => format!(
            "{:?}",
            classes.iter().map(member).filter_map(char::from_u32).collect::<String>()
        ),
        Unit::Byte => format!(
            "b\"{}\"",
            classes.iter().map(|class| member(class) as u8).collect::<Vec<u8>>().escape_ascii()
        ),
    }
}

fn shadowed(lexicon: &Lexicon<'_>, loser: usize, winner: usize, example: &str) -> String {
    let (loser, winner) = (&lexicon.rules[loser], &lexicon.rules[winner]);
    let name = lexicon.definition.describe(winner.rule);
    let raise = format!("give it `priority = {}`", winner.priority.saturating_add(1));
    let (reason, fix) = match winner.priority > loser.priority {
        true => ("has a higher priority", raise),
        false if winner.rule.variant.is_none() && loser.rule.variant.is_some() => {
            ("skips come first", raise)
        }
        false => ("is written first", format!("move this rule above it, or {raise}")),
    };
    format!(
        "this rule can never win: other rules take all that it matches. On {example}, {name} also matches and {reason}\n\
         help: {fix}; to keep it as it is, add `#[lexgen(allow(shadowed))]` to the enum"
    )
}
