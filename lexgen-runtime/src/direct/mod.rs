//! What generated scanners are made of.
//!
//! A generated scanner is the minimised automaton as straight-line code. It handles the ordinary
//! case alone, and *defers* a token to the run-time derivatives when it meets a state that was not
//! compiled, or would have to go back or look ahead further than a fixed distance. That keeps it
//! linear and free of bookkeeping.

mod byte_set;
mod keywords;
mod portable;
mod tables;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[allow(unsafe_code)]
mod x86;

pub use byte_set::{ByteSet, ByteTest};
pub use keywords::{Keyword, Keywords};
pub use tables::{LookaheadTable, WideClasses, char_width};

pub use crate::automaton::Looks;
use crate::steps;

/// The furthest that a generated scanner goes back to its last match.
const REWIND: usize = 32;
/// The furthest that it follows a lookahead.
const LOOKAHEAD: usize = 32;
/// So no byte this far past the end of its token has had a say, characters being four bytes at most.
pub(crate) const READ_AHEAD: usize = REWIND + LOOKAHEAD + 16;

/// What a generated scanner found, after any skips.
pub enum Scan {
    /// A match.
    Token {
        /// What to do with it.
        action: u32,
        /// Where it starts.
        start: usize,
        /// Where it ends.
        end: usize,
    },
    /// No match.
    Unmatched {
        /// The rule under way, if there was just one.
        rule: Option<u32>,
        /// Where the attempt started.
        start: usize,
        /// Where it became hopeless.
        end: usize,
    },
    /// A token for the run-time derivatives.
    Defer {
        /// Where it starts.
        start: usize,
    },
    /// The end of the input.
    End,
}

impl Scan {
    /// A match of `start..end`.
    #[inline(always)]
    pub fn token(action: u32, start: usize, end: usize) -> Self {
        steps::add(end.wrapping_sub(start));
        Self::Token { action, start, end }
    }

    /// No match, after reading `start..end`.
    #[inline(always)]
    pub fn unmatched(rule: Option<u32>, start: usize, end: usize) -> Self {
        steps::add(end.wrapping_sub(start));
        Self::Unmatched { rule, start, end }
    }

    /// Gives up on the token at `start`, after reading up to `pos`.
    #[inline(always)]
    pub fn defer(start: usize, pos: usize) -> Self {
        steps::add(pos.wrapping_sub(start));
        Self::Defer { start }
    }
}

/// Whether going back from `pos` to `end` must be deferred, so that the failure is remembered.
#[inline(always)]
pub fn is_long_rewind(pos: usize, end: usize) -> bool {
    steps::add(pos.wrapping_sub(end));
    pos.wrapping_sub(end) > REWIND
}
