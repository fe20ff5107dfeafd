//! What a step can come to besides a match. These are numbered like actions, from the top down, so
//! that a step's result is one register and the generated code branches on it once.

pub use crate::automaton::SKIP;

/// The input has run out, for good or for now.
pub const DONE: u32 = SKIP - 1;
/// The cursor's error is of unmatched text.
pub const UNMATCHED: u32 = SKIP - 2;
/// The cursor's error is of a mode left open, or of a lexer that made no progress.
pub(super) const RAISED: u32 = SKIP - 3;
/// The queue of emitted tokens has the next item, or has just run dry.
pub(super) const QUEUED: u32 = SKIP - 4;
/// Time for the `at_end` callback.
pub(super) const AT_END: u32 = SKIP - 5;
/// Time to close a block that is still open at the end.
pub(super) const DEDENT: u32 = SKIP - 6;
/// Time for the `eof` token. It is the lowest.
pub(super) const EOF: u32 = SKIP - 7;
