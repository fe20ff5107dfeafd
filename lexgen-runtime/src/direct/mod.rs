//! What generated scanners are made of.
//!
//! A generated scanner is the minimised automaton as straight-line code. It handles the ordinary
//! case alone, and *defers* a token to the run-time derivatives when it meets a state that was not
//! compiled, or would have to go back or look ahead further than a fixed distance. That keeps it
//! linear and free of bookkeeping.

mod byte_set;
mod keywords;
mod portable;
mod runs;
mod tables;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[allow(unsafe_code)]
mod x86;

pub use byte_set::{ByteSet, ByteTest, skip_to_pair, unlikely};
pub use keywords::{Keyword, Keywords};
pub use runs::{RunTable, Runs};
pub use tables::{LookaheadTable, WideClasses, char_width};

pub use crate::automaton::Looks;
use crate::steps;

/// The furthest that a generated scanner goes back to its last match.
const REWIND: usize = 64;
/// The furthest that it follows a lookahead.
const LOOKAHEAD: usize = 32;
/// So no byte this far past the end of its token has had a say, characters being four bytes at most.
pub(crate) const READ_AHEAD: usize = REWIND + LOOKAHEAD + 16;

/// Unoptimised vector code is slower than a byte loop, so debug builds do without it.
const USES_VECTORS: bool = !cfg!(debug_assertions) || cfg!(feature = "__testing");

/// What a generated scanner found, after any skips.
///
/// As an enum, its unused fields would keep stale values alive in the scanner's registers.
#[derive(Clone, Copy)]
pub struct Scan {
    pub(crate) kind: ScanKind,
    /// A token's action, or the rule under way in unmatched text.
    pub(crate) number: u32,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum ScanKind {
    Token,
    /// No match: the attempt became hopeless at `end`.
    Unmatched,
    /// The token at `start` is for the run-time derivatives.
    Defer,
    End,
}

impl Scan {
    /// The end of the input.
    pub const END: Self = Self { kind: ScanKind::End, number: 0, start: 0, end: 0 };
    /// In unmatched text, no one rule was under way.
    pub const NO_RULE: u32 = u32::MAX;

    /// A match of `start..end`.
    #[inline(always)]
    pub fn token(action: u32, start: usize, end: usize) -> Self {
        steps::add(start, end);
        Self { kind: ScanKind::Token, number: action, start, end }
    }

    /// No match, after reading `start..end`.
    #[inline(always)]
    pub fn unmatched(rule: u32, start: usize, end: usize) -> Self {
        steps::add(start, end);
        Self { kind: ScanKind::Unmatched, number: rule, start, end }
    }

    /// Gives up on the token at `start`, after reading up to `end`.
    #[inline(always)]
    pub fn defer(start: usize, end: usize) -> Self {
        steps::add(start, end);
        Self { kind: ScanKind::Defer, number: 0, start, end: 0 }
    }
}

/// Whether going back from `pos` to `end` must be deferred, so that the failure is remembered.
#[inline(always)]
pub fn is_long_rewind(pos: usize, end: usize) -> bool {
    steps::add(end, pos);
    pos.wrapping_sub(end) > REWIND
}
