#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod expansion;
mod lexer;
mod modes;
mod spanned;
mod step;
mod suspended;

pub use lexer::{Lexer, Lexgen, Source, skip};
pub use lexgen_core::{Filter, FilterResult, HasKind, LexError, LexErrorKind, Skip, UnknownKind};
pub use lexgen_macro::LexgenEmbedded as Lexgen;
pub use modes::Mode;
pub use spanned::SpannedIter;
pub use suspended::Suspended;

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

/// What expansions need. None of it is a promise.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_core::error::Packed;
    pub use lexgen_core::expansion::*;

    // It hides the one that `lexgen_core` has.
    pub use crate::expansion::is_long_rewind;
    pub use crate::expansion::*;
    pub use crate::modes::{Modes, mode};
    pub use crate::step::{act, act_on_unmatched, no_match, pass_skips, resume, run_out};
    pub use crate::{Lexer, Lexgen, Mode, Span};
}
