//! Grammars whose modes nest: brackets with blocks inside, heredocs with holes, and heads that end
//! at what is not their own. Their rules use the texts of their modes.

use super::branch::Branch;
use super::hard_parts::one_in;
use super::lexing::Grammar;
use super::modes::Modes;
use super::program::{any_of, pick};
use super::random::{Operators, callback, class, usable_rule};
use super::regex::Re;
use super::rules::{Change, Look, Rule};
use super::{Rng, context_options, hard_parts};

/// The groups that are a mode's texts.
pub(super) const TAG: usize = 2;
const MARKS: usize = 3;

const ENCLOSED: usize = 2;
const STRING: usize = 3;
const HEAD: usize = 4;
const LAMBDA: usize = 5;

pub(super) fn grammar(rng: &mut Rng, operators: Operators, number: u64) -> Grammar {
    let operators =
        Operators { modes: true, conditions: true, layout: number % 8 != 4, ..operators };
    let mut rules = [code(rng), string(rng), head(rng), comment(rng)].concat();
    for rule in &mut rules {
        rule.omits_fields = rule.body.groups().contains(&TAG) && (rule.is_skip || rng.bool());
        if operators.callbacks && rule.fields().is_empty() && !rule.is_rejection && one_in(rng, 6) {
            rule.callback = Some(callback(rng));
        }
    }
    rules.push(usable_rule(rng, operators));
    let mut base = hard_parts::add(rng, rules, operators, number);
    let modes = &mut base.settings.modes;
    modes.further = 3;
    modes.parents.insert(LAMBDA, rng.usize(..2));
    modes.otherwise.insert(HEAD, pick(rng, &[Change::Pop, Change::Switch(STRING)]));
    base.settings.measured_modes.push(LAMBDA);
    let Grammar { mut rules, settings, .. } = context_options::add(rng, base, number);
    add_missing_groups(&mut rules, &settings.modes);
    Grammar::with_settings(rules, settings)
}

fn rule(modes: &[usize], body: Re, change: Option<Change>) -> Rule {
    Rule { modes: modes.to_vec(), change, ..Rule::plain(body) }
}

fn skip(modes: &[usize], body: Re, change: Option<Change>) -> Rule {
    Rule { is_skip: true, ..rule(modes, body, change) }
}

fn group(number: usize) -> Re {
    let letters = if number == TAG { "abBéÉ🦀" } else { "#" };
    Re::Group(number, any_of(&[letters]).repeat(0, None).into())
}

/// A mark, the tag, perhaps marks that may take no part or match twice, and a quote.
fn opener(rng: &mut Rng, mark: char) -> Re {
    let marks = Re::char('=').then(Re::Group(MARKS, Re::char('#').repeat(1, Some(2)).into()));
    let marks = marks.repeat(0, Some(rng.usize(1..=2) as u32));
    Re::char(mark).then(group(TAG)).then(marks).then(Re::char('"'))
}

fn word() -> Re {
    any_of(&["abc"]).repeat(1, None)
}

fn code(rng: &mut Rng) -> Vec<Rule> {
    let mark = |mark: char, change: Change| rule(&[0, 1], Re::char(mark), Some(change));
    let (blanks, is_lossless) = (any_of(&[" \t\x0C"]).repeat(1, None), rng.bool());
    let note = Re::char('/').then(Re::Class(vec!['\n', '/'], true).repeat(0, Some(3)));
    vec![
        rule(&[0, 1], word(), None),
        Rule { is_skip: !is_lossless, is_trivia: is_lossless, ..rule(&[0, 1], blanks, None) },
        Rule { is_trivia: true, ..rule(&[0], note, None) },
        mark('(', Change::Push(1)),
        mark('[', Change::Push(LAMBDA)),
        mark(')', Change::Pop),
        Rule { is_skip: rng.bool(), ..mark(']', Change::Pop) },
        rule(&[0, 1], opener(rng, '<'), Some(Change::Push(STRING))),
        rule(&[0, 1], opener(rng, '.'), Some(Change::Push(HEAD))),
        rule(&[1, LAMBDA], Re::char(';'), Some(Change::Switch(0))),
    ]
}

