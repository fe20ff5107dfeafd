//! Prints the tokens of a file, with their spans.

use std::error::Error;
use std::fmt::Debug;
use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{LexError, Lexgen, LineIndex};
use lexgen_examples::{
    c, calc, cli, go, javascript, json, log, lua, number, php, python, python312, rust, shell,
    template,
};

const USAGE: &str = "usage: lex [--explain] [--as LANGUAGE] [FILE]

Prints the tokens of FILE, or of a bundled C sample. The language is the file's extension unless
it is given: c, h, json, rs, py, py311, php, js, lua, go, sh, jinja, calc, log or numbers.

With --explain, it prints for each match how every rule fared and why the winner won.";

type Printed = Result<bool, Box<dyn Error>>;

/// What to print, and of which text.
struct Request<'r> {
    path: &'r str,
    text: &'r str,
    explains: bool,
}

fn main() -> ExitCode {
    cli::run(USAGE, |arguments, out| {
        let explains = arguments.contains(&"--explain");
        let others: Vec<&str> =
            arguments.iter().copied().filter(|&word| word != "--explain").collect();
        let (language, path, text) = match others[..] {
            [] => ("c".into(), "sample.c", include_str!("../../samples/sample.c").to_owned()),
            [path] if !path.starts_with("--") => {
                let extension = std::path::Path::new(path).extension().unwrap_or_default();
                (extension.to_string_lossy(), path, cli::read(path)?)
            }
            ["--as", language, path] => (language.into(), path, cli::read(path)?),
            _ => return Err(USAGE.into()),
        };
        print(&language, Request { path, text: &text, explains }, out)
    })
}

fn print(language: &str, request: Request<'_>, out: &mut dyn Write) -> Printed {
    Ok(match language.to_lowercase().as_str() {
        "c" | "h" => print_tokens::<c::Token>(request, out)?,
        "json" => print_tokens::<json::Token>(request, out)?,
        "rs" => print_tokens::<rust::Token>(request, out)?,
        "py" => print_tokens::<python312::Token>(request, out)?,
        "py311" => print_tokens::<python::Token>(request, out)?,
        "php" => print_tokens::<php::Token>(request, out)?,
        "js" | "mjs" | "cjs" => print_tokens::<javascript::Token>(request, out)?,
        "lua" => print_tokens::<lua::Token>(request, out)?,
        "go" => print_tokens::<go::WithComments>(request, out)?,
        "sh" => print_tokens::<shell::Token>(request, out)?,
        "jinja" => print_tokens::<template::Token>(request, out)?,
        "calc" => print_tokens::<calc::Token<'_>>(request, out)?,
        "log" => print_tokens::<log::Line<'_>>(request, out)?,
        "numbers" => print_tokens::<number::Token<'_>>(request, out)?,
        _ => return Err(format!("there is no lexer for `{language}` files\n{USAGE}").into()),
    })
}

fn print_tokens<'s, T>(request: Request<'s>, out: &mut dyn Write) -> io::Result<bool>
where
    T: Lexgen<'s, Source = str, Error = LexError, Extras: Default> + Debug,
{
    let Request { path, text, explains } = request;
    if explains {
        let explanation = lexgen::explain::<T>(text);
        write!(out, "{explanation}")?;
        return Ok(!explanation.has_errors());
    }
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
