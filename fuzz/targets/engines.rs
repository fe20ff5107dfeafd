//! The fuzzer steers the choices that make a regex or a grammar, and the oracle judges the result.

#![no_main]

#[path = "../../tests/checks/engines.rs"]
mod engines;

use engines::{check_random_lexer, check_random_values};
use lexgen_oracle::Rng;

libfuzzer_sys::fuzz_target!(|tape: &[u8]| {
    let mut rng = Rng::with_tape(tape);
    if rng.bool() { check_random_values(&mut rng) } else { check_random_lexer(&mut rng) }
});
