//! The files that `include_str!` names.

use std::cell::RefCell;
use std::path::PathBuf;

use proc_macro2::Span;
use syn::{Error, Result};

thread_local! {
    /// Those read by the expansion that is under way.
    static INCLUDED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// The text of the file at `path`, without one last line break.
pub fn include(path: &str, span: Span) -> Result<String> {
    let path = folder_of(span).join(path);
    let refusal = |cause: &dyn std::fmt::Display| {
        Error::new(span, format!("cannot read `{}`: {cause}", path.display()))
    };
    // Reading a device or a pipe might never end.
    if !std::fs::metadata(&path).map_err(|error| refusal(&error))?.is_file() {
        return Err(refusal(&"it is not a file"));
    }
    let absolute = std::path::absolute(&path).map_err(|error| refusal(&error))?;
    INCLUDED.with_borrow_mut(|included| included.extend(absolute.to_str().map(str::to_owned)));
    let text = std::fs::read_to_string(&path).map_err(|error| refusal(&error))?;
    Ok(text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(&text).to_owned())
}

/// The paths of the files read since the last call.
pub fn take_included() -> Vec<String> {
    INCLUDED.take()
}

/// The folder of the source file that `span` is in. An editor may not tell, and then it is `src`.
fn folder_of(span: Span) -> PathBuf {
    let file = proc_macro::is_available().then(|| span.unwrap().local_file()).flatten();
    let package = || PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    file.and_then(|file| Some(file.parent()?.to_owned())).unwrap_or_else(|| package().join("src"))
}
