//! The PHP example beside mago's lexer, on Debian's PHP libraries.
//!
//! Both give blanks and comments as tokens, and a kind to each keyword and operator. Only the example
//! keeps a stack of braces and tells an integer that overflows. Their kinds are not the same ones, so
//! the race sums each token's group and span.

use std::hint::black_box;
use std::path::Path;

use lexgen::{Lexgen, Span};
use lexgen_examples::php::Token;
use lexgen_harness::Options;
use lexgen_harness::packages::files_under;
use lexgen_harness::race::heading;
use mago_database::file::FileId;
use mago_syntax::lexer::Lexer;
use mago_syntax::settings::LexerSettings;
use mago_syntax::token::TokenKind;
use mago_syntax_core::input::Input;

const FOLDERS: [&str; 2] = ["/usr/share/php", "/usr/share/wordpress"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Group {
    /// Blanks, HTML, its tags and the text of interpolated strings. mago cuts these elsewhere than
    /// PHP does, and the spans of the other tokens settle what they cover.
    Filler,
    Comment,
    Variable,
    Number,
    String,
    Heredoc,
    Cast,
    /// Names, keywords and operators. Each lexer has keywords that are names to the other.
    Other,
}

pub fn run(options: &Options) -> Result<(), String> {
    let mut texts = Vec::new();
    for folder in FOLDERS {
        let paths = files_under(Path::new(folder)).map_err(|error| {
            format!("the race needs the libraries that .ci/run installs ({error})")
        })?;
        for path in paths.iter().filter(|path| path.extension() == Some("php".as_ref())) {
            let named = |error: String| format!("{}: {error}", path.display());
            let bytes = std::fs::read(path).map_err(|error| named(error.to_string()))?;
            let text = String::from_utf8_lossy(&bytes).into_owned();
            compare(&text).map_err(named)?;
            texts.push(text);
        }
    }
    heading(&["case", "measured", "against", "ratio"]);
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    options.race_files("Debian's PHP libraries", &texts, [("lexgen", ours), ("mago", theirs)])
}

/// mago leaves the blank before `?>` out of a comment and PHP does not, so only its start counts.
#[inline(always)]
fn compared(group: Group, span: Span) -> Span {
    span.start..if group == Group::Comment { span.start } else { span.end }
}

/// `Filler` is zero, so it adds nothing and neither side pays for a branch.
#[inline(always)]
fn add(sum: u64, group: Group, span: Span) -> u64 {
    sum.wrapping_add((group as u64).wrapping_mul(span.start as u64 | (span.end as u64) << 32))
}

#[inline(never)]
fn ours(mut sum: u64, text: &str) -> u64 {
    each_of_ours(text, |group, span| sum = add(sum, group, span));
    sum
}

#[inline(never)]
fn theirs(mut sum: u64, text: &str) -> u64 {
    each_of_theirs(text, |group, span| sum = add(sum, group, span));
    sum
}

#[inline(always)]
fn each_of_ours(text: &str, mut take: impl FnMut(Group, Span)) {
    use Token::*;
    for (token, mut span) in Token::lexer(text).spanned() {
        // Keywords share a group, so their lookup could be optimised away.
        let token = black_box(token.expect("the input is PHP"));
        match token {
            // To mago these are two tokens.
            YieldFrom => {
                take(Group::Other, span.start..span.start + "yield".len());
                span.start = span.end - "from".len();
            }
            DollarOpenCurlyBraces => {
                take(Group::Other, span.start..span.start + 1);
                span.start += 1;
            }
            _ => {}
        }
        let group = match token {
            Whitespace | InlineHtml | OpenTag | CloseTag | EncapsedAndWhitespace => Group::Filler,
            Comment | DocComment => Group::Comment,
            Variable => Group::Variable,
            Lnumber | Dnumber | NumString => Group::Number,
            ConstantEncapsedString => Group::String,
            StartHeredoc | EndHeredoc => Group::Heredoc,
            IntCast | DoubleCast | StringCast | BoolCast | ArrayCast | ObjectCast | UnsetCast => {
                Group::Cast
            }
            _ => Group::Other,
        };
        take(group, compared(group, span));
    }
}

#[inline(always)]
fn each_of_theirs(text: &str, mut take: impl FnMut(Group, Span)) {
    use TokenKind::*;
    let settings = LexerSettings { enable_short_tags: false };
    let mut lexer = Lexer::new(Input::new(FileId::zero(), text.as_bytes()), settings);
    while let Some(token) = lexer.advance() {
        let token = token.expect("the input is PHP");
        let (kind, start) = (black_box(token.kind), token.start.offset as usize);
        let mut span = start..start + token.value.len();
        // To PHP, `${` is two tokens outside a string. So both sides split it everywhere.
        if kind == DollarLeftBrace {
            take(Group::Other, start..start + 1);
            span.start += 1;
        }
        let group = match kind {
            Whitespace | InlineText | InlineShebang | OpenTag | CloseTag | StringPart => {
                Group::Filler
            }
            SingleLineComment | HashComment | MultiLineComment | DocBlockComment => Group::Comment,
            Variable => Group::Variable,
            LiteralInteger | LiteralFloat => Group::Number,
            LiteralString => Group::String,
            DocumentStart(_) | DocumentEnd => Group::Heredoc,
            IntCast | IntegerCast | DoubleCast | FloatCast | RealCast | StringCast | BinaryCast
            | BoolCast | BooleanCast | ArrayCast | ObjectCast | UnsetCast => Group::Cast,
            _ => Group::Other,
        };
        take(group, compared(group, span));
    }
}

/// Names the first token on which they differ, which a checksum cannot.
fn compare(text: &str) -> Result<(), String> {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    each_of_ours(text, |group, span| ours.push((group, span)));
    each_of_theirs(text, |group, span| theirs.push((group, span)));
    ours.retain(|(group, _)| *group != Group::Filler);
    theirs.retain(|(group, _)| *group != Group::Filler);
    match (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        Some(at) => Err(format!("lexgen gives {:?}, and mago {:?}", ours.get(at), theirs.get(at))),
        None => Ok(()),
    }
}
