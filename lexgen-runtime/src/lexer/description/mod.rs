//! What an expansion hands over. It is data only.

mod closer;
mod groups;
mod outline;

pub use closer::{Closer, CloserStep, GroupSource};
pub use groups::Groups;
pub(crate) use lexgen_core::event;
pub(crate) use lexgen_core::spec::{Otherwise, Subject, Tabs, subject};
pub use outline::{Outline, RuleOutline, rule_outline};

use crate::automaton::{Automaton, derivatives};

/// The static data of a derived lexer.
pub type Spec = lexgen_core::spec::Spec<Automaton>;

/// Stands in when the grammar has a mistake.
pub const BLANK_SPEC: Spec = Spec::blank(Automaton::Grammar(&[], derivatives));

/// The most modes that can be open at once.
pub(crate) const MAX_DEPTH: usize = 1_024;
