//! Chooses a graph's file, and writes it only if it changed.
//!
//! A macro cannot see its module's path, so a file's last line names the source that it came from.
//! When `token.dot` belongs to another enum, the graph goes to `token-2.dot`, and so on.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::errors::printable;
use crate::ordered::Map;

/// The distinct graphs that this compilation has had for each wanted path and source file.
static SEEN: Mutex<Map<(PathBuf, String), Vec<String>>> = Mutex::new(Map::new());

/// `comment` starts a comment in the graph's language.
pub fn write(package: &Path, wanted: &Path, graph: &str, comment: &str) -> Result<(), String> {
    let source = source_file(package);
    let prefix = format!("{comment} lexgen: graph ");
    let signature = format!("{prefix}{} of {source}", ordinal(wanted, &source, graph));
    let belongs_to_another = |text: &str| {
        let last = text.lines().last().unwrap_or_default();
        let owner = last.strip_prefix(&prefix).and_then(|rest| rest.split_once(" of "));
        last != signature && owner.is_some_and(|(_, file)| package.join(file).exists())
    };
    let text = format!("{graph}{signature}\n");
    let mut path = wanted.to_owned();
    for number in 2.. {
        match std::fs::read_to_string(&path) {
            // Cargo runs a build script again whenever a file of its package is touched.
            Ok(old) if old == text => return Ok(()),
            Ok(old) if belongs_to_another(&old) => path = numbered(wanted, number),
            _ => break,
        }
    }
    (path.parent().map_or(Ok(()), std::fs::create_dir_all))
        .and_then(|()| std::fs::write(&path, text))
        .map_err(|error| format!("cannot write the graph to {}: {error}", path.display()))
}

/// An editor expands the macro at each keystroke in one process, and every draft would get a file.
pub fn is_in_an_editor() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
}

/// The file that is being expanded, from the package's folder if it lies inside.
fn source_file(package: &Path) -> String {
    let file = proc_macro::is_available().then(|| proc_macro::Span::call_site().local_file());
    let file = file.flatten().and_then(|file| std::path::absolute(file).ok()).unwrap_or_default();
    printable(&file.strip_prefix(package).unwrap_or(&file).to_string_lossy())
}

/// Counts from 1 the enums of one source file that want one path.
fn ordinal(wanted: &Path, source: &str, graph: &str) -> usize {
    let mut seen = SEEN.lock().unwrap_or_else(PoisonError::into_inner);
    let graphs = seen.get_or_default((wanted.to_owned(), source.to_owned()));
    1 + graphs.iter().position(|known| known == graph).unwrap_or_else(|| {
        graphs.push(graph.to_owned());
        graphs.len() - 1
    })
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}
