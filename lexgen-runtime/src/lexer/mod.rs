//! The [`Lexer`], in floors that import only from those below them.

// From the bottom up. `tests/suite/floors.rs` reads this order.
pub(crate) mod description;

pub(crate) mod error;

pub(crate) mod state;

pub(crate) mod matching;

pub(crate) mod cursor;

pub(crate) mod driver;

mod actions;

pub(crate) mod expansion;

mod callback;
mod fields;
pub(crate) mod hidden;
mod with;
pub(crate) use driver::source;

pub use callback::{Filter, FilterResult, Skip, skip};
pub(crate) use driver::source::sealed::Source as SealedSource;
pub use driver::{
    Indentation, Lexer, Lexgen, Mode, Modeless, Source, SpannedIter, Splittable, Triples,
};
pub use error::{LexError, LexErrorKind};
