//! Adds to a drawn grammar what real languages need: closers, stops, conditions on the last token,
//! rejections, the off-side rule, shared modes and case folding.

use super::Rng;
use super::branch::Branch;
use super::lexing::{Grammar, Settings};
use super::modes::Modes;
use super::random::{Operators, body, callback, class, is_small};
use super::regex::Re;
use super::rules::{Callback, Case, Change, Look, Rule, Variant};

pub(super) const STARTS: [Look; 4] =
    [Look::LineStart, Look::LineStart, Look::Boundary, Look::NoBoundary];
const ENDS: [Look; 4] = [Look::LineEnd, Look::TextEnd, Look::Boundary, Look::NoBoundary];

pub(super) fn one_in(rng: &mut Rng, count: usize) -> bool {
    rng.usize(..count) == 0
}

pub(super) fn short(rng: &mut Rng) -> Re {
    match rng.usize(..4) {
        0 => class(rng),
        1 => class(rng).then(class(rng)),
        2 => Re::text(["b", "ab", "aab", "é\n", "€"][rng.usize(..5)]),
        _ => Some(body(rng, Operators::default())).filter(is_small).unwrap_or_else(|| class(rng)),
    }
}

/// `body`, with a condition at each end about half the time.
fn anchored(rng: &mut Rng, body: Re) -> Branch {
    let (before, after) =
        (STARTS.get(rng.usize(..12)).copied(), ENDS.get(rng.usize(..12)).copied());
    Branch { before, after, ..Branch::plain(body) }
}

fn lookahead(rng: &mut Rng) -> Option<(Re, Option<Look>, bool)> {
    Some((short(rng), ENDS.get(rng.usize(..16)).copied(), one_in(rng, 3)))
}

/// An alternative that takes no text.
fn bare_condition(rng: &mut Rng) -> Branch {
    match rng.bool() {
        true => Branch { after: rng.choice(&ENDS), ..Branch::plain(Re::One) },
        false => Branch { lookahead: lookahead(rng), ..Branch::plain(Re::One) },
    }
}

fn closer(rng: &mut Rng, groups: &[usize]) -> Vec<Branch> {
    let branch = |rng: &mut Rng| {
        let mut body = short(rng);
        if let Some(group) = rng.choice(groups) {
            let again = Re::Again(group);
            body = match rng.usize(..5) {
                0 => again,
                1 => again.then(body),
                2 => again.repeat(rng.usize(..3) as u32, rng.bool().then_some(2)).then(body),
                3 => class(rng).then(again.or(body)),
                _ => body.then(again),
            };
        }
        match rng.usize(..6) {
            0 => bare_condition(rng),
            1 => Branch { lookahead: lookahead(rng), ..anchored(rng, body) },
            2 | 3 => anchored(rng, body),
            _ => Branch::plain(body),
        }
    };
    (0..rng.usize(1..3)).map(|_| branch(rng)).collect()
}

fn stop(rng: &mut Rng) -> Vec<Branch> {
    let branch = |rng: &mut Rng| {
        let body = short(rng);
        anchored(rng, body)
    };
    (0..rng.usize(1..3)).map(|_| branch(rng)).collect()
}

/// Rules of the usual shapes for each feature, which random ones seldom have.
fn typical_rules(rng: &mut Rng, operators: Operators, has_layout: bool) -> Vec<Rule> {
    let mut rules = Vec::new();
    let skip = |body: Re| Rule { is_skip: true, priority: 1, ..Rule::plain(body) };
    if rng.bool() {
        let tag = Re::Class(vec!['a', 'b'], false).repeat(rng.usize(..2) as u32, None);
        let opener = Re::char('%').then(Re::Group(0, tag.into())).then(Re::char(':'));
        rules.push(Rule { closer: closer(rng, &[0]), priority: 1, ..Rule::plain(opener) });
    }
    if one_in(rng, 3) {
        let closer = vec![Branch::plain(Re::text(["~!", "!", "!!~"][rng.usize(..3)]))];
        rules.push(Rule { closer, is_skip: rng.bool(), ..skip(Re::text("!~")) });
    }
    if one_in(rng, 3) {
        let text = Re::char('@').then(Re::Class(Vec::new(), true).repeat(0, None));
        rules.push(Rule { stop: stop(rng), ..Rule::plain(text) });
    }
    if rng.bool() {
        rules.push(Rule { is_rejection: true, ..skip(short(rng).then(class(rng))) });
    }
    if has_layout {
        let blanks = Re::Class(vec![' ', '\t'], false).repeat(0, None);
        rules.push(Rule { is_skip: rng.bool(), ..skip(Re::char('\n').then(blanks)) });
        rules.push(Rule { continues_line: true, ..skip(Re::text("\\\n")) });
    }
    for rule in &mut rules {
        if operators.modes {
            let count = if rule.is_skip && rng.bool() { 3 } else { rng.usize(1..=2) };
            rule.modes = (0..count).collect();
        }
        if operators.callbacks && !rule.is_rejection && rule.body.groups().is_empty() && rng.bool()
        {
            rule.callback = Some(callback(rng));
        }
    }
    rules
}

