//! The specification that the product is tested against. It shares no code with the product, and
//! only `injection` takes derivatives.

#![allow(missing_docs, reason = "test support")]

pub mod branch;
mod choices;
mod crowded;
mod hard_parts;
pub mod injection;
mod layout;
pub mod lexing;
pub mod posix;
mod program;
pub mod random;
pub mod regex;
pub mod rules;
mod run;
pub mod subsets;

pub use choices::Rng;
