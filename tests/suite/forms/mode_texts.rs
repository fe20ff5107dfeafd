//! `\k` for a group of the rule that pushed the mode.

use lexgen::{LexErrorKind, Lexgen};

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(modes(text, here, rest), skip " ")]
    enum Token<'s> {
        #[regex("(?<marks>%+)<", push = text)] Start,
        #[regex(r">\k<marks>", mode = text, pop)] End,
        #[regex(r"\k<marks>\{", mode = text, push = main)] Hole,
        #[regex("(?s).+", mode = text, stop_before = r">\k<marks>|\k<marks>\{", escape = r"!\k<marks>|!>")] Text,
        #[token("}", pop)] Back,
        #[regex("[a-z]+")] Name,
        #[regex("<<(?<tag>[a-zA-Z]+)", push = here)] Here,
        #[token(":", mode = here, switch = rest)] Colon,
        #[token("/", mode = here, through = r"\k<tag>")] Through,
        #[regex(r"(?<lead>[a-z]*)\k<tag>(?<blanks> *);", mode = rest, ignore(ascii_case), pop)] Tag { lead: &'s str, blanks: &'s str },
    }

    #[test]
    fn each_open_mode_has_its_own_text() {
        let shown = "Start:'%%<' Text:'a%{>% ' Hole:'%%{' Start:'%<' Text:'b' End:'>%' Back:'}' Text:'!%%{!>%%' End:'>%%'";
        assert_eq!(show(Token::lexer("%%<a%{>% %%{%<b>%}!%%{!>%%>%%")), shown);
    }

    #[test]
    fn a_switch_keeps_it_and_groups_stand_beside_it() {
        let tokens: Vec<_> = Token::lexer("<<ab/aab:abAB ;").collect();
        assert_eq!(tokens, [Token::Here, Token::Through, Token::Colon, Token::Tag { lead: "ab", blanks: " " }].map(Ok));
        assert_eq!(Token::lexer("<<ab:ax;").nth(2).unwrap().unwrap_err().span(), 5..7);
    }

    #[test]
    fn it_is_empty_after_push_mode() {
        let mut lexer = Token::lexer("a%>");
        lexer.push_mode(Token::MODE_TEXT).unwrap();
        assert_eq!(show(lexer), "Text:'a%' End:'>'");
    }

    #[test]
    fn it_has_at_most_255_bytes() {
        let text = |len: usize| format!("{0}<a>{0}", "%".repeat(len));
        assert_eq!(Vec::from_iter(Token::lexer(&text(255))), [Token::Start, Token::Text, Token::End].map(Ok));
        let error = Token::lexer(&text(256)).next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span()), (LexErrorKind::TooLong, 0..257));
        assert_eq!(error.to_string(), "the delimiter of this Start is longer than 255 bytes");
    }
}

mod empty_texts {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(margin, body), skip(r"\k<a>", mode = margin))]
        enum Token {
            #[regex("y(?<a>x*)", push = margin)] #[regex("w(?<a>x*)", push = body)] Open,
            #[regex(r"(?m)^\k<a>", mode = body)] Margin,
            #[regex("-+", mode = body, stop_before = "-", escape = r"\k<a>")] Stopped,
            #[regex("\n", mode = body)] Break,
            #[token("z", mode(margin, body), pop)] Close,
        }

        #[test]
        fn no_token_is_empty() {
            for _ in 0..2 {
                let shown = |text: &str| show(Token::lexer(text));
                assert_eq!(shown("yqz"), "Open:'y' <unexpected character 'q'>:'q' Close:'z'");
                assert_eq!(shown("w\nz"), "Open:'w' Break:'\\n' Close:'z'");
                assert_eq!(shown("w\n\nz"), "Open:'w' Break:'\\n' Break:'\\n' Close:'z'");
                assert_eq!(shown("wx\nxz"), "Open:'wx' Break:'\\n' Margin:'x' Close:'z'");
                assert_eq!(Token::lexer("w--z").take(9).filter(Result::is_ok).count(), 2);
            }
        }
    }
}
