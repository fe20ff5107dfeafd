//! Races posix-lexgen against its peers, and prints Markdown tables. See `docs/benchmarks.md`.

mod builds;
mod chart;
mod features;
mod generated;
mod inputs;
mod javascript;
mod lines;
mod memory;
mod ours;
#[cfg(feature = "ruff")]
mod python;
mod scaling;
mod throughput;

use std::path::PathBuf;
use std::process::ExitCode;

use lexgen_harness::{OPTIONS_USAGE, Options, exit_code, race};

const USAGE: &str = "usage: lexgen-benches [--only SECTION]... [--rows TEXT]... [--seconds N] [--chart FILE.svg] [FILE | FOLDER]...

Sections: realistic, throughput, cliffs, handling, features, lines and scaling run by default;
javascript, which needs npm, python, which needs Python 3.11, and builds run only when named.
Files that end in .c, .h, .json, .rs or .sql join the plain loop of throughput.";
const SECTIONS: [&str; 10] = [
    "realistic",
    "throughput",
    "cliffs",
    "handling",
    "features",
    "lines",
    "scaling",
    "javascript",
    "python",
    "builds",
];

fn main() -> ExitCode {
    exit_code(run())
}

fn usage() -> String {
    format!("{USAGE}\n\n{OPTIONS_USAGE}")
}

fn run() -> Result<(), String> {
    let (mut sections, mut chart, mut paths) = (Vec::new(), None, Vec::new());
    let mut options = Options::default();
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--only") => sections.push(
                arguments
                    .next()
                    .and_then(|name| SECTIONS.into_iter().find(|section| name == *section))
                    .ok_or_else(usage)?,
            ),
            Some("--chart") => chart = Some(PathBuf::from(arguments.next().ok_or_else(usage)?)),
            Some(option) if option.starts_with('-') => {
                options.set(option, arguments.next()).ok_or_else(usage)?
            }
            _ => paths.push(PathBuf::from(argument)),
        }
    }
    let inputs = inputs::Inputs::gather(&paths)?;
    // Names of rows differ from section to section, so `--rows` alone means the first.
    let defaults = if options.has_filters() { &SECTIONS[..1] } else { &SECTIONS[..7] };
    for &section in if sections.is_empty() { defaults } else { &sections } {
        match section {
            "realistic" => realistic::run(&options)?,
            "cliffs" => cliffs::run(&options)?,
            "handling" => realistic::run_handling(&options)?,
            "throughput" => {
                let rows = throughput::run(&inputs);
                if let Some(path) = &chart {
                    std::fs::write(path, chart::draw(&rows))
                        .map_err(|error| format!("{}: {error}", path.display()))?;
                }
            }
            "features" => features::run(&inputs),
            "lines" => lines::run(&inputs),
            "scaling" => scaling::run(),
            "javascript" => javascript::run(&inputs, &options)?,
            #[cfg(feature = "ruff")]
            "python" => python::run(&options)?,
            #[cfg(not(feature = "ruff"))]
            "python" => return Err("the section python needs `--features ruff`".to_owned()),
            _ => builds::run(&options)?,
        }
    }
    Ok(())
}
