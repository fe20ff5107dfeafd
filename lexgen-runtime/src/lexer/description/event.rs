//! What a step can come to besides a match. These are numbered like actions, from the top down, so
//! that a step's result is one register and the generated code branches on it once.

pub use crate::automaton::SKIP;

/// The input has run out, for good or for now.
pub const DONE: u32 = SKIP - 1;
/// The cursor's error is of unmatched text.
pub const UNMATCHED: u32 = SKIP - 2;
/// The cursor's error is of a mode left open, or of a lexer that made no progress.
pub(crate) const RAISED: u32 = SKIP - 3;
/// The next item is an emitted token.
pub(crate) const QUEUED: u32 = SKIP - 4;
/// The token behind an indent or a dedent is offered again.
pub(crate) const BEHIND: u32 = SKIP - 5;
/// Time for the `at_end` callback.
pub(crate) const AT_END: u32 = SKIP - 6;
/// Time to close a block that is still open at the end.
pub(crate) const DEDENT: u32 = SKIP - 7;
/// Time for the `eof` token. It is the lowest.
pub(crate) const EOF: u32 = SKIP - 8;
