//! Parses an expression with the parser named, and shows any error in its source.

use std::process::ExitCode;

use lexgen_examples::cli;
use lexgen_integrations::{by_hand, report, with_chumsky, with_lalrpop, with_rowan, with_winnow};

const USAGE: &str =
    "usage: lexgen-integrations (hand | lalrpop | chumsky | winnow | rowan) EXPRESSION";

fn main() -> ExitCode {
    cli::run(USAGE, |arguments, out| {
        let (parsed, text) = match *arguments {
            ["hand", text] => (by_hand::parse(text), text),
            ["lalrpop", text] => (with_lalrpop::parse(text), text),
            ["chumsky", text] => (with_chumsky::parse(text), text),
            ["winnow", text] => (with_winnow::parse(text), text),
            ["rowan", text] => (with_rowan::parse(text), text),
            _ => return Err(USAGE.into()),
        };
        match &parsed {
            Ok(expression) => writeln!(out, "{expression}")?,
            Err(error) => eprint!("{}", report::render(error, "expression", text)?),
        }
        Ok(parsed.is_ok())
    })
}
