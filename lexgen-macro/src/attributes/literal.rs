//! Text in an attribute: a literal, `concat!`, `stringify!` or `include_str!`.

use proc_macro2::{Group, Span};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Lit, Path, Result, Token};

use super::{Pattern, files};

const MAX_NESTING: usize = 64;

/// A string or byte string: its bytes, whether it is the latter, and its span.
pub fn literal(input: ParseStream<'_>) -> Result<(Vec<u8>, bool, Span)> {
    let span = input.span();
    if is_macro_call(input) {
        return Ok((expand(input, 0, false)?.into_bytes(), false, span));
    }
    match input.parse() {
        Ok(Lit::Str(text)) => Ok((text.value().into_bytes(), false, text.span())),
        Ok(Lit::ByteStr(bytes)) => Ok((bytes.value(), true, bytes.span())),
        _ => Err(Error::new(span, "expected a string literal, such as \"if\" or r\"[a-z]+\"")),
    }
}

/// Text that is shown to people.
pub fn text(input: ParseStream<'_>) -> Result<String> {
    Ok(String::from_utf8_lossy(&literal(input)?.0).into_owned())
}

pub fn pattern(input: ParseStream<'_>) -> Result<Pattern> {
    let (bytes, is_bytes, span) = literal(input)?;
    let spell = |&byte: &u8| {
        if byte.is_ascii() { char::from(byte).to_string() } else { format!("\\x{byte:02X}") }
    };
    let text = if is_bytes {
        bytes.iter().map(spell).collect()
    } else {
        String::from_utf8_lossy(&bytes).into_owned()
    };
    Ok(Pattern { text, is_bytes, span })
}

fn is_macro_call(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    Path::parse_mod_style(&ahead).is_ok() && ahead.peek(Token![!])
}

fn expand(input: ParseStream<'_>, nesting: usize, is_path: bool) -> Result<String> {
    let span = input.span();
    if nesting == MAX_NESTING {
        return Err(Error::new(
            span,
            format!("the nesting of `concat!` is past the limit of {MAX_NESTING}"),
        ));
    }
    let path = Path::parse_mod_style(input)?;
    input.parse::<Token![!]>()?;
    let arguments = input.parse::<Group>()?.stream();
    let name: Option<&Ident> = path.segments.last().map(|segment| &segment.ident);
    let joined = |is_path: bool| {
        (|input: ParseStream<'_>| concatenate(input, nesting, is_path)).parse2(arguments.clone())
    };
    match name.map(Ident::to_string).as_deref() {
        Some("stringify") => Ok(arguments.to_string()),
        Some("concat") => joined(is_path),
        Some("include_str") => files::include(&joined(true)?, span),
        Some("env") if is_path => {
            let variable = joined(true)?;
            std::env::var(&variable).map_err(|_| {
                Error::new(span, format!("the environment variable `{variable}` is not set"))
            })
        }
        _ => Err(Error::new(
            span,
            "a derive cannot expand other macros, except `concat!`, `stringify!` and `include_str!`; to share text between patterns, use a `subpattern`",
        )),
    }
}

fn concatenate(input: ParseStream<'_>, nesting: usize, is_path: bool) -> Result<String> {
    let mut text = String::new();
    while !input.is_empty() {
        let span = input.span();
        text += &if is_macro_call(input) {
            expand(input, nesting + 1, is_path)?
        } else {
            match input.parse() {
                Ok(Lit::Str(piece)) => piece.value(),
                Ok(Lit::Char(piece)) => piece.value().into(),
                Ok(Lit::Int(piece)) => piece.base10_digits().into(),
                Ok(Lit::Float(piece)) => piece.base10_digits().into(),
                Ok(Lit::Bool(piece)) => piece.value.to_string(),
                _ => {
                    return Err(Error::new(
                        span,
                        "`concat!` takes strings, characters and numbers, written out; a derive cannot read a constant",
                    ));
                }
            }
        };
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(text)
}
