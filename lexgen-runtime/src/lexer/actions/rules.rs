//! What a rule does with its match: callbacks, errors and changes of mode.

use super::callback::{Answer, PayloadAnswer, SkipAnswer, TokenAnswer, UnitAnswer};
use crate::lexer::description::Subject;
use crate::lexer::driver::{Act, Acted, Lexer, Lexgen, SealedSource};
use crate::lexer::error::{LexError, LexErrorKind, Packed};
use crate::lexer::state::ModeChange;

/// Calls `callback`. Passing a closure through here gives its parameter a type.
#[inline(always)]
pub fn call<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    let was_acting = core::mem::replace(&mut lexer.cursor.is_acting, true);
    let returned = callback(lexer);
    lexer.cursor.is_acting = was_acting;
    returned
}

/// Runs one action in a function of its own, so that a grammar with thousands of them needs
/// neither a huge stack frame nor a huge function.
#[inline(never)]
pub fn apart<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    act: impl FnOnce(&mut Lexer<'s, T>) -> Acted<'s, T>,
) -> Acted<'s, T> {
    act(lexer)
}

/// Whether `callback` is [`skip`](crate::skip), which the macro cannot tell from its name alone.
/// The optimiser folds this to a constant.
#[inline(always)]
pub fn is_skip<'s, T: Lexgen<'s>>(_: &Lexer<'s, T>, callback: impl Sized) -> bool {
    use core::any::type_name_of_val;
    crate::scans::USES_VECTORS
        && type_name_of_val(&callback) == type_name_of_val(&super::callback::skip::<T>)
}

/// Whether `action`, whose callback only names a constant, drops its match.
#[inline(always)]
pub fn skips<'s, T: Lexgen<'s>>(action: u32, lexer: &mut Lexer<'s, T>) -> bool {
    crate::scans::USES_VECTORS && matches!(T::__act_inline(action, lexer), Act::Skip)
}

/// Acts on a callback's answer for a variant with unnamed fields.
#[inline(always)]
pub fn payload<'s, T: Lexgen<'s>, P, Form>(
    make: impl FnOnce(P) -> T,
    answer: impl PayloadAnswer<P, T, T::Error, Form>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    conclude(answer.answer(make), lexer, rule)
}

/// [`payload`] for one of very many callbacks, which share all but the constructor.
#[inline(always)]
pub fn payload_apart<'s, T: Lexgen<'s>, P, Form>(
    make: impl FnOnce(P) -> T,
    answer: impl PayloadAnswer<P, T, T::Error, Form>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    conclude_apart(answer.answer(make), lexer, rule)
}

#[inline(never)]
fn conclude_apart<'s, T: Lexgen<'s>>(
    answer: Answer<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    conclude(answer, lexer, rule)
}

/// Acts on a callback's answer for a variant without fields.
#[inline(always)]
pub fn unit<'s, T: Lexgen<'s>, Form>(
    token: T,
    answer: impl UnitAnswer<T, T::Error, Form>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    conclude(answer.answer(token), lexer, rule)
}

/// Acts on a callback's answer for a variant with named fields.
#[inline(always)]
pub fn token<'s, T: Lexgen<'s>, Form>(
    answer: impl TokenAnswer<T, T::Error, Form>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    conclude(answer.answer(), lexer, rule)
}

/// Acts on the answer of a skip's callback.
#[inline(always)]
pub fn skipped<'s, T: Lexgen<'s>>(
    answer: impl SkipAnswer<T::Error>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    conclude(
        answer.answer().map_or_else(|error| Answer::Error(Some(error)), |()| Answer::Skip),
        lexer,
        rule,
    )
}

#[inline(always)]
fn conclude<'s, T: Lexgen<'s>>(
    answer: Answer<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    match answer {
        _ if lexer.cursor.is_withdrawn() => Act::Skip,
        Answer::Emit(token) => Act::Emit(token),
        Answer::Skip => {
            lexer.cursor.has_skipped = true;
            Act::Skip
        }
        Answer::Error(Some(error)) => {
            lexer.refuse(error, about(LexErrorKind::Rejected, lexer, rule))
        }
        Answer::Error(None) => lexer.fail(about(LexErrorKind::Rejected, lexer, rule)),
    }
}

pub(super) fn about<'s, T: Lexgen<'s>>(
    kind: LexErrorKind,
    lexer: &Lexer<'s, T>,
    rule: u32,
) -> LexError {
    LexError::new(kind, lexer.span(), T::__SPEC.rules.get(rule as usize))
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
pub fn filled<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    fill: impl FnOnce(&mut Lexer<'s, T>) -> Result<T, LexError>,
) -> Acted<'s, T> {
    match fill(lexer) {
        Ok(token) => Act::Emit(token),
        Err(error) => lexer.fail(error),
    }
}

/// Acts on a match of a `reject`, whose message is the detail of `subject`.
pub fn reject<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    subject: &'static Subject,
) -> Acted<'s, T> {
    lexer.cursor.state.error = Packed::rejection(subject, lexer.span());
    lexer.fail_with_kept(LexError::custom(subject.detail, lexer.span()))
}

/// A rule's change of mode.
#[derive(Clone, Copy)]
pub enum Change {
    /// `push = ..`, with the `switch` beside it.
    Push(u16, Option<u16>),
    /// `pop`
    Pop,
    /// `switch = ..`
    Switch(u16),
    /// `enclose = ..`, with the `switch` beside it and the action to take once the mode is popped.
    Enclose(u16, Option<u16>, u32),
}

/// Changes the mode after `act`, unless the rule's callback failed or withdrew the match.
#[inline(always)]
pub fn then<'s, T: Lexgen<'s>>(
    act: Acted<'s, T>,
    change: Change,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    if lexer.cursor.is_withdrawn() || matches!(act, Act::Fail(_)) {
        return act;
    }
    let counts = matches!(&act, Act::Emit(token) if T::__counts(token));
    let changed = match change {
        Change::Push(next, landing) => lexer.change_mode(ModeChange::Push(next, landing), counts),
        Change::Pop => lexer
            .change_mode(ModeChange::Pop, counts)
            .map_err(|error| about(error.kind(), lexer, rule)),
        Change::Switch(next) => lexer.change_mode(ModeChange::Switch(next), counts),
        Change::Enclose(next, landing, action) => lexer
            .change_mode(ModeChange::Push(next, landing), false)
            .map(|()| lexer.cursor.hold(action, rule)),
    };
    match changed {
        Ok(()) => act,
        Err(error) => lexer.fail(error),
    }
}

/// `continues_line = true`: the line breaks in the match start no line.
pub fn continue_line<'s, T: Lexgen<'s>>(
    act: Acted<'s, T>,
    lexer: &mut Lexer<'s, T>,
) -> Acted<'s, T> {
    if !matches!(act, Act::Fail(_)) && !lexer.cursor.is_withdrawn() {
        lexer.cursor.continue_line(lexer.source.bytes(), T::__SPEC);
    }
    act
}

/// A token that can wait behind others.
#[diagnostic::on_unimplemented(
    message = "`#[lexgen(indent)]` needs `{Self}` to be `Clone`",
    note = "a line's first token waits behind its indent or dedents, and clones of the lexer copy it; \
            add `#[derive(Clone)]` to the enum"
)]
pub trait CanWait: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> CanWait for T {}

/// What `__block_token` gives.
#[expect(clippy::type_complexity, reason = "the trait spells it out too")]
pub fn block_token<T: CanWait>(token: T) -> Option<(T, fn(&T) -> T)> {
    Some((token, T::clone))
}
