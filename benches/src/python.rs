//! The Python example beside ruff's lexer, on Python's standard library.
//!
//! Only ruff gives each keyword and operator a kind, copies names and strings, converts numbers, and
//! lexes inside f-strings. Only the example keeps a stack of brackets. ruff's lexer does not show its
//! spans, so the race sums kinds alone, and spans are compared beforehand through ruff's parser.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{Lexgen, Span};
use lexgen_examples::python::Token;
use lexgen_harness::Options;
use lexgen_harness::packages::files_under;
use lexgen_harness::race::{Entrant, heading, race_within};
use lexgen_peers::mix;
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer, parse_unchecked};

struct File {
    /// From the library's folder.
    path: PathBuf,
    text: String,
}

pub fn run(options: &Options) -> Result<(), String> {
    let (mut files, mut left_out) = (Vec::new(), Vec::new());
    let folder = library_folder()?;
    for path in files_under(&folder)? {
        let inner = path.strip_prefix(&folder).unwrap_or(&path).to_owned();
        if inner.extension() != Some("py".as_ref()) || inner.starts_with("site-packages") {
            continue;
        }
        let bytes = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        match String::from_utf8(bytes) {
            Ok(text) if compare(&text).map_err(|how| format!("{}: {how}", path.display()))? => {
                files.push(File { path: inner, text });
            }
            _ => left_out.push(inner.display().to_string()),
        }
    }

    heading(&["case", "measured", "against", "ratio"]);
    let is_test = |path: &Path| path.iter().any(|part| part == "test" || part == "tests");
    let all = || files.iter().map(|file| file.text.as_str());
    race("Python's standard library", &all().collect::<Vec<_>>(), options)?;
    let modules = files.iter().filter(|file| !is_test(&file.path)).map(|file| file.text.as_str());
    race("the same without its tests", &modules.collect::<Vec<_>>(), options)?;
    println!("\nLeft out, as not UTF-8 or refused by both: {}.", left_out.join(", "));
    Ok(())
}

fn library_folder() -> Result<PathBuf, String> {
    const SCRIPT: &str = "import sys, sysconfig
if sys.version_info[:2] != (3, 11): sys.exit('it is another version')
print(sysconfig.get_path('stdlib'))";
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let cause = match Command::new(&python).args(["-c", SCRIPT]).output() {
        Ok(output) if output.status.success() => {
            return Ok(String::from_utf8_lossy(&output.stdout).trim_end().into());
        }
        Ok(output) => String::from_utf8_lossy(&output.stderr).trim_end().to_owned(),
        Err(error) => error.to_string(),
    };
    Err(format!("the race needs Python 3.11; name one in the variable PYTHON ({python}: {cause})"))
}

/// Each file gets a lexer of its own.
fn race(name: &str, texts: &[&str], options: &Options) -> Result<(), String> {
    let entrant = |name: &'static str, lex: fn(u64, &str) -> u64| -> Entrant<'_> {
        (name, Box::new(move || texts.iter().fold(0, |sum, text| lex(sum, black_box(text)))))
    };
    let bytes: usize = texts.iter().map(|text| text.len()).sum();
    let row = format!("{name}: {} files, {:.1} MB", texts.len(), bytes as f64 / 1e6);
    race_within(options.budget, vec![entrant("lexgen", ours), entrant("ruff", theirs)])
        .map_err(|error| format!("{row}: {error}"))?
        .print_pair(&row, bytes);
    Ok(())
}

#[inline(never)]
fn ours(mut sum: u64, text: &str) -> u64 {
    for (token, span) in Token::lexer(text).spanned() {
        // ruff's lexer stores each span, so ours must not be optimised away.
        black_box(span);
        sum = mix(sum, (token.expect("the input is Python") as u32, 0, 0));
    }
    sum
}

#[inline(never)]
fn theirs(mut sum: u64, text: &str) -> u64 {
    let (mut lexer, mut depth) = (lexer::lex(text, Mode::Module), 0);
    loop {
        let kind = lexer.next_token();
        if let Some(token) = translate(kind, &mut depth) {
            sum = mix(sum, (token as u32, 0, 0));
        }
        if kind == TokenKind::EndOfFile {
            return sum;
        }
    }
}

/// The example's token for one of ruff's. A whole f-string is one token, which comes at its end;
/// `depth` counts those that are open.
#[inline(always)]
fn translate(kind: TokenKind, depth: &mut u32) -> Option<Token> {
    *depth += u32::from(kind == TokenKind::FStringStart);
    *depth -= u32::from(kind == TokenKind::FStringEnd);
    (*depth == 0).then_some(match kind {
        TokenKind::Name => Token::Name,
        TokenKind::Int | TokenKind::Float | TokenKind::Complex => Token::Number,
        TokenKind::String | TokenKind::FStringEnd => Token::String,
        TokenKind::Lpar | TokenKind::Lsqb | TokenKind::Lbrace => Token::Open,
        TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace => Token::Close,
        TokenKind::Comment => Token::Comment,
        TokenKind::NonLogicalNewline => Token::Nl,
        TokenKind::Newline => Token::Newline,
        TokenKind::Indent => Token::Indent,
        TokenKind::Dedent => Token::Dedent,
        TokenKind::EndOfFile => Token::EndMarker,
        _ if kind.is_soft_keyword() => Token::Name,
        _ if kind.is_keyword() => Token::Keyword,
        _ => Token::Operator,
    })
}

/// Whether both lex `text`, or neither does. Any difference in kinds or spans is an error.
fn compare(text: &str) -> Result<bool, String> {
    let ours: Result<Vec<(Token, Span)>, _> = Token::lexer(text)
        .spanned()
        .map(|(token, span)| token.map(|token| (token, span)))
        .collect();
    let mut lexer = lexer::lex(text, Mode::Module);
    while lexer.next_token() != TokenKind::EndOfFile {}
    let ours = match (ours, lexer.finish().first()) {
        (Ok(ours), None) => ours,
        (Err(_), Some(_)) => return Ok(false),
        (Err(error), None) => return Err(format!("only lexgen finds an error: {error}")),
        (Ok(_), Some(error)) => return Err(format!("only ruff finds an error: {error}")),
    };
    match ours.into_iter().zip(parsed_tokens(text)).find(|(ours, theirs)| ours != theirs) {
        Some((ours, theirs)) => Err(format!("lexgen gives {ours:?}, and ruff {theirs:?}")),
        None => Ok(true),
    }
}

fn parsed_tokens(text: &str) -> Vec<(Token, Span)> {
    let (mut tokens, mut depth, mut start) = (Vec::new(), 0, 0);
    for token in parse_unchecked(text, Mode::Module.into()).tokens() {
        let (kind, range) = token.as_tuple();
        if depth == 0 {
            start = range.start().to_usize();
        }
        tokens.extend(translate(kind, &mut depth).map(|token| (token, start..range.end().into())));
    }
    tokens.push((Token::EndMarker, text.len()..text.len()));
    tokens
}
