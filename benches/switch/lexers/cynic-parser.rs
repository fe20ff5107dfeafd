//! A root for cynic-parser that leaves out all but its lexer.
#![allow(dead_code)]

pub mod sum;
#[path = "lexer/tokens.rs"]
mod tokens;

use tokens::Token;
