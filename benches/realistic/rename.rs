//! Ports the files in `source` from logos to lexgen, for build scripts.

use std::path::{Path, PathBuf};

pub const SOURCE: &str = "../source";

/// A file of `source`, changed only as `docs/from-logos.md` says.
pub fn ported(file: &str) -> String {
    let path = Path::new(SOURCE).join(file);
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let port = |line: &str| {
        let order =
            if line.starts_with("#[derive(Logos") { " #[lexgen(order = specificity)]" } else { "" };
        format!("{}{order}\n", line.replace("Logos", "Lexgen").replace("logos", "lexgen"))
    };
    text.lines().map(port).collect()
}

/// Writes `files`, of which one is `mod.rs`, and a `root.rs` that declares them as the module `source`.
pub fn write_module(files: impl IntoIterator<Item = (String, String)>) {
    println!("cargo::rerun-if-changed={SOURCE}");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let root = format!("#[path = {:?}]\nmod source;\n", out.join("mod.rs"));
    for (name, text) in files.into_iter().chain([("root.rs".to_owned(), root)]) {
        std::fs::write(out.join(name), text).expect("OUT_DIR is writable");
    }
}
