#![doc = include_str!("../README.md")]
#![no_std]

pub use lexgen_macro::Lexgen;
pub use lexgen_runtime::*;
