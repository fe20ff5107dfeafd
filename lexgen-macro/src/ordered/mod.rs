//! Sorts, maps and sets that are quick to compile.
//!
//! Those of `std` are compiled anew for each type, which would be a quarter of this crate's code, and
//! every user builds that. A grammar's collections are small enough for a sorted `Vec`.

mod map;
mod set;
mod sorting;

pub use map::Map;
pub use set::Set;
pub use sorting::{sort, sort_by_key};
