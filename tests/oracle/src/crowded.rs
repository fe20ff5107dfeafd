//! Grammars of program text that are crowded with what the fast paths must work around: start
//! conditions, names with boundaries or lookaheads, and modes that inherit.

use super::Rng;
use super::branch::Branch;
use super::hard_parts::one_in;
use super::lexing::{Grammar, Settings};
use super::modes::Modes;
use super::program::{LOWER, any_of, blanks, keywords, marks_and_literals, pick, words};
use super::random::Operators;
use super::regex::Re;
use super::rules::{Change, Look, Rule, Variant};

const BOUNDS: [Option<Look>; 3] = [None, Some(Look::Boundary), Some(Look::AsciiBoundary)];
const FIRST_HEIR: usize = 3;

/// The text that switches to `mode`.
fn opener(mode: usize) -> String {
    format!("%{}", char::from(b'a' + mode as u8))
}

/// `number` says which of the three it is surely crowded with.
pub(super) fn grammar(rng: &mut Rng, operators: Operators, number: u64) -> Grammar {
    let [has_lists, has_bounds, has_heirs] =
        [0, 1, 2].map(|kind| number % 3 == kind || one_in(rng, 3));
    let (names, style) = (words(rng), rng.usize(..14).min(6 + 7 * rng.usize(..2)));
    let mut rules = keywords(rng, operators);
    let reserved =
        rules.iter().filter(|rule| rule.before.or(rule.after).is_none() || one_in(rng, 8));
    let reserved = reserved.map(|rule| rule.body.clone()).take(4).reduce(Re::or);
    let keyword_count = rules.len();
    rules.extend(marks_and_literals(rng, operators));
    rules.extend(blanks(rng, style));
    rules.extend(anchored_rules(rng, &names[0]));
    let has_field = rng.bool();
    for body in names {
        let mut rule = Rule::plain(if has_field { Re::Group(1, body.into()) } else { body });
        if has_bounds {
            bound(rng, &mut rule);
        }
        if one_in(rng, 3) {
            rule.filter = reserved.clone().map(|words| (words, true));
            rule.priority = rng.bool().into();
        }
        rules.push(rule);
    }
    let heirs = if has_heirs { rng.usize(4..10) } else { 0 };
    for mode in FIRST_HEIR..FIRST_HEIR + heirs {
        add_heir(rng, &mut rules, mode, keyword_count);
    }
    if has_heirs {
        // The two modes before the heirs must have a rule.
        rules.push(Rule { modes: vec![1, 2], ..Rule::plain(Re::char('~')) });
    }
    rules.sort_by_key(|rule| !rule.is_skip);
    if has_lists {
        add_lists(rng, &mut rules);
    }
    let parents = (FIRST_HEIR..FIRST_HEIR + heirs).map(|heir| (heir, 0)).collect();
    let modes = Modes { further: heirs, parents, ..Modes::default() };
    Grammar::with_settings(rules, Settings { modes, ..Settings::default() })
}

/// Rules that begin as blanks or names do, and have a condition.
fn anchored_rules(rng: &mut Rng, name: &Re) -> Vec<Rule> {
    let spaces = || Re::char(' ').repeat(0, None);
    let at_line_start = |body: Re| Rule { before: Some(Look::LineStart), ..Rule::plain(body) };
    let label = Some((spaces().then(Re::text(pick(rng, &[":", "=", "=="]))), None, one_in(rng, 4)));
    let mut rules = vec![
        at_line_start(spaces().then(Re::char('!'))),
        at_line_start(name.clone().then(Re::char(':'))),
        Rule { lookahead: label, ..Rule::plain(name.clone()) },
    ];
    rules.retain(|_| one_in(rng, 3));
    rules
}

fn bound(rng: &mut Rng, name: &mut Rule) {
    (name.before, name.after) = (pick(rng, &BOUNDS), pick(rng, &BOUNDS));
    if name.after.is_none() && (name.before.is_none() || rng.bool()) {
        name.lookahead = Some((any_of(&[LOWER, pick(rng, &["", "0123456789_", "é"])]), None, true));
    }
}

/// Each heir has a few rules of its own. Their stops all begin alike, and are too many for one mode.
fn add_heir(rng: &mut Rng, rules: &mut Vec<Rule>, mode: usize, keyword_count: usize) {
    let letter = char::from(b'a' + mode as u8);
    let stop =
        [format!("<{letter}"), format!("€{letter}")].map(|text| Branch::plain(Re::text(&text)));
    let text = Re::char('@').then(Re::Class(vec!['\n'], true).repeat(0, None));
    let again = rules[rng.usize(..keyword_count.max(1))].body.clone();
    let keyword = Re::text(&format!("{}{letter}", pick(rng, &["", "i", "els", "continue"])));
    let mut own: Vec<Rule> =
        [keyword, again, Re::char('?'), Re::text(&format!("={letter}"))].map(Rule::plain).into();
    let mut likely = [true, false, false, false].into_iter();
    own.retain(|_| likely.next() == Some(true) || one_in(rng, 4));
    own.push(Rule { stop: stop[..rng.usize(1..=2)].to_vec(), ..Rule::plain(text) });
    rules.extend(own.into_iter().map(|rule| Rule { modes: vec![mode], ..rule }));
    rules.push(Rule { change: Some(Change::Switch(mode)), ..Rule::plain(Re::text(&opener(mode))) });
}

/// Spreads up to sixteen lists over half of the rules. Names and blanks seldom get one.
fn add_lists(rng: &mut Rng, rules: &mut [Rule]) {
    let variants: Vec<usize> = (0..rules.len()).filter(|&index| !rules[index].is_skip).collect();
    let list = |_| -> (Vec<Variant>, bool) {
        let count = rng.usize(1..=variants.len() / 2);
        ((0..count).map(|_| Variant::Rule(pick(rng, &variants))).collect(), one_in(rng, 3))
    };
    let lists: Vec<(Vec<Variant>, bool)> = (0..16).map(list).collect();
    for rule in rules.iter_mut().filter(|rule| rule.change.is_none()) {
        let is_run = rule.is_skip || rule.body.has(|re| matches!(re, Re::Repeat(.., None)));
        if one_in(rng, if is_run { 6 } else { 2 }) {
            let (list, must_follow) = pick(rng, &lists);
            *if must_follow { &mut rule.only_after } else { &mut rule.not_after } = list;
        }
    }
}
