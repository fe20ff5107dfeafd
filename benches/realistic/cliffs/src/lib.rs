//! What a harmless edit to a grammar costs: lexgen against lexgen, with equal tokens.

include!(concat!(env!("OUT_DIR"), "/root.rs"));

use lexgen_harness::Options;
use lexgen_harness::corpus::{Corpus, Language};
use lexgen_harness::race::heading;

/// An edit's runs: in a loop, and perhaps under the parser.
type Runs = &'static [fn(&str) -> u64];

pub fn run(options: &Options) -> Result<(), String> {
    let edits = options.select(source::EDITS, |(name, _)| (*name).to_owned())?;
    let mut corpus = Corpus::find()?;
    let text = corpus.text(Language::C)?;
    heading(&["edit to the C grammar", "cost in a loop", "cost under the parser"]);
    for (name, (_, edited)) in edits {
        let cost = |driver: usize| {
            let Some(&edited) = edited.get(driver) else { return Ok(String::new()) };
            let pair = [("as written", source::AS_WRITTEN[driver]), ("edited", edited)];
            let times = options.race(&name, text, pair);
            times.map(|times| format!("{:+.1}%", (times.lead_over(1) - 1.0) * 100.0))
        };
        println!("| {name} | {} | {} |", cost(0)?, cost(1)?);
    }
    Ok(())
}
