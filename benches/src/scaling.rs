//! Time and memory as the input grows.

use lexgen::Regex;
use lexgen_peers::{Text, c};

use crate::memory::peak_during;
use crate::ours;
use crate::race::{heading, race};

pub fn run() {
    heading(&["`/* ` with no end", "lexgen", "its heap", "logos", "its heap", "ratio"]);
    for bytes in [7_500, 15_000, 30_000, 60_000, 120_000] {
        let text = Text::new(&"/* ".repeat(bytes / 3));
        let (ours, theirs) = (|| (ours::c::RACER.lex)(&text), || (c::logos::RACER.lex)(&text));
        let times = race(vec![("lexgen", Box::new(ours)), ("logos", Box::new(theirs))]);
        let [our_time, other] = [0, 1].map(|index| times.0[index].1 * 1e3);
        let [our_heap, other_heap] =
            [peak_during(ours), peak_during(theirs)].map(|bytes| bytes / 1_000);
        println!(
            "| {} kB | {our_time:.1} ms | {our_heap} kB | {other:.1} ms | {other_heap} kB | {:.0}× |",
            bytes as f64 / 1e3,
            times.lead_over(1)
        );
    }

    heading(&["`Regex::value`", "1 MB", "its heap", "10 MB", "its heap", "growth in time"]);
    for pattern in ["(a|aa)*", "(a*a*)*"] {
        let regex = Regex::parse(pattern).expect("a valid pattern");
        let texts = [1_000_000, 10_000_000].map(|bytes| "a".repeat(bytes));
        let matches = |text: &str| u64::from(regex.value(text).is_some());
        let times = race(vec![
            ("1 MB", Box::new(|| matches(&texts[0]))),
            ("10 MB", Box::new(|| matches(&texts[1]))),
        ]);
        let cell = |index: usize| {
            format!(
                "{:.0} ms | {} MB",
                times.0[index].1 * 1e3,
                peak_during(|| matches(&texts[index])) / 1_000_000
            )
        };
        println!(
            "| `{}` | {} | {} | {:.1}× |",
            pattern.replace('|', "\\|"),
            cell(0),
            cell(1),
            times.lead_over(1)
        );
    }
}
