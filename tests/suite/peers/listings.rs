//! The PHP, Python and Go examples against each language's own lexer, which a script calls.

use std::fmt::Debug;
use std::process::Command;

use lexgen::{LexError, Lexgen, Span};
use lexgen_examples::{go, php, python, python312};

use super::{corners, output};

/// Our tokens as the script prints its own, unless the text has an error.
type Described = Result<Vec<String>, LexError>;

/// Holds `describe` to each line that `script` prints: a name, a text, and its tokens or null for an
/// error. Gives the number of texts.
fn compare(script: &mut Command, describe: fn(&str) -> Described) -> usize {
    let (mut texts, mut refused, mut tokens, mut differences) = (0, 0, 0, Vec::new());
    for line in String::from_utf8(output(script)).unwrap().lines() {
        let (name, text, theirs): (String, String, Option<String>) =
            serde_json::from_str(line).unwrap();
        texts += 1;
        match (describe(&text), theirs) {
            (Err(_), None) => refused += 1,
            (Ok(ours), Some(theirs)) if ours.join(" ") == theirs => tokens += ours.len(),
            (Ok(ours), Some(theirs)) => {
                let first =
                    ours.iter().zip(theirs.split(' ')).find(|(ours, theirs)| ours != theirs);
                differences.push(format!("{name:?}: {first:?}"));
            }
            (Ok(_), None) => differences.push(format!("{name:?}: only they find an error")),
            (Err(error), Some(_)) => differences.push(format!("{name:?}: only we find {error:?}")),
        }
    }
    assert!(differences.is_empty(), "ours, then theirs:\n{}", differences.join("\n"));
    let program = script.get_program().display();
    println!("{program}: {tokens} tokens agree in {texts} texts, and both refuse {refused}");
    texts
}

/// Compares on `corners`, and then on the library that the script finds.
fn check(mut script: Command, describe: fn(&str) -> Described, least: usize, corners: &[&str]) {
    let mut on_corners = Command::new(script.get_program());
    on_corners.args(script.get_args()).args(corners);
    assert_eq!(compare(&mut on_corners, describe), corners.len());
    assert!(compare(&mut script, describe) >= least);
}

fn command(program: &str, options: &[&str], script: &str) -> Command {
    let mut command = Command::new(program);
    command.args(options).arg(format!("{}/{script}", env!("CARGO_MANIFEST_DIR")));
    command
}

fn lex<'s, T>(text: &'s str) -> Result<Vec<(T, Span)>, LexError>
where
    T: Lexgen<'s, Source = str, Error = LexError, Extras: Default>,
{
    T::lexer(text).spanned().map(|(token, span)| Ok((token?, span))).collect()
}

fn name(token: impl Debug) -> String {
    format!("{token:?}").to_ascii_uppercase()
}

#[test]
#[ignore = "needs PHP 8.2, and the libraries that .ci/run installs"]
fn php_agrees_with_token_get_all_on_debians_libraries() {
    use php::Token::{Backtick, Quote, Semicolon};
    let describe = |text: &str| -> Described {
        let describe = |(token, span): (php::Token, Span)| {
            let is_mark = matches!(token, Quote | Backtick) || token as u8 >= Semicolon as u8;
            format!("{}{span:?}", if is_mark { "MARK".to_owned() } else { name(token) })
        };
        Ok(lex(text)?.into_iter().map(describe).collect())
    };
    let script = command("php", &["-d", "short_open_tag=0"], "tokenize_php.php");
    check(script, describe, 1_000, corners::PHP);
}

fn describe_python(token: impl Debug, span: Span) -> String {
    let name = name(token);
    let kind = match name.as_str() {
        "KEYWORD" => "NAME",
        "OPERATOR" | "OPEN" | "CLOSE" => "OP",
        same => same,
    };
    if span.is_empty() { kind.to_owned() } else { format!("{kind}{span:?}") }
}

fn check_python<T>(version: &str, variable: &str, corners: &[&str])
where
    T: for<'s> Lexgen<'s, Source = str, Error = LexError, Extras: Default> + Debug,
{
    let describe = |text: &str| -> Described {
        Ok(lex::<T>(text)?.into_iter().map(|(token, span)| describe_python(token, span)).collect())
    };
    let python = std::env::var(variable).unwrap_or_else(|_| format!("python{version}"));
    let mut script = command(&python, &[], "tokenize_stdlib.py");
    script.arg(version);
    check(script, describe, 300, corners);
}

#[test]
#[ignore = "needs Python 3.11, as python3.11 or in the variable PYTHON"]
fn python_agrees_with_tokenize_on_the_standard_library() {
    check_python::<python::Token>("3.11", "PYTHON", corners::PYTHON);
}

#[test]
#[ignore = "needs Python 3.12, as python3.12 or in the variable PYTHON312"]
fn python_3_12_agrees_with_tokenize_on_the_standard_library() {
    let corners = [corners::PYTHON, corners::PYTHON_3_12].concat();
    check_python::<python312::Token>("3.12", "PYTHON312", &corners);
}

/// Also holds the enum without comments to the one with them.
fn describe_go(text: &str) -> Described {
    let describe = |kind: String, span: Span| match kind.as_str() {
        "END" => kind,
        "SEMICOLON" | "COMMENTASSEMICOLON" if &text[span.clone()] != ";" => "SEMICOLON".to_owned(),
        _ => format!("{kind}{span:?}"),
    };
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    for (token, span) in lex::<go::WithComments>(text)? {
        if matches!(token, go::WithComments::Comment | go::WithComments::CommentAsSemicolon) {
            comments.push(format!("COMMENT{span:?}"));
        }
        if token != go::WithComments::Comment {
            tokens.push(describe(name(token), span));
        }
    }
    let plain = lex::<go::Token>(text).unwrap().into_iter();
    assert!(plain.map(|(token, span)| describe(name(token), span)).eq(tokens.iter().cloned()));
    tokens.append(&mut comments);
    Ok(tokens)
}

#[test]
#[ignore = "needs Go"]
fn go_agrees_with_its_scanner_on_the_standard_library() {
    check(command("go", &["run"], "tokenize_go.go"), describe_go, 2_000, corners::GO);
}
