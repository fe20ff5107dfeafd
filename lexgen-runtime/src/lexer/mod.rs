//! The [`Lexer`], in floors that import only from those below them. From the bottom up they are
//! `description`, `state`, `matching`, `cursor`, `driver`, `actions` and `expansion`.

mod actions;
pub(crate) mod cursor;
pub(crate) mod description;
pub(crate) mod driver;
pub(crate) mod expansion;
pub(crate) mod matching;
pub(crate) mod state;

pub use actions::rules::skip;
#[cfg(feature = "__logos")]
pub(crate) use driver::Buffered;
pub(crate) use driver::Text;
pub use driver::{
    Indentation, Lexer, Lexgen, Mode, Modeless, Source, SpannedIter, Splittable, Triples,
};
