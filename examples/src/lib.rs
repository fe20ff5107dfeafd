//! Lexers for real languages, written as a user would write them.

#![allow(missing_docs, reason = "a token's rule says what it is")]

pub mod c;
pub mod calc;
pub mod cli;
pub mod json;
pub mod log;
pub mod number;
pub mod python;
pub mod rust;
