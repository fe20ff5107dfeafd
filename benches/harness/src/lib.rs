//! Inputs, timing and tables. Nothing here depends on a lexer, so no change to one rebuilds it.

pub mod corpus;
pub mod handling;
mod options;
pub mod packages;
pub mod race;
pub mod realistic;
mod sum;

pub use options::{FileLexer, OPTIONS_USAGE, Options, exit_code, run_sections};
pub use sum::Sum;
