//! What it costs to hold, make, clone and morph a lexer.

use crate::Options;
use crate::race::{Entrant, heading, race_within};

/// One side's lexer. Each function does its deed as many times as it is told.
pub struct Handling {
    pub size: usize,
    pub make: fn(u32),
    pub clone: fn(u32),
    pub morph: fn(u32),
}

pub fn run(ours: &Handling, theirs: &Handling, options: &Options) -> Result<(), String> {
    const COUNT: u32 = 100_000;
    let deeds = [
        ("make and drop", ours.make, theirs.make),
        ("clone and drop", ours.clone, theirs.clone),
        ("morph", ours.morph, theirs.morph),
    ];
    let deeds = options.select(deeds, |deed| deed.0.to_owned())?;
    heading(&["a lexer with no extras", "lexgen", "logos"]);
    println!("| `size_of` | {} bytes | {} bytes |", ours.size, theirs.size);
    for (name, (_, our_deed, their_deed)) in deeds {
        let entrant = |side: &'static str, deed: fn(u32)| -> Entrant<'_> {
            let run = move || {
                deed(COUNT);
                0
            };
            (side, Box::new(run))
        };
        let times = race_within(
            options.budget,
            vec![entrant("lexgen", our_deed), entrant("logos", their_deed)],
        )?;
        let [our_time, their_time] = [0, 1].map(|side| times.0[side].1 * 1e9 / f64::from(COUNT));
        println!("| {name} | {our_time:.1} ns | {their_time:.1} ns |");
    }
    Ok(())
}
