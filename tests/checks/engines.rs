//! The run-time engines against the POSIX rules, for the tests and the fuzz target.

use lexgen::{Bit, DynamicLexer, DynamicRule, LexError, Matcher, Regex, Span};
use lexgen_oracle::lexing::{Grammar, Item, Spanned};
use lexgen_oracle::random::{self, Operators};
use lexgen_oracle::regex::Re;
use lexgen_oracle::{Rng, injection, posix, texts};

/// `re` through the public constructors.
pub fn construct(re: &Re) -> Regex {
    match re {
        Re::Zero | Re::Again(_) => Ok(Regex::nothing()),
        Re::One => Ok(Regex::empty()),
        Re::Class(members, false) => {
            Ok(Regex::class(members.iter().map(|&member| member..=member)))
        }
        Re::Class(..) => Regex::parse(&re.spell(&mut Vec::new())),
        Re::Alt(left, right) => Regex::alt([construct(left), construct(right)]),
        Re::Seq(left, right) => Regex::seq([construct(left), construct(right)]),
        Re::Repeat(body, min, max) => construct(body).repeat(*min, *max),
        Re::Group(_, body) => construct(body).group(),
        Re::Not(body) => construct(body).complement(),
        Re::And(left, right) => construct(left).and(construct(right)),
        Re::Lazy(body, terminator) => construct(&Re::greedy(body, terminator)).shortest(),
    }
    .expect("a small regex is within the limits")
}

/// Every lexer of values gives the POSIX one for `text`, and its code decodes to it.
pub fn check_value(re: &Re, regex: &Regex, matcher: &mut Matcher, text: &str) {
    let characters: Vec<char> = text.chars().collect();
    let expected = posix::value(re, &characters);
    let value = matcher.value(text);
    let context = || format!("{} on {text:?}", re.spell(&mut Vec::new()));
    assert_eq!(
        value.as_ref().map(ToString::to_string),
        expected.as_ref().map(ToString::to_string),
        "{}",
        context()
    );

    let code = value.as_ref().map(|value| value.code());
    let mut stepped = regex.internalise();
    characters.iter().for_each(|&character| stepped.step(character));
    assert_eq!(stepped.bits(), code, "the simplified lexer: {}", context());
    assert_eq!(
        code.as_ref().and_then(|code| regex.decode(code, text)),
        value,
        "decode(code(v)): {}",
        context()
    );

    // Without simplification, derivatives double with each character.
    if characters.len() <= 6
        && !re.has(|part| matches!(part, Re::Not(_) | Re::And(..) | Re::Lazy(..)))
    {
        assert_eq!(
            injection::lexer(re, &characters),
            expected,
            "the injection lexer: {}",
            context()
        );
        let letters = code.map(|code| code.iter().map(Bit::to_string).collect());
        assert_eq!(
            injection::bitcoded_lexer(re, &characters),
            letters,
            "the bitcoded lexer: {}",
            context()
        );
    }
}

pub fn check_random_values(rng: &mut Rng) {
    let operators = Operators {
        groups: true,
        complement: rng.usize(..3) == 0,
        lazy: rng.usize(..3) == 0,
        ..Operators::default()
    };
    let size = rng.usize(3..14);
    let re = random::regex(rng, size, operators);
    let mut negated = Vec::new();
    let pattern = re.spell(&mut negated);
    let regex =
        if negated.is_empty() { Regex::parse(&pattern).expect(&pattern) } else { construct(&re) };
    let mut matcher = regex.matcher();
    for _ in 0..8 {
        let mut text = String::new();
        random::sample(rng, &re, &mut text);
        check_value(&re, &regex, &mut matcher, &text.chars().take(14).collect::<String>());
    }
}

pub fn check_random_lexer(rng: &mut Rng) {
    let conditions = rng.bool();
    let operators =
        Operators { conditions, complement: !conditions, lazy: rng.bool(), ..Operators::default() };
    let grammar = match conditions && rng.bool() {
        true => random::looking_behind(rng, operators),
        false => random::grammar(rng, operators),
    };
    let rules = grammar.rules.iter().map(|rule| {
        let pattern = rule.spell(&mut Vec::new());
        let built = if conditions {
            DynamicRule::parse(&pattern).expect(&pattern)
        } else {
            DynamicRule::new(construct(&rule.language()))
        };
        if rule.is_skip { built.skip() } else { built }.priority(rule.priority)
    });
    let mut lexer = DynamicLexer::new(rules).expect("no rule is nullable");
    for _ in 0..6 {
        check_dynamic(&grammar, &mut lexer, &texts::input(rng, &grammar, 60));
    }
}

fn check_dynamic(grammar: &Grammar, lexer: &mut DynamicLexer, text: &str) {
    let token = |(rule, span): (usize, Span)| (Item::Token(rule, Vec::new()), span);
    let error = |error: LexError| {
        (
            Item::Unmatched(error.rule_index().filter(|&rule| !grammar.rules[rule].is_skip)),
            error.span(),
        )
    };
    let items: Vec<Spanned> = lexer.lex(text).map(|item| item.map_or_else(error, token)).collect();
    assert_eq!(items, grammar.lex(text).items, "{text:?} with {:#?}", grammar.rules);
    let split = lexer
        .tokenize_posix(text)
        .map(|tokens| tokens.into_iter().map(token).collect())
        .map_err(error);
    assert_eq!(split, grammar.split(text), "splitting {text:?} with {:#?}", grammar.rules);
}
