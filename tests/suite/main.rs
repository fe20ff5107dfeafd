//! One test binary, since linking is most of the cost of each.

mod callbacks;
mod captures;
mod cases;
#[path = "../checks/engines.rs"]
mod engines;
mod errors;
mod examples;
mod explosions;
mod hard_parts;
mod hygiene;
mod keywords;
mod limits;
mod linear;
mod modes;
mod options;
mod parallel;
mod patterns;
mod peers;
mod posix_suite;
mod properties;
mod random_grammars;
mod relex;
mod relex_reading;
mod sharing;
mod spellings;
mod stream;
mod support;
mod tiling;
mod token_stream;
mod users_rust;
mod values;
#[path = "../checks/vectors.rs"]
mod vectors;
mod waiting;
