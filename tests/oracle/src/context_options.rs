//! Adds to a drawn grammar the options that look at a token's surroundings: lookbehind, `\z`,
//! escapes, trivia, tabs, `otherwise`, a switch beside a push, `not_mode` and measured modes.

use super::Rng;
use super::branch::Branch;
use super::hard_parts::{STARTS, one_in, short};
use super::layout::Tab;
use super::lexing::{Grammar, Settings};
use super::modes::Modes;
use super::program::{LOWER, any_of, pick};
use super::random::class;
use super::regex::Re;
use super::rules::{Change, Rule, Variant};

/// The most lookbehinds and lists of `after` and `not_after` that a grammar may have.
const MAX_CONDITIONS: usize = 16;
const ENCLOSED: usize = 2;

/// `number` settles what a short range of grammars must not leave to chance.
pub(super) fn add(rng: &mut Rng, grammar: Grammar, number: u64) -> Grammar {
    let has_modes = grammar.has_modes();
    let Grammar { mut rules, mut settings, .. } = grammar;
    add_trivia(rng, &mut rules, settings.layout.is_some());
    add_endings(rng, &mut rules);
    add_lookbehinds(rng, &mut rules, 6);
    for rule in rules.iter_mut().filter(|rule| !rule.stop.is_empty() || !rule.closer.is_empty()) {
        if rule.escape.is_none() && !one_in(rng, 3) {
            rule.escape = Some(escape(rng));
        }
    }
    if settings.layout.is_some() {
        let columns = pick(rng, &[1, 2, 3, 4, 64]);
        settings.tab = if number % 4 != 2 && !number.is_multiple_of(8) {
            Tab::Consistent
        } else {
            Tab::Columns(columns)
        };
    }
    if has_modes {
        add_mode_options(rng, &mut rules, &mut settings);
    }
    Grammar::with_settings(rules, settings)
}

fn escape(rng: &mut Rng) -> Re {
    let (backslash, any) = (Re::char('\\'), Re::Class(Vec::new(), true));
    match rng.usize(..6) {
        0 | 1 => backslash.then(any),
        2 => backslash.then(class(rng).repeat(0, None)).then(class(rng)),
        3 => backslash.then(any).or(short(rng).then(class(rng))),
        4 => class(rng).repeat(2, Some(2)),
        _ => short(rng),
    }
}

fn add_trivia(rng: &mut Rng, rules: &mut [Rule], has_layout: bool) {
    for index in 0..rules.len() {
        let rule = &mut rules[index];
        rule.is_trivia |= !rule.is_skip && one_in(rng, 8);
        if !rule.is_trivia {
            continue;
        }
        rule.continues_line = has_layout && one_in(rng, 3);
        for rule in rules.iter_mut() {
            rule.only_after.retain(|&variant| variant != Variant::Rule(index));
            rule.not_after.retain(|&variant| variant != Variant::Rule(index));
        }
    }
}

/// Gives a few rules `\z` as an alternative, or as all of their pattern.
fn add_endings(rng: &mut Rng, rules: &mut [Rule]) {
    for _ in 0..3 {
        let rule = &mut rules[rng.usize(..rules.len())];
        if !rule.closer.is_empty() || rule.filter.is_some() || !rule.others.is_empty() {
            continue;
        }
        let ending =
            Branch { before: STARTS.get(rng.usize(..12)).copied(), ..Branch::end_of_input() };
        let is_bare = rule.heads.is_empty() && rule.tails.is_empty() && rule.lookahead.is_none();
        if is_bare && rule.change.is_none() && rule.body.groups().is_empty() && one_in(rng, 4) {
            (rule.before, rule.body, rule.after) = (ending.before, ending.body, ending.after);
        } else {
            rule.others.push(ending);
            rule.converts_fields = false;
        }
    }
}

/// About one alternative in `rarity` gets some, as far as the limit on conditions allows.
pub(super) fn add_lookbehinds(rng: &mut Rng, rules: &mut [Rule], rarity: usize) {
    let mut lists: Vec<(&[Variant], bool)> = Vec::new();
    for rule in rules.iter() {
        for list in [(&rule.only_after[..], true), (&rule.not_after[..], false)] {
            if !list.0.is_empty() && !lists.contains(&list) {
                lists.push(list);
            }
        }
    }
    let mut room = MAX_CONDITIONS - lists.len();
    for rule in rules {
        if rule.body.groups().is_empty() && rule.others.is_empty() && one_in(rng, 2 * rarity) {
            rule.others.push(Branch::plain(class(rng).then(class(rng))));
        }
        let first = rule.heads.last_mut().map_or(&mut rule.behind, |head| &mut head.behind);
        let others = rule.others.iter_mut().map(|other| (&mut other.behind, 2));
        for (behind, rarity) in others.chain([(first, rarity)]) {
            while room > 0 && one_in(rng, if behind.is_empty() { rarity } else { 4 }) {
                // Two that must both hold would seldom be met.
                behind.push((character_set(rng), !behind.is_empty() || rng.bool()));
                room -= 1;
            }
        }
    }
}

fn character_set(rng: &mut Rng) -> Re {
    match rng.usize(..6) {
        0 => any_of(&[" \t\n"]),
        1 => any_of(&[LOWER, "é"]),
        2 => class(rng).or(class(rng)),
        _ => class(rng),
    }
}

fn add_mode_options(rng: &mut Rng, rules: &mut [Rule], settings: &mut Settings) {
    let modes = &mut settings.modes;
    // These have the rules that lead elsewhere, so a switch to one is no dead end.
    let is_like_main = |&mode: &usize| modes.lineage(mode).any(|giver| giver < ENCLOSED);
    let targets = Vec::from_iter((0..modes.count()).filter(is_like_main));
    for rule in rules.iter_mut() {
        if rule.pushed().is_some() && !rule.modes.contains(&ENCLOSED) && one_in(rng, 3) {
            rule.landing = rng.choice(&targets);
        }
        let is_brought = |&mode: &usize| match modes.distance(rule, mode) {
            Some(distance) => distance > 0 || rule.is_in_every_mode() && mode != 0,
            None => false,
        };
        let heirs = Vec::from_iter((0..modes.count()).filter(is_brought));
        if one_in(rng, 4) {
            rule.not_modes.extend(rng.choice(&heirs));
        }
        // A mode takes back what its parent turned down.
        if let Some(heir) = modes.parents.iter().find(|(_, parent)| rule.not_modes.contains(parent))
            && !rule.is_in_every_mode()
            && rng.bool()
        {
            rule.modes.push(*heir.0);
        }
    }
    for mode in 0..modes.count() {
        if !modes.otherwise.contains_key(&mode) && one_in(rng, 3) {
            let pops = mode == ENCLOSED || rng.bool();
            add_otherwise(
                modes,
                mode,
                if pops { Change::Pop } else { Change::Switch(pick(rng, &targets)) },
            );
        }
    }
    if settings.layout.is_some() {
        settings.measured_modes.extend(targets.into_iter().filter(|_| rng.bool()));
        settings.measured_modes.sort_unstable();
        settings.measured_modes.dedup();
    }
}

/// Unless that puts `mode` in a circle.
fn add_otherwise(modes: &mut Modes, mode: usize, change: Change) {
    modes.otherwise.insert(mode, change);
    if modes.is_in_circle(mode) {
        modes.otherwise.remove(&mode);
    }
}
