//! The command line that chooses rows and how long each is timed.

use std::ffi::OsString;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use crate::race::{Entrant, Times, race_within};

pub const OPTIONS_USAGE: &str = "In realistic, cliffs and handling:
  --rows TEXT    runs only the rows whose name contains TEXT, in either case; repeatable
  --seconds N    times each race for about N seconds; the default is 1";

pub struct Options {
    filters: Vec<String>,
    pub budget: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self { filters: Vec::new(), budget: Duration::from_secs(1) }
    }
}

impl Options {
    /// Takes `--rows` or `--seconds` with its value. Any other flag, or a bad value, gives `None`.
    pub fn set(&mut self, flag: &str, value: Option<OsString>) -> Option<()> {
        let value = value?.into_string().ok()?;
        match flag {
            "--rows" => self.filters.push(value.to_lowercase()),
            "--seconds" => self.budget = Duration::try_from_secs_f64(value.parse().ok()?).ok()?,
            _ => return None,
        }
        Some(())
    }

    pub fn has_filters(&self) -> bool {
        !self.filters.is_empty()
    }

    /// The rows that are asked for, with their names.
    pub fn select<R>(
        &self,
        rows: impl IntoIterator<Item = R>,
        name: impl Fn(&R) -> String,
    ) -> Result<Vec<(String, R)>, String> {
        let is_wanted = |name: &str| {
            self.filters.is_empty()
                || self.filters.iter().any(|text| name.to_lowercase().contains(text))
        };
        let named = rows.into_iter().map(|row| (name(&row), row));
        let wanted: Vec<(String, R)> = named.filter(|(name, _)| is_wanted(name)).collect();
        if wanted.is_empty() {
            return Err(format!("no row's name contains {:?}", self.filters.join("\" or \"")));
        }
        Ok(wanted)
    }

    /// Races two runs over `text`, whose checksums must be equal.
    pub fn race(&self, row: &str, text: &str, pair: [Contender; 2]) -> Result<Times, String> {
        let entrant = |(name, run): Contender| -> Entrant<'_> {
            (name, Box::new(move || run(black_box(text))))
        };
        race_within(self.budget, pair.map(entrant).into())
            .map_err(|error| format!("{row}: {error}"))
    }

    /// Races two lexers, each started anew for each of `texts`, and prints the row.
    pub fn race_files(
        &self,
        name: &str,
        texts: &[&str],
        pair: [FileLexer; 2],
    ) -> Result<(), String> {
        let entrant = |(name, lex): FileLexer| -> Entrant<'_> {
            (name, Box::new(move || texts.iter().fold(0, |sum, text| lex(sum, black_box(text)))))
        };
        let bytes: usize = texts.iter().map(|text| text.len()).sum();
        let row = format!("{name}: {} files, {:.1} MB", texts.len(), bytes as f64 / 1e6);
        race_within(self.budget, pair.map(entrant).into())
            .map_err(|error| format!("{row}: {error}"))?
            .print_pair(&row, bytes);
        Ok(())
    }
}

/// A name, and a function that adds the tokens of one file to a checksum.
pub type FileLexer = (&'static str, fn(u64, &str) -> u64);
type Contender = (&'static str, fn(&str) -> u64);
type Section = (&'static str, fn(&Options) -> Result<(), String>);

/// The `main` of a program with only these sections. It runs the first, unless told otherwise.
pub fn run_sections(sections: &[Section]) -> ExitCode {
    let names: Vec<&str> = sections.iter().map(|section| section.0).collect();
    let usage = format!(
        "options: [--only {}]... [--rows TEXT]... [--seconds N]\n\n{OPTIONS_USAGE}",
        names.join(" | ")
    );
    let run = || {
        let (mut options, mut chosen) = (Options::default(), Vec::new());
        let mut arguments = std::env::args_os().skip(1);
        while let Some(flag) = arguments.next() {
            let value = arguments.next();
            if flag == "--only" {
                let is_named = |section: &&Section| value.as_deref() == Some(section.0.as_ref());
                chosen.push(*sections.iter().find(is_named).ok_or(&usage)?);
            } else {
                options.set(&flag.to_string_lossy(), value).ok_or(&usage)?;
            }
        }
        let chosen = if chosen.is_empty() { &sections[..1] } else { &chosen };
        chosen.iter().try_for_each(|(_, run)| run(&options))
    };
    exit_code(run())
}

pub fn exit_code(outcome: Result<(), String>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
