//! The options `tab` and `mode` of `indent`.

use lexgen::Lexgen;

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(modes(lambda: main), skip r"[ \t\n]+", skip(";", mode = lambda, pop))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("(", push = main)] Open,
        #[token(":", push = lambda)] Lambda,
        #[token(")", pop)] Close,
        #[lexgen(indent(tab = consistent, mode(lambda)))] Indent,
        #[lexgen(dedent)] Dedent,
    }

    fn kinds(text: &str) -> String {
        let shown = Token::lexer(text).map(|item| item.map_or("!".to_owned(), |token| format!("{token:?}")));
        Vec::from_iter(shown).join(" ")
    }

    #[test]
    fn blocks_in_a_pushed_mode_close_before_its_pop() {
        assert_eq!(kinds("(\n     a:\n  b\n   c)\n d)"), "Open Name Lambda Indent Name Indent Name Dedent Dedent Close Name Close");
        assert_eq!(kinds(" (:\n  b\n))\n a"), "Indent Open Lambda Indent Name Dedent Close Close Name Dedent");
        assert_eq!(kinds("(:\n  b;a)"), "Open Lambda Indent Name Dedent Name Close");
    }

    #[test]
    fn a_pop_is_taken_back_with_its_token() {
        let mut lexer = Token::lexer(":\n a\n  b)");
        assert_eq!(lexer.nth(5), Some(Ok(Token::Dedent)));
        assert_eq!((lexer.mode_depth(), lexer.remainder()), (1, ")"));
        lexer.switch_mode(Token::MODE_MAIN);
        assert_eq!(show(lexer), "Dedent:'' Close:')'");
    }

    #[test]
    fn a_line_may_not_depend_on_the_width_of_a_tab() {
        assert_eq!(kinds("a\n\tb\n\t c\n\td"), "Name Indent Name Indent Name Dedent Name Dedent");
        assert_eq!(kinds("a\n\tb\n        c"), "Name Indent Name ! Name Dedent");
        assert_eq!(kinds("a\n    b\n\tc"), "Name Indent Name ! Indent Name Dedent Dedent");
        let error = Token::lexer("\ta\n        b").find_map(Result::err).unwrap();
        assert_eq!((error.to_string().as_str(), error.span()), ("this indentation depends on the width of a tab", 3..11));
    }
}

#[test]
fn a_tab_has_the_width_that_it_is_given() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip r"\s+")]
    enum Token {
        #[token("a")]
        A,
        #[lexgen(indent(tab = 4))]
        Indent,
        #[lexgen(dedent)]
        Dedent,
    }
    assert_eq!(show(Token::lexer(" \ta\n    a")), r"Indent:' \t' A:'a' A:'a' Dedent:''");
}
