//! The JavaScript example against acorn's tokenizer, on packages from npm.

use std::path::Path;
use std::process::Command;

use lexgen::Lexgen;
use lexgen_examples::javascript::Token;

use super::output;

const ACORN: &str = "acorn@8.15.0";
const PACKAGES: [(&str, &str); 3] =
    [("typescript", "5.9.3"), ("react-dom", "18.3.1"), ("lodash", "4.17.21")];

/// Our tokens, as `tokenize_npm.cjs` prints acorn's.
fn describe(text: &str) -> Vec<String> {
    let (mut tokens, mut line_break, mut is_property) = (Vec::new(), "", false);
    for (token, span) in Token::lexer(text).spanned() {
        let lexeme = &text[span.clone()];
        let class = match token {
            Err(_) => "error",
            Ok(token) if token.is_line_break() => {
                line_break = "^";
                continue;
            }
            Ok(Token::Name | Token::Await | Token::Yield) => "name",
            Ok(Token::PrivateName) => "privateId",
            Ok(Token::Number | Token::BigInt) => "num",
            Ok(Token::String) => "string",
            Ok(Token::Regex) => "regexp",
            Ok(Token::TemplateText) => "template",
            Ok(token) if !format!("{token:?}").eq_ignore_ascii_case(lexeme) => "mark",
            Ok(_) if is_property => "name",
            Ok(_) => "keyword",
        };
        tokens.push(format!("{line_break}{class}{span:?}"));
        (line_break, is_property) = ("", matches!(token, Ok(Token::Dot | Token::QuestionDot)));
    }
    tokens
}

#[test]
#[ignore = "needs Node.js 20 and npm"]
fn javascript_agrees_with_acorn_on_npm_packages() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("npm");
    output(
        Command::new("npm")
            .args(["install", "--no-save", "--ignore-scripts", "--prefer-offline", "--prefix"])
            .arg(&folder)
            .arg(ACORN)
            .args(PACKAGES.map(|(name, version)| format!("{name}@{version}"))),
    );
    let listing = output(
        Command::new("node")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tokenize_npm.cjs"))
            .arg(folder.join("node_modules"))
            .args(PACKAGES.map(|(name, _)| name)),
    );
    let (mut files, mut minified, mut tokens, mut differences) = (0, 0, 0, Vec::new());
    for line in String::from_utf8(listing).unwrap().lines() {
        let (path, theirs): (String, String) = serde_json::from_str(line).unwrap();
        let ours = describe(&std::fs::read_to_string(&path).unwrap());
        if ours.join(" ") != theirs {
            let first = ours.iter().zip(theirs.split(' ')).find(|(ours, theirs)| ours != theirs);
            differences.push(format!("{path}: {first:?}"));
        }
        minified += usize::from(path.ends_with(".min.js"));
        (files, tokens) = (files + 1, tokens + ours.len());
    }
    assert!(differences.is_empty(), "ours, then acorn's:\n{}", differences.join("\n"));
    println!("{tokens} tokens agree in {files} files, {minified} of them minified");
    assert!(files > 1_000 && minified > 10);
}
