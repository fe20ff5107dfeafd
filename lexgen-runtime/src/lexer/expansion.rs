//! What generated actions are made of.

use core::marker::PhantomData;

pub use alloc::vec::Vec;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};

use super::callback::{Answer, PayloadAnswer, SkipAnswer, TokenAnswer, UnitAnswer};
pub use super::fields::{groups, lexeme, part, whole};
pub use super::{LexError, LexErrorKind};
use super::{Lexer, Lexgen, Mode};
pub use crate::Span;
pub use crate::automaton::Unit;

/// The static data of a derived lexer.
pub struct Spec {
    /// The encoded grammar, for derivatives at run time.
    pub grammar: &'static [u8],
    /// What a character is.
    pub unit: Unit,
    /// One for each rule, with the text that closes it as the detail.
    pub rules: &'static [Subject],
    /// One for each mode, with its name as the detail.
    pub modes: &'static [Subject],
    /// Whether any of the user's code runs while lexing.
    pub has_callbacks: bool,
    /// Whether there is an `eof` variant or an `at_end` callback.
    pub has_ending: bool,
}

impl Spec {
    /// Stands in when the grammar has a mistake.
    pub const BLANK: Self = Self {
        grammar: &[],
        unit: Unit::Char,
        rules: &[],
        modes: &[],
        has_callbacks: false,
        has_ending: false,
    };
}

/// What an error is about. Any part may be empty.
#[derive(PartialEq, Eq, Hash)]
pub struct Subject {
    pub(super) rule: &'static str,
    pub(super) field: &'static str,
    pub(super) detail: &'static str,
}

/// A [`Subject`]. For a field, `detail` is its type.
pub const fn subject(rule: &'static str, field: &'static str, detail: &'static str) -> Subject {
    Subject { rule, field, detail }
}

/// The mode with this number.
pub const fn mode<T>(number: u16) -> Mode<T> {
    Mode(number, PhantomData)
}

/// What comes of a match.
pub enum Act<T, E> {
    /// A token.
    Emit(T),
    /// Nothing.
    Skip,
    /// An error.
    Fail(E),
}

type Acted<'s, T> = Act<T, <T as Lexgen<'s>>::Error>;

/// Calls `callback`. Passing a closure through here gives its parameter a type.
#[inline(always)]
pub fn call<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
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
        _ if lexer.cursor.withdrawn => Act::Skip,
        Answer::Emit(token) => Act::Emit(token),
        Answer::Skip => Act::Skip,
        Answer::Error(Some(error)) => {
            Act::Fail(T::__locate(error, about(LexErrorKind::Rejected, lexer, rule)))
        }
        Answer::Error(None) => Act::Fail(lexer.raise(about(LexErrorKind::Rejected, lexer, rule))),
    }
}

fn about<'s, T: Lexgen<'s>>(kind: LexErrorKind, lexer: &Lexer<'s, T>, rule: u32) -> LexError {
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
        Err(error) => Act::Fail(lexer.raise(error)),
    }
}

/// A rule's change of mode.
#[derive(Clone, Copy)]
pub enum Change {
    /// `push = ..`
    Push(u16),
    /// `pop`
    Pop,
    /// `switch = ..`
    Switch(u16),
    /// `enclose = ..`, with the action to take once the mode is popped.
    Enclose(u16, u32),
}

/// Changes the mode after `act`, unless the rule's callback failed or withdrew the match.
#[inline(always)]
pub fn then<'s, T: Lexgen<'s>>(
    act: Acted<'s, T>,
    change: Change,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    if lexer.cursor.withdrawn || matches!(act, Act::Fail(_)) {
        return act;
    }
    let changed = match change {
        Change::Push(next) => lexer.push_mode(mode(next)),
        Change::Pop => lexer.pop_mode().map_err(|error| about(error.kind(), lexer, rule)),
        Change::Switch(next) => {
            lexer.switch_mode(mode(next));
            Ok(())
        }
        Change::Enclose(next, action) => {
            let start = lexer.span().start;
            lexer.push_mode(mode(next)).map(|()| lexer.cursor.place.modes.hold(start, action, rule))
        }
    };
    match changed {
        Ok(()) => act,
        Err(error) => Act::Fail(lexer.raise(error)),
    }
}
