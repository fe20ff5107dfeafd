//! Modes, enclosed tokens and indentation.

use lexgen::{Indentation, LexErrorKind, Lexgen};

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(modes(string, comment, raw), skip " ")]
    #[lexgen(skip("[(][*]", mode = comment, push = comment), skip("[*][)]", mode = comment, pop), skip("[^?]", mode = comment))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("\"", push = string)] Open,
        #[token("\"", mode = string, pop)] Close,
        #[regex(r#"[^"{]+"#, mode = string)] Text,
        #[token("{", mode(main, string), push = main)] Begin,
        #[token("}", pop)] End,
        #[token("(*", |lexer| lexer.slice().len(), enclose = comment)] Comment(usize),
        #[token("`", |lexer| lexer.push_mode(Token::MODE_RAW))] #[token("%", switch = raw)] Raw,
        #[regex("[^`]+", mode = raw)] #[token("`", |lexer| lexer.pop_mode(), mode = raw)] Verbatim,
    }

    #[test]
    fn interpolation_nests() {
        let shown = "Open:'\\'' Text:'a ' Begin:'{' Name:'b' Open:'\\'' Text:'c' Close:'\\'' End:'}' Close:'\\''";
        assert_eq!(show(Token::lexer(r#""a {b "c"}""#)), shown);
    }

    #[test]
    fn an_enclosure_is_one_token() {
        assert_eq!(show(Token::lexer("a(* (* *) *)b")), "Name:'a' Comment(11):'(* (* *) *)' Name:'b'");
        assert_eq!(show(Token::lexer("(* ? *)")), "<unexpected character '?'>:'?' Comment(3):' *)'");
    }

    #[test]
    fn callbacks_change_modes() {
        assert_eq!(show(Token::lexer("`a b`c%d e")), "Raw:'`' Verbatim:'a b' Verbatim:'`' Name:'c' Raw:'%' Verbatim:'d e'");
        let mut lexer = Token::lexer("{\"");
        lexer.nth(1);
        assert_eq!((lexer.mode(), lexer.mode_depth(), format!("{:?}", lexer.mode())), (Token::MODE_STRING, 2, "string".to_owned()));
    }

    #[test]
    fn errors_point_at_the_opener() {
        let error = |text: &str| Token::lexer(text).find_map(Result::err).map(|error| (error.kind(), error.span(), error.to_string())).unwrap();
        assert_eq!(error("a }"), (LexErrorKind::UnmatchedPop, 2..3, "End closes nothing: no mode is open".to_owned()));
        assert_eq!(error("a \"b {c} d"), (LexErrorKind::UnclosedMode, 2..3, "the input ends inside the `string` that opens here".to_owned()));
        assert_eq!(error("a (* (* b"), (LexErrorKind::UnclosedMode, 2..4, "unterminated Comment".to_owned()));
        assert_eq!(error(&"{".repeat(2_000)), (LexErrorKind::TooDeep, 1_024..1_025, "`main` is nested more than 1024 deep".to_owned()));
        assert_eq!(Token::lexer("{{{").filter(Result::is_err).count(), 1);
    }
}

#[test]
fn indentation_opens_and_closes_blocks() {
    #[derive(Lexgen, Clone, Debug)]
    #[lexgen(extras = Indentation, at_end = |lexer| lexer.dedent_all(Token::Dedent))]
    #[lexgen(skip(r"\n\s*", |lexer| lexer.indent(Token::Indent, Token::Dedent)))]
    enum Token {
        #[regex("[a-z]")]
        Name,
        Indent,
        Dedent,
    }
    let shown = "Name:'a' Indent:'  ' Name:'b' Indent:'\\t' Name:'c' Name:'d' Dedent:'' Dedent:'' Name:'e' Indent:' ' Name:'f' Dedent:''";
    assert_eq!(show(Token::lexer("a\n  b\n\n\tc\n        d\ne\n f")), shown);
    let misaligned = "Name:'a' Indent:'   ' Name:'b' <this indentation matches no enclosing block>:'\\n ' Name:'c' Name:'d' Dedent:''";
    assert_eq!(show(Token::lexer("a\n   b\n c\n d")), misaligned);
}
