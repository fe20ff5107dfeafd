//! What generated scanners are made of.
//!
//! A generated scanner is the minimised automaton as straight-line code. It handles the ordinary
//! case alone, and *defers* a token to the run-time derivatives when it meets a state that was not
//! compiled, or would have to go back or look ahead further than a fixed distance. That keeps it
//! linear and free of bookkeeping.

mod behind;
mod byte_set;
mod closer;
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
pub use closer::find_closer;
pub use keywords::{KEY_LEN, KeyGroup, Keywords, Lookup, key_of};
pub use look::Looks;
pub use look::{BYTE_ORDER_MARK, ranges_contain};
pub use runs::{Run, RunCache, RunSets, Runs};
pub use tables::{LookaheadTable, WideClasses, char_width};

use crate::steps;

/// The furthest that a generated scanner goes back to its last match.
const REWIND: usize = 64;
/// The furthest that it follows a lookahead.
pub const LOOKAHEAD: usize = 32;
/// So no byte this far past the end of its token has had a say, characters being four bytes at most.
pub const READ_AHEAD: usize = REWIND + LOOKAHEAD + 16;

/// Vector code is slower than a byte loop unless its tests are unrolled, which happens neither in
/// debug builds nor in those that are optimised for size.
pub const USES_VECTORS: bool =
    !cfg!(any(debug_assertions, optimised_for_size)) || cfg!(feature = "__testing");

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

/// Whether two functions are one, which the macro cannot tell from a name alone. The optimiser
/// folds this to a constant, and without one the answer is no.
#[inline(always)]
pub fn is_same_function(one: impl Sized, other: impl Sized) -> bool {
    USES_VECTORS && core::any::type_name_of_val(&one) == core::any::type_name_of_val(&other)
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
