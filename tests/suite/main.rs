//! One test binary, since linking is most of the cost of each. The random grammars take as long to
//! compile as all of these, so they have another, which is built beside it.

mod all_features;
mod auto_traits;
mod callbacks;
mod captures;
mod cases;
mod chunks;
mod cliffs;
mod drawn_forms;
#[path = "../checks/engines.rs"]
mod engines;
mod errors;
mod examples;
mod explain;
mod explosions;
mod floors;
mod forms;
mod hard_parts;
mod hygiene;
mod keywords;
mod kinds;
mod limits;
mod linear;
mod lines;
mod manual;
mod modes;
mod options;
mod ordinary_rust;
mod parallel;
mod patterns;
mod peers;
mod posix_suite;
mod prompts;
mod properties;
mod relex;
mod relex_reading;
mod repl;
mod sharing;
mod spellings;
mod state;
mod stream;
mod support;
mod tiling;
mod together;
mod token_stream;
mod trivia;
mod users_rust;
mod values;
#[path = "../checks/vectors.rs"]
mod vectors;
mod waiting;
mod where_forms_meet;
