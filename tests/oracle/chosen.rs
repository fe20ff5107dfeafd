//! Which random grammars a build script writes out.

use crate::oracle::random::GRAMMAR_COUNT;

pub fn grammars() -> Vec<u64> {
    println!("cargo::rerun-if-env-changed=LEXGEN_GRAMMARS");
    match std::env::var("LEXGEN_GRAMMARS") {
        Ok(ranges) => {
            parse_ranges(&ranges).expect("LEXGEN_GRAMMARS is like 100..200 or 3..5,24..28")
        }
        Err(_) => (0..GRAMMAR_COUNT).collect(),
    }
}

fn parse_ranges(ranges: &str) -> Option<Vec<u64>> {
    let mut numbers = Vec::new();
    for range in ranges.split(',') {
        let (from, to) = range.split_once("..")?;
        numbers.extend(from.parse::<u64>().ok()?..to.parse().ok()?);
    }
    Some(numbers)
}
