//! What an editor needs: lines and columns, and tokens that follow its edits.

mod counting;
mod line_index;
mod mark;
mod position;
mod positioned;
mod relex;
mod tracker;

#[cfg(feature = "std")]
pub(crate) use counting::undecided_tail;
pub use line_index::LineIndex;
pub use position::Position;
pub use positioned::Positioned;
pub use relex::{RelexError, Relexed, Relexer};
#[cfg(feature = "std")]
pub(crate) use tracker::Tracker;
