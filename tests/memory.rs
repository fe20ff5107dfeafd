//! Allocation, measured by a counting allocator. One test, since the counts are global.

use std::alloc::System;
use std::io::Read;

use lexgen::{Lexgen, Stream};
use lexgen_examples::{c, json, log};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// The most memory held after any item, beyond what was held before the first.
fn peak_while<I: Iterator>(items: impl FnOnce() -> I) -> usize {
    let region = Region::new(ALLOCATOR);
    items()
        .map(|_| region.change().bytes_allocated.saturating_sub(region.change().bytes_deallocated))
        .max()
        .unwrap()
}

fn the_ordinary_path_allocates_nothing() {
    let source =
        format!("\u{FEFF}{} @ \"unterminated\n 1.e+", include_str!("../examples/samples/sample.c"));
    let region = Region::new(ALLOCATOR);
    assert_eq!(c::Token::lexer(&source).filter(Result::is_err).count(), 2);
    assert_eq!(log::Line::lexer(include_str!("../examples/samples/sample.log")).count(), 2);
    assert_eq!(region.change().allocations, 0);
}

fn the_cache_stays_under_its_cap() {
    #[derive(Lexgen)]
    #[lexgen(skip "\n")]
    enum Token {
        #[regex("(a|b)*a(a|b){20}")]
        Far,
        #[regex("(c{1000}){100}")]
        Run,
    }
    let mut rng = lexgen_oracle::Rng::with_seed(1);
    let mut line = |_| {
        (0..200)
            .map(|at| if at == 179 || rng.bool() { 'a' } else { 'b' })
            .chain(['\n'])
            .collect::<String>()
    };
    for text in [(0..5_000).map(&mut line).collect::<String>(), "c".repeat(1_000_000)] {
        let peak = peak_while(|| Token::lexer(&text).map(Result::unwrap));
        assert!((100 << 10..8 << 20).contains(&peak), "{peak} bytes");
    }
}

fn a_stream_holds_one_token_at_a_time() {
    let text = "[1234567, \"abcdefgh\"],                    ".repeat(100_000);
    let mut stream = Stream::new(text.as_bytes().chain(text.as_bytes()));
    let peak = peak_while(|| {
        std::iter::from_fn(|| stream.next_chunk::<json::Token>().unwrap().map(Iterator::count))
    });
    assert!(peak < 512 << 10, "{peak} bytes");
}

#[test]
fn memory_is_bounded() {
    the_ordinary_path_allocates_nothing();
    the_cache_stays_under_its_cap();
    a_stream_holds_one_token_at_a_time();
}
