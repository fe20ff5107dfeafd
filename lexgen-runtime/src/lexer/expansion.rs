//! Every name that an expansion uses, even `Some` and `usize`, which the user may have shadowed.

pub use alloc::vec::Vec;
pub use core::convert::{From, TryFrom};
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};

pub use super::actions::fields::{
    ErrorField, group_text, groups, lexeme, lexeme_bytes, matched, opener, part, whole,
};
pub use super::actions::groups::*;
pub use super::actions::guess::{argument_of, guess};
pub use super::actions::rules::*;
pub use super::actions::scanning::*;
pub use super::actions::texts::*;
pub use super::actions::through::*;
pub use super::actions::with::{apply, converted, filled_with};
pub use super::description::event::{DONE, SKIP, UNMATCHED};
pub use super::description::{
    Closer, CloserStep, EndRule, GroupSource, Groups, Habits, Otherwise, Outline, RuleOutline,
    Spec, Subject, Tabs, rule_outline, subject,
};
pub use super::driver::{
    Act, NotSend, Probe, RunCache, Shelf, ShelfFor, Shelving, act, act_on_unmatched, give,
    give_listed, mode,
};
pub use super::error::{LexError, LexErrorKind};
pub use crate::Span;
pub use crate::automaton::{
    Automaton, Table, TableArm, TableLabel, Unit, derivatives, derivatives_with_texts,
};
