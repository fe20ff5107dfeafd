//! Races each lexer on logos and on lexgen. `run` builds it, and passes a file for each.

use std::hint::black_box;
use std::time::{Duration, Instant};

type Pass = fn(&str) -> u64;

/// A name, then the timed pass and the fingerprint, first on logos and then on lexgen.
macro_rules! users {
    ($($name:literal: $($side:ident),*;)*) => {
        [$(($name, [$(($side::sum::lex as Pass, $side::sum::fingerprint as Pass)),*])),*]
    };
}

fn main() -> std::io::Result<()> {
    let users = users! {
        "protox-parse": protox_parse_logos, protox_parse_lexgen;
        "cynic-parser": cynic_parser_logos, cynic_parser_lexgen;
        "wgsl-parse": wgsl_parse_logos, wgsl_parse_lexgen;
    };
    let is_counting = std::env::args().any(|argument| argument == "--once");
    println!("| lexer | input | logos | lexgen | × logos |\n| --- | --- | --- | --- | --- |");
    for (name, sides) in users {
        let text = std::fs::read_to_string(format!("{name}.txt"))?;
        assert!(text.len() > 100_000, "{name} has too little input");
        let [theirs, ours] = sides.map(|(lex, _)| lex(&text));
        assert_eq!(theirs, ours, "the spans of {name} differ");
        if is_counting {
            continue;
        }
        let [theirs, ours] = sides.map(|(_, fingerprint)| fingerprint(&text));
        assert_eq!(theirs, ours, "the tokens of {name} differ");
        let (mut best, begun) = ([Duration::MAX; 2], Instant::now());
        while begun.elapsed() < Duration::from_secs(1) {
            for (best, (lex, _)) in best.iter_mut().zip(sides) {
                let start = Instant::now();
                black_box(lex(black_box(&text)));
                *best = start.elapsed().min(*best);
            }
        }
        let [theirs, ours] = best.map(|time| text.len() as f64 / time.as_secs_f64() / 1e6);
        let (size, lead) = (text.len() / 1_000, ours / theirs);
        println!("| {name} | {size} kB | {theirs:.0} MB/s | {ours:.0} MB/s | {lead:.2} |");
    }
    Ok(())
}
