//! Seeded random regexes and grammars.

use super::lexing::Grammar;
use super::regex::Re;
use super::rules::{Callback, Change, Look, Rule};
use super::subsets::Automaton;
use super::{Rng, context_options, crowded, hard_parts, nested, program};

/// Characters of every UTF-8 width, the likeliest first.
pub const ALPHABET: &[char] = &['a', 'b', 'c', ' ', 'é', '\n', 'B', '€', '🦀'];

/// The numbers of the grammars that the tests expand by default. Their kinds repeat after that.
pub const GRAMMAR_COUNT: u64 = 28;

/// Which operators may appear, besides those of the papers and counters.
#[derive(Clone, Copy, Default)]
pub struct Operators {
    pub groups: bool,
    pub complement: bool,
    pub lazy: bool,
    pub conditions: bool,
    pub modes: bool,
    pub callbacks: bool,
    /// The off-side rule is not left to chance.
    pub layout: bool,
}

pub(super) fn character(rng: &mut Rng) -> char {
    ALPHABET[rng
        .usize(..ALPHABET.len())
        .min(rng.usize(..ALPHABET.len()))
        .min(rng.usize(2..=ALPHABET.len()))]
}

pub(super) fn class(rng: &mut Rng) -> Re {
    match rng.usize(..6) {
        0 => Re::Class((0..rng.usize(..3)).map(|_| character(rng)).collect(), true),
        1 | 2 => Re::Class((0..rng.usize(2..5)).map(|_| character(rng)).collect(), false),
        _ => Re::char(character(rng)),
    }
}

/// A regex of about `size` nodes.
pub fn regex(rng: &mut Rng, size: usize, operators: Operators) -> Re {
    if size <= 1 {
        return if rng.usize(..12) == 0 { Re::One } else { class(rng) };
    }
    let left_size = rng.usize(1..size);
    let pair = |rng: &mut Rng, operators| {
        (regex(rng, left_size, operators), regex(rng, size - left_size, operators))
    };
    let no_groups = Operators { groups: false, ..operators };
    match rng.usize(..16) {
        0 if operators.complement => Re::Not(regex(rng, size - 1, no_groups).into()),
        1 if operators.complement => {
            let (left, right) = pair(rng, no_groups);
            Re::And(left.into(), right.into())
        }
        2 if operators.lazy => {
            let (body, terminator) = pair(rng, operators);
            Re::Lazy(
                body.into(),
                if terminator.matches(&[]) { class(rng) } else { terminator }.into(),
            )
        }
        0..=4 if operators.groups => {
            Re::Group(rng.usize(..1 << 30), regex(rng, size - 1, operators).into())
        }
        5..=8 => {
            let counts = [
                (0, None),
                (0, None),
                (1, None),
                (1, None),
                (0, Some(1)),
                (2, Some(2)),
                (1, Some(3)),
                (2, None),
                (0, Some(0)),
                (0, Some(4)),
                (3, Some(6)),
            ];
            let (min, max) = counts[rng.usize(..counts.len())];
            regex(
                rng,
                size - 1,
                Operators { groups: operators.groups && max != Some(0), ..operators },
            )
            .repeat(min, max)
        }
        kind => {
            let (left, right) = pair(rng, operators);
            if kind % 3 == 0 { left.or(right) } else { left.then(right) }
        }
    }
}

/// The shapes that real rules have, and so the ones that the fast paths are made for.
pub(super) fn body(rng: &mut Rng, operators: Operators) -> Re {
    let mut re = match rng.usize(..8) {
        0 => class(rng).repeat(1, None),
        1 => class(rng).then(class(rng).repeat(0, None)).then(class(rng)),
        2 => Re::text(&(0..rng.usize(1..4)).map(|_| character(rng)).collect::<String>()),
        3 => class(rng).then(regex(rng, 4, operators)),
        _ => {
            let size = rng.usize(2..9);
            regex(rng, size, operators)
        }
    };
    if re.matches(&[]) {
        re = re.then(class(rng));
    }
    re
}

