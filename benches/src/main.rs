//! Races posix-lexgen against its peers, and prints Markdown tables. See `docs/benchmarks.md`.

mod builds;
mod chart;
mod features;
mod inputs;
mod memory;
mod ours;
mod race;
mod scaling;
mod throughput;

use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str =
    "usage: lexgen-benches [--only SECTION]... [--chart FILE.svg] [FILE | FOLDER]...

Sections: throughput, features and scaling run by default; builds runs only when named.
Files that end in .c, .h, .json, .rs or .sql join the race.";
const SECTIONS: [&str; 4] = ["throughput", "features", "scaling", "builds"];

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), String> {
    let (mut sections, mut chart, mut paths) = (Vec::new(), None, Vec::new());
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--only") => sections.push(
                arguments
                    .next()
                    .and_then(|name| SECTIONS.into_iter().find(|own| name == *own))
                    .ok_or(USAGE)?,
            ),
            Some("--chart") => chart = Some(PathBuf::from(arguments.next().ok_or(USAGE)?)),
            Some(option) if option.starts_with('-') => return Err(USAGE.to_owned()),
            _ => paths.push(PathBuf::from(argument)),
        }
    }
    let inputs = inputs::Inputs::gather(&paths)?;
    for &section in if sections.is_empty() { &SECTIONS[..3] } else { &sections } {
        match section {
            "throughput" => {
                let rows = throughput::run(&inputs);
                if let Some(path) = &chart {
                    std::fs::write(path, chart::draw(&rows))
                        .map_err(|error| format!("{}: {error}", path.display()))?;
                }
            }
            "features" => features::run(&inputs),
            "scaling" => scaling::run(),
            _ => builds::run()?,
        }
    }
    Ok(())
}
