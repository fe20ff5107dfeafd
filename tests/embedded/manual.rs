//! Makes a test of every snippet that is for `posix-lexgen-embedded`.

#[cfg(doctest)]
#[doc = include_str!("../../docs/embedded.md")]
mod page {}

#[cfg(doctest)]
#[doc = include_str!("../../lexgen-embedded/README.md")]
mod readme {}
