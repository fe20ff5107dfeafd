//! The runtime of `posix-lexgen`. Depend on that crate, which re-exports this one with the macro.
//!
//! From the bottom up: `regex` and `syntax` give plain regexes; `derivative` is the bitcoded
//! derivative; `posix` turns it into values and `automaton` into tokens; and `lexer` drives them
//! and the generated scanner, whose parts are in `lexgen-core`.
//! `parser`, `stream`, `editor`, `repl`, `batch` and `dynamic`
//! each fit it into one kind of program, and `explain` tells a person what it did.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
// The copy that the macro links leaves the lexer out, which spares a cold build its time.
#![cfg_attr(all(feature = "__macro", not(feature = "__lexer")), allow(dead_code, unused_imports))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod automaton;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod batch;
mod derivative;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod dynamic;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod editor;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod explain;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod lexer;
#[cfg(feature = "__logos")]
mod logos;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod parser;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod posix;
mod regex;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod repl;
#[cfg(feature = "std")]
mod stream;
#[cfg(feature = "syntax")]
mod syntax;

use lexgen_core::{scans, steps};

#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use batch::TokenBuffer;
pub use derivative::Bit;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use dynamic::{DynamicLexer, DynamicRule, DynamicTokens};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use editor::*;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use explain::{Explanation, explain};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use lexer::{
    Indentation, Lexer, Lexgen, Mode, Modeless, Source, SpannedIter, Splittable, Triples, skip,
};
pub use lexgen_core::{Filter, FilterResult, HasKind, LexError, LexErrorKind, Skip, UnknownKind};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use parser::{Checkpoint, ExpectError, Piece, Spanned, TokenStream, WithTrivia};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use posix::{Captures, Derivative, Iterations, Matcher, Value, ValueKind, ValueRef};
pub use regex::{PatternError, PatternErrorKind, Regex};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use repl::{Completeness, Suspended, Unfinished};
#[cfg(feature = "std")]
pub use stream::{
    Chunk, PositionedChunk, PositionedStream, PositionedTokens, Stream, StreamError, StreamTokens,
};

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

/// What expansions and the macro need. None of it is a promise.
#[doc(hidden)]
pub mod __private {
    #[cfg(any(feature = "__lexer", not(feature = "__macro")))]
    pub use crate::lexer::expansion::*;
    #[cfg(feature = "__testing")]
    pub use crate::steps::take_steps;
    #[cfg(any(feature = "__lexer", not(feature = "__macro")))]
    pub use crate::{Lexer, Lexgen, Mode, Modeless, Splittable};

    /// What `posix-lexgen-logos` exports, and what its expansions need.
    #[cfg(feature = "__logos")]
    pub mod logos {
        pub use crate::logos::*;
    }

    /// What the macro needs to build an automaton.
    pub mod build {
        pub use crate::automaton::{
            Alphabet, Arm, Branch, Grammar, Lookahead, Lookbehind, Looks, MAX_STOPS_AT_ONCE,
            Reference, SKIP, State, States, Unit, encode_grammar, encode_regex, escape_of,
            substitute,
        };
        pub use crate::regex::{
            CharSet, Node, class, group_names, limits, map_children, node, size, without_groups,
        };
        #[cfg(feature = "syntax")]
        pub use crate::syntax::{
            Case, Options, bytes_as_characters, parse, plain, score_in_characters,
            unknown_subpattern,
        };
    }
}
