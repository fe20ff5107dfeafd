//! The [`Lexer`], in floors that import only from those below them. From the bottom up they are
//! `description`, `error`, `state`, `matching`, `cursor`, `driver`, `actions` and `expansion`.

mod actions;
pub(crate) mod cursor;
pub(crate) mod description;
pub(crate) mod driver;
mod error;
pub(crate) mod expansion;
pub(crate) mod matching;
pub(crate) mod state;

pub use actions::callback::{Filter, FilterResult, Skip, skip};
pub(crate) use driver::SealedSource;
pub use driver::{
    Indentation, Lexer, Lexgen, Mode, Modeless, Source, SpannedIter, Splittable, Triples,
};
pub use error::{LexError, LexErrorKind};
