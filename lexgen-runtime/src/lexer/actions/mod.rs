//! The functions that generated code is made of.

pub(super) mod callback;
pub(super) mod fields;
pub(super) mod groups;
pub(super) mod guess;
pub(super) mod rules;
pub(super) mod scanning;
pub(super) mod texts;
pub(super) mod through;
pub(super) mod with;
