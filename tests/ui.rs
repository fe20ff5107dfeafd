//! What the compiler says about users' programs.
//!
//! `ui/*.rs` get only the macro's errors, which are compared word for word with `ui/*.txt`; after a
//! change, review them with `SNAPSHOTS=overwrite`. The compiler words part of what `ui/programs/*.rs`
//! get, and that changes with its version, so only our part is looked for.
//!
//! trybuild would compare the compiler's layout as well, and build every dependency once more.

mod tutorial;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

/// A folder with the libraries as users build them, without the features that tests add to syn.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--package=posix-lexgen", "--package=posix-lexgen-logos"]);
    cargo.args(["--features=posix-lexgen/rayon", "--config=profile.dev.debug=false"]);
    cargo.arg("--target-dir").arg(&target).env("CARGO_INCREMENTAL", "0");
    let output = cargo.env_remove("CARGO_BUILD_TARGET").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    target.join("debug")
});

fn package_of(program: &Path) -> PathBuf {
    LIBRARY.join("packages").join(program.file_stem().unwrap())
}

/// An error or a warning, and the text that it points at.
#[derive(Debug)]
struct Message {
    line: u64,
    column: u64,
    subject: String,
    /// With the label under the subject, if there is one.
    words: String,
}

impl Message {
    fn read(diagnostic: &Value) -> Option<Self> {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let number = |value: &Value| value.as_u64().unwrap();
        let spans = diagnostic["spans"].as_array()?;
        let span = spans.iter().find(|span| span["is_primary"] == true)?;
        let first_line = &span["text"][0];
        let [start, end] =
            ["highlight_start", "highlight_end"].map(|key| number(&first_line[key]) as usize - 1);
        let words = [text(&diagnostic["message"]), text(&span["label"])].join("\n");
        Some(Self {
            line: number(&span["line_start"]),
            column: number(&span["column_start"]),
            subject: text(&first_line["text"]).chars().take(end).skip(start).collect(),
            words: words.trim_end().to_owned(),
        })
    }
}

/// Gives whether `program` builds, and what the compiler says of it.
fn compile(program: &Path, edition: &str) -> (bool, Vec<Message>) {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition", edition, "--emit=metadata", "--error-format=json"]);
    rustc.arg(program).arg("--out-dir").arg(package_of(program));
    rustc.arg("-L").arg(LIBRARY.join("deps"));
    for name in ["lexgen", "logos"] {
        rustc.arg(format!("--extern={name}={}/lib{name}.rlib", LIBRARY.display()));
    }
    let output = rustc.env("CARGO_MANIFEST_DIR", package_of(program)).output().unwrap();
    let read = |line: &str| Message::read(&serde_json::from_str(line).expect(line));
    let messages = String::from_utf8_lossy(&output.stderr).lines().filter_map(read).collect();
    (output.status.success(), messages)
}

#[test]
fn mistakes_give_errors_that_teach() {
    let paths = Path::new("ui").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<PathBuf> =
        paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect();
    assert!(!programs.is_empty());
    for program in programs {
        let (has_built, messages) = compile(&program, "2024");
        assert!(!has_built, "{program:?} builds");
        let mut shown = String::new();
        for Message { line, column, subject, words } in messages {
            writeln!(shown, "{line}:{column} {subject}\n{words}\n").unwrap();
        }
        let snapshot = program.with_extension("txt");
        if std::env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
            std::fs::write(&snapshot, &shown).unwrap();
        }
        let expected = std::fs::read_to_string(&snapshot).unwrap();
        for (line, wanted) in shown.lines().zip(expected.lines()) {
            assert_eq!(line, wanted, "in {snapshot:?}");
        }
        assert_eq!(shown.lines().count(), expected.lines().count(), "lines in {snapshot:?}");
    }
}

fn program(name: &str) -> PathBuf {
    Path::new("ui/programs").join(name).with_extension("rs")
}

/// Each line that ends in `//~ text` gets a message with that text, and no other line gets any.
fn expect_messages(name: &str, edition: &str, builds: bool) {
    let (has_built, messages) = compile(&program(name), edition);
    assert_eq!(has_built, builds, "{name} in {edition}: {messages:#?}");
    let source = std::fs::read_to_string(program(name)).unwrap();
    for (line, number) in source.lines().zip(1..) {
        let mut given = messages.iter().filter(|message| message.line == number);
        let is_right = match line.split_once("//~ ") {
            Some((_, text)) => given.any(|message| message.words.contains(text)),
            None => given.next().is_none(),
        };
        assert!(is_right, "line {number} of {name} in {edition}: {messages:#?}");
    }
}

#[test]
fn wrong_types_are_explained() {
    expect_messages("types", "2024", false);
    expect_messages("entry_points", "2024", false);
    expect_messages("logos_errors", "2024", false);
}

#[test]
fn errors_are_the_same_in_every_edition() {
    EDITIONS.iter().for_each(|edition| expect_messages("any_edition_errors", edition, false));
}

#[test]
fn a_group_that_fills_nothing_gets_a_warning() {
    EDITIONS.iter().for_each(|edition| expect_messages("unused_groups", edition, true));
}

#[test]
fn a_grammar_that_cannot_be_meant_gets_a_warning() {
    expect_messages("silent_mistakes", "2024", true);
}

#[test]
fn a_program_for_logos_0_12_gets_one_error() {
    expect_messages("logos_0_12", "2021", false);
    assert_eq!(compile(&program("logos_0_12"), "2021").1.len(), 1);
}

#[test]
fn no_lint_fires_in_any_edition() {
    EDITIONS.iter().for_each(|edition| expect_messages("lints", edition, true));
}

#[test]
fn types_may_hold_any_constant() {
    expect_messages("constants", "2024", true);
}

#[test]
fn graphs_are_kept_apart_and_written_once() {
    let folder = package_of(&program("graphs")).join("graphs");
    let _ = std::fs::remove_dir_all(&folder);
    let files =
        ["token.dot", "token-2.dot", "token.mmd", "token-2.mmd"].map(|name| folder.join(name));
    expect_messages("graphs", "2024", true);
    for (file, variant) in files.iter().zip(["First", "Second", "First", "Second"]) {
        assert!(std::fs::read_to_string(file).unwrap().contains(variant));
        let file = std::fs::File::options().write(true).open(file).unwrap();
        file.set_modified(std::time::UNIX_EPOCH).unwrap();
    }
    expect_messages("graphs", "2024", true);
    for file in &files {
        assert_eq!(file.metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
    }
    assert_eq!(folder.read_dir().unwrap().count(), files.len());
}