fn string(rng: &mut Rng) -> Vec<Rule> {
    let (tag, marks, quote) = (|| Re::Again(TAG), || Re::Again(MARKS), || Re::char('"'));
    let indented = any_of(&[" \t"]).repeat(0, None).then(tag());
    let after = pick(rng, &[Look::Boundary, Look::LineEnd]);
    let closers = [
        Branch::plain(quote().then(tag())),
        Branch::plain(tag().then(marks()).then(quote())),
        Branch::plain(tag().or(quote().then(marks()))),
        Branch { before: Some(Look::LineStart), after: Some(after), ..Branch::plain(indented) },
    ];
    let (closer, hole) = (pick(rng, &closers), marks().then(Re::char('{')));
    let (backslash, any) = (Re::char('\\'), Re::Class(Vec::new(), true));
    let escapes = [any.clone(), marks().then(any.clone()), tag().or(any.clone())];
    let inner = match rng.bool() {
        true => Re::char('\'').then(group(TAG)).then(Re::char(':')),
        false => Re::char('\''),
    };
    let inner_closer = pick(rng, &[tag(), tag().then(marks())]).then(Re::char('\''));
    let mut stop = vec![closer.clone(), Branch::plain(hole.clone())];
    stop.push(Branch::plain(any_of(&["'$"])));
    let drawn = Re::char('$').then(pick(rng, &[word(), Re::One])).then(tag());
    let drawn = match rng.bool() {
        true => drawn.then(Re::Group(0, class(rng).into())),
        false => drawn.then(tag().or(class(rng))),
    };
    vec![
        Rule {
            before: closer.before,
            after: closer.after,
            ..rule(&[STRING], closer.body, Some(Change::Pop))
        },
        rule(&[STRING], hole, Some(Change::Push(pick(rng, &[0, LAMBDA])))),
        Rule { closer: vec![Branch::plain(inner_closer)], ..rule(&[STRING], inner, None) },
        Rule {
            filter: one_in(rng, 3).then(|| (any.clone().repeat(2, Some(5)), false)),
            lookahead: one_in(rng, 3).then(|| (class(rng), None, rng.bool())),
            ..rule(&[STRING], drawn, None)
        },
        Rule {
            stop,
            escape: Some(backslash.then(pick(rng, &escapes))),
            ..rule(&[STRING], any.repeat(1, None), None)
        },
    ]
}

/// Its `otherwise` pops, or goes on to the string.
fn head(rng: &mut Rng) -> Vec<Rule> {
    let changes = [None, Some(Change::Pop), Some(Change::Switch(STRING))];
    let shouted = Re::char('!').then(pick(rng, &[Re::One, Re::Again(TAG)]));
    vec![
        rule(&[HEAD], word().then(Re::char(',')), pick(rng, &changes)),
        Rule { is_rejection: rng.bool(), ..skip(&[HEAD], shouted, None) },
    ]
}

fn comment(rng: &mut Rng) -> Vec<Rule> {
    let inside = Re::Class(vec!['}', '*', '\n'], true).repeat(1, None);
    vec![
        rule(&[0, 1], opener(rng, '*'), Some(Change::Enclose(ENCLOSED))),
        skip(&[ENCLOSED], opener(rng, '*'), Some(Change::Push(ENCLOSED))),
        skip(&[ENCLOSED], Re::char('}').then(Re::Again(TAG)), Some(Change::Pop)),
        skip(&[ENCLOSED], inside, None),
    ]
}

/// A rule that pushes a mode must have the groups that it, or one that it switches to, uses.
fn add_missing_groups(rules: &mut [Rule], modes: &Modes) {
    for index in 0..rules.len() {
        let Some(mode) = rules[index].pushed() else { continue };
        let needed = used_from(mode, rules, modes);
        let rule = &mut rules[index];
        for number in needed {
            if rule.body.groups().contains(&number) {
                continue;
            }
            rule.omits_fields |= rule.body.groups().is_empty();
            rule.converts_fields = false;
            let optional = Re::char(if number == TAG { '+' } else { '=' }).then(group(number));
            rule.body = rule.body.clone().then(optional.repeat(0, Some(1)));
            (rule.heads, rule.tails) = (Vec::new(), Vec::new());
            rule.others.retain(Branch::is_end_of_input);
        }
    }
}

/// The texts that are used in `mode`, and wherever switches lead from there.
fn used_from(mode: usize, rules: &[Rule], modes: &Modes) -> Vec<usize> {
    let (mut reached, mut used, mut done) = (vec![mode], Vec::new(), 0);
    while let Some(&mode) = reached.get(done) {
        let mut changes = vec![modes.fallback(mode)];
        for rule in rules.iter().filter(|rule| modes.distance(rule, mode).is_some()) {
            used.extend(rule.mode_references());
            changes.extend([rule.change, rule.landing.map(Change::Switch)]);
        }
        for change in changes {
            if let Some(Change::Switch(next)) = change
                && !reached.contains(&next)
            {
                reached.push(next);
            }
        }
        done += 1;
    }
    used
}
