//! Anchors in the middle of a pattern, which logos takes. The automaton tests conditions only at a
//! rule's ends, so one in the middle becomes a demand on the characters either side of it.

use alloc::vec::Vec;

use super::sequence::{Piece, check_conditions};
use crate::Regex;
use crate::automaton::{Branch, Looks, Unit};
use crate::regex::{CharSet, Node, build};

/// One of each kind of character that an anchor or an ASCII word boundary can tell apart.
const KINDS: [u8; 4] = *b"w\n\r ";
const WORD: [(u32, u32); 4] = [(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];

/// The pieces in a row, unless a lookahead, a group or a Unicode word boundary is in the way.
pub(super) fn concatenate<'p>(
    pieces: impl Iterator<Item = &'p Piece>,
    unit: Unit,
) -> Option<Vec<Branch>> {
    let mut whole = alloc::vec![Branch::from(Regex::empty())];
    for piece in pieces {
        let mut longer = Vec::new();
        for left in &whole {
            for right in &piece.branches {
                longer.extend(join(left, right, unit)?);
                check_conditions(&longer).ok()?;
            }
        }
        whole = longer;
    }
    Some(whole)
}

/// `?` of any branches; or `*` or `+` of those whose only anchor is `$`, which must come last.
pub(super) fn repeat(mut branches: Vec<Branch>, min: u32, max: Option<u32>) -> Option<Vec<Branch>> {
    let is_last =
        |branch: &Branch| branch.before == Looks::NONE && branch.after.includes(Looks::TEXT_END);
    if min > 1
        || branches.iter().any(|branch| !branch.behinds.is_empty())
        || max.is_some_and(|max| max != 1)
    {
        return None;
    }
    if max.is_none() {
        let earlier = branches.iter().filter(|branch| !is_last(branch));
        if earlier.clone().any(Branch::has_conditions) {
            return None;
        }
        let earlier = Regex::alt(earlier.map(|branch| branch.body.clone())).ok()?.star().ok()?;
        for branch in &mut branches {
            branch.body = Regex::seq([earlier.clone(), branch.body.clone()]).ok()?;
        }
    }
    if min == 0 {
        branches.push(Regex::empty().into());
    }
    Some(branches)
}

/// Drops the matches after which the branch's conditions can never hold, as `-` in `[a-]\b$`, so that
/// an error's span does not cover the start of one.
pub(super) fn trim(branch: &mut Branch, unit: Unit) {
    let after = branch.after;
    let may_end = |last: u8| {
        after.hold(&[last], 1, &[]) || KINDS.iter().any(|&next| after.hold(&[last, next], 1, &[]))
    };
    if !after.meets(Looks::UNICODE_WORDS)
        && !KINDS.into_iter().all(may_end)
        && !branch.body.is_nullable()
        && let Some(body) = ending_in(&branch.body, &may_end, unit)
    {
        branch.body = body;
    }
}

fn join(left: &Branch, right: &Branch, unit: Unit) -> Option<Vec<Branch>> {
    let between = left.after | right.before;
    let branch = |before: Looks, body: Regex, after: Looks| Branch {
        before: left.before | before,
        behinds: left.behinds.clone(),
        body,
        after: right.after | after,
        lookaheads: right.lookaheads.clone(),
    };
    if !left.lookaheads.is_empty()
        || !right.behinds.is_empty()
        || between.meets(Looks::UNICODE_WORDS)
    {
        return None;
    }
    if between == Looks::NONE {
        let body = Regex::seq([left.body.clone(), right.body.clone()]).ok()?;
        return Some(alloc::vec![branch(Looks::NONE, body, Looks::NONE)]);
    }
    let any = Regex::nothing().complement().ok()?;
    let ending = |is_wanted: &dyn Fn(u8) -> bool| ending_in(&left.body, is_wanted, unit);
    let starting = |is_wanted: &dyn Fn(u8) -> bool| {
        Regex::seq([class(is_wanted, unit)?, any.clone()]).ok()?.and(right.body.clone()).ok()
    };
    let holds = |looks: Looks, last: u8, first: u8| looks.hold(&[last, first], 1, &[]);
    let mut inside = Vec::new();
    for last in KINDS {
        let halves =
            [ending(&|kind| kind == last)?, starting(&|first| holds(between, last, first))?];
        inside.push(Regex::seq(halves).ok()?);
    }
    let mut branches = alloc::vec![branch(Looks::NONE, Regex::alt(inside).ok()?, Looks::NONE)];

    // Where one side matches no text, the condition moves to that end of the whole.
    let (starts, ends) = (Looks(between.0 & Looks::STARTS.0), Looks(between.0 & Looks::ENDS.0));
    let without = |looks: Looks| Looks(between.0 & !looks.0);
    if left.body.is_nullable() {
        if ends.meets(Looks::CRLF_LINE_END) {
            return None;
        }
        let body = starting(&|first| holds(ends, b' ', first))?;
        branches.push(branch(without(ends), body, Looks::NONE));
    }
    if right.body.is_nullable() {
        if starts.meets(Looks::CRLF_LINE_START) {
            return None;
        }
        let body = ending(&|last| holds(starts, last, b' '))?;
        branches.push(branch(Looks::NONE, body, without(starts)));
    }
    if left.body.is_nullable() && right.body.is_nullable() {
        branches.push(branch(without(ends), Regex::empty(), ends));
    }
    Some(branches)
}

fn ending_in(body: &Regex, is_wanted: &dyn Fn(u8) -> bool, unit: Unit) -> Option<Regex> {
    let any = Regex::nothing().complement().ok()?;
    Regex::seq([any, class(is_wanted, unit)?]).ok()?.and(body.clone()).ok()
}

/// The characters of the wanted [`KINDS`].
fn class(is_wanted: &dyn Fn(u8) -> bool, unit: Unit) -> Option<Regex> {
    let kind = |code: u32| match code {
        0x0A | 0x0D => code as u8,
        _ if crate::scans::ranges_contain(&WORD, code) => b'w',
        _ => b' ',
    };
    let wide: &[(u32, u32)] = match unit {
        Unit::Char => &[(0x80, 0xD7FF), (0xE000, 0x10_FFFF)],
        Unit::Byte => &[(0x80, 0xFF)],
    };
    let ranges = (0..0x80).map(|code| (code, code)).chain(wide.iter().copied());
    build(Node::Class(CharSet::new(ranges.filter(|range| is_wanted(kind(range.0)))))).ok()
}
