//! The specification that the product is tested against. It shares no code with the product, and
//! only `injection` takes derivatives.

#![allow(missing_docs, reason = "test support")]

pub mod branch;
mod choices;
mod context_options;
mod crowded;
mod hard_parts;
pub mod injection;
pub mod layout;
pub mod lexing;
mod matcher;
pub mod modes;
mod nested;
pub mod posix;
mod program;
pub mod random;
pub mod regex;
pub mod rules;
mod run;
pub mod subsets;
pub mod texts;

pub use choices::Rng;
