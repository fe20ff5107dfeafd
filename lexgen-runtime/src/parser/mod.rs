//! What fits a lexer to a parser, written by hand or with a library.

mod input;
mod token_stream;

pub use input::Spanned;
pub use token_stream::{Checkpoint, ExpectError, TokenStream};
