//! The options of `Lexgen` inside `#[logos(..)]`, and both derives in one program.

use logos::Logos;

use crate::lexed;

#[test]
fn modes() {
    #[derive(Logos, Debug)]
    #[logos(modes(string))]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("'", push = string)]
        #[token("'", mode = string, pop)]
        Quote,
        #[regex("[^']+", mode = string)]
        Text,
        #[logos(eof)]
        End,
    }
    let tokens = "Name 0..1, Quote 1..2, Text 2..5, Quote 5..6, End 6..6";
    assert_eq!(lexed::<Token>("a'b c'"), tokens);
}

#[test]
fn captures() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)")]
        Pair { key: &'s str, value: u8 },
    }
    assert_eq!(lexed::<Token>("a=1b=300"), r#"Pair { key: "a", value: 1 } 0..3, !() 3..8"#);
}

#[test]
fn lookahead_and_through() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"[0-9]+(\.(?!\.))?")]
        Number,
        #[token("..")]
        Range,
        #[token("/*", through = r"\*/")]
        Comment,
    }
    let tokens = "Number 0..1, Range 1..3, Number 3..5, Comment 5..9, Comment 9..13";
    assert_eq!(lexed::<Token>("1..2./**//**/"), tokens);
}

#[test]
fn both_derives_share_a_lexer() {
    use lexgen::Lexgen;

    #[derive(Logos, Debug, PartialEq)]
    enum Switched {
        #[token("a")]
        A,
    }
    #[derive(Lexgen, Debug, PartialEq)]
    enum Ported {
        #[token("b")]
        B,
    }
    let mut lexer = <Switched as Logos>::lexer("ab");
    assert_eq!(lexer.next(), Some(Ok(Switched::A)));
    assert_eq!(lexer.morph::<Ported>().next(), Some(Ok(Ported::B)));
    assert_eq!(Ported::lexer("\u{FEFF}b").next(), Some(Ok(Ported::B)));
}
