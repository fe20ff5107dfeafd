//! The forms that hard languages need, each on cases whose tokens are plain to see.

mod blocks;
mod ends;
mod escapes;
mod mode_changes;
mod mode_texts;

use lexgen::Lexgen;

use crate::support::{on_both_paths, show};

mod lookbehind {
    use super::*;

    on_both_paths! {
        #[lexgen(skip r"\s+")]
        enum Token {
            #[regex(r"(?<=\s)\[")] List,
            #[token("[")] Index,
            #[token(".")] Dot,
            #[regex(r"(?<!\.)(?<!é)if")] If,
            #[regex("[a-z]+|é")] Name,
        }

        #[test]
        fn the_character_before_decides() {
            let shown = "Index:'[' Name:'a' Index:'[' List:'[' If:'if' Dot:'.' Name:'if' Name:'é' Name:'if' List:'['";
            assert_eq!(show(Token::lexer("[a[ [if.if éif\u{2003}[")), shown);
            assert_eq!(show(Token::lexer("\u{FEFF}if")), "If:'if'");
            assert_eq!(Token::tokenize_posix(" [").unwrap(), [(Token::List, 1..2)]);
        }
    }
}

#[test]
fn bytes_look_behind_for_a_character_or_a_byte() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip b"[\x80-\xFF]")]
    enum Token {
        #[regex("(?<=é)a")]
        AfterCharacter,
        #[regex(b"(?<=\xA9)a")]
        AfterByte,
    }
    let tokens: Vec<_> = Token::lexer(b"\xC3\xA9a\xA9a").collect();
    assert_eq!(tokens, [Ok(Token::AfterCharacter), Ok(Token::AfterByte)]);
}

mod trivia {
    use super::*;

    on_both_paths! {
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("\n", after(Name))] Semicolon,
            #[lexgen(trivia)] #[regex(" +|#.*|\n")] #[token("\\\n", continues_line = true)] Gap,
            #[lexgen(indent)] Indent,
            #[lexgen(dedent)] Dedent,
        }

        #[test]
        fn trivia_is_neither_last_nor_first() {
            use Token::*;
            let tokens: Vec<_> = Token::lexer("a #\n  #\n b\\\nc").flatten().collect();
            assert_eq!(tokens, [Name, Gap, Gap, Semicolon, Gap, Gap, Gap, Gap, Indent, Name, Gap, Name, Dedent]);
        }
    }
}

#[test]
fn a_pattern_comes_from_a_file() {
    #[derive(Lexgen, Debug)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex(include_str!("forms/name.regex"))]
        Name,
        #[regex(concat!("@", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/suite/forms/name.regex"))))]
        Label,
    }
    assert_eq!(show(Token::lexer("ab @c")), "Name:'ab' Label:'@c'");
}
