//! The plain loop: every peer on every input, with no fields or callbacks,
//! through the ordinary iterator with spans.

use lexgen_peers::{self as peers, Racer, Text};

use crate::inputs::{Inputs, Language};
use crate::ours;
use crate::race::{Entrant, Times, geometric_mean, heading, race, speed};

pub type Row = (String, Times);

fn race_all(language: Language, run: &dyn Fn(Racer) -> u64) -> Times {
    let (first, others) = match language {
        Language::C => (ours::c::RACER, peers::c::racers()),
        Language::Json => (ours::json::RACER, peers::json::racers()),
        Language::Rust => (ours::rust::RACER, peers::rust::racers()),
        Language::Sql => (ours::sql::RACER, peers::sql::racers()),
    };
    let entrant = |racer: Racer| -> Entrant<'_> { (racer.name, Box::new(move || run(racer))) };
    race([first].into_iter().chain(others).map(entrant).collect())
}

pub fn run(inputs: &Inputs) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut report = |name: &str, bytes: usize, times: Times| {
        if rows.is_empty() {
            let peers: Vec<String> =
                times.0[1..].iter().map(|peer| format!("× {}", peer.0)).collect();
            heading(
                &["plain loop", "lexgen", "logos"]
                    .into_iter()
                    .chain(peers.iter().map(String::as_str))
                    .collect::<Vec<_>>(),
            );
        }
        let (leads, lead): (String, f64) = (
            (1..times.0.len()).map(|peer| format!(" {:.2} |", times.lead_over(peer))).collect(),
            times.lead_over(1),
        );
        println!(
            "| {name} | {} | {} |{leads}",
            speed(bytes, times.0[0].1),
            speed(bytes, times.0[1].1)
        );
        rows.push((name.to_owned(), times));
        lead
    };
    let mut headline = Vec::new();
    for input in &inputs.0 {
        let lead = report(
            &input.name,
            input.text.as_str().len(),
            race_all(input.language, &|racer| (racer.lex)(&input.text)),
        );
        if input.is_headline {
            headline.push(lead);
        }
    }
    let document = inputs.named("minified JSON");
    report(
        "JSON into a tree",
        document.as_str().len(),
        race_all(Language::Json, &|racer| (racer.parse)(document)),
    );
    let short = short_inputs(inputs.named("Lua 5.4").as_str());
    let each = |racer: Racer| {
        short.iter().fold(0, |sum: u64, text| sum.rotate_left(1) ^ (racer.lex)(text))
    };
    report("50-byte inputs", short.len() * 50, race_all(Language::C, &each));

    let mean = geometric_mean(&headline);
    let least = headline.iter().copied().fold(f64::INFINITY, f64::min);
    println!(
        "\nIn the plain loop, over the first {} inputs, the geometric mean is {mean:.2}× logos and the least is {least:.2}×.",
        headline.len()
    );
    rows
}

/// Pieces of C that start at a token and are free of errors, where peers would differ.
fn short_inputs(source: &str) -> Vec<Text> {
    use lexgen::Lexgen;
    use lexgen_examples::c::Token;
    let starts = Token::lexer(source).spanned().map(|(_, span)| span.start).step_by(8);
    let pieces = starts.filter_map(|start| source.get(start..start + 50));
    let is_whole = |piece: &&str| {
        Token::lexer(piece).all(|token| token.is_ok())
            && piece.matches("/*").count() == piece.matches("*/").count()
    };
    pieces.filter(is_whole).map(Text::new).collect()
}
