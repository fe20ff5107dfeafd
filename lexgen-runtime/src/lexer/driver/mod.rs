//! The [`Lexer`]: its step, and what callbacks and parsers may ask of it.

mod emit;
pub(crate) mod hidden;
mod host;
mod indentation;
mod iterators;
mod lexer;
mod methods;
mod modes;
mod morph;
mod queue;
mod shelf;
mod snapshot;
mod source;
mod step;
mod trace;
mod whole;

pub use indentation::Indentation;
pub use iterators::{SpannedIter, Triples};
pub use lexer::{Act, Lexer, Lexgen, Modeless, Splittable};
pub(crate) use lexer::{Acted, Item};
pub(crate) use lexgen_core::text::Text;
pub use modes::{Mode, mode};
pub use shelf::{NotSend, Probe, Shelf, ShelfFor, Shelving};
pub(crate) use snapshot::Snapshot;
pub use source::Source;
#[cfg(feature = "__logos")]
pub(crate) use source::sealed::Source as Buffered;
pub use step::{act, act_on_unmatched, give, give_listed};
pub(crate) use trace::{Cause, Step, Tracer};
