//! Every name that an expansion uses.

pub use alloc::vec::Vec;

pub use lexgen_core::expansion::*;

pub use super::actions::fields::{groups, lexeme, matched, opener};
pub use super::actions::groups::*;
pub use super::actions::rules::{block_token, continue_line, is_skip, skips, then};
pub use super::actions::scanning::*;
pub use super::actions::texts::*;
pub use super::actions::through::*;
pub use super::description::{
    BLANK_SPEC, Closer, CloserStep, GroupSource, Groups, Outline, RuleOutline, Spec, rule_outline,
};
pub use super::driver::{
    NotSend, Probe, Shelf, ShelfFor, Shelving, act, act_on_unmatched, give, give_listed, mode,
};
pub use crate::Span;
pub use crate::automaton::{
    Automaton, Table, TableArm, TableLabel, derivatives, derivatives_with_texts,
};
