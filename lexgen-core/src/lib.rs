//! What `posix-lexgen` and `posix-lexgen-embedded` share. Depend on one of those.
//!
//! It uses neither `std` nor `alloc`. `scans` is what generated scanners call, `spec` the data that
//! an expansion hands over, and `actions` what turns a match into a token, for any lexer.
//! Only the items that those two packages export are a promise.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "__testing")]
extern crate std;

#[doc(hidden)]
pub mod actions;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod event;
#[doc(hidden)]
pub mod expansion;
mod kind;
#[doc(hidden)]
pub mod scans;
mod shapes;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod steps;
#[doc(hidden)]
pub mod text;

pub use actions::callback::{Filter, FilterResult, Skip};
pub use error::{LexError, LexErrorKind};
pub use kind::{HasKind, UnknownKind};

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;
