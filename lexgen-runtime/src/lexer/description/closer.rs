//! A pattern that is cut at each `\k`: what a match runs `through`, or one with a mode's text.

use crate::automaton::{Looks, Table, Unit};

/// A closer that is more than one fixed text.
pub struct Closer {
    /// An entry for each piece and each lookahead. A piece's action is the step that follows it.
    pub table: Table,
    /// What a character is.
    pub unit: Unit,
    /// A match starts at the first.
    pub steps: &'static [CloserStep],
    /// The entry of its escape.
    pub escape: Option<usize>,
    /// The groups that it refers to.
    pub groups: &'static [GroupSource],
    /// For each of those, whether its ASCII letters match in either case.
    pub folds: &'static [bool],
    /// The ranges of bytes at which a match can start, but for the first of each group's text.
    /// `None` if it can start anywhere.
    pub firsts: Option<&'static [(u8, u8)]>,
    /// The groups whose text can start a match.
    pub leading_groups: &'static [usize],
    /// Whether a match can start anywhere once those groups are empty.
    pub is_all_groups: bool,
}

/// Where the text of a `\k` comes from.
#[derive(Clone, Copy)]
pub enum GroupSource {
    /// The opener's group of this name.
    Opener(&'static str),
    /// The mode's text whose name has this number.
    Mode(u8),
}

/// Each names the steps that follow it.
pub enum CloserStep {
    /// Any one of these.
    Choose(&'static [usize]),
    /// A match of the table's entry.
    Piece(usize),
    /// The text of the group with this index.
    Group(usize, usize),
    /// Conditions that must hold here.
    Look(Looks, usize),
    /// A lookahead's entry, and whether it is negated.
    Ahead(usize, bool, usize),
    /// The closer has matched.
    Done,
}
