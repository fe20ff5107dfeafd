//! The specification that the product is tested against. It shares no code with the product, and
//! only `injection` takes derivatives.

#![allow(missing_docs, reason = "test support")]

pub mod injection;
pub mod lexing;
pub mod posix;
pub mod random;
pub mod regex;
pub mod subsets;

pub use fastrand::Rng;
