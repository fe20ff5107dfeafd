//! The realistic lexers, for logos.

mod peeking;
#[path = "../../source/mod.rs"]
mod source;

pub use source::{HANDLING, ROWS};
