//! Edits to a small crate, and whether each is found to break its users.

use std::path::{Path, PathBuf};
use std::process::Command;

const RELEASE: &str = "
pub trait Token { type Extras; fn kind(&self) -> u8 { 0 } }
pub enum Filter { Emit, Skip }
#[non_exhaustive] pub enum Error { Early }
pub struct Place { pub line: u32 }
#[derive(Clone)] pub struct Lexer<T> { token: T, at: usize }
impl<T: Token<Extras: Clone>> Lexer<T> {
    pub const fn start(&self) -> usize { 0 }
    pub fn bump(&mut self, count: usize) {}
}
pub fn show<S: ?Sized>(source: &S) {}
#[doc(hidden)] pub mod __private { pub fn scan() {} }
";

/// Text of the release, what replaces it, and a part of the report.
const BREAKS: [(&str, &str, &str); 15] = [
    ("pub fn bump", "fn bump", "gone: pub fn small::Lexer<T>::bump"),
    ("count: usize", "count: u32", "gone: pub fn small::Lexer<T>::bump"),
    ("-> usize", "-> u64", "gone: pub fn small::Lexer<T>::start"),
    ("const fn", "fn", "has lost const"),
    (": ?Sized", "", "has lost S: ?core::marker::Sized"),
    ("Extras: Clone", "Extras: Clone + Send", "Extras: core::marker::Send"),
    ("#[derive(Clone)]", "", "gone: impl<T> core::clone::Clone for"),
    ("at: usize", "at: std::io::Error", "gone: impl<T> core::panic::unwind_safe::UnwindSafe"),
    ("token: T", "token: std::sync::Arc<T>", "now needs T: core::marker::Send"),
    ("Emit,", "Emit, Wait,", "now needs the member Wait"),
    ("line: u32", "line: u32, column: u32", "now needs private fields"),
    ("-> u8 { 0 }", "-> u8;", "now needs the member kind"),
    ("type Extras;", "type Extras: Send;", "now needs core::marker::Send"),
    ("trait Token", "trait Token: Send", "now needs core::marker::Send"),
    ("pub enum Filter", "#[non_exhaustive] pub enum Filter", "gone: pub enum small::Filter"),
];

const HARMLESS: [(&str, &str); 9] = [
    ("pub fn scan", "fn scan"),
    ("count: usize", "bytes: usize"),
    ("pub fn bump", "pub const fn bump"),
    ("{ token: T, at: usize }", "(T, usize);"),
    ("Early", "Early, Late"),
    ("at: usize", "at: usize, end: usize"),
    ("type Extras;", "type Extras; fn name(&self) {}"),
    ("Token<Extras: Clone>", "Token"),
    ("<T: Token<Extras: Clone>> Lexer<T>", "<T> Lexer<T> where T: Token, T::Extras: Clone"),
];

fn document(folder: &Path, source: &str) -> PathBuf {
    std::fs::create_dir_all(folder).unwrap();
    std::fs::write(folder.join("small.rs"), source).unwrap();
    let mut rustdoc = Command::new("rustdoc");
    rustdoc.args(["--edition=2024", "-Zunstable-options", "--output-format=json", "small.rs"]);
    assert!(rustdoc.env("RUSTC_BOOTSTRAP", "1").current_dir(folder).status().unwrap().success());
    folder.join("doc/small.json")
}

#[test]
fn only_an_edit_that_can_break_a_user_is_reported() {
    let scratch = std::env::temp_dir().join(format!("lexgen-api-{}", std::process::id()));
    let release = document(&scratch.join("release"), RELEASE);
    let report = |old: &str, new: &str| {
        assert!(RELEASE.contains(old), "{old}");
        let edited = document(&scratch.join("edited"), &RELEASE.replace(old, new));
        crate::find_breaks(&release, &edited).unwrap().join("\n")
    };
    for (old, new, expected) in BREAKS {
        let report = report(old, new);
        assert!(report.contains(expected), "{old} to {new}: {report}");
    }
    for (old, new) in HARMLESS {
        assert_eq!(report(old, new), "", "{old} to {new}");
    }
    std::fs::remove_dir_all(scratch).unwrap();
}
