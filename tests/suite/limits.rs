//! Patterns at and past the stated limits.

use lexgen::{DynamicLexer, DynamicRule, PatternErrorKind, Regex};

#[test]
fn past_a_limit_the_refusal_names_it() {
    let cases = [
        (format!("{}a{}", "(".repeat(5_000), ")".repeat(5_000)), "nesting"),
        (format!("a{}", "*".repeat(5_000)), "nesting"),
        (format!("{}a{}", "[".repeat(5_000), "]".repeat(5_000)), "nesting"),
        ("a{1000001}".to_owned(), "count"),
        ("a{99999999999999999999}".to_owned(), "count"),
        ("a".repeat(100_001), "length"),
        ("a?".repeat(1_001), "optional"),
        ("(((a?){1000}){1000}){1000}".to_owned(), "empty iterations"),
        (format!("a{}", "(?=b)".repeat(65)), "lookaheads"),
        ((0..400).map(|index| format!(r"[\w\x{{{:X}}}]", 0xF0000 + index)).collect(), "ranges"),
    ];
    for (pattern, limit) in cases {
        let error = DynamicRule::parse(&pattern).unwrap_err();
        assert_eq!(error.kind(), PatternErrorKind::Limit, "{error}");
        assert!(error.message().contains(limit), "{error}");
    }
}

#[test]
fn constructors_have_the_same_limits() {
    let nested = (0..300).try_fold(Regex::char('a'), |regex, _| regex.star());
    let doubled =
        (0..100).try_fold(Regex::char('a'), |regex, _| Regex::seq([regex.clone(), regex]));
    let endless = Regex::seq(std::iter::repeat(Regex::char('a')));
    for outcome in [nested, doubled, endless] {
        assert_eq!(outcome.unwrap_err().kind(), PatternErrorKind::Limit);
    }
    let rules = std::iter::repeat(DynamicRule::new(Regex::char('a')));
    assert_eq!(DynamicLexer::new(rules).unwrap_err().kind(), PatternErrorKind::Limit);
}

#[test]
fn patterns_at_the_limits_work() {
    let cases = [
        (format!("{}a{}", "(".repeat(99), ")*".repeat(99)), "aaa".to_owned()),
        ("a".repeat(100_000), "a".repeat(100_000)),
        ("a?".repeat(1_000), "aa".to_owned()),
        (r"[\w ]".repeat(300), " ".repeat(300)),
        ("(a?){1000000}".to_owned(), "a".to_owned()),
        ("((a{1000000}){1000000}){0,1000000}".to_owned(), String::new()),
        (
            (0..15_000).map(|word| word.to_string()).collect::<Vec<_>>().join("|"),
            "14999".to_owned(),
        ),
    ];
    for (pattern, text) in cases {
        assert_eq!(Regex::parse(&pattern).unwrap().value(&text).unwrap().root().flatten(), text);
    }
}

#[test]
fn a_dynamic_rule_cannot_match_the_empty_string() {
    let error = DynamicLexer::new(["a", "b*"].map(|pattern| DynamicRule::parse(pattern).unwrap()))
        .unwrap_err();
    assert_eq!((error.kind(), error.rule()), (PatternErrorKind::MatchesEmpty, Some(1)));
}

#[test]
fn limits_are_checked_before_classes_are_looked_at() {
    let pattern = format!(r"(?i)\p{{Nonsense}}{}a{{1000001}}", "[a-\u{10FFFF}]".repeat(1_000));
    assert_eq!(Regex::parse(&pattern).unwrap_err().kind(), PatternErrorKind::Limit);
}

#[test]
fn long_runs_of_optional_items_lex() {
    let run = "a?".repeat(40);
    for (pattern, most) in
        [(format!("{run}b"), 40), (format!("(?:{run})b"), 40), (format!("(?:{run}){{2}}b"), 80)]
    {
        let rules = [pattern.as_str(), "a"].map(|pattern| DynamicRule::parse(pattern).unwrap());
        let mut lexer = DynamicLexer::new(rules).unwrap();
        for count in 0..most + 3_usize {
            let text = "a".repeat(count) + "b";
            assert_eq!(lexer.lex(&text).flatten().count(), 1 + count.saturating_sub(most));
        }
    }
}
