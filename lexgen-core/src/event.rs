//! What a step can come to besides a match. These are numbered like actions, from the top down, so
//! that a step's result is one register and the generated code branches on it once.

/// The action of a skip that has nothing else to do.
pub const SKIP: u32 = u32::MAX;
/// The input has run out, for good or for now.
pub const DONE: u32 = SKIP - 1;
/// No rule has matched.
pub const UNMATCHED: u32 = SKIP - 2;
/// A mode is left open, or the lexer has made no progress.
pub const RAISED: u32 = SKIP - 3;
/// The next item is an emitted token.
pub const QUEUED: u32 = SKIP - 4;
/// The token behind an indent or a dedent is offered again.
pub const BEHIND: u32 = SKIP - 5;
/// Time for the `at_end` callback.
pub const AT_END: u32 = SKIP - 6;
/// Time to close a block that is still open at the end.
pub const DEDENT: u32 = SKIP - 7;
/// Time for the `eof` token. It is the lowest.
pub const EOF: u32 = SKIP - 8;