fn rule(rng: &mut Rng, operators: Operators) -> Rule {
    let mut rule = Rule {
        priority: (rng.usize(..5) == 0).into(),
        is_skip: rng.usize(..5) == 0,
        ..Rule::plain(Re::Zero)
    };
    rule.body = body(rng, Operators { groups: operators.groups && !rule.is_skip, ..operators });
    let plain = Operators { groups: false, ..operators };
    if operators.complement && rng.usize(..4) == 0 {
        rule.filter = Some((regex(rng, 4, plain), rng.bool()));
    }
    if operators.conditions {
        let look = |rng: &mut Rng, anchors: [Look; 2]| {
            [anchors[0], anchors[1], Look::Boundary, Look::NoBoundary].get(rng.usize(..16)).copied()
        };
        let ends = [Look::TextEnd, Look::LineEnd];
        (rule.before, rule.after) =
            (look(rng, [Look::TextStart, Look::LineStart]), look(rng, ends));
        rule.lookahead =
            (rng.usize(..3) == 0).then(|| (body(rng, plain), look(rng, ends), rng.bool()));
    }
    if operators.modes {
        rule.modes = [vec![0], vec![1], vec![0, 1]][rng.usize(..3)].clone();
        rule.change =
            [Change::Push(1), Change::Push(0), Change::Pop, Change::Pop, Change::Switch(0)]
                .get(rng.usize(..9))
                .copied();
    }
    if operators.callbacks && rule.body.groups().is_empty() && rng.usize(..3) > 0 {
        rule.callback = Some(callback(rng));
    }
    rule
}

pub(super) fn callback(rng: &mut Rng) -> Callback {
    use Callback::*;
    let all =
        [ClosureSkip, Count, Bump, Bump, Peek, Peek, LookBack, FailOdd, EmitAfter, EmitInside];
    all[rng.usize(..all.len())]
}

/// A token that nests, and the skips of its inside, which is mode 2.
pub(super) fn enclosure(rng: &mut Rng, operators: Operators, opener: Re, closer: Re) -> [Rule; 5] {
    let inside = |body: Re, change: Option<Change>, callback: Option<Callback>| Rule {
        is_skip: true,
        modes: vec![2],
        change,
        callback: callback.filter(|_| operators.callbacks),
        ..Rule::plain(body)
    };
    [
        inside(closer, Some(Change::Pop), None),
        inside(opener.clone(), Some(Change::Push(2)), None),
        inside(
            Re::char(' ').repeat(1, None),
            None,
            rng.choice(&[Callback::FailOdd, Callback::Peek]),
        ),
        inside(Re::Class(vec!['\n', 'B'], true), None, Some(Callback::Count)),
        Rule {
            priority: 2,
            change: Some(Change::Enclose(2)),
            callback: operators.callbacks.then(|| callback(rng)),
            ..Rule::plain(opener)
        },
    ]
}

/// An identifier and keywords that it also matches, one of them longer than a hash slot.
fn keywords(rng: &mut Rng) -> Vec<Rule> {
    let letters = ['a', 'b', 'c'];
    let mut rules: Vec<Rule> = [1, 2, 2, 3, rng.usize(7..20)]
        .map(|len| {
            Rule::plain(Re::text(&(0..len).map(|_| letters[rng.usize(..3)]).collect::<String>()))
        })
        .into();
    rules
        .push(Rule::plain(Re::Class(vec!['B', 'b'], false).then(Re::Class(vec!['b', 'B'], false))));
    let word = Re::Class(vec!['a', 'b', 'c', 'B', 'é'], false).repeat(1, None);
    rules.insert(rng.usize(4..=rules.len()), Rule::plain(word));
    rules
}

/// Words, blanks, keywords, and marks of one and two characters: what is lexed by whole runs.
fn program_text(rng: &mut Rng) -> Vec<Rule> {
    let marks = ["b", "c", "B", "\n", "bc", "cBB", "a\n", "aa", "aaaaaaaa", "aaaaaaaaa"];
    let mut rules: Vec<Rule> = marks.map(|text| Rule::plain(Re::text(text))).into();
    let outside_words = ['b', 'c', 'B', '\n', ' ', '€'];
    rules.push(Rule::plain(
        Re::Class(outside_words[..rng.usize(5..=6)].to_vec(), true).repeat(1, None),
    ));
    let blanks = Re::char(' ').repeat(1, [None, None, Some(1)][rng.usize(..3)]);
    rules.push(Rule { is_skip: rng.usize(..3) > 0, ..Rule::plain(blanks) });
    rules
}

/// The oracle's automata grow exponentially in this.
const MAX_UNROLLED: u32 = 16;

fn unrolled_size(re: &Re) -> u32 {
    match re {
        Re::Repeat(body, min, max) => unrolled_size(body) * max.unwrap_or(*min).max(1),
        _ => re.children().into_iter().map(unrolled_size).sum::<u32>().max(1),
    }
}

