//! A rule's groups by name, for its callback and its closer.

use alloc::vec::Vec;

use super::cursor::with_matcher;
use super::source::sealed::Source;
use super::{Lexer, Lexgen};
use crate::Span;
use crate::automaton::Unit;

/// The groups of one rule.
pub struct Groups {
    /// For each group, its name.
    pub names: &'static [&'static str],
    /// Reports the index and span of every match of every group in a lexeme of the rule.
    pub find: fn(&[u8], &mut dyn FnMut(usize, Span)),
}

impl Groups {
    /// The last match in `lexeme` of a group called `name`.
    pub(super) fn last(&self, name: &str, lexeme: &[u8]) -> Option<Span> {
        let mut last = None;
        (self.find)(lexeme, &mut |index, span| {
            if self.names[index] == name {
                last = Some(span);
            }
        });
        last
    }
}

/// Every match of every group of the encoded `regex` in `lexeme`, with no lexer to keep the cache.
pub fn groups_alone(lexeme: &[u8], regex: &'static [u8], unit: Unit) -> Vec<(usize, Span)> {
    with_matcher(regex, unit, |matcher| matcher.group_matches(lexeme).unwrap_or_default())
}

/// Runs `act` with [`Lexer::group`] answering from `groups`, in the text that their rule `matched`.
pub fn with_groups<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    groups: &'static Groups,
    matched: Span,
    act: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    lexer.cursor.set_groups(Some((groups, matched)));
    let result = act(lexer);
    lexer.cursor.set_groups(None);
    result
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// In a callback, the text of the group `(?<name>..)` of its rule: the last, if it matched
    /// several times. It is `None` if the group took no part, or the rule has no such group.
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        let (groups, matched) = self.cursor.groups()?;
        let lexeme = self.source.part(matched);
        Some(lexeme.part(groups.last(name, lexeme.bytes())?))
    }
}
