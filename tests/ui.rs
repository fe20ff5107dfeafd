//! What the compiler says about users' programs.
//!
//! `ui/*.rs` get only the macro's errors, which are compared word for word; after a change, review
//! them with `TRYBUILD=overwrite`. The compiler words part of what `ui/programs/*.rs` get, and that
//! changes with its version, so only our part is looked for.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

#[test]
fn mistakes_give_errors_that_teach() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

/// A folder with the library as users build it, without the features that tests add to syn.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--package", "posix-lexgen", "--features", "rayon"]);
    cargo.arg("--target-dir").arg(&target);
    let output = cargo.env_remove("CARGO_BUILD_TARGET").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    target.join("debug")
});

fn package_of(name: &str) -> PathBuf {
    LIBRARY.join("packages").join(name)
}

/// Checks `ui/programs/{name}.rs`. Gives whether it builds, and each message on a line.
fn compile(name: &str, edition: &str) -> (bool, String) {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition", edition, "--emit=metadata", "--error-format=short"]);
    rustc.arg(format!("ui/programs/{name}.rs")).arg("--out-dir").arg(package_of(name));
    rustc.arg("-L").arg(LIBRARY.join("deps"));
    rustc.arg(format!("--extern=lexgen={}", LIBRARY.join("liblexgen.rlib").display()));
    let output = rustc.env("CARGO_MANIFEST_DIR", package_of(name)).output().unwrap();
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Each line that ends in `//~ text` gets a message with that text, and no other line gets any.
fn expect_messages(name: &str, edition: &str, builds: bool) {
    let (has_built, messages) = compile(name, edition);
    assert_eq!(has_built, builds, "{name} in {edition}:\n{messages}");
    let source = std::fs::read_to_string(format!("ui/programs/{name}.rs")).unwrap();
    for (line, number) in source.lines().zip(1..) {
        let place = format!("{name}.rs:{number}:");
        let mut given = messages.lines().filter(|message| message.contains(&place));
        let is_right = match line.split_once("//~ ") {
            Some((_, text)) => given.any(|message| message.contains(text)),
            None => given.next().is_none(),
        };
        assert!(is_right, "{place} in {edition}:\n{messages}");
    }
}

#[test]
fn wrong_types_are_explained() {
    expect_messages("types", "2024", false);
    expect_messages("entry_points", "2024", false);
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
fn no_lint_fires_in_any_edition() {
    EDITIONS.iter().for_each(|edition| expect_messages("lints", edition, true));
}

#[test]
fn types_may_hold_any_constant() {
    expect_messages("constants", "2024", true);
}

#[test]
fn graphs_are_kept_apart_and_written_once() {
    let folder = package_of("graphs").join("graphs");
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
