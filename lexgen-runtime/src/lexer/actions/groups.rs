//! A rule's groups, as its callback asks for them.

use alloc::vec::Vec;

use crate::Span;
use crate::automaton::{Key, Unit, lend_matcher};
use crate::lexer::description::Groups;
use crate::lexer::driver::{Lexer, Lexgen, Text};

/// Every match of every group of the encoded `regex` in `lexeme`, with no lexer to keep the cache.
pub fn groups_alone(lexeme: &[u8], regex: &'static [u8], unit: Unit) -> Vec<(usize, Span)> {
    lend_matcher(Key(regex, unit)).get().group_matches(lexeme).unwrap_or_default()
}

/// Runs `act` with [`Lexer::group`] answering from `groups`, in the text that their rule `matched`.
pub fn with_groups<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    groups: &'static Groups,
    matched: Span,
    act: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    let (matched, start) = (lexer.cursor.base.stretch(matched), lexer.cursor.stretch().start);
    let outer = lexer.cursor.state.rare.make().groups.replace((groups, matched, start));
    let result = act(lexer);
    lexer.cursor.state.rare.make().groups = outer;
    result
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// In a callback, the text of the group `(?<name>..)` of its rule: the last, if it matched
    /// several times. It is `None` if the group took no part, or the rule has no such group.
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        let (groups, matched, start) = self.cursor.state.rare.get()?.groups?;
        // A callback may have gone on to other tokens, in this lexer or in a clone.
        let matched = (start == self.cursor.stretch().start).then_some(matched)?;
        let lexeme = self.source.part(self.cursor.base.indices(matched));
        Some(lexeme.part(groups.last(name, lexeme.bytes(), self.cursor.state.texts())?))
    }
}
