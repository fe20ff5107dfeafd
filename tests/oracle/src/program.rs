//! Random grammars that look like those of programming languages, which the fast paths are made for.

use super::Rng;
use super::random::{Operators, callback, enclosure};
use super::regex::Re;
use super::rules::{Callback, Change, Look, Rule};

pub(super) const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS: &str = "0123456789";

pub(super) fn any_of(parts: &[&str]) -> Re {
    Re::Class(parts.concat().chars().collect(), false)
}

fn none_of(members: &str) -> Re {
    Re::Class(members.chars().collect(), true)
}

pub(super) fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

pub(super) fn blanks(rng: &mut Rng, style: usize) -> Vec<Rule> {
    let run = |members: &str| any_of(&[members]).repeat(1, None);
    let comment = Re::char('#').then(none_of("\n").repeat(0, None));
    let spellings = [
        vec![run(" \t\n")],
        vec![Re::char(' '), Re::char('\n')],
        vec![run(" \t"), Re::char('\n').then(Re::char(' ').repeat(0, None))],
        vec![any_of(&[" \t"]).or(Re::text("\\\n")).repeat(1, None)],
        vec![any_of(&[" \n"]).or(comment).repeat(1, None)],
        vec![Re::char(' ').repeat(1, Some(3)), Re::text("\t\n")],
        vec![run(" \n\u{A0}")],
    ];
    let (is_skip, callback) = [
        (true, None),
        (false, Some(Callback::LibrarySkip)),
        (false, Some(Callback::Count)),
        (false, Some(Callback::ClosureSkip)),
        (false, None),
        (true, Some(Callback::LibrarySkip)),
        (true, None),
    ][style % 7];
    let rule = |body: Re| Rule { is_skip, callback, ..Rule::plain(body) };
    pick(rng, &spellings).into_iter().map(rule).collect()
}

/// The commonest kind of word comes first.
pub(super) fn words(rng: &mut Rng) -> Vec<Re> {
    let word = |first: &[&str], rest: &[&str]| any_of(first).then(any_of(rest).repeat(0, None));
    let (letters, tail) = ([LOWER, UPPER, "_"], [LOWER, UPPER, DIGITS, "_"]);
    let dashed = Re::char('-').then(any_of(&tail).repeat(1, None)).repeat(0, None);
    let kinds = [
        vec![word(&letters, &tail)],
        vec![word(&[LOWER, "_"], &tail), word(&[UPPER], &tail), word(&["$"], &tail)],
        vec![word(&letters, &[LOWER, UPPER, DIGITS, "_-"])],
        vec![word(&letters, &tail).then(dashed)],
        vec![word(&[LOWER, UPPER, "é"], &[LOWER, UPPER, DIGITS, "éſ"])],
        vec![word(&[LOWER], &[LOWER]), word(&[UPPER], &[UPPER])],
    ];
    pick(rng, &kinds)
}

/// As `(?i)` would have it.
fn case_blind(text: &str) -> Re {
    let cases = |letter: char| {
        let wide = [('k', '\u{212A}'), ('s', 'ſ')].into_iter().filter(|fold| fold.0 == letter);
        let cases = [letter, letter.to_ascii_uppercase()].into_iter();
        Re::Class(cases.chain(wide.map(|fold| fold.1)).collect(), false)
    };
    text.chars().rev().map(cases).reduce(|rest, first| first.then(rest)).unwrap_or(Re::One)
}

pub(super) fn keywords(rng: &mut Rng, operators: Operators) -> Vec<Rule> {
    let texts = [
        "a",
        "if",
        "If",
        "IF",
        "in",
        "int",
        "ask",
        "else",
        "else-if",
        "continue",
        "continues",
        "interfaceb",
        "interfacec",
        "abstractbaseclasses",
        "abstractcaseclasses",
        "u8",
    ];
    let mut rules = Vec::new();
    for text in texts {
        let is_blind = text.to_lowercase() == text && rng.usize(..4) == 0;
        let mut rule = Rule::plain(if is_blind { case_blind(text) } else { Re::text(text) });
        match rng.usize(..8) {
            _ if !operators.conditions => {}
            0 => rule.before = Some(Look::Boundary),
            1 => rule.after = Some(Look::Boundary),
            2 => (rule.before, rule.after) = (Some(Look::Boundary), Some(Look::Boundary)),
            3 => rule.lookahead = Some((any_of(&[LOWER]), None, true)),
            _ => {}
        }
        if operators.callbacks && rng.usize(..8) == 0 {
            rule.callback = Some(callback(rng));
        }
        if rng.usize(..4) > 0 {
            rules.push(rule);
        }
    }
    rules
}

pub(super) fn marks_and_literals(rng: &mut Rng, operators: Operators) -> Vec<Rule> {
    let marks = ["(", ")", ";", ",", "=", "-", ".", "<", "/", "*"];
    let mut rules = Vec::from(marks.map(|mark| Rule::plain(Re::text(mark))));
    let digits = any_of(&[DIGITS]).repeat(1, None);
    let others = [
        Re::text("=="),
        Re::text("->"),
        Re::text("..."),
        Re::text("<<="),
        Re::text("; ;"),
        digits.clone(),
        digits.clone().then(Re::char('.')).then(digits),
        Re::char('"').then(none_of("\"\n").repeat(0, None)).then(Re::char('"')),
        Re::text("b'").then(none_of("'")).then(Re::char('\'')),
    ];
    for body in others {
        let callback = (operators.callbacks && rng.usize(..3) == 0).then(|| callback(rng));
        if rng.usize(..4) > 0 {
            rules.push(Rule { callback, ..Rule::plain(body) });
        }
    }
    if operators.conditions {
        rules.insert(0, Rule { before: Some(Look::LineStart), ..Rule::plain(Re::char('*')) });
    }
    rules
}

/// `style` says how blanks are dropped, so that consecutive ones cover every way.
pub(super) fn rules(rng: &mut Rng, operators: Operators, style: usize) -> Vec<Rule> {
    let (mut rules, main_words) = (keywords(rng, operators), words(rng));
    if operators.conditions {
        let lookahead = Some((Re::char('('), None, false));
        let place = if rng.bool() { 0 } else { rules.len() };
        rules.insert(place, Rule { lookahead, ..Rule::plain(main_words[0].clone()) });
    }
    rules.extend(marks_and_literals(rng, operators));
    rules.extend(blanks(rng, style));
    if operators.modes {
        for rule in &mut rules {
            rule.modes = if rng.usize(..8) == 0 { vec![0] } else { vec![0, 1] };
        }
        for (mark, change) in [('{', Change::Push(1)), ('[', Change::Push(0)), ('}', Change::Pop)] {
            rules.push(Rule {
                modes: vec![0, 1],
                change: Some(change),
                ..Rule::plain(Re::char(mark))
            });
        }
        rules.extend(
            words(rng).into_iter().map(|word| Rule { modes: vec![1], ..Rule::plain(word) }),
        );
        rules.extend(enclosure(rng, operators, Re::text("/*"), Re::text("*/")));
    }
    // Words with a field are found by their first bytes, and others by whole runs.
    let has_field = operators.groups && style % 4 == 1;
    let word = |body: Re| Rule::plain(if has_field { Re::Group(1, body.into()) } else { body });
    rules.extend(main_words.into_iter().map(word));
    rules
}
