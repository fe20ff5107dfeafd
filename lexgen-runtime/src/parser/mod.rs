//! What fits a lexer to a parser, written by hand or with a library.

mod expect_error;
mod input;
mod kind;
mod token_stream;
mod trivia;

pub use expect_error::ExpectError;
pub use input::Spanned;
pub use token_stream::{Checkpoint, TokenStream};
pub use trivia::{Piece, WithTrivia};
