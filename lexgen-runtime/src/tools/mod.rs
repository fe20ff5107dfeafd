//! What fits a lexer into a compiler or an editor. Nothing else in the crate depends on these.

mod batch;
mod dynamic;
mod indentation;
mod line_index;
#[cfg(feature = "rayon")]
mod parallel;
mod parser_input;
mod relex;
#[cfg(feature = "std")]
mod stream;
mod token_stream;

pub use batch::TokenBuffer;
pub use dynamic::{DynamicLexer, DynamicRule, DynamicTokens};
pub use indentation::Indentation;
pub use line_index::{LineIndex, Position};
pub use parser_input::Spanned;
pub use relex::{RelexError, Relexed, Relexer};
#[cfg(feature = "std")]
pub use stream::{Chunk, Stream, StreamError, StreamTokens};
pub use token_stream::{Checkpoint, ExpectError, TokenStream};
