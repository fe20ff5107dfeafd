//! What callbacks take and return, and how errors are made.

use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use crate::lexed;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
    At(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<usize> for Fault {
    fn from(offset: usize) -> Self {
        Self::At(offset)
    }
}

#[test]
fn a_unit_variants_callback_returns_any_of_these() {
    #[derive(Logos, Debug)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| false)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| Err::<(), _>(3usize))]
        #[token("e", logos::skip)]
        #[token("f", |_| Ok::<_, Fault>(Skip))]
        #[token("g", |_| Token::Other)]
        #[token("h", |_| Filter::Emit(Token::Other))]
        #[token("i", |_| FilterResult::<Token, _>::Error(Fault::Number))]
        Unit,
        Other,
    }
    assert_eq!(
        lexed::<Token>("abcdefghi"),
        "Unit 0..1, !Unknown 1..2, Unit 2..3, !At(3) 3..4, Other 6..7, Other 7..8, !Number 8..9"
    );
}

#[test]
fn a_fields_callback_returns_any_of_these() {
    fn by_shared_reference(lexer: &Lexer<Token>) -> u8 {
        lexer.span().end as u8
    }
    fn even(lexer: &mut Lexer<Token>) -> FilterResult<u8, Fault> {
        if lexer.span().start.is_multiple_of(2) {
            FilterResult::Emit(0)
        } else {
            FilterResult::Skip
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[token("a", by_shared_reference)]
        #[token("b", |_| None)]
        #[token("c", callback = even, priority = 9)]
        #[token("d", |_| Filter::Emit(4))]
        Number(u8),
    }
    assert_eq!(
        lexed::<Token>("300abccd"),
        "!Number 0..3, Number(4) 3..4, !Unknown 4..5, Number(0) 6..7, Number(4) 7..8"
    );
}

#[test]
fn an_error_callback_goes_through_into() {
    #[derive(Logos, Debug)]
    #[logos(error(Fault, callback = |lex| lex.span().start))]
    #[logos(skip("-", |_| Err::<Skip, _>(Fault::Number)))]
    enum Token {
        #[token("a", |_| false)]
        A,
    }
    assert_eq!(lexed::<Token>("?a-"), "!At(0) 0..1, !At(1) 1..2, !Number 2..3");
}

mod without_imports {
    #[derive(logos::Logos, Debug)]
    enum Inner {
        #[token("x")]
        X,
    }

    #[derive(logos::Logos, Debug, PartialEq)]
    enum Outer {
        #[regex("x+", |lex| Inner::lexer(lex.slice()).count())]
        Count(usize),
    }

    #[test]
    fn a_closure_sees_the_trait() {
        assert_eq!(crate::lexed::<Outer>("xx"), "Count(2) 0..2");
    }
}

#[test]
fn a_callback_needs_no_annotation_and_may_give_a_unit_field_a_verdict() {
    #[derive(Logos, Debug)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", |_| None)]
        #[token("b", |_| Err(Fault::Number))]
        #[token("c", |_| Ok(Token::Short(())))]
        Unit,
        #[regex("d+", |lex| lex.slice().len() < 2)]
        #[token("e", |_| Ok(Skip))]
        #[token("f", |_| Filter::Emit(Token::Unit))]
        #[token("g", |_| None)]
        Short(()),
    }
    assert_eq!(
        lexed::<Token>("abcdeddfg"),
        "!Unknown 0..1, !Number 1..2, Short(()) 2..3, Short(()) 3..4, !Unknown 5..7, Unit 7..8, !Unknown 8..9"
    );
}

#[test]
fn a_closures_body_is_pasted_into_a_block() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = usize, error(usize, callback = |lex| let span = lex.span(); span.end))]
    #[logos(skip(" ", |lex| lex.extras += 1;))]
    enum Token {
        #[token("a", |lex| lex.extras += 10; lex.extras, priority = 3)]
        #[token("b", |lex| if lex.extras > 0 { lex.extras = 0 } lex.extras)]
        #[token("c", |lex| (lex.extras += 2; lex.extras))]
        #[token("f", |lex| { lex.extras };)]
        Count(usize),
        #[token("d", |lex| ((lex.span().start, lex.span().end)))]
        Pair((usize, usize)),
        #[token("e", |_| [[1, 2]])]
        Array([u8; 2]),
    }
    assert_eq!(
        lexed::<Token>(" abcde?f"),
        "Count(11) 1..2, Count(0) 2..3, Count(2) 3..4, Pair((4, 5)) 4..5, Array([1, 2]) 5..6, !7 6..7, Count(2) 7..8"
    );
}

#[test]
fn a_function_may_be_named_like_an_option_or_like_skip() {
    fn priority(lexer: &mut Lexer<Token>) -> usize {
        lexer.slice().len()
    }
    fn skip(lexer: &Lexer<Token>) -> usize {
        lexer.span().start
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("!+", priority)]
        #[token(" ", skip)]
        Size(usize),
    }
    assert_eq!(lexed::<Token>("!!! "), "Size(3) 0..3, Size(3) 3..4");
}
