//! What generated actions are made of.

use core::marker::PhantomData;

pub use alloc::vec::Vec;
pub use core::convert::{From, TryFrom};
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};

use super::callback::{Answer, PayloadAnswer, SkipAnswer, TokenAnswer, UnitAnswer};
pub use super::cursor::{Automaton, derivatives};
pub use super::event::{DONE, SKIP, UNMATCHED};
pub use super::fields::{group_text, groups, lexeme, lexeme_bytes, matched, opener, part, whole};
pub use super::groups::{Groups, groups_alone, with_groups};
pub use super::next::{
    act, act_on_unmatched, bytes, claim_runs, current_mode, defer, found, give, is_diverted,
    is_partial, no_match, plain, position, previous, resume, run_out, runs, start, take,
};
pub use super::off_side::{continue_line, lay_out};
pub use super::outline::{Outline, RuleOutline, rule_outline};
pub use super::through::{Closer, CloserStep, through_pattern, through_text};
pub use super::with::{apply, converted, filled_with};
pub use super::{LexError, LexErrorKind};
use super::{Lexer, Lexgen, Mode, Packed};
pub use crate::Span;
pub use crate::automaton::{Table, TableArm, TableLabel, Unit};

/// The static data of a derived lexer.
pub struct Spec {
    /// What takes the tokens that the generated scanner defers.
    pub automaton: Automaton,
    /// What a character is.
    pub unit: Unit,
    /// One for each rule, with the text that closes it as the detail, or its fixed text as the field.
    pub rules: &'static [Subject],
    /// One for each mode, with its name as the detail.
    pub modes: &'static [Subject],
    /// The fixed texts that push `main`, as details, each with the mode that it leaves and its length.
    pub openers: &'static [(u16, usize, Subject)],
    /// Whether any of the user's code runs while lexing.
    pub has_callbacks: bool,
    /// Whether any rule has an anchor or a word boundary, which reads one character back.
    pub has_anchors: bool,
    /// Whether there is an `at_end` callback.
    pub has_at_end: bool,
    /// Whether there is an `eof` variant.
    pub has_eof: bool,
    /// A bit for each list that `not_after` gave.
    pub negated_conditions: u16,
    /// For `#[derive(Logos)]`, which treats unmatched text as logos does: a wide character of each
    /// class for each first byte.
    pub logos_samples: Option<&'static str>,
}

impl Spec {
    /// Stands in when the grammar has a mistake.
    pub const BLANK: Self = Self {
        automaton: Automaton::Grammar(&[], derivatives),
        unit: Unit::Char,
        rules: &[],
        modes: &[],
        openers: &[],
        has_callbacks: false,
        has_anchors: false,
        has_at_end: false,
        has_eof: false,
        negated_conditions: 0,
        logos_samples: None,
    };

    pub(crate) fn mode_name(&self, mode: u16) -> &'static str {
        self.modes[usize::from(mode)].detail
    }

    /// What to call `mode` if it is left open, after a token of `len` bytes pushed it from `outer`.
    pub(super) fn open_mode(&self, mode: u16, outer: u16, len: usize) -> Option<&'static Subject> {
        let opener =
            self.openers.iter().find(|opener| (0, opener.0, opener.1) == (mode, outer, len));
        opener.map(|opener| &opener.2).or(self.modes.get(usize::from(mode)))
    }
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
pub fn is_skip<'s, T: Lexgen<'s>, R>(
    _: &Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> bool {
    use core::any::type_name_of_val;
    crate::scans::USES_VECTORS && type_name_of_val(&callback) == type_name_of_val(&crate::skip::<T>)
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
        Answer::Skip => Act::Skip,
        Answer::Error(Some(error)) => {
            lexer.cursor.restart_enclosure();
            Act::Fail(T::__locate(error, about(LexErrorKind::Rejected, lexer, rule)))
        }
        Answer::Error(None) => lexer.fail(about(LexErrorKind::Rejected, lexer, rule)),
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
        Err(error) => lexer.fail(error),
    }
}

/// Acts on a match of a `reject`, whose message is the detail of `subject`.
pub fn reject<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    subject: &'static Subject,
) -> Acted<'s, T> {
    lexer.cursor.set_packed_error(Packed::rejection(subject, lexer.span()));
    lexer.fail_with_kept(LexError::custom(subject.detail, lexer.span()))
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
    if lexer.cursor.is_withdrawn() || matches!(act, Act::Fail(_)) {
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
            lexer.push_mode(mode(next)).map(|()| lexer.cursor.hold(action, rule))
        }
    };
    match changed {
        Ok(()) => act,
        Err(error) => lexer.fail(error),
    }
}
