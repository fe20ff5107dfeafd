//! Where logos and `Lexgen` would read the same source differently.

use logos::Logos;

use crate::lexed;

#[test]
fn the_more_specific_rule_wins_and_a_shadowed_one_is_allowed() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("if")]
        If,
        #[token("do", priority = 1)]
        Never,
        #[regex("[0-9]", priority = 18446744073709551615)]
        Digit,
        #[token("0")]
        Zero,
    }
    assert_eq!(lexed::<Token>("if0do?"), "If 0..2, Digit 2..3, Name 3..5, !() 5..6");
}

#[test]
fn a_tie_goes_as_in_0_13() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("e")]
        Exponent,
    }
    assert_eq!(lexed::<Token>("e"), "Exponent 0..1");
}

#[test]
fn in_a_tie_a_letter_is_a_literal_under_ascii_case_and_a_class_under_case() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-zA-Z]+")]
        Name,
        #[regex("x", ignore(ascii_case))]
        Times,
        #[token("if", ignore(case))]
        AnyCase,
        #[token("if")]
        If,
    }
    assert_eq!(["X", "if", "IF"].map(lexed::<Token>), ["Times 0..1", "If 0..2", "AnyCase 0..2"]);
}

#[test]
fn before_0_16_a_loop_over_a_negated_class_takes_any_byte() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Old {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
        #[regex("#[^\n]+")]
        Comment,
    }
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum New {
        #[regex(r#""[^"]*""#)]
        Text,
    }
    assert_eq!(lexed::<Old>(b"\"caf\xE9\"#a\xFF"), "Text 0..6, Comment 6..9");
    assert_eq!(lexed::<Old>(b"#\xFF"), "!() 0..1, !() 1..2");
    assert_eq!(lexed::<New>(b"\"\xFF\""), "!() 0..1, !() 1..2, !() 2..3");
}

#[test]
fn options_of_the_enum_are_passed_over_on_a_variant_or_a_field() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[logos(error = ())]
        #[logos(error(u8, callback = |_| 1))]
        #[logos(utf8 = true, anything)]
        #[logos]
        #[token("a")]
        A(#[logos(skip)] &'s str),
    }
    assert_eq!(lexed::<Token>("a?"), "A(\"a\") 0..1, !() 1..2");
}

#[test]
fn a_byte_order_mark_is_an_error() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(lexed::<Token>("\u{FEFF}a"), "!() 0..3, A 3..4");
}

#[test]
fn an_error_takes_in_a_character_whose_first_byte_matched() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("aé")]
        Word,
    }
    assert_eq!(lexed::<Token>("aè"), "!() 0..3");
    assert_eq!(lexed::<Token>("a€"), "!() 0..1, !() 1..4");
}

#[test]
fn lazy_repetition_takes_the_longest_match() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("<.*?>")]
        Tag,
        #[regex("a+?")]
        Run,
    }
    assert_eq!(lexed::<Token>("<a><b>aa"), "Tag 0..6, Run 6..8");
}

#[test]
fn flags_reach_into_a_subpattern() {
    #[derive(Logos, Debug)]
    #[logos(subpattern any = ".", subpattern spaced = "a b")]
    enum Token {
        #[regex("'(?s:(?&any))")]
        Quoted,
        #[regex("(?x)(?&spaced)")]
        Pair,
    }
    assert_eq!(lexed::<Token>("'\nab"), "Quoted 0..2, Pair 2..4");
}

#[test]
fn a_pattern_may_match_the_empty_string() {
    #[derive(Logos, Debug)]
    #[logos(skip " *")]
    enum Token {
        #[regex("[a-z]*")]
        Name,
    }
    assert_eq!(lexed::<Token>("ab ?"), "Name 0..2, !() 3..4");
}

#[test]
fn anchors_stand_after_the_start() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"#[a-z]*(\n|$)")]
        Comment,
        #[regex(r"(;[a-z]*(\n|$))+")]
        Comments,
        #[regex(r"<[a-]+(?-u:\b)[a-]?")]
        Edge,
        #[regex(r"=(?m:$)\s(?m:^)=")]
        Lines,
        #[regex(r"!(a$)?")]
        Bang,
    }
    assert_eq!(lexed::<Token>("#a\n#b"), "Comment 0..3, Comment 3..5");
    assert_eq!(lexed::<Token>(";a\n;b"), "Comments 0..5");
    assert_eq!(lexed::<Token>("<aa-<-a"), "Edge 0..4, Edge 4..7");
    assert_eq!(lexed::<Token>("=\n=="), "Lines 0..3, !() 3..4");
    assert_eq!(lexed::<Token>("!a!a"), "Bang 0..1, !() 1..2, Bang 2..4");
}

#[test]
fn an_error_does_not_cover_the_start_of_what_cannot_end() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"(a|bb-)(?-u:\b)$")]
        Last,
    }
    assert_eq!(lexed::<Token>("bba"), "!() 0..1, !() 1..2, Last 2..3");
}

#[test]
fn an_enum_may_have_no_rules() {
    #[derive(Logos, Debug)]
    enum Empty {}
    assert_eq!(lexed::<Empty>("é"), "!() 0..2");
}
