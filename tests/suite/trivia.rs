//! `with_trivia`: each skip apart, under its name.

use std::fmt::Debug;

use lexgen::__private::take_steps;
use lexgen::{Lexer, Lexgen, Piece};

use crate::all_features::{texts, with_all_features};
use crate::support::on_both_paths;

fn pieces<'s, T: Lexgen<'s> + Debug>(lexer: Lexer<'s, T>, text: &[u8]) -> String {
    let show = |(piece, span): (Piece<T, T::Error>, lexgen::Span)| {
        let name = match piece {
            Piece::Token(token) => format!("{token:?}"),
            Piece::Error(_) => "error".to_owned(),
            Piece::Skip(name) => name.unwrap_or("_").to_owned(),
            _ => "mark".to_owned(),
        };
        format!("{name}:'{}'", text[span].escape_ascii())
    };
    Vec::from_iter(lexer.with_trivia().map(show)).join(" ")
}

with_all_features! {
    fn shown(text: &str) -> String {
        pieces(Token::lexer(text), text.as_bytes()).replace(" Eof:''", "")
    }

    #[test]
    fn adjacent_skips_come_apart() {
        assert_eq!(shown("a #b\n/* c */~%%"), r"Name:'a' blank:' ' line:'#b' blank:'\n' block:'/* c */' _:'~' counted:'%' counted:'%'");
        assert_eq!(shown("\u{FEFF}#\n"), r"mark:'\xef\xbb\xbf' line:'#' blank:'\n'");
        assert_eq!(shown("(* (* *) *)(**)/*"), "nested:'(* (* *) *)' nested:'(**)' error:'/*'");
        assert_eq!(shown("\" ${ }\""), r#"Quote:'\"' Text:' ' Begin:'${' blank:' ' End:'}' Quote:'\"'"#);
    }

    #[test]
    fn a_skip_goes_round_the_items_inside_it() {
        assert_eq!(shown("(* ? a*)~"), "nested:'(* ' error:'?' nested:' a*)' _:'~'");
        assert_eq!(shown("@a!b~"), "marked up:'@a' Bang:'!' marked up:'b' _:'~'");
        assert_eq!(shown("a\n  b"), r"Name:'a' blank:'\n' In:'  ' Name:'b' Out:''");
    }

    #[test]
    fn the_pieces_are_those_of_lossless_with_its_gaps_divided() {
        for text in texts(1) {
            for lexer in [Token::lexer(&text), Lexer::new_partial(text.as_str())] {
                let (mut joined, mut covered) = (Vec::<(Option<_>, lexgen::Span)>::new(), 0);
                for (piece, span) in lexer.clone().with_trivia() {
                    assert_eq!(std::mem::replace(&mut covered, span.end), span.start, "{text:?}");
                    let part = &text[span.clone()];
                    let is_named_rightly = match piece {
                        Piece::Skip(Some("blank")) => part == " " || part == "\n",
                        Piece::Skip(Some("line")) => part.starts_with('#') && !part.contains('\n'),
                        Piece::Skip(Some("block")) => part.starts_with("/*") && part[2..].find("*/") == Some(part.len() - 4),
                        Piece::Skip(Some("counted")) => part == "%",
                        Piece::Skip(Some("joint")) => part == "\\\n",
                        Piece::Skip(None) => part == "~",
                        Piece::ByteOrderMark => span == (0..3),
                        _ => true,
                    };
                    assert!(is_named_rightly, "{piece:?} at {span:?} of {text:?}");
                    match (piece, joined.last_mut()) {
                        (Piece::Token(token), _) => joined.push((Some(Ok(token)), span)),
                        (Piece::Error(error), _) => joined.push((Some(Err(error)), span)),
                        (_, Some((None, gap))) => gap.end = span.end,
                        _ => joined.push((None, span)),
                    }
                }
                assert_eq!(joined, Vec::from_iter(lexer.lossless()), "{text:?}");
            }
        }
    }
}

mod bytes {
    use super::*;

    on_both_paths! {
        #[lexgen(utf8 = false, skip(b"\xFF+", name = "padding"), skip("a*b", name = "run"), skip("a", name = "single"))]
        enum Token {
            #[token(b"\x00")] Zero,
            #[regex(" +", lexgen::skip)] WhiteSpace,
        }

        #[test]
        fn from_wherever_the_lexer_stands() {
            let text = b"\x00\xFF\xFFaab  aa";
            let mut lexer = Token::lexer(text);
            lexer.next();
            assert_eq!(pieces(lexer, text), r"padding:'\xff\xff' run:'aab' white space:'  ' single:'a' single:'a'");
        }

        #[test]
        fn rewinds_take_linear_time() {
            let text = [b'a'; 20_000];
            take_steps();
            assert_eq!(Token::lexer(&text).with_trivia().count(), text.len());
            assert!((text.len()..200 * text.len()).contains(&take_steps()));
        }
    }
}
