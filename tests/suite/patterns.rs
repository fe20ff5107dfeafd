//! Pattern syntax that the random grammars do not write.

use lexgen::{DynamicLexer, DynamicRule, Lexgen};

use crate::support::{on_both_paths, show};

/// The texts that `pattern` takes, with every other character skipped.
fn found<'t>(pattern: &str, text: &'t str) -> Vec<&'t str> {
    let rules = [DynamicRule::parse(pattern).unwrap(), DynamicRule::parse("(?s).").unwrap().skip()];
    DynamicLexer::new(rules).unwrap().lex(text).map(|item| &text[item.unwrap().1]).collect()
}

#[test]
fn lazy_repetition_stops_at_its_terminator() {
    assert_eq!(found(r#"".*?"[a-z]*"#, r#""a"b"c"#), [r#""a"b"#]);
    assert_eq!(found(r"<(.+?)(?:>|\])", "<>a>]"), ["<>a>"]);
    assert_eq!(found(r"a.*?\s*;;", "a ; ;;;"), ["a ; ;;"]);
    assert_eq!(found(r"(?U)a.*b", "abb"), ["ab"]);
    assert_eq!(found(r"(?:x.*?;)+", "x1;x2;3;"), ["x1;x2;"]);
}

#[test]
fn anchors_and_boundaries() {
    assert_eq!(found(r"(?m)^[a-z]", "ab\ncd\ref"), ["a", "c"]);
    assert_eq!(found(r"(?mR)^[a-z]+$", "ab\r\ncd\ref g"), ["ab", "cd"]);
    assert_eq!(found(r"(?mR)\r$", "\r\n\r\r"), ["\r", "\r"]);
    assert_eq!(found(r"\bx\b", "x éx xé x"), ["x", "x"]);
    assert_eq!(found(r"(?-u:\b)x", "éx ax"), ["x"]);
    assert_eq!(found(r"\b{start}[a-z ]", "ab cd"), ["a", "c"]);
    assert_eq!(found(r"^a|b$", "abab"), ["a", "b"]);
    assert_eq!(found(r"x(?=;|$)(?!;;)", "x x; x;; x").len(), 2);
}

#[test]
fn our_syntax_is_plain_text_in_a_class_or_after_an_escape() {
    assert_eq!(found(r"[(?=]+", "a(?=)"), ["(?="]);
    assert_eq!(found(r"\(?&x", "(&x &x"), ["(&x", "&x"]);
}

#[test]
fn conditions_elsewhere_are_refused() {
    for pattern in [
        r"a(?=b)c",
        r"a$b",
        r"a\bb",
        r"(a$)+",
        r"a(?:b|$)c",
        r"c(?<=a)b",
        r"(?<=ab)c",
        r"a(?=b(?=c))",
        r"a(?=(?<x>b))",
        r"a.*?(?=b)",
    ] {
        assert_eq!(
            DynamicRule::parse(pattern).unwrap_err().kind(),
            lexgen::PatternErrorKind::Misplaced,
            "{pattern}"
        );
    }
}

on_both_paths! {
    #[lexgen(skip " ", subpattern word = "[(?&letter)(?&digit)]+", subpattern letter = "[a-z]|_", subpattern digit = "[0-9]")]
    #[lexgen(subpattern either = "x|y")]
    enum Token {
        #[regex("#(?&either)+")] Repeated,
        #[regex("@(?&letter)", ignore(case))] AnyCase,
        #[regex("=[^(?&digit) ]")] NotDigit,
        #[regex("(?&word)", and = ".*[0-9].*", except = "0.*")] Mixed,
        #[regex(r"\A!")] First,
        #[regex("[a-z]+", except = "if|else")] Name,
    }

    #[test]
    fn subpatterns_are_nodes_and_sets() {
        assert_eq!(show(Token::lexer("#xyx @Q =a a_1")), "Repeated:'#xyx' AnyCase:'@Q' NotDigit:'=a' Mixed:'a_1'");
        assert_eq!(show(Token::lexer("iff if")), "Name:'iff' Name:'i' Name:'f'");
    }

    #[test]
    fn the_text_starts_after_a_byte_order_mark() {
        assert_eq!(show(Token::lexer("\u{FEFF}!!")), "First:'!' <unexpected character '!'>:'!'");
    }
}

#[test]
fn verbose_patterns_may_have_blanks_after_a_bracket() {
    assert_eq!(found("(?x) a ( ?= b ) ( # not twice\n ?! bb )", "ab abb ac").len(), 1);
    assert_eq!(found("( ?=a)|( ?&b)", " =a&b"), [" =a", "&b"]);
    assert!(DynamicRule::parse("(?x) b ( ?<= a )").unwrap_err().message().contains("lookbehind"));
    assert_eq!(found("(?x:[a b])[a b]", "a  a"), ["a "]);

    #[derive(Lexgen, Debug)]
    #[lexgen(subpattern digit = "[0-9]")]
    enum Token {
        #[regex("(?x) ( ?&digit )+ (?& digit ) (?-x: ?&digit)")]
        Spaced,
    }
    assert_eq!(show(Token::lexer("123&digit")), "Spaced:'123&digit'");
}

#[test]
fn a_byte_lexers_classes_take_subpatterns() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, subpattern letter = "[a-z]", subpattern other = r"\p{Greek}|€|[^\x00-\u{FFFF}]")]
    enum Token {
        #[regex("[(?&letter)_]+", ignore(case))]
        Text,
        #[regex(b"#[(?&letter)\xFF]+", ignore(case))]
        Bytes,
        #[regex("[(?&other)&&[^β]]+")]
        Wide,
    }
    let whole = |bytes: &[u8]| match &Vec::from_iter(Token::lexer(bytes))[..] {
        [Ok(token)] => format!("{token:?}"),
        _ => String::new(),
    };
    assert_eq!(whole("aB_\u{212A}".as_bytes()), "Text");
    assert_eq!(whole(b"#kK\xFF"), "Bytes");
    assert_eq!(whole("αΩ€😀".as_bytes()), "Wide");
    assert_eq!(whole("β".as_bytes()) + &whole("#\u{212A}".as_bytes()), "");
}

#[test]
fn a_misspelt_property_gets_a_suggestion() {
    for (slip, name) in
        [("XID_Strat", "XID_Start"), ("Alphabetc", "Alphabetic"), ("sc=Latim", "sc=Latin")]
    {
        let error = DynamicRule::parse(&format!(r"[a\p{{{slip}}}]")).unwrap_err();
        assert!(error.message().ends_with(&format!("did you mean `{name}`?")), "{error}");
    }
    assert!(!DynamicRule::parse(r"\p{Nonsense}").unwrap_err().message().contains("mean"));
}
