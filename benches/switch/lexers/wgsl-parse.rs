//! A root for wgsl-parse that leaves out all but its lexer.
#![allow(dead_code, unexpected_cfgs)]

mod lexer;
pub mod sum;

use lexer::Token;

/// As large as the real error, and with a destructor as it has.
mod error {
    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum ParseError {
        #[default]
        Lexer,
        Word(String),
        Attribute(&'static str, &'static str),
    }
}

/// A helper beside the lexer calls this. The lexer does not.
mod parser {
    pub fn recognize_template_list<L>(_: L) -> Result<(), ()> {
        unreachable!("the benchmark has no parser")
    }
}
