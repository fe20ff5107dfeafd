//! What the lexer must know of a grammar, and what errors call its parts.

use crate::scans::Looks;
use crate::text::Unit;

/// The longest text for a mode's `\k`. It bounds the work at each place where one is compared.
pub const MAX_TEXT_LEN: usize = 255;

/// The static data of a derived lexer.
pub struct Spec<Automaton> {
    /// What takes the tokens that the generated scanner defers.
    pub automaton: Automaton,
    /// What a character is.
    pub unit: Unit,
    /// One for each rule, with the text that closes it as the detail, or its fixed text as the field.
    pub rules: &'static [Subject],
    /// One for each mode, with its name as the detail.
    pub modes: &'static [Subject],
    /// One for each mode, or none if they are all plain.
    pub habits: &'static [Habits],
    /// The alternatives that are only `\z`, best first.
    pub ends: &'static [EndRule],
    /// The fixed texts that push `main`, as details, each with the mode that it leaves and its length.
    pub openers: &'static [(u16, usize, Subject)],
    /// Whether any of the user's code runs while lexing.
    pub has_callbacks: bool,
    /// Whether any rule has an anchor, a word boundary or a lookbehind, which reads one character back.
    pub has_anchors: bool,
    /// Whether there are `indent` and `dedent` variants.
    pub has_layout: bool,
    /// How layout measures a tab.
    pub tabs: Tabs,
    /// Whether layout measures lines in any mode that is pushed.
    pub has_inner_layout: bool,
    /// Whether any pattern has a `\k` for a mode's text.
    pub has_texts: bool,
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

impl<Automaton> Spec<Automaton> {
    /// Stands in when the grammar has a mistake.
    pub const fn blank(automaton: Automaton) -> Self {
        Self {
            automaton,
            unit: Unit::Char,
            rules: &[],
            modes: &[],
            habits: &[],
            ends: &[],
            openers: &[],
            has_callbacks: false,
            has_anchors: false,
            has_layout: false,
            tabs: Tabs::USUAL,
            has_inner_layout: false,
            has_texts: false,
            has_at_end: false,
            has_eof: false,
            negated_conditions: 0,
            logos_samples: None,
        }
    }

    /// The action of the rule that matches `\z` at the end of `bytes`, if one does.
    #[inline(always)]
    pub fn match_end(&self, mode: u16, previous: Looks, bytes: &[u8]) -> Option<u32> {
        let holds = |end: &&EndRule| {
            end.modes.contains(&mode) && previous.includes(end.previous) && (end.holds)(bytes)
        };
        Some(self.ends.iter().find(holds)?.action)
    }

    /// Whether the end of the input may bring anything, though no mode or block is open.
    #[inline(always)]
    pub fn has_ending(&self) -> bool {
        self.has_at_end || self.has_eof || !self.ends.is_empty() || !self.habits.is_empty()
    }

    /// Those of `mode`.
    #[inline(always)]
    pub fn habits(&self, mode: u16) -> Habits {
        self.habits.get(usize::from(mode)).copied().unwrap_or_default()
    }

    /// As it was declared.
    pub fn mode_name(&self, mode: u16) -> &'static str {
        self.modes[usize::from(mode)].detail
    }

    /// What to call `mode` if it is left open, after a token of `len` bytes pushed it from `outer`.
    pub fn open_mode(&self, mode: u16, outer: u16, len: usize) -> Option<&'static Subject> {
        let opener =
            self.openers.iter().find(|opener| (0, opener.0, opener.1) == (mode, outer, len));
        opener.map(|opener| &opener.2).or(self.modes.get(usize::from(mode)))
    }
}

/// What a mode does besides matching its rules.
#[derive(Clone, Copy, Default)]
pub struct Habits {
    /// Where it goes if no rule matches.
    pub otherwise: Option<Otherwise>,
    /// Whether layout measures its lines though it is pushed.
    pub is_measured: bool,
    /// Whether a rule's own pattern has a `\k`.
    pub matches_texts: bool,
}

/// `otherwise(..)`
#[derive(Clone, Copy)]
pub enum Otherwise {
    /// `pop`
    Pop,
    /// `switch = ..`
    Switch(u16),
}

/// A match of nothing at the end of the input.
pub struct EndRule {
    /// The modes that have it.
    pub modes: &'static [u16],
    /// Its conditions on the last token.
    pub previous: Looks,
    /// Whether its other conditions hold at the end of a text.
    pub holds: fn(&[u8]) -> bool,
    /// What the lexer does.
    pub action: u32,
}

/// `indent(tab = ..)`
#[derive(Clone, Copy)]
pub struct Tabs {
    /// A tab moves to the next multiple of this.
    pub width: u8,
    /// Whether a line's place must be the same if a tab is one column.
    pub is_consistent: bool,
}

impl Tabs {
    /// Those of a grammar that does not say.
    pub const USUAL: Self = Self { width: 8, is_consistent: false };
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
