//! The functions that generated code is made of.

pub(super) mod fields;
pub(super) mod groups;
pub(super) mod rules;
pub(super) mod scanning;
pub(super) mod texts;
pub(super) mod through;
