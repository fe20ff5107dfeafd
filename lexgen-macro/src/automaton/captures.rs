//! Finds group boundaries without bitcodes, where the next byte decides every choice.
//!
//! The lexeme is known to match, so a plan checks nothing. Such a regex has one value for each
//! string, and that is the POSIX one. Any other regex has its bits decoded at run time.

use lexgen_runtime::__private::build::{CharSet, Node, Unit, node, size};
use lexgen_runtime::Regex;

use super::Bytes;

/// A larger regex would make more code than it is worth.
const MAX_NODES: usize = 2_000;

pub enum Step {
    Advance(usize),
    AdvanceOneChar,
    /// To this many bytes before the end of the lexeme.
    AdvanceToEnd(usize),
    SkipWhile(Box<Bytes>),
    /// The steps of the group with this index.
    Group(usize, Vec<Step>),
    /// The first branch whose lookahead fits, or else the last steps.
    Choose(Vec<(Lookahead, Vec<Step>)>, Vec<Step>),
    RepeatWhile(Box<Lookahead>, Vec<Step>),
    RepeatTimes(u32, Vec<Step>),
}

/// What can come next. All bytes of wide characters count as one.
#[derive(Clone, Copy)]
pub struct Lookahead {
    pub bytes: Bytes,
    pub end: bool,
}

impl Lookahead {
    const NOTHING: Self = Self { bytes: [false; 256], end: false };

    fn or(self, other: Self) -> Self {
        Self {
            bytes: std::array::from_fn(|byte| self.bytes[byte] || other.bytes[byte]),
            end: self.end || other.end,
        }
    }

    fn meets(&self, other: &Self) -> bool {
        (self.end && other.end) || (0..256).any(|byte| self.bytes[byte] && other.bytes[byte])
    }
}

pub fn plan_captures(regex: &Regex, unit: Unit) -> Option<Vec<Step>> {
    let end = Lookahead { end: true, ..Lookahead::NOTHING };
    (size(regex) <= MAX_NODES).then(|| Planner { unit }.plan(regex, 0, &end, Some(0)))?
}

struct Planner {
    unit: Unit,
}

impl Planner {
    /// `follow` can come after `regex`, and `tail` is the number of bytes that do, if it is fixed.
    fn plan(
        &self,
        regex: &Regex,
        group: usize,
        follow: &Lookahead,
        tail: Option<usize>,
    ) -> Option<Vec<Step>> {
        if regex.group_count() == 0 {
            let used = self.used(regex);
            match (self.width(regex), tail) {
                (Some(width), _) => return Some(vec![Step::Advance(width)]),
                (_, Some(tail)) => return Some(vec![Step::AdvanceToEnd(tail)]),
                _ if !used.meets(follow) => {
                    return Some(vec![Step::SkipWhile(Box::new(used.bytes))]);
                }
                _ => {}
            }
        }
        Some(vec![match node(regex) {
            Node::Class(_) => Step::AdvanceOneChar,
            Node::Seq(items) => {
                return self.sequence(items, group + regex.group_count(), *follow, tail);
            }
            Node::Alt(items) => self.choice(items, group, follow, tail)?,
            Node::Repeat(body, min, max) => {
                let first = self.first(body);
                if body.is_nullable() || (Some(*min) != *max && first.meets(follow)) {
                    return None;
                }
                let again = || self.plan(body, group, &first.or(*follow), None);
                match (*min, *max) {
                    (min, Some(max)) if min == max => Step::RepeatTimes(min, again()?),
                    (_, Some(1)) => Step::Choose(
                        vec![(first, self.plan(body, group, follow, tail)?)],
                        Vec::new(),
                    ),
                    _ => Step::RepeatWhile(Box::new(first), again()?),
                }
            }
            Node::Group(body, _) => Step::Group(group, self.plan(body, group + 1, follow, tail)?),
            Node::Shortest(body) => return self.plan(body, group, follow, tail),
            Node::Not(_) | Node::And(_) => return None,
        }])
    }

