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
