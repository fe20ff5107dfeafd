//! Filling a variant's fields from the lexeme and its groups.

use alloc::vec::Vec;
use core::str::FromStr;

use super::expansion::Subject;
use super::source::sealed::Source;
use super::{LexError, LexErrorKind, Lexer, Lexgen};
use crate::Span;

/// A field's type. `Form` keeps the two kinds of implementation apart.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "neither a slice of the source nor `FromStr`",
    note = "use `&{S}`, implement `FromStr`, or give the rule a callback"
)]
pub trait Field<'s, S: ?Sized, Form>: Sized {
    /// The value of `text`, if it has one.
    fn from_text(text: &'s S) -> Option<Self>;
}

pub struct AsItIs;
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s: 'f, 'f, S: Source + ?Sized> Field<'s, S, AsItIs> for &'f S {
    #[inline(always)]
    fn from_text(text: &'s S) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<'_, str, Parsed> for F {
    #[inline]
    fn from_text(text: &str) -> Option<F> {
        text.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<'_, [u8], Parsed> for F {
    #[inline]
    fn from_text(text: &[u8]) -> Option<F> {
        core::str::from_utf8(text).ok()?.parse().ok()
    }
}

/// The current token's bytes.
#[inline(always)]
pub fn lexeme<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> &'s [u8] {
    &lexer.source.bytes()[lexer.cursor.place.start..lexer.cursor.place.end]
}

/// A field's value from the whole lexeme.
#[inline(always)]
pub fn whole<'s, F, Form, T>(lexer: &Lexer<'s, T>, subject: &'static Subject) -> Result<F, LexError>
where
    T: Lexgen<'s>,
    F: Field<'s, T::Source, Form>,
{
    part(lexer, 0..lexer.cursor.place.end - lexer.cursor.place.start, subject)
}

/// A field's value from the bytes `group` of the lexeme.
#[inline(always)]
pub fn part<'s, F, Form, T>(
    lexer: &Lexer<'s, T>,
    group: Span,
    subject: &'static Subject,
) -> Result<F, LexError>
where
    T: Lexgen<'s>,
    F: Field<'s, T::Source, Form>,
{
    let start = lexer.cursor.place.start;
    let text = lexer.source.slice(start + group.start..start + group.end);
    match F::from_text(text) {
        Some(value) => Ok(value),
        None => Err(conversion_error(text.bytes(), lexer.span(), subject)),
    }
}

#[cold]
fn conversion_error(text: &[u8], span: Span, subject: &'static Subject) -> LexError {
    let width = subject.detail.strip_prefix(['i', 'u']);
    let is_integer_type = matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"));
    let digits = if let [b'+' | b'-', digits @ ..] = text { digits } else { text };
    let overflows = is_integer_type && !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    LexError::new(
        if overflows { LexErrorKind::OutOfRange } else { LexErrorKind::InvalidValue },
        span,
        Some(subject),
    )
}

/// Every match of every group of the encoded `regex` in the lexeme, by bitcoded derivatives.
pub fn groups<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    regex: &'static [u8],
) -> Vec<(usize, Span)> {
    let text = lexeme(lexer);
    lexer.cursor.engines.matcher(regex, T::__SPEC.unit).group_matches(text).unwrap_or_default()
}