    fn sequence(
        &self,
        items: &[Regex],
        mut group: usize,
        mut follow: Lookahead,
        mut tail: Option<usize>,
    ) -> Option<Vec<Step>> {
        let mut reversed: Vec<Step> = Vec::new();
        for item in items.iter().rev() {
            group -= item.group_count();
            for step in self.plan(item, group, &follow, tail)?.into_iter().rev() {
                match (reversed.last_mut(), step) {
                    (Some(Step::Advance(later)), Step::Advance(width)) => {
                        *later = later.checked_add(width)?
                    }
                    (_, step) => reversed.push(step),
                }
            }
            follow = self.predicted(item, &follow);
            tail = tail.and_then(|tail| tail.checked_add(self.width(item)?));
        }
        reversed.reverse();
        Some(reversed)
    }

    fn choice(
        &self,
        items: &[Regex],
        mut group: usize,
        follow: &Lookahead,
        tail: Option<usize>,
    ) -> Option<Step> {
        let mut taken = Lookahead::NOTHING;
        let mut branches = Vec::new();
        for item in items {
            let predicted = self.predicted(item, follow);
            if predicted.meets(&taken) {
                return None;
            }
            taken = taken.or(predicted);
            branches.push((predicted, self.plan(item, group, follow, tail)?));
            group += item.group_count();
        }
        let (_, last) = branches.pop()?;
        Some(Step::Choose(branches, last))
    }

    fn predicted(&self, regex: &Regex, follow: &Lookahead) -> Lookahead {
        if regex.is_nullable() { self.first(regex).or(*follow) } else { self.first(regex) }
    }

    fn first(&self, regex: &Regex) -> Lookahead {
        let children = node(regex).children();
        let count = match node(regex) {
            Node::Class(_) | Node::Not(_) => return self.used(regex),
            Node::Seq(items) => items
                .iter()
                .position(|item| !item.is_nullable())
                .map_or(items.len(), |last| last + 1),
            _ => children.len(),
        };
        children[..count].iter().fold(Lookahead::NOTHING, |all, child| all.or(self.first(child)))
    }

    /// Every byte that a match can hold.
    fn used(&self, regex: &Regex) -> Lookahead {
        match node(regex) {
            Node::Class(set) => Lookahead { bytes: self.bytes_of(set), end: false },
            Node::Not(_) => Lookahead { bytes: [true; 256], end: false },
            leaf => leaf
                .children()
                .iter()
                .fold(Lookahead::NOTHING, |all, child| all.or(self.used(child))),
        }
    }

    fn bytes_of(&self, set: &CharSet) -> Bytes {
        let mut bytes = [false; 256];
        for &(lo, hi) in set.ranges() {
            let (lo, hi) =
                if self.unit == Unit::Char && hi >= 0x80 { (lo.min(0x80), 0xFF) } else { (lo, hi) };
            bytes[lo as usize..=hi as usize].fill(true);
        }
        bytes
    }

    /// The length in bytes of every match, if they all have one that an offset can hold.
    fn width(&self, regex: &Regex) -> Option<usize> {
        let width = match node(regex) {
            Node::Class(_) if self.unit == Unit::Byte => 1,
            Node::Class(set) => {
                let width = |code: u32| char::from_u32(code).map(char::len_utf8);
                width(set.ranges().first()?.0).filter(|&first| {
                    set.ranges().last().and_then(|last| width(last.1)) == Some(first)
                })?
            }
            Node::Alt(items) => {
                let first = self.width(items.first()?)?;
                if items[1..].iter().any(|item| self.width(item) != Some(first)) {
                    return None;
                }
                first
            }
            Node::Repeat(body, min, max) if Some(*min) == *max => {
                self.width(body)?.checked_mul(*min as usize)?
            }
            Node::Repeat(..) | Node::Not(_) | Node::And(_) => return None,
            other => other
                .children()
                .iter()
                .try_fold(0_usize, |sum, child| sum.checked_add(self.width(child)?))?,
        };
        (width < 1 << 20).then_some(width)
    }
}
