//! The error of a parser that wanted another token.

use core::fmt;

use crate::Span;

/// Why [`TokenStream::expect`](crate::TokenStream::expect) failed. It displays as ``expected `)`, found number``.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExpectError<E> {
    /// Another token came, or the end.
    #[non_exhaustive]
    Unexpected {
        /// The name of the token wanted.
        expected: &'static str,
        /// The name of the token found, or "end of input".
        found: &'static str,
        /// Where that is.
        span: Span,
    },
    /// The lexer gave an error.
    #[non_exhaustive]
    Lex {
        /// The error.
        error: E,
        /// The error's own span if the lexer has the default type of error, or else the item's.
        span: Span,
    },
}

impl<E> ExpectError<E> {
    /// Where the wanted token should have been, or where the lexical error points.
    pub fn span(&self) -> Span {
        let (Self::Unexpected { span, .. } | Self::Lex { span, .. }) = self;
        span.clone()
    }
}

impl<E: fmt::Display> fmt::Display for ExpectError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected { expected, found, .. } => {
                write!(f, "expected {expected}, found {found}")
            }
            Self::Lex { error, .. } => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ExpectError<E> {}
