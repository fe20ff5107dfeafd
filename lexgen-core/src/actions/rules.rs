//! What a rule does with its match: callbacks and errors.

use super::callback::{Answer, PayloadAnswer, SkipAnswer, TokenAnswer, UnitAnswer};
use super::{Act, Acted, Host};
use crate::error::{Internals, LexError, LexErrorKind};
use crate::spec::Subject;

/// Calls `callback`. Passing a closure through here gives its parameter a type.
#[inline(always)]
pub fn call<'s, L: Host<'s>, R>(lexer: &mut L, callback: impl FnOnce(&mut L) -> R) -> R {
    let was_acting = lexer.set_acting(true);
    let returned = callback(lexer);
    lexer.set_acting(was_acting);
    returned
}

/// Runs one action in a function of its own, so that a grammar with thousands of them needs
/// neither a huge stack frame nor a huge function.
#[inline(never)]
pub fn apart<'s, L: Host<'s>>(
    lexer: &mut L,
    act: impl FnOnce(&mut L) -> Acted<'s, L>,
) -> Acted<'s, L> {
    act(lexer)
}

/// Acts on a callback's answer for a variant with unnamed fields. The lexer comes first, here and
/// below, so that the token's type is known before the answer's can be taken for it.
#[inline(always)]
pub fn payload<'s, L: Host<'s>, P, Form>(
    lexer: &mut L,
    make: impl FnOnce(P) -> L::Token,
    answer: impl PayloadAnswer<P, L::Token, L::Error, Form>,
    rule: u32,
) -> Acted<'s, L> {
    conclude(answer.answer(make), lexer, rule)
}

/// [`payload`] for one of very many callbacks, which share all but the constructor.
#[inline(always)]
pub fn payload_apart<'s, L: Host<'s>, P, Form>(
    lexer: &mut L,
    make: impl FnOnce(P) -> L::Token,
    answer: impl PayloadAnswer<P, L::Token, L::Error, Form>,
    rule: u32,
) -> Acted<'s, L> {
    conclude_apart(answer.answer(make), lexer, rule)
}

#[inline(never)]
fn conclude_apart<'s, L: Host<'s>>(
    answer: Answer<L::Token, L::Error>,
    lexer: &mut L,
    rule: u32,
) -> Acted<'s, L> {
    conclude(answer, lexer, rule)
}

/// Acts on a callback's answer for a variant without fields.
#[inline(always)]
pub fn unit<'s, L: Host<'s>, Form>(
    lexer: &mut L,
    token: L::Token,
    answer: impl UnitAnswer<L::Token, L::Error, Form>,
    rule: u32,
) -> Acted<'s, L> {
    conclude(answer.answer(token), lexer, rule)
}

/// Acts on a callback's answer for a variant with named fields.
#[inline(always)]
pub fn token<'s, L: Host<'s>, Form>(
    lexer: &mut L,
    answer: impl TokenAnswer<L::Token, L::Error, Form>,
    rule: u32,
) -> Acted<'s, L> {
    conclude(answer.answer(), lexer, rule)
}

/// Acts on the answer of a skip's callback.
#[inline(always)]
pub fn skipped<'s, L: Host<'s>>(
    lexer: &mut L,
    answer: impl SkipAnswer<L::Error>,
    rule: u32,
) -> Acted<'s, L> {
    conclude(
        answer.answer().map_or_else(|error| Answer::Error(Some(error)), |()| Answer::Skip),
        lexer,
        rule,
    )
}

#[inline(always)]
fn conclude<'s, L: Host<'s>>(
    answer: Answer<L::Token, L::Error>,
    lexer: &mut L,
    rule: u32,
) -> Acted<'s, L> {
    match answer {
        _ if lexer.is_withdrawn() => Act::Skip,
        Answer::Emit(token) => Act::Emit(token),
        Answer::Skip => {
            lexer.note_skip();
            Act::Skip
        }
        Answer::Error(Some(error)) => {
            lexer.refuse(error, about(LexErrorKind::Rejected, lexer, rule))
        }
        Answer::Error(None) => lexer.fail(about(LexErrorKind::Rejected, lexer, rule)),
    }
}

/// An error of `kind` in the current match of `rule`.
pub fn about<'s, L: Host<'s>>(kind: LexErrorKind, lexer: &L, rule: u32) -> LexError {
    LexError::new(kind, lexer.place(), L::rules().get(rule as usize))
}

/// A user's error type that needs no callback.
#[diagnostic::on_unimplemented(
    message = "the error type `{Self}` cannot be made from a `LexError`",
    note = "implement `From<lexgen::LexError>` for it, or give a callback: `#[lexgen(error({Self}, my_function))]`"
)]
pub trait FromLexError {
    /// `From::from`.
    fn convert(error: LexError) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<LexError>> FromLexError for E {
    fn convert(error: LexError) -> Self {
        error.into()
    }
}

/// `__error` for a user's error type.
pub fn convert<E: FromLexError>(error: LexError) -> E {
    E::convert(error)
}

/// `__locate` for the default error.
pub fn locate(error: LexError, place: LexError) -> LexError {
    error.or_place_of(place)
}

/// Acts on a token built from the matched text.
#[inline(always)]
pub fn filled<'s, L: Host<'s>>(
    lexer: &mut L,
    fill: impl FnOnce(&mut L) -> Result<L::Token, LexError>,
) -> Acted<'s, L> {
    match fill(lexer) {
        Ok(token) => Act::Emit(token),
        Err(error) => lexer.fail(error),
    }
}

/// Acts on a match of a `reject`, whose message is the detail of `subject`.
pub fn reject<'s, L: Host<'s>>(lexer: &mut L, subject: &'static Subject) -> Acted<'s, L> {
    lexer.reject(LexError::custom(subject.detail, lexer.place()), subject)
}

/// Runs the `match` that turns an action into a token. In a closure it is optimised alone, into a
/// table of values. The fence is no instruction, and keeps it from being merged with what follows
/// into a table of jumps.
#[inline(always)]
pub fn plain<T>(action: u32, token_of: impl FnOnce(u32) -> T) -> T {
    let token = token_of(action);
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    token
}
