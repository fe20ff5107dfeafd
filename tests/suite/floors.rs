//! The lexer's floors import only downward, and its files in no circle.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const BELOW: [&str; 7] = ["steps", "scans", "regex", "syntax", "derivative", "posix", "automaton"];
const FLOORS: [&str; 7] =
    ["description", "state", "matching", "cursor", "driver", "actions", "expansion"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-runtime/src")
}

/// The name and the code, without comments, of each file of a module.
fn files(module: &str) -> Vec<(String, String)> {
    let paths: Vec<PathBuf> = match std::fs::read_dir(root().join(module)) {
        Ok(entries) => {
            entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect()
        }
        Err(_) => vec![root().join(module).with_extension("rs")],
    };
    let read = |path: &PathBuf| {
        let text = std::fs::read_to_string(path).unwrap();
        let code = text
            .split_inclusive('\n')
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        (path.file_stem().unwrap().to_str().unwrap().to_owned(), code)
    };
    paths.iter().map(read).collect()
}

/// The name that follows each `prefix`. It is empty before a brace.
fn after<'c>(code: &'c str, prefix: &'c str) -> impl Iterator<Item = &'c str> {
    let name = |rest: &'c str| {
        rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next()
    };
    code.split(prefix).skip(1).filter_map(name)
}

#[test]
fn each_floor_imports_only_from_those_below() {
    for (height, floor) in FLOORS.iter().enumerate() {
        for (file, code) in files(&format!("lexer/{floor}")) {
            let code = code.replace("crate::__private", "");
            for name in after(&code, "crate::") {
                let is_below =
                    BELOW.contains(&name) || ["lexer", "Span", "Matcher"].contains(&name);
                assert!(is_below, "{floor}/{file} imports crate::{name}");
            }
            let of_lexer =
                if file == "mod" || file == *floor { "super::" } else { "super::super::" };
            for name in after(&code, "crate::lexer::").chain(after(&code, of_lexer)) {
                assert!(FLOORS[..height].contains(&name), "{floor}/{file} imports lexer::{name}");
            }
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for floor in &FLOORS[..FLOORS.len() - 1] {
        let files = files(&format!("lexer/{floor}"));
        let is_file = |name: &&str| files.iter().any(|file| file.0 == *name);
        let mut imports: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for (file, code) in &files {
            let names: Vec<&str> = match file.as_str() {
                "mod" => after(code, "use ").filter(is_file).collect(),
                _ => after(code, "\nuse super::")
                    .map(|name| Some(name).filter(is_file).unwrap_or("mod"))
                    .collect(),
            };
            imports.insert(file, names);
        }
        while let Some((&lowest, _)) =
            imports.iter().find(|(_, names)| names.iter().all(|name| !imports.contains_key(name)))
        {
            imports.remove(lowest);
        }
        assert!(imports.is_empty(), "in {floor}: {imports:?}");
    }
}
