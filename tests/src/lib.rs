//! Checks that hold the product against the oracle, shared by the tests and the fuzz targets.

#![allow(missing_docs, reason = "test support")]

pub mod engines;
pub mod vectors;
