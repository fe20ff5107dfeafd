//! `escape`, beside `through` and `stop_before`.

use lexgen::Lexgen;

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(skip " ")]
    enum Token {
        #[token("`", through = "`", escape = r"\\.|``|\$\{[^}]*\}")] Quoted,
        #[regex("(?<open>=+)<", through = r">\k<open>", escape = "!.")] Long,
        #[regex("(?s)%.*", stop_before = r"\n|;", escape = r"\\(?:\r\n|(?s:.))|;;")] Text,
        #[regex("[\n;]")] Stop,
    }

    #[test]
    fn a_closer_steps_over_escapes() {
        assert_eq!(show(Token::lexer(r"`a\`b``c\\` `` `\")), r"Quoted:'`a\\`b``c\\\\`' Quoted:'``' <unterminated Quoted, expected ```>:'`\\'");
        assert_eq!(show(Token::lexer("==<!>==>=>== ")), "Long:'==<!>==>=>=='");
        let long = format!("`${{{}}}`", "`a".repeat(50));
        assert_eq!(show(Token::lexer(&long)), format!("Quoted:'{long}'"));
    }

    #[test]
    fn a_stop_loses_to_the_longest_escape() {
        assert_eq!(show(Token::lexer("%a\\\r\nb;;;%\\\\\n")), r"Text:'%a\\\r\nb;;' Stop:';' Text:'%\\\\' Stop:'\n'");
    }
}

mod doubled_closer {
    use super::*;

    on_both_paths! {
        enum Token {
            #[token("'", through = "'", escape = "''")] String,
            #[token(",")] Comma,
        }

        #[test]
        fn a_string_depends_on_what_follows_its_closer() {
            let mut relexer = lexgen::Relexer::new(Token::lexer("'it''s'"));
            let change = relexer.edit(Token::lexer("'it','s'"), 4..4, 1).unwrap();
            assert_eq!((change.removed, change.inserted), (0..1, 0..3));
        }
    }
}
