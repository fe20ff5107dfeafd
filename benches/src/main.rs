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
#[cfg(feature = "mago")]
mod php;
#[cfg(feature = "ruff")]
mod python;
mod scaling;
mod throughput;

use std::path::PathBuf;
use std::process::ExitCode;

use lexgen_harness::{OPTIONS_USAGE, Options, exit_code, race};

const USAGE: &str = "usage: lexgen-benches [--only SECTION]... [--rows TEXT]... [--seconds N] [--chart FILE.svg] [FILE | FOLDER]...

Sections: realistic, throughput, cliffs, handling, features, lines and scaling run by default;
these run only when named: builds, javascript (which needs npm), php (Debian's PHP libraries),
python (Python 3.11) and python312 (Python 3.12).
Files that end in .c, .h, .json, .rs or .sql join the plain loop of throughput.";
const SECTIONS: [&str; 12] = [
    "realistic",
    "throughput",
    "cliffs",
    "handling",
    "features",
    "lines",
    "scaling",
    "javascript",
    "php",
    "python",
    "python312",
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
            #[cfg(feature = "mago")]
            "php" => php::run(&options)?,
            #[cfg(not(feature = "mago"))]
            "php" => return Err("the section php needs `--features mago`".to_owned()),
            #[cfg(feature = "ruff")]
            "python" => python::run::<lexgen_examples::python::Token>(&options)?,
            #[cfg(feature = "ruff")]
            "python312" => python::run::<lexgen_examples::python312::Token>(&options)?,
            #[cfg(not(feature = "ruff"))]
            "python" | "python312" => {
                return Err(format!("the section {section} needs `--features ruff`"));
            }
            _ => builds::run(&options)?,
        }
    }
    Ok(())
}
