//! What an expansion hands over. It is data only.

mod closer;
pub(crate) mod event;
mod groups;
mod outline;
mod spec;

pub use closer::{Closer, CloserStep, GroupSource};
pub use groups::Groups;
pub use outline::{Outline, RuleOutline, rule_outline};
pub use spec::{EndRule, Habits, Otherwise, Spec, Subject, Tabs, subject};

/// The most modes that can be open at once.
pub(crate) const MAX_DEPTH: usize = 1_024;
