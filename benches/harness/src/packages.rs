//! Where cargo keeps the sources of the packages that serve as inputs.

use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Packages {
    pub metadata: String,
}

impl Packages {
    pub fn find() -> Result<Self, String> {
        // WebAssembly cannot run cargo, so `race-wasm` saves its answer in a file.
        if let Some(path) = std::env::var_os("LEXGEN_METADATA") {
            let metadata = std::fs::read_to_string(&path)
                .map_err(|error| format!("{}: {error}", path.display()))?;
            return Ok(Self { metadata });
        }
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["metadata", "--format-version=1"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output();
        match output.map_err(|error| format!("cannot run cargo: {error}"))? {
            output if output.status.success() => {
                Ok(Self { metadata: String::from_utf8_lossy(&output.stdout).into_owned() })
            }
            output => {
                Err(format!("cargo metadata failed: {}", String::from_utf8_lossy(&output.stderr)))
            }
        }
    }

    /// The sources of the latest version of a package.
    pub fn folder(&self, name: &str) -> Result<PathBuf, String> {
        let metadata: serde_json::Value =
            serde_json::from_str(&self.metadata).map_err(|error| error.to_string())?;
        let package = metadata["packages"]
            .as_array()
            .into_iter()
            .flatten()
            .rfind(|package| package["name"] == name);
        let manifest = package
            .and_then(|package| package["manifest_path"].as_str())
            .ok_or(format!("there is no package {name}"))?;
        Ok(Path::new(manifest).with_file_name(""))
    }
}

pub fn entries(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let listing =
        std::fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths: Vec<PathBuf> = listing.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}

pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let mut files = Vec::new();
    for path in entries(folder)? {
        if path.is_dir() {
            files.extend(files_under(&path)?);
        } else {
            files.push(path);
        }
    }
    Ok(files)
}
