//! For text that comes a line at a time: whether to ask for more, and going on when it has come.

mod completeness;
mod suspended;

pub use completeness::{Completeness, Unfinished};
pub use suspended::Suspended;
