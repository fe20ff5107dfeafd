//! The texts that are lexed: sources of real programs, files that are named, and generated ones.

use std::path::{Path, PathBuf};

use lexgen::Lexgen;
use lexgen_examples::{c, cli, json};
use lexgen_harness::packages::{Packages, entries};
use lexgen_peers::Text;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Json,
    Rust,
    Sql,
}

pub struct Input {
    pub name: String,
    pub language: Language,
    pub text: Text,
    /// Whether it counts towards the geometric mean.
    pub is_headline: bool,
}

pub struct Inputs(pub Vec<Input>);

impl Inputs {
    pub fn gather(paths: &[PathBuf]) -> Result<Self, String> {
        let packages = Packages::find()?;
        let lua_folder = entries(&packages.folder("lua-src")?)?
            .into_iter()
            .find(|folder| name_of(folder).starts_with("lua-5.4"));
        let lua = concatenate(&lua_folder.ok_or("lua-src has no Lua 5.4")?, "c")?;
        let mut inputs = Self(Vec::new());
        inputs.add("Lua 5.4", Language::C, &lua, true);
        inputs.add(
            "sqlite3.c",
            Language::C,
            &read(&packages.folder("libsqlite3-sys")?.join("sqlite3/sqlite3.c"))?,
            true,
        );
        for path in paths {
            let files = if path.is_dir() { entries(path)? } else { vec![path.clone()] };
            for file in files {
                match language_of(&file) {
                    Some(language) => inputs.add(
                        &name_of(&file),
                        language,
                        read(&file)?.trim_start_matches('\u{FEFF}'),
                        true,
                    ),
                    None if path.is_dir() => {}
                    None => {
                        return Err(format!(
                            "{}: expected a .c, .h, .json, .rs or .sql file",
                            file.display()
                        ));
                    }
                }
            }
        }
        inputs.add(
            "Rust: syn",
            Language::Rust,
            &concatenate(&packages.folder("syn")?.join("src"), "rs")?,
            false,
        );
        let named_json = inputs
            .0
            .iter()
            .filter(|input| input.language == Language::Json)
            .map(|input| input.text.as_str());
        let mut documents: Vec<String> = named_json.map(minify).collect();
        if documents.is_empty() {
            documents.push(packages.metadata);
        }
        inputs.add("minified JSON", Language::Json, &format!("[{}]", documents.join(",")), false);
        inputs.add("SQL", Language::Sql, &crate::generated::sql(), false);
        inputs.add("non-ASCII identifiers", Language::C, &transliterate(&lua), false);
        Ok(inputs)
    }

    fn add(&mut self, name: &str, language: Language, text: &str, is_headline: bool) {
        self.0.push(Input { name: name.to_owned(), language, text: Text::new(text), is_headline });
    }

    pub fn named(&self, name: &str) -> &Text {
        &self.0.iter().find(|input| input.name == name).expect("a built-in input").text
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn language_of(path: &Path) -> Option<Language> {
    let known = [
        ("c", Language::C),
        ("h", Language::C),
        ("json", Language::Json),
        ("rs", Language::Rust),
        ("sql", Language::Sql),
    ];
    known
        .into_iter()
        .find(|known| path.extension().is_some_and(|extension| extension == known.0))
        .map(|known| known.1)
}

fn read(path: &Path) -> Result<String, String> {
    cli::read(&path.to_string_lossy())
}

fn concatenate(folder: &Path, extension: &str) -> Result<String, String> {
    entries(folder)?
        .iter()
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .map(|path| read(path))
        .collect()
}

fn minify(document: &str) -> String {
    json::Token::lexer(document).spanned().map(|(_, span)| &document[span]).collect()
}

/// C with the letters of each identifier moved to Cyrillic, Greek or Han.
fn transliterate(source: &str) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (_, span) in
        c::Token::lexer(source).spanned().filter(|(token, _)| *token == Ok(c::Token::Identifier))
    {
        let script = ['а', 'α', '一'][span.len() % 3];
        let moved = |letter: char| {
            char::from_u32(u32::from(script) + u32::from(letter) % 32 % 24)
                .filter(|_| letter.is_alphabetic())
                .unwrap_or(letter)
        };
        text += &source[copied..span.start];
        copied = span.end;
        text.extend(source[span].chars().map(moved));
    }
    text + &source[copied..]
}

/// The TypeScript compiler as one script, which npm installs into the target folder.
#[cfg(feature = "oxc")]
pub fn typescript() -> Result<String, String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/npm");
    let output = std::process::Command::new("npm")
        .args(["install", "typescript@5.9.3", "--no-save", "--ignore-scripts", "--prefer-offline"])
        .arg("--prefix")
        .arg(&folder)
        .output()
        .map_err(|error| format!("cannot run npm, which fetches typescript.js: {error}"))?;
    if !output.status.success() {
        return Err(format!("npm failed: {}", String::from_utf8_lossy(&output.stderr)));
    }
    read(&folder.join("node_modules/typescript/lib/typescript.js"))
}
