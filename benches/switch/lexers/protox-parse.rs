//! A root for protox-parse that leaves out all but its lexer.
#![allow(dead_code)]

mod lex;
pub mod sum;

use lex::Token;

/// The errors that the lexer makes, without the libraries that print them.
mod error {
    use logos::Span;

    pub(crate) enum ParseErrorKind {
        FloatSuffixOutsideTextFormat { span: Span },
        HashCommentOutsideTextFormat { span: Span },
        IntegerOutOfRange { span: Span },
        InvalidStringCharacters { span: Span },
        InvalidStringEscape { span: Span },
        NestedBlockComment { span: Span },
        NoSpaceBetweenIntAndIdent { span: Span },
        UnexpectedEof { expected: String },
        UnterminatedString { span: Span },
    }
}
