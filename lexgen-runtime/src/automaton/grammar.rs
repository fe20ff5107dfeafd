//! A lexer's rules as the engine sees them: ranked regexes with conditions, and a number to report.

use alloc::vec::Vec;

use super::{Behind, Looks, SKIP, Unit};
use crate::Regex;
use crate::regex::{CharSet, group_names, without_groups};

/// A regex with conditions at its ends. A pattern is one branch, or one for each top-level
/// alternative if those have conditions of their own.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// Must hold where the match starts.
    pub before: Looks,
    /// Must hold of the character before that.
    pub behinds: Vec<Lookbehind>,
    /// The text matched.
    pub body: Regex,
    /// Must hold where the match ends.
    pub after: Looks,
    /// Must hold of the text that follows.
    pub lookaheads: Vec<Lookahead>,
}

/// A [`Behind`] that owns its ranges.
pub type Lookbehind = Behind<Vec<(u32, u32)>>;

/// `(?=..)` or `(?!..)`. Its branches have no lookaheads of their own.
#[derive(Clone, Debug, PartialEq)]
pub struct Lookahead {
    /// Whether no branch may match, rather than one.
    pub negated: bool,
    /// What is looked for.
    pub branches: Vec<Branch>,
}

impl From<Regex> for Branch {
    fn from(body: Regex) -> Self {
        let (behinds, lookaheads) = (Vec::new(), Vec::new());
        Self { before: Looks::NONE, behinds, body, after: Looks::NONE, lookaheads }
    }
}

impl Branch {
    /// Whether there is a condition at either end.
    pub fn has_conditions(&self) -> bool {
        self.before | self.after != Looks::NONE
            || !self.lookaheads.is_empty()
            || !self.behinds.is_empty()
    }

    /// Whether its body has a group with a name.
    pub fn has_named_group(&self) -> bool {
        group_names(&self.body).iter().any(Option::is_some)
    }
}

/// A branch within a grammar.
#[derive(Clone, Debug)]
pub struct Arm {
    /// The text matched, with no groups.
    pub body: Regex,
    /// Must hold where the match starts.
    pub before: Looks,
    /// Must hold where the match ends.
    pub after: Looks,
    /// For each lookahead, its entry and whether it is negated.
    pub lookaheads: Vec<(usize, bool)>,
    /// The entry of its `stop_before` pattern.
    pub stop: Option<usize>,
    /// The rule that errors name.
    pub rule: u32,
    /// What the lexer does on a match.
    pub action: u32,
}

impl Arm {
    /// Whether a match of the body may still be turned down by what follows it.
    pub fn is_guarded(&self) -> bool {
        self.after != Looks::NONE || !self.lookaheads.is_empty()
    }
}

/// All that the engine knows of a lexer.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// What a character is.
    pub unit: Unit,
    /// Of two arms that match the same text, the earlier wins.
    pub arms: Vec<Arm>,
    /// The arms tried together: an entry for each mode, then one for each distinct lookahead.
    pub entries: Vec<Vec<u32>>,
    /// The Unicode word characters, or empty if no condition needs them.
    pub word: CharSet,
    /// The distinct lookbehinds. See [`Looks::behind`].
    pub behinds: Vec<Lookbehind>,
    /// The entry of each `stop_before` pattern that has an escape, and that of the escape.
    pub escapes: Vec<(usize, usize)>,
    /// The patterns that have entries, each with its escape.
    pub(super) lookaheads: Vec<(Vec<Branch>, Option<Regex>, usize)>,
}

impl Grammar {
    /// A grammar with no rules yet.
    pub fn new(unit: Unit, modes: usize) -> Self {
        let entries = alloc::vec![Vec::new(); modes];
        let (arms, word, behinds, escapes, lookaheads) = Default::default();
        Self { unit, arms, entries, word, behinds, escapes, lookaheads }
    }

    /// Adds `branch` to `entries`, ranked below all that is there.
    pub fn add(&mut self, branch: &Branch, rule: u32, action: u32, entries: &[usize]) -> &mut Arm {
        let lookaheads = branch
            .lookaheads
            .iter()
            .map(|ahead| (self.entry_for(&ahead.branches), ahead.negated))
            .collect();
        #[cfg(feature = "syntax")]
        self.provide_for(branch.before | branch.after);
        for &entry in entries {
            self.entries[entry].push(self.arms.len() as u32);
        }
        let (body, before) = (without_groups(&branch.body), self.start_of(branch));
        self.arms.push(Arm {
            body,
            before,
            after: branch.after,
            lookaheads,
            stop: None,
            rule,
            action,
        });
        let last = self.arms.len() - 1;
        &mut self.arms[last]
    }

    /// Gets the Unicode word characters, if `looks` need them.
    #[cfg(feature = "syntax")]
    pub fn provide_for(&mut self, looks: Looks) {
        if looks.meets(Looks::UNICODE_WORDS) && self.word.ranges().is_empty() {
            self.word = crate::syntax::word_characters();
        }
    }

    /// All the conditions at the start of `branch`. The caller sees to it that there are enough bits.
    pub fn start_of(&mut self, branch: &Branch) -> Looks {
        branch.behinds.iter().fold(branch.before, |looks, behind| {
            let index =
                self.behinds.iter().position(|known| known == behind).unwrap_or_else(|| {
                    self.behinds.push(behind.clone());
                    self.behinds.len() - 1
                });
            looks | Looks::behind(index)
        })
    }

    /// The conditions of all its lookbehinds.
    pub fn any_behind(&self) -> Looks {
        (0..self.behinds.len()).map(Looks::behind).fold(Looks::NONE, |all, one| all | one)
    }

    /// The entry that looks for `branches`.
    pub fn entry_for(&mut self, branches: &[Branch]) -> usize {
        self.entry_for_stop(branches, None)
    }

    /// The entry that looks for `branches` outside the matches of `escape`.
    pub fn entry_for_stop(&mut self, branches: &[Branch], escape: Option<&Regex>) -> usize {
        let mut known = self.lookaheads.iter();
        if let Some(known) = known.find(|known| known.0 == branches && known.1.as_ref() == escape) {
            return known.2;
        }
        let entry = self.new_entry(branches);
        self.lookaheads.push((branches.to_vec(), escape.cloned(), entry));
        if let Some(escape) = escape {
            let escape = self.new_entry(&[escape.clone().into()]);
            self.escapes.push((entry, escape));
        }
        entry
    }

    /// An entry for `branches` that nothing else shares.
    pub fn new_entry(&mut self, branches: &[Branch]) -> usize {
        let entry = self.entries.len();
        self.entries.push(Vec::new());
        for branch in branches {
            self.add(branch, u32::MAX, SKIP, &[entry]);
        }
        entry
    }
}
