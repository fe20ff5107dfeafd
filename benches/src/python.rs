//! Each Python example beside ruff's lexer, on the standard library of its version.
//!
//! Only ruff gives each keyword and operator a kind, copies names and strings, and converts numbers.
//! Only the examples keep a stack of brackets, and that for 3.11 does not lex inside f-strings. ruff's
//! lexer does not show its spans, so the race sums kinds alone, and spans are compared beforehand
//! through ruff's parser.

use std::fmt::Debug;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{LexError, Lexgen, Span};
use lexgen_examples::{python, python312};
use lexgen_harness::packages::files_under;
use lexgen_harness::race::heading;
use lexgen_harness::{FileLexer, Options};
use lexgen_peers::mix;
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer, parse_unchecked};

pub trait Example:
    for<'s> Lexgen<'s, Source = str, Error = LexError, Extras: Default> + Copy + Debug + PartialEq
{
    const VERSION: &str;
    /// The environment variable that may name the interpreter.
    const VARIABLE: &str;

    fn number(self) -> u32;

    /// The example's token for one of ruff's. `depth` counts the open f-strings that are one token.
    fn translate(kind: TokenKind, depth: &mut u32) -> Option<Self>;
}

/// Matches `$kind` against the given arms, and then against those that both versions have.
macro_rules! translate {
    ($kind:ident, $($arms:tt)*) => {
        match $kind {
            $($arms)*
            TokenKind::Name => Self::Name,
            TokenKind::Int | TokenKind::Float | TokenKind::Complex => Self::Number,
            TokenKind::String => Self::String,
            TokenKind::Lpar | TokenKind::Lsqb | TokenKind::Lbrace => Self::Open,
            TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace => Self::Close,
            TokenKind::Comment => Self::Comment,
            TokenKind::NonLogicalNewline => Self::Nl,
            TokenKind::Newline => Self::Newline,
            TokenKind::Indent => Self::Indent,
            TokenKind::Dedent => Self::Dedent,
            TokenKind::EndOfFile => Self::EndMarker,
            _ if $kind.is_soft_keyword() => Self::Name,
            _ if $kind.is_keyword() => Self::Keyword,
            _ => Self::Operator,
        }
    };
}

impl Example for python::Token {
    const VERSION: &str = "3.11";
    const VARIABLE: &str = "PYTHON";

    fn number(self) -> u32 {
        self as u32
    }

    /// A whole f-string is one token, which comes at its end.
    #[inline(always)]
    fn translate(kind: TokenKind, depth: &mut u32) -> Option<Self> {
        *depth += u32::from(kind == TokenKind::FStringStart);
        *depth -= u32::from(kind == TokenKind::FStringEnd);
        (*depth == 0).then_some(translate!(kind, TokenKind::FStringEnd => Self::String,))
    }
}

impl Example for python312::Token {
    const VERSION: &str = "3.12";
    const VARIABLE: &str = "PYTHON312";

    fn number(self) -> u32 {
        self as u32
    }

    #[inline(always)]
    fn translate(kind: TokenKind, _: &mut u32) -> Option<Self> {
        Some(translate!(kind,
            TokenKind::FStringStart => Self::FStringStart,
            TokenKind::FStringMiddle => Self::FStringMiddle,
            TokenKind::FStringEnd => Self::FStringEnd,
        ))
    }
}

struct File {
    /// From the library's folder.
    path: PathBuf,
    text: String,
}

pub fn run<T: Example>(options: &Options) -> Result<(), String> {
    let (mut files, mut left_out) = (Vec::new(), Vec::new());
    let folder = library_folder(T::VERSION, T::VARIABLE)?;
    for path in files_under(&folder)? {
        let inner = path.strip_prefix(&folder).unwrap_or(&path).to_owned();
        if inner.extension() != Some("py".as_ref()) || inner.starts_with("site-packages") {
            continue;
        }
        let bytes = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        match String::from_utf8(bytes) {
            Ok(text)
                if compare::<T>(&text).map_err(|how| format!("{}: {how}", path.display()))? =>
            {
                files.push(File { path: inner, text });
            }
            _ => left_out.push(inner.display().to_string()),
        }
    }

    heading(&["case", "measured", "against", "ratio"]);
    let is_test = |path: &Path| path.iter().any(|part| part == "test" || part == "tests");
    let all = || files.iter().map(|file| file.text.as_str());
    let pair: [FileLexer; 2] = [("lexgen", ours::<T>), ("ruff", theirs::<T>)];
    let name = format!("Python {}'s standard library", T::VERSION);
    options.race_files(&name, &all().collect::<Vec<_>>(), pair)?;
    let modules = files.iter().filter(|file| !is_test(&file.path)).map(|file| file.text.as_str());
    options.race_files("the same without its tests", &modules.collect::<Vec<_>>(), pair)?;
    println!("\nLeft out, as not UTF-8 or refused by both: {}.", left_out.join(", "));
    Ok(())
}

fn library_folder(version: &str, variable: &str) -> Result<PathBuf, String> {
    const SCRIPT: &str = "import sys, sysconfig
if not sys.version.startswith(sys.argv[1] + '.'): sys.exit('it is another version')
print(sysconfig.get_path('stdlib'))";
    let python = std::env::var(variable).unwrap_or_else(|_| format!("python{version}"));
    let cause = match Command::new(&python).args(["-c", SCRIPT, version]).output() {
        Ok(output) if output.status.success() => {
            return Ok(String::from_utf8_lossy(&output.stdout).trim_end().into());
        }
        Ok(output) => String::from_utf8_lossy(&output.stderr).trim_end().to_owned(),
        Err(error) => error.to_string(),
    };
    Err(format!(
        "the race needs Python {version}; name one in the variable {variable} ({python}: {cause})"
    ))
}

#[inline(never)]
fn ours<T: Example>(mut sum: u64, text: &str) -> u64 {
    for (token, span) in T::lexer(text).spanned() {
        // ruff's lexer stores each span, so ours must not be optimised away.
        black_box(span);
        sum = mix(sum, (token.expect("the input is Python").number(), 0, 0));
    }
    sum
}

#[inline(never)]
fn theirs<T: Example>(mut sum: u64, text: &str) -> u64 {
    let (mut lexer, mut depth) = (lexer::lex(text, Mode::Module), 0);
    loop {
        let kind = lexer.next_token();
        if let Some(token) = T::translate(kind, &mut depth) {
            sum = mix(sum, (token.number(), 0, 0));
        }
        if kind == TokenKind::EndOfFile {
            return sum;
        }
    }
}

/// Whether both lex `text`, or neither does. Any difference in kinds or spans is an error.
fn compare<T: Example>(text: &str) -> Result<bool, String> {
    let ours: Result<Vec<(T, Span)>, _> =
        T::lexer(text).spanned().map(|(token, span)| token.map(|token| (token, span))).collect();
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

fn parsed_tokens<T: Example>(text: &str) -> Vec<(T, Span)> {
    let (mut tokens, mut depth, mut start) = (Vec::new(), 0, 0);
    for token in parse_unchecked(text, Mode::Module.into()).tokens() {
        let (kind, range) = token.as_tuple();
        if depth == 0 {
            start = range.start().to_usize();
        }
        tokens
            .extend(T::translate(kind, &mut depth).map(|token| (token, start..range.end().into())));
    }
    let end = T::translate(TokenKind::EndOfFile, &mut depth);
    tokens.extend(end.map(|token| (token, text.len()..text.len())));
    tokens
}
