//! Filling a field through the function that its `with` names.

use super::{Act, Acted, Host};
use crate::error::{Internals, LexError, LexErrorKind};
use crate::spec::Subject;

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
pub fn apply<'s, L: Host<'s>, R>(
    _: &L,
    text: &'s L::Source,
    function: impl FnOnce(&'s L::Source) -> R,
) -> R {
    function(text)
}

/// A field's value from what its function `returned`.
#[inline(always)]
pub fn converted<'s, L: Host<'s>, F, Form, R: Converted<F, Form>>(
    lexer: &L,
    returned: R,
    cause: fn(R) -> Option<L::Error>,
    subject: &'static Subject,
) -> Result<F, Refusal<L::Error>> {
    returned.into_value().map_err(|returned| {
        let error = LexError::new(LexErrorKind::InvalidValue, lexer.place(), Some(subject));
        Refusal(error, cause(returned))
    })
}

/// [`filled`](super::rules::filled), for a variant with such a field.
#[inline(always)]
pub fn filled_with<'s, L: Host<'s>>(
    lexer: &mut L,
    fill: impl FnOnce(&mut L) -> Result<L::Token, Refusal<L::Error>>,
) -> Acted<'s, L> {
    match fill(lexer) {
        Ok(token) => Act::Emit(token),
        Err(Refusal(error, None)) => lexer.fail(error),
        Err(Refusal(place, Some(cause))) => lexer.refuse(cause, place),
    }
}
