//! Choosing tokens with remembered derivatives.
//!
//! A [`Grammar`] is the rules in rank order. [`States`] takes derivatives of their bitcoded
//! alternation on demand; the macro walks it to write direct code and a [`Table`]. `Scanner` runs
//! either on any input in linear time, and takes over whenever the direct code defers.

mod alphabet;
mod derivatives;
mod encode;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod engine;
mod grammar;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod inquiry;
#[cfg(feature = "__logos")]
mod lead_byte;
mod lookahead;
mod memo;
mod pool;
mod record;
mod scanner;
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
mod specialised;
mod split;
mod states;
mod stops;
mod table;
mod texts;
mod walk;
mod walker;

pub use crate::scans::{Behind, Looks};
pub use alphabet::Alphabet;
pub(crate) use derivatives::Derivatives;
pub(crate) use encode::{decode_grammar, decode_regex};
pub use encode::{encode_grammar, encode_regex};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub use engine::{Automaton, derivatives, derivatives_with_texts};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub(crate) use engine::{Engine, lend_matcher};
pub use grammar::{Arm, Branch, Grammar, Lookahead, Lookbehind};
#[cfg(any(feature = "__lexer", not(feature = "__macro")))]
pub(crate) use inquiry::{Attempt, Bar, Halt, Inquiry};
pub use lexgen_core::event::SKIP;
pub use lexgen_core::text::Unit;
pub(crate) use lookahead::Ahead;
pub(crate) use pool::{Cache, Key, Loan};
pub(crate) use record::Record;
pub(crate) use scanner::{Found, Input, Scanner, text_start};
pub(crate) use split::Stuck;
pub use states::States;
pub use stops::{MAX_STOPS_AT_ONCE, escape_of};
pub(crate) use table::TableWalker;
pub use table::{Table, TableArm, TableLabel};
pub(crate) use texts::TextStack;
pub use texts::{Reference, Texts, substitute};
pub(crate) use walk::Walk;
pub use walker::State;
pub(crate) use walker::Walker;
