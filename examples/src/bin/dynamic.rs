//! Lexes a file with rules given on the command line.

use std::process::ExitCode;

use lexgen::{DynamicLexer, DynamicRule, LineIndex};
use lexgen_examples::cli;

const USAGE: &str = r"usage: dynamic FILE NAME=PATTERN...

A rule named `skip` drops what it matches. For example: dynamic README.md 'word=\w+' 'skip=\W+'";

fn main() -> ExitCode {
    cli::run(USAGE, |arguments, out| {
        let [path, definitions @ ..] = arguments else { return Err(USAGE.into()) };
        let definitions: Vec<(&str, &str)> = definitions
            .iter()
            .map(|argument| argument.split_once('='))
            .collect::<Option<_>>()
            .ok_or(USAGE)?;
        let mut rules = Vec::new();
        for &(name, pattern) in &definitions {
            let rule = DynamicRule::parse(pattern).map_err(|error| format!("{name}: {error}"))?;
            rules.push(if name == "skip" { rule.skip() } else { rule });
        }
        let text = cli::read(path)?;
        let lines = LineIndex::new(&text);
        for item in DynamicLexer::new(rules)?.lex(&text) {
            let (rule, span) = item.map_err(|error| {
                format!("{path}:{}: {error}", lines.position(error.span().start))
            })?;
            writeln!(
                out,
                "{:<8} {:<14} {:?}",
                lines.position(span.start),
                definitions[rule].0,
                &text[span]
            )?;
        }
        Ok(true)
    })
}
