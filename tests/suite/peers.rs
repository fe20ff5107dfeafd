//! The examples against other lexers of their languages, on real code.

mod acorn;
mod corners;
mod listings;

use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::Lexgen;
use lexgen_examples::rust;
use ra_ap_rustc_lexer::{Base, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

fn output(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            rust_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
}

/// Our name for the compiler's kind of token.
fn our_name(kind: TokenKind) -> String {
    let comment = |style: Option<DocStyle>, shape: &str| {
        style.map_or(format!("{shape}Comment"), |style| format!("{style:?}{shape}Doc"))
    };
    let variant = |debug: String| debug.split(' ').next().unwrap().to_owned();
    match kind {
        TokenKind::LineComment { doc_style } => comment(doc_style, "Line"),
        TokenKind::BlockComment { doc_style, .. } => comment(doc_style, "Block"),
        TokenKind::ForcedKeywordIdent => "ForcedKeyword".to_owned(),
        TokenKind::Literal { kind: LiteralKind::Int { base: Base::Hexadecimal, .. }, .. } => {
            "HexInt".to_owned()
        }
        TokenKind::Literal { kind: LiteralKind::Int { base, .. }, .. } => format!("{base:?}Int"),
        TokenKind::Literal { kind, .. } => variant(format!("{kind:?}")),
        _ => variant(format!("{kind:?}")),
    }
}

fn compare_rust(text: &str, name: &str) -> usize {
    let mut ours = rust::Token::lexer(text).spanned();
    let mut start = 0;
    let compare = |theirs: ra_ap_rustc_lexer::Token| {
        let span = start..start + theirs.len as usize;
        let found = ours.next().map(|(token, span)| {
            (token.map_or("Unknown".to_owned(), |token| format!("{token:?}")), span)
        });
        assert_eq!(
            found,
            Some((our_name(theirs.kind), span.clone())),
            "{name}: {:?}",
            &text[span.clone()]
        );
        start = span.end;
    };
    ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No).map(compare).count()
}

#[test]
fn rust_agrees_with_rustc_on_rare_tokens() {
    let text = r####"0b1.0 0x1.f 0x1e+3 1e 1.e3 0b 0o9_u8 1_.0 1._a 'r#a 'a# '1a 'ab' ''' '\''x b'\x00' k#a c"" cr#""# br"\"a
        x"y" z'c' #"" ## r###"a"##"### //// /// //!
        /*!*/ /***/ /**/ /*/ */ ← 'static"####;
    assert!(compare_rust(text, "rare tokens") > 50);
}

#[test]
#[ignore = "needs the sources of every dependency"]
fn rust_agrees_with_rustc_on_the_dependencies() {
    let metadata = output(Command::new(env!("CARGO")).args([
        "metadata",
        "--format-version=1",
        "--all-features",
    ]));
    let metadata: serde_json::Value = serde_json::from_slice(&metadata).unwrap();
    let mut files = Vec::new();
    for package in metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|package| !package["source"].is_null())
    {
        rust_files(
            Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap(),
            &mut files,
        );
    }
    // The compiler drops a byte-order mark before its lexer runs.
    let compare = |path: &PathBuf| {
        compare_rust(
            std::fs::read_to_string(path).unwrap().trim_start_matches('\u{FEFF}'),
            &path.to_string_lossy(),
        )
    };
    let tokens: usize = files.iter().map(compare).sum();
    println!("{tokens} tokens agree in {} files", files.len());
    assert!(files.len() > 500);
}