/// About one rule in `rarity` gets each option.
fn add_options(rng: &mut Rng, rule: &mut Rule, rarity: usize, has_layout: bool) {
    let (groups, encloses) = (rule.body.groups(), matches!(rule.change, Some(Change::Enclose(_))));
    if one_in(rng, 2 * rarity) && rule.closer.is_empty() && !encloses {
        rule.closer = closer(rng, &groups);
    }
    if one_in(rng, rarity) {
        rule.stop.extend(stop(rng));
    }
    rule.continues_line |= has_layout && rule.is_skip && !rule.is_rejection && one_in(rng, 4);
    if rule.callback.is_some() && rng.bool() {
        // An enclosure that is given back could be for ever, since its inside changes the extras.
        let all = [Callback::Halve, Callback::Complain, Callback::GiveBack];
        rule.callback = rng.choice(&all[..if encloses { 2 } else { 3 }]);
    }
    if !rule.fields().is_empty() {
        rule.callback = one_in(rng, 3).then_some(Callback::LastGroups);
        // Only where each group matches once does `with` surely make the whole `Vec`.
        let is_unsure = |re: &Re| {
            matches!(re, Re::Alt(..) | Re::Repeat(..) | Re::Lazy(..)) && !re.groups().is_empty()
        };
        rule.converts_fields = rule.callback.is_none() && rng.bool() && !rule.body.has(is_unsure);
        return;
    }
    if rule.change.is_some() && !encloses && one_in(rng, 4) {
        rule.callback = Some(Callback::GiveBack);
    }
    // The model finds groups in the body alone.
    if !groups.is_empty() {
        return;
    }
    if one_in(rng, rarity) && rule.before.is_none() && rule.behind.is_empty() {
        let anchor = Branch { before: rng.choice(&STARTS), ..Branch::plain(Re::One) };
        rule.heads = vec![anchor, Branch::plain(class(rng))];
    }
    if one_in(rng, rarity) && rule.after.is_none() && rule.lookahead.is_none() {
        let after = ENDS.get(rng.usize(..12)).copied();
        rule.tails = vec![Branch { after, ..Branch::plain(class(rng)) }, bare_condition(rng)];
    }
}

/// `number` settles what a short range of grammars must not leave to chance.
pub(super) fn add(
    rng: &mut Rng,
    mut rules: Vec<Rule>,
    operators: Operators,
    number: u64,
) -> Grammar {
    let (has_layout, has_conditions) = (rng.bool() || operators.layout, !one_in(rng, 3));
    rules.extend(typical_rules(rng, operators, has_layout));
    rules.sort_by_key(|rule| !rule.is_skip);
    let rarity = rules.len().max(8) / 2;
    let mut variants = vec![Variant::Emitted];
    variants.extend((0..rules.len()).filter(|&index| !rules[index].is_skip).map(Variant::Rule));
    let some_variants = |rng: &mut Rng| -> Vec<Variant> {
        let count = rng.usize(1..=variants.len().div_ceil(2));
        (0..count).filter_map(|_| rng.choice(&variants)).collect()
    };
    let case = |rng: &mut Rng| match rng.usize(..4 * rarity) {
        0 => Case::Ascii,
        1 => Case::Unicode,
        _ => Case::Kept,
    };
    let endings = [Callback::EmitAfter, Callback::Count, Callback::Complain];
    let settings = Settings {
        layout: has_layout.then(|| if rng.bool() { some_variants(rng) } else { Vec::new() }),
        at_end: endings.get(rng.usize(..6)).copied(),
        has_eof: rng.bool(),
        modes: Modes {
            parents: (operators.modes && rng.bool()).then_some((1, 0)).into_iter().collect(),
            ..Modes::default()
        },
        case: match number % 7 {
            1 => Case::Ascii,
            3 => Case::Unicode,
            _ => Case::Kept,
        },
        ..Settings::default()
    };
    let mut list_count = 0;
    for rule in &mut rules {
        // Only plain words and blanks are taken as whole runs.
        let may_run = rule.is_skip || rule.body.has(|re| matches!(re, Re::Repeat(.., None)));
        if may_run && number.is_multiple_of(6) {
            continue;
        }
        add_options(rng, rule, rarity, has_layout);
        if settings.case == Case::Kept {
            rule.case = case(rng);
        }
        for list in [&mut rule.only_after, &mut rule.not_after] {
            if has_conditions && list_count < 6 && one_in(rng, rarity) {
                (*list, list_count) = (some_variants(rng), list_count + 1);
            }
        }
    }
    Grammar::with_settings(rules, settings)
}
