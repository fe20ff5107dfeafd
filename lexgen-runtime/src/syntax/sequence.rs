//! Concatenation: where conditions may stand in it, and how far a lazy repetition extends.

use alloc::vec::Vec;

use regex_syntax::ast;

use super::{USE_STOP_BEFORE, misplaced};
use crate::Regex;
use crate::automaton::{Branch, Looks};
use crate::regex::{Node, PatternError, limits, node, size};

/// A lowered piece of a pattern.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) branches: Vec<Branch>,
    /// A lazy repetition inside that has not met its terminator yet.
    pub(super) open_lazy: Option<ast::Span>,
    /// Whether it was written as one character or class.
    pub(super) is_character: bool,
}

impl Piece {
    pub(super) fn of(branch: impl Into<Branch>) -> Self {
        Self::of_all(alloc::vec![branch.into()])
    }

    pub(super) fn of_all(branches: Vec<Branch>) -> Self {
        Self { branches, open_lazy: None, is_character: false }
    }
}

struct Item {
    body: Regex,
    open_lazy: Option<ast::Span>,
    is_character: bool,
}

const AT_START: &str = "`^` and `\\A` are allowed only at the start of a rule";
pub(super) const BEHIND_AT_START: &str = "a lookbehind is allowed only at the start of a rule";
const AT_END: &str = "a lookahead, `$`, `\\z` or a word boundary is allowed only at the end of a rule \
                      (a word boundary at its start too), but more of the pattern follows this one";
/// Beside groups, each set of these alternatives takes a branch.
const MAX_CONDITIONED_ALTERNATIVES: usize = 6;

pub(super) fn concatenate(mut pieces: Vec<(Piece, ast::Span)>) -> Result<Piece, PatternError> {
    if pieces.len() == 1 {
        return Ok(pieces.remove(0).0);
    }
    let whole = distribute(&pieces)?;
    if whole.branches.len() == 1
        || whole.branches.iter().all(|branch| branch.body.group_count() == 0)
    {
        return Ok(whole);
    }
    let mut is_at_start = true;
    for (piece, _) in &mut pieces {
        if !piece.branches.iter().all(is_only_conditions) {
            piece.branches = by_conditions(core::mem::take(&mut piece.branches), is_at_start)?;
            is_at_start = false;
        }
    }
    distribute(&pieces)
}

/// A branch for each choice of one branch from every piece.
fn distribute(pieces: &[(Piece, ast::Span)]) -> Result<Piece, PatternError> {
    let count = pieces
        .iter()
        .fold(1, |count: usize, (piece, _)| count.saturating_mul(piece.branches.len()));
    if count > limits::BRANCHES {
        return Err(too_many_branches(limits::BRANCHES));
    }
    let mut whole = Piece { branches: Vec::new(), open_lazy: None, is_character: false };
    let mut nodes: usize = 0;
    for choice in 0..count {
        let mut stride = count;
        let chosen = pieces.iter().map(|(piece, span)| {
            stride /= piece.branches.len();
            (piece.branches[choice / stride % piece.branches.len()].clone(), piece, *span)
        });
        let (branch, open_lazy) = join(chosen)?;
        nodes += size(&branch.body);
        if nodes > limits::NODES as usize {
            return Err(PatternError::limit(
                "the size in nodes of the alternatives beside anchors or lookaheads",
                limits::NODES,
            ));
        }
        whole.branches.push(branch);
        whole.open_lazy = whole.open_lazy.or(open_lazy);
    }
    check_conditions(&whole.branches)?;
    Ok(whole)
}

