//! Where two features meet, by example.

use lexgen::Lexgen;

use crate::support::show;

#[derive(Lexgen, Debug, PartialEq)]
enum Markup {
    #[regex("<(?<tag>[a-z]+)>", through = r"\k<tag>>", ignore(ascii_case))]
    Element,
    #[regex("=(?<tag>[a-z]+)=", through = r"\k<tag>(?i:\k<tag>)")]
    Twice,
    #[regex(">+")]
    Greater,
}

#[test]
fn a_backreference_ignores_case_where_its_closer_does() {
    assert_eq!(show(Markup::lexer("<aB>x</Ab>=a=AAaA")), "Element:'<aB>x</Ab>' Twice:'=a=AAaA'");
}

#[test]
fn a_token_stream_follows_a_truncation() {
    for peeks in [[false, false], [true, false], [false, true], [true, true]] {
        let mut tokens = lexgen::TokenStream::new(Markup::lexer(">>>"));
        tokens.next();
        assert!(!peeks[0] || tokens.peek().is_none());
        tokens.lexer_mut().truncate(1);
        assert!(!peeks[1] || tokens.peek().is_some());
        assert_eq!((tokens.span(), tokens.slice()), (0..1, ">"));
        assert_eq!((tokens.next(), tokens.span()), (Some(Ok(Markup::Greater)), 1..3));
    }
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
enum Indented {
    #[regex("[a-z]+|=\n*")]
    Name,
    #[token("'", through = "'")]
    Text,
    #[lexgen(indent)]
    In,
    #[lexgen(dedent)]
    Out,
}

#[test]
fn lines_that_a_parser_gives_back_are_measured_anew() {
    for (text, rest) in
        [("a\n b 'x\ny", "Name:'x' Out:'' Name:'y'"), ("a\n b =\n\ny", "Out:'' Name:'y'")]
    {
        let mut lexer = Indented::lexer(text);
        lexer.nth(3);
        lexer.truncate(1);
        assert_eq!(show(lexer), rest);
    }
}

#[derive(Lexgen, Debug)]
#[lexgen(skip r"\s+", modes(inner: main))]
enum Labels {
    #[regex(r"[0-9]+(?=\s*:)")]
    Label,
    #[token(":", push = inner)]
    Colon,
    #[token(":", mode = inner, pop)]
    Again,
}

#[test]
fn input_is_incomplete_while_a_lookahead_is_open() {
    use lexgen::{Completeness, Unfinished};
    assert_eq!(Labels::lexer("1\n").completeness(), Completeness::Incomplete(Unfinished::Token));
    assert_eq!(Labels::lexer("1\n2").completeness(), Completeness::Invalid(0..1));
}

#[test]
fn an_explanation_tells_of_inheritance() {
    let explanation = lexgen::explain::<Labels>("::").to_string();
    assert!(explanation.contains("ties with Colon, which this mode inherits"), "{explanation}");
}
