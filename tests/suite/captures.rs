//! Named groups in named fields.

use lexgen::{LexErrorKind, Lexgen};

use crate::support::on_both_paths;

on_both_paths! {
    #[lexgen(skip " ", subpattern number = "(?<items>[0-9]+)", subpattern open = not(r"(?s).*\*/.*"))]
    enum Token<'s> {
        #[regex(r"v(?<major>[0-9]+)(?:\.(?<rest>[0-9]+))+(?:-(?<tag>[a-z]+))?")]
        Version { major: u8, rest: Vec<u32>, tag: Option<&'s str> },
        #[regex(r"\[(?&number)(?:,(?&number))*\]")]
        #[token("[]")]
        List { items: Vec<u16> },
        #[regex("@(?<first>a|ab)(?<second>c|bcd)(?<third>d*)")]
        Ambiguous { first: String, second: String, third: String },
        #[regex(r#""(?<body>.*?)"(?<suffix>[a-z]*)"#)]
        Lazy { body: &'s str, suffix: &'s str },
        #[regex(r"/\*(?<body>(?&open))\*/")]
        Comment { body: &'s str },
        #[regex(r"(?<type>[A-Z]+)(?=\()|#(?<id>.)\b", except = "IF")]
        Call { r#type: Option<&'s str>, id: Option<char> },
        #[regex(r"%(?<parts>x?){3}")]
        Padded { parts: Vec<&'s str> },
    }

    fn first(text: &str) -> Token<'_> {
        Token::lexer(text).next().unwrap().unwrap()
    }

    #[test]
    fn fields_take_their_groups() {
        assert_eq!(first(" v1.2.3-rc"), Token::Version { major: 1, rest: vec![2, 3], tag: Some("rc") });
        assert_eq!(first("v1.20"), Token::Version { major: 1, rest: vec![20], tag: None });
        assert_eq!(first("[1,22,333]"), Token::List { items: vec![1, 22, 333] });
        assert_eq!(first("[]"), Token::List { items: vec![] });
        assert_eq!(first("%x"), Token::Padded { parts: vec!["x", "", ""] });
    }

    #[test]
    fn ambiguous_groups_are_the_posix_ones() {
        assert_eq!(first("@abcd"), Token::Ambiguous { first: "ab".into(), second: "c".into(), third: "d".into() });
    }

    #[test]
    fn groups_work_with_the_other_operators() {
        assert_eq!(first(r#""é"x"b""#), Token::Lazy { body: "é", suffix: "x" });
        assert_eq!(first("/* a * b **/ */"), Token::Comment { body: " a * b *" });
        assert_eq!(first("FN("), Token::Call { r#type: Some("FN"), id: None });
        assert_eq!(first("#é "), Token::Call { r#type: None, id: Some('é') });
        assert!(Token::lexer("IF(").next().unwrap().is_err());
    }

    #[test]
    fn a_failed_conversion_names_variant_and_field() {
        let error = Token::lexer(" v256.0").next().unwrap().unwrap_err();
        assert_eq!(error.to_string(), "Version.major: value does not fit u8");
        assert_eq!((error.kind(), error.span(), error.rule()), (LexErrorKind::OutOfRange, 1..7, Some("Version")));
    }
}
