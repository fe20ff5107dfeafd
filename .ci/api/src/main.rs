//! Takes two files of rustdoc's JSON, for a release and for the checkout, and prints each item of the
//! release that the checkout does not keep. `.ci/api/check` runs it.

mod item;
mod respell;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use item::Item;

const HARMLESS: &str = include_str!("../harmless.txt");

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [release, checkout] = &paths[..] else {
        return Err("usage: lexgen-api RELEASE.json CHECKOUT.json".into());
    };
    let breaks = find_breaks(release, checkout)?;
    breaks.iter().for_each(|text| println!("{text}"));
    Ok(if breaks.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn find_breaks(release: &Path, checkout: &Path) -> Result<Vec<String>, Box<dyn Error>> {
    let (promised, mut offered) = (item::read(release)?, item::read(checkout)?);
    if checkout.ends_with("lexgen_runtime.json") {
        let core = item::read(&checkout.with_file_name("lexgen_core.json"))?;
        offered.extend(item::exported(core, &offered));
    }
    let describe = |old: &Item| match offered.iter().find(|new| new.signature == old.signature) {
        Some(new) => format!("changed: {}\n{}", old.signature, new.losses(old).join("\n")),
        None => format!("gone: {}", old.signature),
    };
    let is_kept = |old: &Item| {
        HARMLESS.lines().any(|line| line == old.signature)
            || offered
                .iter()
                .any(|new| new.signature == old.signature && new.losses(old).is_empty())
    };
    Ok(promised.iter().filter(|old| !is_kept(old)).map(describe).collect())
}
