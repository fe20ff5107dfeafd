//! The five parsers agree, on results and on where errors are.

use lexgen_integrations::{
    Error, Kind, by_hand, report, with_chumsky, with_lalrpop, with_rowan, with_winnow,
};

type Parse = fn(&str) -> Result<String, Error>;

const PARSERS: [Parse; 5] = [
    by_hand::parse,
    with_lalrpop::parse,
    with_chumsky::parse,
    with_winnow::parse,
    with_rowan::parse,
];

#[test]
fn precedence_and_brackets() {
    for parse in PARSERS {
        assert_eq!(
            parse("\u{FEFF}1 + 2 * é # note\n+ (x + 3) * 4 ").as_deref(),
            Ok("((1 + (2 * é)) + ((x + 3) * 4))")
        );
    }
}

#[test]
fn errors_have_the_same_place() {
    for (text, span) in [
        ("1 + * 2", 4..5),
        ("(1 + 2", 6..6),
        ("(1 2)", 3..4),
        ("1 ? 2", 2..3),
        ("1 )", 2..3),
        ("", 0..0),
        ("2 * 99999999999", 4..15),
    ] {
        assert_eq!(
            PARSERS.map(|parse| parse(text).unwrap_err().span),
            [(); 5].map(|()| span.clone()),
            "{text}"
        );
    }
}

#[test]
fn deep_brackets_are_an_error() {
    assert!(PARSERS.iter().all(|parse| parse(&"(".repeat(100_000)).is_err()));
}

#[test]
fn the_rowan_tree_keeps_every_byte() {
    let text = "\u{FEFF} (1 + ? # note\r\n * )) x ";
    let (root, errors) = with_rowan::tree(text);
    assert_eq!(root.text(), text);
    assert_eq!(errors[0].message, "unexpected character '?'");
}

#[test]
fn the_rowan_tree_has_the_lexers_kinds_and_its_comments() {
    use with_rowan::Syntax::{Blanks, Comment, Token};
    let (root, _) = with_rowan::tree("x # note\n*(1)");
    let leaves = root.descendants_with_tokens().filter_map(|element| element.into_token());
    let [name, star, open, number, close] =
        [Kind::Name, Kind::Star, Kind::Open, Kind::Number, Kind::Close].map(Token);
    assert_eq!(
        Vec::from_iter(leaves.map(|leaf| leaf.kind())),
        [name, Blanks, Comment, Blanks, star, open, number, close]
    );
}

#[test]
fn errors_show_their_source() {
    let text = "1 +\n(2 * 3 x";
    let report = report::render(&by_hand::parse(text).unwrap_err(), "sums", text).unwrap();
    assert_eq!(
        report,
        "error: expected `)`, found name\n  ┌─ sums:2:8\n  │\n2 │ (2 * 3 x\n  │        ^\n\n"
    );
}
