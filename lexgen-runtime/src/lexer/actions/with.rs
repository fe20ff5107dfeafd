//! Filling a field through the function that its `with` names.

use crate::lexer::description::Subject;
use crate::lexer::driver::{Act, Lexer, Lexgen};
use crate::lexer::error::{LexError, LexErrorKind};

/// What such a function may return for a field of type `F`. `Form` keeps the three ways apart.
#[diagnostic::on_unimplemented(
    message = "the `with` of a field that holds `{F}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `{F}`, `Option<{F}>` or `Result<{F}, E>`"
)]
pub trait Converted<F, Form>: Sized {
    /// The value, or else all that was returned.
    fn into_value(self) -> Result<F, Self>;
}

pub struct Bare;
pub struct InOption;
pub struct InResult;

#[diagnostic::do_not_recommend]
impl<F> Converted<F, Bare> for F {
    fn into_value(self) -> Result<F, Self> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<F> Converted<F, InOption> for Option<F> {
    fn into_value(self) -> Result<F, Self> {
        self.ok_or(None)
    }
}

#[diagnostic::do_not_recommend]
impl<F, X> Converted<F, InResult> for Result<F, X> {
    fn into_value(self) -> Result<F, Self> {
        self.map_err(Err)
    }
}

/// Why a variant's fields were not filled: the lexer's account, and the function's if it gave one.
pub struct Refusal<E>(LexError, Option<E>);

impl<E> From<LexError> for Refusal<E> {
    fn from(error: LexError) -> Self {
        Self(error, None)
    }
}

/// Calls `function` on `text`. Passing a closure through here gives its parameter a type.
#[inline(always)]
pub fn apply<'s, T: Lexgen<'s>, R>(
    _: &Lexer<'s, T>,
    text: &'s T::Source,
    function: impl FnOnce(&'s T::Source) -> R,
) -> R {
    function(text)
}

/// A field's value from what its function `returned`.
#[inline(always)]
pub fn converted<'s, T: Lexgen<'s>, F, Form, R: Converted<F, Form>>(
    lexer: &Lexer<'s, T>,
    returned: R,
    cause: fn(R) -> Option<T::Error>,
    subject: &'static Subject,
) -> Result<F, Refusal<T::Error>> {
    returned.into_value().map_err(|returned| {
        let error = LexError::new(LexErrorKind::InvalidValue, lexer.span(), Some(subject));
        Refusal(error, cause(returned))
    })
}

/// [`filled`](super::rules::filled), for a variant with such a field.
#[inline(always)]
pub fn filled_with<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    fill: impl FnOnce(&mut Lexer<'s, T>) -> Result<T, Refusal<T::Error>>,
) -> Act<T, T::Error> {
    match fill(lexer) {
        Ok(token) => Act::Emit(token),
        Err(Refusal(error, None)) => lexer.fail(error),
        Err(Refusal(place, Some(cause))) => lexer.refuse(cause, place),
    }
}
