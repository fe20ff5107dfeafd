//! Shows the bitcoded lexer at work: each derivative, its size and its bits, then the value.

use std::process::ExitCode;

use lexgen::{Bit, Regex};
use lexgen_examples::cli;

const USAGE: &str = "usage: derivatives PATTERN STRING\n\nfor example: derivatives '(a|ab)(b|)' ab";

fn main() -> ExitCode {
    cli::run(USAGE, |arguments, out| {
        let &[pattern, text] = arguments else { return Err(USAGE.into()) };
        let regex = Regex::parse(pattern)?;
        let mut derivative = regex.internalise();
        for character in [None].into_iter().chain(text.chars().map(Some)) {
            let heading = character.map_or("start".to_owned(), |next| format!("\\ {next:?}"));
            if let Some(next) = character {
                derivative.step(next);
            }
            let bits = derivative.bits().map_or("none".to_owned(), |bits| {
                format!("[{}]", bits.iter().map(Bit::to_string).collect::<String>())
            });
            writeln!(
                out,
                "{heading:<7} size {:<4} bmkeps {bits:<12} {derivative}",
                derivative.size()
            )?;
        }
        let value = derivative.bits().and_then(|bits| regex.decode(&bits, text));
        writeln!(
            out,
            "value   {}",
            value.as_ref().map_or("no match".to_owned(), ToString::to_string)
        )?;
        Ok(value.is_some())
    })
}
