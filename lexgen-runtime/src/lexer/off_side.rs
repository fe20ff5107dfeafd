//! `#[lexgen(indent)]` and `#[lexgen(dedent)]`: their tokens go in front of a line's first token.

use super::cursor::Shift;
use super::expansion::Act;
use super::next::give;
use super::source::sealed::Source;
use super::{Item, LexError, LexErrorKind, Lexer, Lexgen};

/// A token that can wait behind others.
#[diagnostic::on_unimplemented(
    message = "`#[lexgen(indent)]` needs `{Self}` to be `Clone`",
    note = "a line's first token waits behind its indent or dedents, and clones of the lexer copy it; \
            add `#[derive(Clone)]` to the enum"
)]
pub trait CanWait: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> CanWait for T {}

/// The next item under the off-side rule. `counts` tells the tokens that can be first on a line.
#[inline(always)]
pub fn lay_out<'s, T: Lexgen<'s> + CanWait>(
    lexer: &mut Lexer<'s, T>,
    indent: T,
    dedent: T,
    counts: impl FnOnce(&T) -> bool,
    next: impl FnOnce(&mut Lexer<'s, T>) -> Option<Item<'s, T>>,
) -> Option<Item<'s, T>> {
    let bytes = lexer.source.bytes();
    match next(lexer) {
        Some(Ok(token)) if counts(&token) && !lexer.cursor.is_parked() => {
            match lexer.cursor.count_token(bytes) {
                None => Some(Ok(token)),
                Some(shift) => put_in_front(lexer, token, shift, (indent, dedent)),
            }
        }
        other => {
            lexer.cursor.pass_lines(bytes);
            other
        }
    }
}

#[inline(never)]
fn put_in_front<'s, T: Lexgen<'s> + Clone>(
    lexer: &mut Lexer<'s, T>,
    token: T,
    shift: Shift,
    (indent, dedent): (T, T),
) -> Option<Item<'s, T>> {
    let span = lexer.cursor.local_span();
    let dedents = core::iter::repeat_n((dedent, span.start..span.start), shift.closes);
    let indent = shift.opens.then(|| (indent, shift.blanks.clone()));
    lexer.emit_first(indent.into_iter().chain(dedents).chain([(token, span)]));
    let Some(blanks) = shift.misfit else {
        let first = lexer.take_queued()?;
        return give(lexer, first);
    };
    lexer.cursor.park(shift.blanks);
    Some(Err(lexer.raise(LexError::new(LexErrorKind::Indentation, blanks, None))))
}

/// `continues_line = true`: the line breaks in the match start no line.
pub fn continue_line<'s, T: Lexgen<'s>>(
    act: Act<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
) -> Act<T, T::Error> {
    if matches!(act, Act::Skip) && !lexer.cursor.is_withdrawn() {
        lexer.cursor.continue_line(lexer.source.bytes());
    }
    act
}
