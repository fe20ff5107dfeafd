//! What an editor needs: lines and columns, and tokens that follow its edits.

mod chunks;
mod counting;
mod edit;
mod error;
mod line_index;
mod line_table;
mod mark;
mod position;
mod positioned;
mod relex;
mod summed;
mod tracker;

pub use chunks::Chunks;
#[cfg(feature = "std")]
pub(crate) use counting::undecided_tail;
pub use error::RelexError;
pub use line_index::LineIndex;
pub use line_table::LineTable;
pub use position::Position;
pub use positioned::Positioned;
pub use relex::{Excerpts, Relexed, Relexer};
#[cfg(feature = "std")]
pub(crate) use tracker::Tracker;
