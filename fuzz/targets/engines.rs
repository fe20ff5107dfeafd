//! The fuzzer steers the choices that make a regex or a grammar, and the oracle judges the result.

#![no_main]

use lexgen_oracle::Rng;
use lexgen_tests::engines::{check_random_lexer, check_random_values};

libfuzzer_sys::fuzz_target!(|tape: &[u8]| {
    let mut rng = Rng::with_tape(tape);
    if rng.bool() { check_random_values(&mut rng) } else { check_random_lexer(&mut rng) }
});
