//! Lexers for real languages, written as a user would write them.

#![allow(missing_docs, reason = "a token's rule says what it is")]

pub mod c;
pub mod calc;
pub mod cli;
pub mod go;
pub mod javascript;
pub mod json;
pub mod log;
pub mod lua;
pub mod number;
pub mod php;
pub mod python;
pub mod python312;
pub mod rust;
pub mod shell;
pub mod template;