pub(super) fn is_small(re: &Re) -> bool {
    unrolled_size(re) <= MAX_UNROLLED
}

pub fn grammar(rng: &mut Rng, operators: Operators) -> Grammar {
    skips_first(rules(rng, operators))
}

/// A grammar with conditions, many of whose rules look behind.
pub fn looking_behind(rng: &mut Rng, operators: Operators) -> Grammar {
    let mut rules = rules(rng, operators);
    context_options::add_lookbehinds(rng, &mut rules, 2);
    skips_first(rules)
}

/// A rule that can match, and is small enough for the oracle.
pub(super) fn usable_rule(rng: &mut Rng, operators: Operators) -> Rule {
    loop {
        let rule = rule(rng, operators);
        let language = rule.language();
        if is_small(&language)
            && rule.lookahead.iter().all(|ahead| is_small(&ahead.0))
            && Automaton::new(&language).viable_len(&[]).is_some()
        {
            return rule;
        }
    }
}

fn rules(rng: &mut Rng, operators: Operators) -> Vec<Rule> {
    let (mut rules, others) = match rng.usize(..4) {
        0 => (keywords(rng), 2..6),
        1 => (program_text(rng), 1..3),
        _ => (Vec::new(), 2..6),
    };
    let count = rules.len() + rng.usize(others);
    while rules.len() < count
        || (operators.modes
            && (0..2).any(|mode| rules.iter().all(|rule| !rule.modes.contains(&mode))))
    {
        rules.push(usable_rule(rng, operators));
    }
    if operators.modes {
        rules.extend(enclosure(rng, operators, Re::text("c€"), Re::char('b')));
    }
    rules
}

fn skips_first(mut rules: Vec<Rule>) -> Grammar {
    rules.sort_by_key(|rule| !rule.is_skip);
    Grammar::new(rules)
}

/// The grammar that is expanded by the real macro under this number. Every third is of program text,
/// and so are 21 to 23 of every 28, which are crowded with conditions or modes. The last four nest.
pub fn numbered_grammar(number: u64) -> Grammar {
    let operators = Operators {
        groups: number % 2 == 1,
        complement: number % 5 == 2,
        lazy: number % 5 < 3,
        conditions: !number.is_multiple_of(4),
        modes: number % 7 >= 4,
        callbacks: !number.is_multiple_of(5),
        layout: false,
    };
    let rng = &mut Rng::with_seed(number);
    let grammar = match number % GRAMMAR_COUNT {
        _ if is_nested(number) => return nested::grammar(rng, operators, number),
        21.. => crowded::grammar(rng, operators, number),
        _ => {
            let rules = match number % 3 {
                0 => program::rules(rng, operators, number as usize / 3),
                _ => rules(rng, operators),
            };
            match number % 8 {
                0 | 3 | 5 => skips_first(rules),
                _ => hard_parts::add(rng, rules, operators, number),
            }
        }
    };
    if has_context_options(number) { context_options::add(rng, grammar, number) } else { grammar }
}

pub fn is_nested(number: u64) -> bool {
    number % GRAMMAR_COUNT >= 24
}

/// The others keep the fast paths that these options would close.
pub fn has_context_options(number: u64) -> bool {
    number % 5 >= 3 || is_nested(number)
}

/// A string that is likely to be in the language.
pub fn sample(rng: &mut Rng, re: &Re, out: &mut String) {
    match re {
        // Nested repetitions multiply, and no input is this long.
        _ if out.len() > 1_000 => {}
        Re::Class(members, false) => out.extend(rng.choice(members)),
        Re::Class(..) | Re::Not(_) => out.push(character(rng)),
        Re::Alt(left, right) => {
            let branch = if rng.bool() { left } else { right };
            sample(rng, branch, out);
        }
        Re::And(left, _) => sample(rng, left, out),
        Re::Lazy(body, terminator) => sample(rng, &Re::greedy(body, terminator), out),
        Re::Repeat(body, min, max) => {
            // Runs of one class get long enough to cross vectors and the limits on rewinding.
            let most = match (&**body, rng.usize(..6)) {
                (Re::Class(..), 0) => 80,
                (Re::Class(..), 1) => 12,
                _ => 2,
            };
            (0..rng.usize(*min as usize..=max.unwrap_or(min + most) as usize))
                .for_each(|_| sample(rng, body, out));
        }
        _ => re.children().into_iter().for_each(|child| sample(rng, child, out)),
    }
}
