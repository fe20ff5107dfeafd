//! The headline race: lexers with fields and callbacks, driven as programs drive them.

use crate::Options;
use crate::corpus::{Corpus, Language};
use crate::race::{geometric_mean, heading, speed};

#[derive(Clone, Copy, PartialEq)]
pub enum Driver {
    Loop,
    Parser,
    Cloning,
    Peeking,
    Mapped,
    ByLine,
}

pub struct Row {
    pub language: Language,
    pub driver: Driver,
    /// Gives a checksum.
    pub run: fn(&str) -> u64,
}

impl Row {
    fn name(&self) -> String {
        let driver = match self.driver {
            Driver::Loop => "loop",
            Driver::Parser => "parser",
            Driver::Cloning => "peeking by clone",
            Driver::Peeking => "TokenStream or Peekable",
            Driver::Mapped => "spanned().map()",
            Driver::ByLine => "a lexer for each line",
        };
        format!("{}: {driver}", self.language.name())
    }
}

/// Both lists come from one source, so their rows are in the same order.
pub fn run(ours: &[Row], theirs: &[Row], options: &Options) -> Result<(), String> {
    let rows = options.select(ours.iter().zip(theirs), |(row, _)| row.name())?;
    let (mut corpus, mut leads) = (Corpus::find()?, Vec::new());
    heading(&["realistic lexer", "input", "lexgen", "logos", "× logos"]);
    for (name, (row, peer)) in rows {
        let text = corpus.text(row.language)?;
        let times = options.race(&name, text, [("lexgen", row.run), ("logos", peer.run)])?;
        let [our_speed, their_speed] = [0, 1].map(|side| speed(text.len(), times.0[side].1));
        let lead = times.lead_over(1);
        println!(
            "| {name} | {} kB | {our_speed} | {their_speed} | {lead:.2} |",
            text.len() / 1_000
        );
        leads.push((lead, row.driver, name));
    }
    let all: Vec<f64> = leads.iter().map(|row| row.0).collect();
    println!(
        "\nOver {} rows, the geometric mean is {:.2}× logos.",
        all.len(),
        geometric_mean(&all)
    );
    if let Some((lead, _, name)) = leads.iter().min_by(|left, right| left.0.total_cmp(&right.0)) {
        println!("The least is {lead:.2}×, for {name}.");
    }
    let parsers: Vec<f64> =
        leads.iter().filter(|row| row.1 == Driver::Parser).map(|row| row.0).collect();
    if !parsers.is_empty() {
        println!(
            "Over the {} parser rows alone, the geometric mean is {:.2}×.",
            parsers.len(),
            geometric_mean(&parsers)
        );
    }
    Ok(())
}
