//! What generated scanners are made of.
//!
//! A generated scanner is the minimised automaton as straight-line code. It handles the ordinary
//! case alone, and *defers* a token to the run-time derivatives when it meets a state that was not
//! compiled, or would have to go back or look ahead further than a fixed distance. That keeps it
//! linear and free of bookkeeping.

mod behind;
mod byte_set;
mod keywords;
mod look;
mod portable;
mod runs;
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
mod simd;
mod tables;

pub use behind::Behind;
pub use byte_set::{ByteSet, ByteTest, skip_to_pair, unlikely};
pub use keywords::{KEY_LEN, KeyGroup, Keywords, Lookup, key_of};
pub use look::Looks;
pub(crate) use look::{BYTE_ORDER_MARK, ranges_contain};
pub use runs::{Run, RunSets, Runs};
pub use tables::{LookaheadTable, WideClasses, char_width};

use crate::steps;

/// The furthest that a generated scanner goes back to its last match.
const REWIND: usize = 64;
/// The furthest that it follows a lookahead.
pub const LOOKAHEAD: usize = 32;
/// So no byte this far past the end of its token has had a say, characters being four bytes at most.
pub(crate) const READ_AHEAD: usize = REWIND + LOOKAHEAD + 16;

/// Unoptimised vector code is slower than a byte loop, so debug builds do without it.
pub(crate) const USES_VECTORS: bool = !cfg!(debug_assertions) || cfg!(feature = "__testing");

/// Why a generated scanner defers a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deferral {
    /// It needs a state that was not compiled.
    State,
    /// A keyword may match where no name does.
    Keyword,
    /// The last match is too far back.
    StepBack,
    /// A lookahead or a `stop_before` pattern reads too far, or was not compiled.
    Lookahead,
    /// The code cannot judge a `\k`.
    Text,
    /// Partial input may end too soon.
    PartialInput,
}

/// Whether a guard at `pos` might read to the end of `bytes`.
#[inline(always)]
pub fn is_near_end(bytes: &[u8], pos: usize) -> bool {
    bytes.len().wrapping_sub(pos) < LOOKAHEAD + 16
}

/// Whether going back from `pos` to `end` must be deferred, so that the failure is remembered.
#[inline(always)]
pub fn is_long_rewind(pos: usize, end: usize) -> bool {
    let is_long = pos.wrapping_sub(end) > REWIND;
    // A scan that defers counts all that it has read.
    steps::add(end, if is_long { end } else { pos });
    is_long
}