/// Alternatives with the same language, of which the first whose conditions hold has all those that
/// can then take part. Taken one by one, they would give groups other values than POSIX does.
fn by_conditions(
    mut alternatives: Vec<Branch>,
    is_at_start: bool,
) -> Result<Vec<Branch>, PatternError> {
    if alternatives.len() == 1 {
        return Ok(alternatives);
    }
    for branch in
        alternatives.iter_mut().filter(|branch| !is_at_start && is_only_conditions(branch))
    {
        branch.after = branch.after | core::mem::replace(&mut branch.before, Looks::NONE);
    }
    let conditioned = alternatives.iter().filter(|branch| branch.has_conditions()).count();
    if conditioned > MAX_CONDITIONED_ALTERNATIVES {
        return Err(too_many_branches(MAX_CONDITIONED_ALTERNATIVES));
    }
    let mut branches = Vec::new();
    for set in (usize::from(conditioned == alternatives.len())..1 << conditioned).rev() {
        let mut bits = (0..conditioned).map(|bit| set >> bit & 1 != 0);
        let taking_part: Vec<&Branch> = (alternatives.iter())
            .filter(|branch| !branch.has_conditions() || bits.next() == Some(true))
            .collect();
        let mut whole =
            Branch::from(Regex::alt(taking_part.iter().map(|branch| branch.body.clone()))?);
        for branch in taking_part {
            (whole.before, whole.after) =
                (whole.before | branch.before, whole.after | branch.after);
            whole.behinds.extend(branch.behinds.iter().cloned());
            whole.lookaheads.extend(branch.lookaheads.iter().cloned());
        }
        branches.push(whole);
    }
    Ok(branches)
}

fn is_only_conditions(branch: &Branch) -> bool {
    branch.has_conditions() && matches!(node(&branch.body), Node::Seq(parts) if parts.is_empty())
}

fn too_many_branches(limit: usize) -> PatternError {
    PatternError::limit("the number of alternatives beside anchors or lookaheads", limit)
}

/// One branch from each piece, in a row, and the lazy repetition that is left open.
fn join<'p>(
    parts: impl Iterator<Item = (Branch, &'p Piece, ast::Span)>,
) -> Result<(Branch, Option<ast::Span>), PatternError> {
    let mut whole = Branch::from(Regex::empty());
    let mut items: Vec<Item> = Vec::new();
    let mut closed_by: Option<ast::Span> = None;
    for (mut branch, &Piece { open_lazy, is_character, .. }, span) in parts {
        let is_only_conditions = is_only_conditions(&branch);
        if items.is_empty() {
            whole.before = whole.before | branch.before;
            whole.behinds.append(&mut branch.behinds);
            check_conditions(core::slice::from_ref(&whole))?;
        } else if !branch.behinds.is_empty() {
            return Err(misplaced(BEHIND_AT_START, &span));
        } else if branch.before.meets(Looks::STARTS) {
            return Err(misplaced(AT_START, &span));
        } else if is_only_conditions {
            branch.after = branch.after | branch.before;
        } else if branch.before != Looks::NONE {
            return Err(misplaced(AT_END, &span));
        }
        if !is_only_conditions {
            if let Some(condition) = closed_by {
                let hint = if items.is_empty() && !whole.lookaheads.is_empty() {
                    USE_STOP_BEFORE
                } else {
                    ""
                };
                return Err(misplaced(&alloc::format!("{AT_END}{hint}"), &condition));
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
    Ok((whole, open_lazy))
}

/// Conditions lie outside the regex and its limits, and subpatterns could double them.
pub(super) fn check_conditions(branches: &[Branch]) -> Result<(), PatternError> {
    let lookaheads = || branches.iter().flat_map(|branch| &branch.lookaheads);
    if lookaheads().count() > limits::LOOKAHEADS {
        return Err(PatternError::limit("the number of lookaheads", limits::LOOKAHEADS));
    }
    if branches.iter().any(|branch| branch.behinds.len() > Looks::MAX_PREVIOUS) {
        return Err(PatternError::limit("the number of lookbehinds", Looks::MAX_PREVIOUS));
    }
    if branches.len() + lookaheads().map(|ahead| ahead.branches.len()).sum::<usize>()
        > limits::BRANCHES
    {
        return Err(too_many_branches(limits::BRANCHES));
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
