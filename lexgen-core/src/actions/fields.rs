//! Filling a variant's fields from the lexeme and its groups.

use core::any::type_name;
use core::str::FromStr;

use super::Host;
use crate::Span;
use crate::error::{Internals, LexError, LexErrorKind};
use crate::spec::Subject;
use crate::text::Text;

/// A field's type. `Form` keeps the kinds of implementation apart.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "neither a slice of the source nor `FromStr`",
    note = "use `&{S}`, implement `FromStr`, give the field a `#[lexgen(with = my_function)]`, or give the rule a callback"
)]
pub trait Field<'s, S: ?Sized, Form>: Sized {
    /// The value of `text`, if it has one.
    fn from_text(text: &'s S) -> Option<Self>;
}

/// The `Form` of a slice.
pub struct AsItIs;
/// The `Form` of a type that is `FromStr`.
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s: 'f, 'f, S: Text + ?Sized> Field<'s, S, AsItIs> for &'f S {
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

/// The bytes `group` of `lexeme`.
#[inline(always)]
pub fn group_text<S: Text + ?Sized>(lexeme: &S, group: Span) -> &S {
    lexeme.part(group)
}

/// A lexeme as bytes.
#[inline(always)]
pub fn lexeme_bytes<S: Text + ?Sized>(lexeme: &S) -> &[u8] {
    lexeme.bytes()
}

/// A field's value from the whole token.
#[inline(always)]
pub fn whole<'s, F, Form, L>(lexer: &L, subject: &'static Subject) -> Result<F, LexError>
where
    L: Host<'s>,
    F: Field<'s, L::Source, Form>,
{
    let text = lexer.text();
    match F::from_text(text) {
        Some(value) => Ok(value),
        None => Err(conversion_error(text.bytes(), type_name::<F>(), lexer.place(), subject)),
    }
}

/// The field of the `error` variant.
#[diagnostic::on_unimplemented(
    message = "the `error` variant cannot hold `{Self}`",
    note = "use `&{S}`, `LexError`, or a type that implements `FromStr`"
)]
pub trait ErrorField<'s, S: ?Sized, Form>: Sized {
    /// The value for `text`, which gave `error`.
    fn from_error(error: LexError, text: &'s S) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> ErrorField<'s, S, ()> for LexError {
    fn from_error(error: LexError, _: &'s S) -> Option<Self> {
        Some(error)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, Form, F: Field<'s, S, Form>> ErrorField<'s, S, (Form,)> for F {
    fn from_error(_: LexError, text: &'s S) -> Option<Self> {
        F::from_text(text)
    }
}

/// A field's value from the bytes `group` of `lexeme`.
#[inline]
pub fn part<'s, F, Form, L>(
    lexer: &L,
    lexeme: &'s L::Source,
    group: Span,
    subject: &'static Subject,
) -> Result<F, LexError>
where
    L: Host<'s>,
    F: Field<'s, L::Source, Form>,
{
    let text = lexeme.part(group);
    F::from_text(text)
        .ok_or_else(|| conversion_error(text.bytes(), type_name::<F>(), lexer.place(), subject))
}

/// `ty` is the compiler's name for the field's type, which sees through aliases and parameters.
#[cold]
fn conversion_error(text: &[u8], ty: &str, span: Span, subject: &'static Subject) -> LexError {
    let non_zero = type_name::<core::num::NonZero<u8>>().strip_suffix("u8>").unwrap_or_default();
    let is_zero = text.iter().all(|byte| b"+-0".contains(byte));
    let ty = ty.strip_prefix(non_zero).filter(|_| !is_zero).unwrap_or(ty);
    let width = ty.strip_suffix('>').unwrap_or(ty).strip_prefix(['i', 'u']);
    let is_integer_type = matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"));
    let digits = if let [b'+' | b'-', digits @ ..] = text { digits } else { text };
    let overflows = is_integer_type && !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    LexError::new(
        if overflows { LexErrorKind::OutOfRange } else { LexErrorKind::InvalidValue },
        span,
        Some(subject),
    )
}
