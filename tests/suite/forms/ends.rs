//! `\z` as a whole alternative.

use lexgen::{Completeness, Lexgen, Unfinished};

use crate::support::{on_both_paths, show};

mod in_order {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(inner), skip " ", skip(r"\\\n", continues_line = true))]
        #[lexgen(reject(r"(?<=\n)\z", "the line goes on", after(Name)))]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[regex(r"\n|\z", after(Name, Close))] Newline,
            #[token("(", push = inner)] Open,
            #[regex(r"\)|\z", mode = inner, pop)] Close,
            #[lexgen(indent)] Indent,
            #[lexgen(dedent)] Dedent,
            #[lexgen(eof)] End,
        }

        #[test]
        fn it_matches_once_before_the_dedents() {
            assert_eq!(show(Token::lexer(" a ")), "Indent:' ' Name:'a' Newline:'' Dedent:'' End:''");
            assert_eq!(show(Token::lexer("a\n")), r"Name:'a' Newline:'\n' End:''");
            assert_eq!(show(Token::lexer("(")), "Open:'(' Close:'' End:''");
            assert_eq!(show(Token::lexer("")), "End:''");
        }

        #[test]
        fn an_error_at_the_end_leaves_a_prompt_open() {
            assert_eq!(show(Token::lexer("a\\\n")), "Name:'a' <the line goes on>:'' End:''");
            assert_eq!(Token::lexer("a\\\n").completeness(), Completeness::Incomplete(Unfinished::Line));
        }
    }
}

on_both_paths! {
    #[lexgen(skip " ")]
    enum Token {
        #[regex("a|ab|bc")] Word,
        #[regex(r"\z")] End,
    }

    #[test]
    fn the_posix_split_has_it_once() {
        use Token::*;
        assert_eq!(Token::tokenize_posix("abc ").unwrap(), [(Word, 0..1), (Word, 1..3), (End, 4..4)]);
        assert_eq!(Token::tokenize_posix("").unwrap(), [(End, 0..0)]);
    }
}
