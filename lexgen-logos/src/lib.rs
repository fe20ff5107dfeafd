#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
pub use lexgen_runtime::__private::logos::{Logos, source};
pub use lexgen_runtime::{Filter, FilterResult, Lexer, Skip, Span, SpannedIter, skip};
pub use source::Source;

/// What `posix-lexgen` has and logos does not, such as `TokenStream`, `Stream` and `Relexer`.
pub mod extensions {
    pub use lexgen_runtime::*;
}

/// What expansions need. None of it is a promise.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime::__private::logos::Logos as Lexgen;
    pub use lexgen_runtime::__private::*;
}
