//! What an editor needs: lines and columns, and tokens that follow its edits.

mod line_index;
mod relex;

pub use line_index::{LineIndex, Position};
pub use relex::{RelexError, Relexed, Relexer};
