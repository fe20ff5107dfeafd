//! A mode's texts: taking them from the rule that pushes it, and matching a `\k` against them.

use alloc::vec::Vec;

use lexgen_core::actions::rules::about;
use lexgen_core::actions::{Change, Host};

use super::rules::then;
use crate::Matcher;
use crate::Span;
use crate::automaton::{Texts, Unit, decode_regex};
use crate::lexer::description::{Closer, Groups};
use crate::lexer::driver::{Act, Acted, Lexer, Lexgen, Text};
use crate::lexer::matching::Probe;
use lexgen_core::error::LexErrorKind;

/// Those of the current mode.
#[inline(always)]
pub fn texts<'l, 's, T: Lexgen<'s>>(lexer: &'l Lexer<'s, T>) -> Texts<'l> {
    lexer.cursor.state.texts()
}

/// [`then`] for a push that gives its mode texts. `names` has the number and name of each group.
#[inline(always)]
pub fn then_with_texts<'s, T: Lexgen<'s>>(
    act: Acted<'s, T>,
    change: Change,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
    (groups, matched, names): (&Groups, Span, &[(u8, &str)]),
) -> Acted<'s, T> {
    if lexer.cursor.is_withdrawn() || matches!(act, Act::Fail(_)) {
        return act;
    }
    let (lexeme, modes) = (&lexer.source.bytes()[matched], &lexer.cursor.state.rare.make().modes);
    let (mut texts, depth) = (modes.texts.clone(), modes.pushed.depth() + 1);
    let fit = names.iter().try_for_each(|&(number, name)| {
        let span = groups.last(name, lexeme, modes.texts());
        texts.push(depth, number, &lexeme[span.unwrap_or(0..0)])
    });
    if fit.is_none() {
        return lexer.fail(about(LexErrorKind::TooLong, lexer, rule));
    }
    let act = then(act, change, lexer, rule);
    let modes = &mut lexer.cursor.state.rare.make().modes;
    if modes.pushed.depth() == depth {
        modes.texts = texts;
    }
    act
}

/// Whether `pattern` matches all of `lexeme`, unless that takes too long to tell.
pub fn matches_whole(pattern: &'static Closer, lexeme: &[u8], texts: Texts<'_>) -> Option<bool> {
    let (end, _) = Probe::run(pattern, (lexeme, texts), 0, lexeme.len())?;
    Some(end == Some(lexeme.len()))
}

/// The end of a match of `pattern` from `pos`, which is the longest unless it reaches `goal`. It is
/// `None` if that takes too long to tell, or more input.
pub fn match_ahead<'s, T: Lexgen<'s>>(
    lexer: &Lexer<'s, T>,
    pattern: &'static Closer,
    pos: usize,
    goal: usize,
) -> Option<Option<usize>> {
    let bytes = lexer.source.bytes();
    let (end, reach) = Probe::run(pattern, (bytes, texts(lexer)), pos, goal)?;
    lexer.cursor.note_look(None, reach);
    (reach <= bytes.len() || !lexer.cursor.is_partial()).then_some(end)
}

/// Every match of every group in `lexeme`, of an encoded `regex` with a `\k`.
pub fn groups_with_texts(
    lexeme: &[u8],
    regex: &'static [u8],
    unit: Unit,
    texts: Texts<'_>,
) -> Vec<(usize, Span)> {
    let mut matcher = Matcher::new(texts.fill(&decode_regex(regex), unit), unit);
    matcher.group_matches(lexeme).unwrap_or_default()
}
