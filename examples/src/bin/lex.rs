//! Prints the tokens of a file, with their spans.

use std::error::Error;
use std::fmt::Debug;
use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{LexError, Lexgen, LineIndex};
use lexgen_examples::{c, calc, cli, json, log, number, python, rust};

const USAGE: &str = "usage: lex [--as LANGUAGE] [FILE]

Prints the tokens of FILE, or of a bundled C sample. The language is the file's extension unless
it is given: c, h, json, rs, py, calc, log or numbers.";

fn main() -> ExitCode {
    cli::run(USAGE, |arguments, out| match *arguments {
        [] => print("c", "sample.c", include_str!("../../samples/sample.c"), out),
        [path] if !path.starts_with("--") => {
            let extension = std::path::Path::new(path).extension().unwrap_or_default();
            print(&extension.to_string_lossy(), path, &cli::read(path)?, out)
        }
        ["--as", language, path] => print(language, path, &cli::read(path)?, out),
        _ => Err(USAGE.into()),
    })
}

fn print(
    language: &str,
    path: &str,
    text: &str,
    out: &mut dyn Write,
) -> Result<bool, Box<dyn Error>> {
    Ok(match language.to_lowercase().as_str() {
        "c" | "h" => print_tokens::<c::Token>(path, text, out)?,
        "json" => print_tokens::<json::Token>(path, text, out)?,
        "rs" => print_tokens::<rust::Token>(path, text, out)?,
        "py" => print_tokens::<python::Token>(path, text, out)?,
        "calc" => print_tokens::<calc::Token<'_>>(path, text, out)?,
        "log" => print_tokens::<log::Line<'_>>(path, text, out)?,
        "numbers" => print_tokens::<number::Token<'_>>(path, text, out)?,
        _ => return Err(format!("there is no lexer for `{language}` files\n{USAGE}").into()),
    })
}

fn print_tokens<'s, T>(path: &str, text: &'s str, out: &mut dyn Write) -> io::Result<bool>
where
    T: Lexgen<'s, Source = str, Error = LexError, Extras: Default> + Debug,
{
    let lines = LineIndex::new(text);
    let mut is_clean = true;
    for (item, span) in T::lexer(text).spanned() {
        match item {
            Ok(token) => {
                let (position, bytes, token) =
                    (lines.position(span.start), format!("{span:?}"), format!("{token:?}"));
                writeln!(out, "{position:<8} {bytes:<12} {token:<14} {:?}", &text[span])?;
            }
            Err(error) => {
                is_clean = false;
                out.flush()?;
                eprintln!("{path}:{}: {error}", lines.position(error.span().start));
            }
        }
    }
    Ok(is_clean)
}
