//! Concatenation: where conditions may stand in it, and how far a lazy repetition extends.

use alloc::vec::Vec;

use regex_syntax::ast;

use super::misplaced;
use crate::Regex;
use crate::automaton::{Branch, Looks};
use crate::regex::{Node, PatternError, limits, node};

/// A lowered piece of a pattern.
pub(super) struct Piece {
    pub(super) branches: Vec<Branch>,
    /// A lazy repetition inside that has not met its terminator yet.
    pub(super) open_lazy: Option<ast::Span>,
    /// Whether it was written as one character or class.
    pub(super) is_character: bool,
}

impl Piece {
    pub(super) fn of(branch: impl Into<Branch>) -> Self {
        Self { branches: alloc::vec![branch.into()], open_lazy: None, is_character: false }
    }
}

struct Item {
    body: Regex,
    open_lazy: Option<ast::Span>,
    is_character: bool,
}

const AT_START: &str = "`^` and `\\A` are allowed only at the start of a rule";
const AT_END: &str = "a lookahead, `$`, `\\z` or a word boundary is allowed only at the end of a rule \
                      (a word boundary at its start too), but more of the pattern follows this one";
const IN_ALTERNATIVE: &str = "an anchor, word boundary or lookahead in one alternative is not at an end of the \
                              rule; write the alternatives out in full at the top level";

pub(super) fn concatenate(mut pieces: Vec<(Piece, ast::Span)>) -> Result<Piece, PatternError> {
    if pieces.len() == 1 {
        return Ok(pieces.remove(0).0);
    }
    let mut whole = Branch::from(Regex::empty());
    let mut items: Vec<Item> = Vec::new();
    let mut closed_by: Option<ast::Span> = None;
    for (Piece { branches, open_lazy, is_character }, span) in pieces {
        let [mut branch] =
            <[Branch; 1]>::try_from(branches).map_err(|_| misplaced(IN_ALTERNATIVE, &span))?;
        let is_only_conditions = branch.has_conditions()
            && matches!(node(&branch.body), Node::Seq(parts) if parts.is_empty());
        if items.is_empty() {
            whole.before = whole.before | branch.before;
        } else if branch.before.meets(Looks::STARTS) {
            return Err(misplaced(AT_START, &span));
        } else if is_only_conditions {
            branch.after = branch.after | branch.before;
        } else if branch.before != Looks::NONE {
            return Err(misplaced(AT_END, &span));
        }
        if !is_only_conditions {
            if let Some(condition) = closed_by {
                return Err(misplaced(AT_END, &condition));
            }
            items.push(Item { body: branch.body, open_lazy, is_character });
        }
        if branch.after != Looks::NONE || !branch.lookaheads.is_empty() {
            closed_by.get_or_insert(span);
            whole.after = whole.after | branch.after;
            whole.lookaheads.extend(branch.lookaheads);
            check_conditions(core::slice::from_ref(&whole))?;
        }
    }
    let (bodies, open_lazy) = close_lazy(&items)?;
    whole.body = Regex::seq(bodies)?;
    Ok(Piece { open_lazy, ..Piece::of(whole) })
}

/// Conditions lie outside the regex and its limits, and subpatterns could double them.
pub(super) fn check_conditions(branches: &[Branch]) -> Result<(), PatternError> {
    let lookaheads = || branches.iter().flat_map(|branch| &branch.lookaheads);
    if lookaheads().count() > limits::LOOKAHEADS {
        return Err(PatternError::limit("the number of lookaheads", limits::LOOKAHEADS));
    }
    if branches.len() + lookaheads().map(|ahead| ahead.branches.len()).sum::<usize>()
        > limits::BRANCHES
    {
        return Err(PatternError::limit(
            "the number of alternatives beside anchors or lookaheads",
            limits::BRANCHES,
        ));
    }
    Ok(())
}

/// Makes each stretch from a lazy item through its terminator one shortest-match node.
fn close_lazy(mut items: &[Item]) -> Result<(Vec<Regex>, Option<ast::Span>), PatternError> {
    let bodies =
        |items: &[Item]| items.iter().map(|item| item.body.clone()).collect::<Vec<Regex>>();
    let mut closed = Vec::new();
    while let Some((first, rest)) = items.split_first() {
        if first.open_lazy.is_none() {
            closed.push(first.body.clone());
            items = rest;
            continue;
        }
        let Some(terminator) =
            rest.iter().position(|item| item.open_lazy.is_none() && !item.body.is_nullable())
        else {
            closed.extend(bodies(items));
            return Ok((closed, first.open_lazy));
        };
        let run = rest[terminator..].iter().take_while(|item| item.is_character).count();
        let (stretch, after) = items.split_at(1 + terminator + run.max(1));
        closed.push(Regex::seq(bodies(stretch))?.shortest()?);
        items = after;
    }
    Ok((closed, None))
}
