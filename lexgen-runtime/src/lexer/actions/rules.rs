//! What a rule does with its match that only this lexer knows of: skips, modes and layout.

use lexgen_core::Skip;
use lexgen_core::actions::rules::about;
use lexgen_core::actions::{Change, Host};

use crate::lexer::driver::{Act, Acted, Lexer, Lexgen, Text};
use crate::lexer::state::ModeChange;

/// A callback that drops the match.
#[inline]
pub fn skip<'s, T: Lexgen<'s>>(_lexer: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Whether `callback` is [`skip`].
#[inline(always)]
pub fn is_skip<'s, T: Lexgen<'s>>(_: &Lexer<'s, T>, callback: impl Sized) -> bool {
    crate::scans::is_same_function(callback, skip::<T>)
}

/// Whether `action`, whose callback only names a constant, drops its match.
#[inline(always)]
pub fn skips<'s, T: Lexgen<'s>>(action: u32, lexer: &mut Lexer<'s, T>) -> bool {
    crate::scans::USES_VECTORS && matches!(T::__act_inline(action, lexer), Act::Skip)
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
