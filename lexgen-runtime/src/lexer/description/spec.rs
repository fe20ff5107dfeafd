//! What the lexer must know of a grammar, and what errors call its parts.

use crate::automaton::{Automaton, Unit, derivatives};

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
    /// Whether there are `indent` and `dedent` variants.
    pub has_layout: bool,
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
        has_layout: false,
        has_at_end: false,
        has_eof: false,
        negated_conditions: 0,
        logos_samples: None,
    };

    pub(crate) fn mode_name(&self, mode: u16) -> &'static str {
        self.modes[usize::from(mode)].detail
    }

    /// What to call `mode` if it is left open, after a token of `len` bytes pushed it from `outer`.
    pub(crate) fn open_mode(&self, mode: u16, outer: u16, len: usize) -> Option<&'static Subject> {
        let opener =
            self.openers.iter().find(|opener| (0, opener.0, opener.1) == (mode, outer, len));
        opener.map(|opener| &opener.2).or(self.modes.get(usize::from(mode)))
    }
}

/// What an error is about. Any part may be empty.
#[derive(PartialEq, Eq, Hash)]
pub struct Subject {
    pub(crate) rule: &'static str,
    pub(crate) field: &'static str,
    pub(crate) detail: &'static str,
}

/// A [`Subject`]. For a field, `detail` is its type.
pub const fn subject(rule: &'static str, field: &'static str, detail: &'static str) -> Subject {
    Subject { rule, field, detail }
}
