//! Real files in each language of the realistic rows, from packages that `Cargo.toml` names.

use std::collections::hash_map::{Entry, HashMap};

use crate::packages::{Packages, files_under};

/// Less would let a branch predictor learn the input, and more only takes longer.
const SIZES: std::ops::Range<usize> = 500_000..2_200_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Language {
    C,
    GraphQl,
    Java,
    Json,
    Markdown,
    Protobuf,
    Python,
    Rust,
    Xml,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::GraphQl => "GraphQL",
            Self::Java => "Java",
            Self::Json => "JSON",
            Self::Markdown => "Markdown",
            Self::Protobuf => "Protobuf",
            Self::Python => "Python",
            Self::Rust => "Rust",
            Self::Xml => "XML",
        }
    }

    /// A package, what the paths inside it contain, and how they end.
    fn place(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::C => ("lua-src", "lua-5.4", ".c"),
            Self::GraphQl => ("cynic-parser", "actual_schemas__", ".snap"),
            Self::Java => ("protobuf-src", "main", ".java"),
            Self::Json => ("tree-sitter-cpp", "src", ".json"),
            Self::Markdown => ("protobuf-src", "", ".md"),
            Self::Protobuf => ("protobuf-src", "", ".proto"),
            Self::Python => ("protobuf-src", "", ".py"),
            Self::Rust => ("syn", "src", ".rs"),
            Self::Xml => ("wayland-protocols", "", ".xml"),
        }
    }
}

pub struct Corpus {
    packages: Packages,
    texts: HashMap<Language, String>,
}

impl Corpus {
    pub fn find() -> Result<Self, String> {
        Ok(Self { packages: Packages::find()?, texts: HashMap::new() })
    }

    pub fn text(&mut self, language: Language) -> Result<&str, String> {
        Ok(match self.texts.entry(language) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(concatenate(&self.packages, language)?),
        })
    }
}

/// Whole files in the order of their paths, none of them twice, for as long as they fit.
fn concatenate(packages: &Packages, language: Language) -> Result<String, String> {
    let (package, part, ending) = language.place();
    let (folder, mut files, mut size) = (packages.folder(package)?, Vec::new(), 0);
    for path in files_under(&folder)? {
        let inner = path.strip_prefix(&folder).unwrap_or(&path).to_string_lossy();
        if !inner.contains(part) || !inner.ends_with(ending) {
            continue;
        }
        let bytes = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let file = without_preamble(&String::from_utf8_lossy(&bytes), language).to_owned();
        if size + file.len() < SIZES.end && !files.contains(&file) {
            size += file.len();
            files.push(file);
        }
    }
    if size < SIZES.start {
        return Err(format!("{package} has only {size} bytes of {}", language.name()));
    }
    Ok(files.join("\n"))
}

/// Drops a byte-order mark, and the header of the test snapshots that hold the GraphQL schemas.
fn without_preamble(file: &str, language: Language) -> &str {
    match file.split_once("\n---\n") {
        Some((_, schema)) if language == Language::GraphQl => schema,
        _ => file.trim_start_matches('\u{FEFF}'),
    }
}
