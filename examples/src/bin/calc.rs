//! Evaluates a program of the expression language.

use std::process::ExitCode;

use lexgen::LineIndex;
use lexgen_examples::{calc, cli};

const USAGE: &str = "usage: calc 'let r = 2; 3.14 * r^2'\n       calc --file FILE";

fn main() -> ExitCode {
    cli::run(USAGE, |arguments, out| {
        let program = match *arguments {
            ["--file", path] => cli::read(path)?,
            [program] => program.to_owned(),
            _ => return Err(USAGE.into()),
        };
        let located = |error: calc::Error| {
            format!("{}: {error}", LineIndex::new(&program).position(error.span.start))
        };
        writeln!(out, "{}", calc::evaluate(&program).map_err(located)?)?;
        Ok(true)
    })
}
