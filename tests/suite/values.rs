//! `Regex`, `Value` and `Captures` as users see them.

use lexgen::{Bit, PatternErrorKind, Regex, ValueKind};
use lexgen_oracle::Rng;

use crate::support::on_small_stack;

fn parse(pattern: &str) -> Regex {
    Regex::parse(pattern).unwrap()
}

fn largest_derivative(pattern: &str, len: usize) -> usize {
    let mut derivative = parse(pattern).internalise();
    let size_after_step = |_| {
        derivative.step('a');
        derivative.size()
    };
    (0..len).map(size_after_step).max().unwrap()
}

#[test]
fn derivatives_stay_as_small_as_in_the_papers() {
    assert!(largest_derivative("(a|aa)*", 100) <= 17);
    assert!(largest_derivative("(a*a*)*", 100) <= 15);
    assert!(largest_derivative("a{1001}a*", 1_100) <= 5);
    assert!(largest_derivative("(a{1000}){100}", 3_000) <= 6);
    // Plain `bsimp` passes 190,000 nodes here.
    assert!(largest_derivative("((a*|(aa)*|(aaa)*|(aaaa)*|(aaaaa)*)*)*", 300) <= 1_000);
}

#[test]
fn nested_ranges_of_counts_stay_small() {
    let nested = format!("{}a{}", "(".repeat(11), "){0,4}".repeat(11));
    assert!(largest_derivative(&nested, 14) <= 600);
    assert_eq!(parse(&nested).captures(&"a".repeat(14)).unwrap().get(10), Some(12..14));
    assert!(largest_derivative("(a{1,50}){1,50}", 400) <= 100);
}

#[test]
fn values_display_as_in_the_papers() {
    let shown = |pattern: &str, text: &str| parse(pattern).value(text).unwrap().to_string();
    assert_eq!(shown("(a|ab)(b|)", "ab"), "Seq(Right(Seq(Char(a), Char(b))), Right(Empty))");
    assert_eq!(shown("(x|y|xy)*", "xy"), "Stars[Right(Right(Seq(Char(x), Char(y))))]");
    assert_eq!(shown("(a*){3}", "a"), "Stars[Stars[Char(a)], Stars[], Stars[]]");
}

#[test]
fn values_can_be_taken_apart() {
    let value = parse("(a|bc)*d").value("bcad").unwrap();
    let ValueKind::Seq(stars, last) = value.root().kind() else { panic!("{value}") };
    let ValueKind::Stars(iterations) = stars.kind() else { panic!("{stars}") };
    let parts: Vec<_> = iterations
        .map(|value| (matches!(value.kind(), ValueKind::Left(_)), value.flatten()))
        .collect();
    assert_eq!(parts, [(false, "bc".to_owned()), (true, "a".to_owned())]);
    assert!(matches!(last.kind(), ValueKind::Char('d')));
}

#[test]
fn long_values_need_no_deep_stack() {
    on_small_stack(|| {
        let (text, literal) = ("a".repeat(200_000), "ab".repeat(20_000));
        for (regex, text) in
            [(parse("(a|aa)*"), &text), (parse("(a*a*)*"), &text), (parse(&literal), &literal)]
        {
            let value = regex.value(text).unwrap();
            assert_eq!(value.root().flatten(), *text);
            assert_eq!(regex.decode(&value.code(), text), Some(value.clone()));
            assert!(value.to_string().len() > text.len());
        }
    });
}

#[test]
fn captures_survive_the_cache_being_emptied() {
    let mut rng = Rng::with_seed(5);
    let mut text: String = (0..30_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    text.insert(text.len() - 20, 'a');
    let mut matcher = parse("((a|b)*)a((a|b){20})").matcher();
    for _ in 0..2 {
        let captures = matcher.captures(&text).unwrap();
        assert_eq!(
            (captures.get(1), captures.get(3)),
            (Some(0..text.len() - 21), Some(text.len() - 20..text.len()))
        );
    }
}

#[test]
fn captures_report_as_regexec_does() {
    let all = |pattern: &str, text: &str| {
        parse(pattern).captures(text).unwrap().iter().collect::<Vec<_>>()
    };
    assert_eq!(all("(a*)*", ""), [Some(0..0), Some(0..0)]);
    assert_eq!(all("(a(b)?)+", "aba"), [Some(0..3), Some(2..3), None]);
    assert_eq!(all("\"(.*?)\"(.*)", "\"é\"\""), [Some(0..5), Some(1..3), Some(4..5)]);
    assert_eq!(parse("(x)(?<y>y)").group_index("y"), Some(2));
    assert_eq!(parse("a").captures("ab"), None);
}

#[test]
fn wrong_bits_decode_to_nothing() {
    let regex = parse("(a|b){1,2}");
    assert!(regex.decode(&[Bit::Z, Bit::Z, Bit::S], "a").is_some());
    for (bits, text) in [
        (&[Bit::Z, Bit::S, Bit::S][..], "a"),
        (&[Bit::S], ""),
        (&[Bit::Z, Bit::Z], "a"),
        (&[Bit::Z, Bit::Z, Bit::S], "aa"),
    ] {
        assert_eq!(regex.decode(bits, text), None);
    }
}

#[test]
fn misuse_is_named() {
    let refusal = |pattern: &str| {
        Regex::parse(pattern).map(drop).map_err(|error| (error.kind(), error.span()))
    };
    assert_eq!(refusal("a(b"), Err((PatternErrorKind::Syntax, Some(1..2))));
    assert_eq!(refusal("a^b"), Err((PatternErrorKind::Misplaced, Some(1..2))));
    assert_eq!(refusal("^a"), Err((PatternErrorKind::Misplaced, Some(0..2))));
    assert_eq!(refusal("xa*?"), Err((PatternErrorKind::Misplaced, Some(1..4))));
    assert_eq!(refusal("é(?&name)"), Err((PatternErrorKind::UnknownSubpattern, Some(2..10))));
    assert_eq!(parse("(a)").complement().unwrap_err().kind(), PatternErrorKind::Misplaced);
}
