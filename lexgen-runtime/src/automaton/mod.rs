//! Choosing tokens with remembered derivatives.
//!
//! A [`Grammar`] is the rules in rank order. [`States`] takes derivatives of their bitcoded
//! alternation on demand; the macro walks it to write direct code and a [`Table`]. `Scanner` runs
//! either on any input in linear time, and takes over whenever the direct code defers.

mod alphabet;
mod derivatives;
mod encode;
mod engine;
mod grammar;
mod inquiry;
#[cfg(feature = "__logos")]
mod lead_byte;
mod lookahead;
mod memo;
mod pool;
mod record;
mod scanner;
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
pub use engine::{Automaton, derivatives, derivatives_with_texts};
pub(crate) use engine::{Engine, lend_matcher};
pub use grammar::{Arm, Branch, Grammar, Lookahead, Lookbehind};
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
