//! Plain regular expressions: trees that keep the structure their author wrote.
//!
//! Every constructor checks the limits, so later stages may recurse on a tree's depth.
//! Matching is left to `derivative` and `posix`, and text to `syntax`.

mod charset;
mod error;
pub mod limits;

#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

pub use charset::CharSet;
pub use error::{PatternError, PatternErrorKind};

/// A regular expression with POSIX semantics. Cloning one is cheap.
///
/// Constructors that can pass a limit return a [`PatternError`].
#[derive(Clone, PartialEq, Eq)]
pub struct Regex(Shared<(Node, Measures)>);

/// One level of a [`Regex`]. `Seq` and `Alt` stand for binary nodes nested to the right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// One character of the set.
    Class(CharSet),
    /// The items one after another; with none, the empty string.
    Seq(Vec<Regex>),
    /// The first item that fits; with none, nothing.
    Alt(Vec<Regex>),
    /// The body, its least count and its greatest.
    Repeat(Regex, u32, Option<u32>),
    /// A capture group and its name.
    Group(Regex, Option<Shared<str>>),
    /// Complement.
    Not(Regex),
    /// Intersection.
    And([Regex; 2]),
    /// The matches of which no proper prefix matches.
    Shortest(Regex),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Measures {
    nullable: bool,
    depth: u32,
    nodes: u32,
    groups: u32,
    optional_items: u32,
    padding: u32,
}

impl Node {
    /// The direct subexpressions.
    pub fn children(&self) -> &[Regex] {
        match self {
            Node::Class(_) => &[],
            Node::Seq(items) | Node::Alt(items) => items,
            Node::And(operands) => operands,
            Node::Repeat(body, ..)
            | Node::Group(body, _)
            | Node::Not(body)
            | Node::Shortest(body) => core::slice::from_ref(body),
        }
    }

    fn children_mut(&mut self) -> &mut [Regex] {
        match self {
            Node::Class(_) => &mut [],
            Node::Seq(items) | Node::Alt(items) => items,
            Node::And(operands) => operands,
            Node::Repeat(body, ..)
            | Node::Group(body, _)
            | Node::Not(body)
            | Node::Shortest(body) => core::slice::from_mut(body),
        }
    }

    fn measure(&self) -> Measures {
        let children = self.children();
        let mut measures = Measures::default();
        let mut nullables = 0;
        for child in children.iter().map(|child| child.0.1) {
            nullables += usize::from(child.nullable);
            measures.depth = measures.depth.max(child.depth);
            measures.nodes = measures.nodes.saturating_add(child.nodes);
            measures.groups = measures.groups.saturating_add(child.groups);
            measures.padding = measures.padding.saturating_add(child.padding);
            measures.optional_items = match self {
                Node::Seq(_) => measures
                    .optional_items
                    .saturating_add(child.optional_items.max(child.nullable.into())),
                _ => measures.optional_items.max(child.optional_items),
            };
        }
        measures.nullable = match self {
            Node::Class(_) => false,
            Node::Alt(_) => nullables > 0,
            Node::Repeat(_, 0, _) => true,
            Node::Not(_) => nullables == 0,
            _ => nullables == children.len(),
        };
        match self {
            Node::Repeat(_, min, _) if nullables > 0 => {
                measures.padding = measures.padding.saturating_mul(*min.max(&1))
            }
            Node::Group(..) => measures.groups += 1,
            _ => {}
        }
        measures.depth += 1;
        measures.nodes = measures.nodes.saturating_add(1);
        measures.padding = measures.padding.saturating_add(1);
        measures
    }
}

/// Builds a regex from one level, if that stays within the limits.
pub fn build(node: Node) -> Result<Regex, PatternError> {
    let measures = node.measure();
    let mut count = 0;
    match node {
        Node::Repeat(_, min, Some(max)) if max < min => {
            let message = "a repetition's greatest count is below its least";
            return Err(PatternError::new(PatternErrorKind::Syntax, message));
        }
        Node::Repeat(_, min, max) => count = max.unwrap_or(min),
        Node::Not(_) | Node::And(_) if measures.groups > 0 => {
            let message = "the operands of `not`, `and` and `except` cannot hold captures";
            return Err(PatternError::new(PatternErrorKind::Misplaced, message));
        }
        _ => {}
    }
    let checks = [
        (count, limits::COUNT, "a repetition count"),
        (measures.depth, limits::NESTING, "the depth of nesting"),
        (measures.nodes, limits::NODES, "the pattern's size in nodes, with subpatterns expanded,"),
        (
            measures.optional_items,
            limits::OPTIONAL_ITEMS,
            "the number of optional items in sequence",
        ),
        (measures.padding, limits::PADDING, "the size of the empty iterations that counts demand"),
    ];
    match checks.into_iter().find(|(measured, limit, _)| measured > limit) {
        Some((_, limit, what)) => Err(PatternError::limit(what, limit)),
        None => Ok(Regex(Shared::new((node, measures)))),
    }
}

/// The top level of `regex`. Not a method, so that it stays out of the public interface.
pub fn node(regex: &Regex) -> &Node {
    &regex.0.0
}

/// The number of nodes in `regex`, counted as a tree.
pub fn size(regex: &Regex) -> usize {
    regex.0.1.nodes as usize
}

/// The regex for one character of `set`.
pub fn class(set: CharSet) -> Regex {
    Regex::within_limits(Node::Class(set))
}

impl Regex {
    /// For leaves, and for nodes that were checked before they were encoded.
    pub(crate) fn within_limits(node: Node) -> Self {
        let measures = node.measure();
        Self(Shared::new((node, measures)))
    }

    /// Matches nothing: the papers' **0**.
    pub fn nothing() -> Self {
        Self::within_limits(Node::Alt(Vec::new()))
    }

    /// Matches the empty string: the papers' **1**.
    pub fn empty() -> Self {
        Self::within_limits(Node::Seq(Vec::new()))
    }

    /// Matches one character.
    pub fn char(character: char) -> Self {
        class(CharSet::single(character.into()))
    }

    /// Matches one character from any of the ranges.
    pub fn class(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        class(CharSet::new(
            ranges.into_iter().map(|range| (*range.start() as u32, *range.end() as u32)),
        ))
    }

    /// Matches exactly `text`.
    pub fn literal(text: &str) -> Result<Self, PatternError> {
        Self::seq(text.chars().map(Self::char))
    }

    /// Matches the items one after another, nested to the right.
    pub fn seq(items: impl IntoIterator<Item = Self>) -> Result<Self, PatternError> {
        Self::join(items, Node::Seq)
    }

    /// Matches any of the items, nested to the right, and prefers the earlier.
    pub fn alt(items: impl IntoIterator<Item = Self>) -> Result<Self, PatternError> {
        Self::join(items, Node::Alt)
    }

    fn join(
        items: impl IntoIterator<Item = Self>,
        make: fn(Vec<Self>) -> Node,
    ) -> Result<Self, PatternError> {
        let items: Vec<Self> = items.into_iter().take(limits::NODES as usize).collect();
        match <[Self; 1]>::try_from(items) {
            Ok([only]) => Ok(only),
            Err(items) => build(make(items)),
        }
    }

    /// `self*`.
    pub fn star(self) -> Result<Self, PatternError> {
        self.repeat(0, None)
    }

    /// `self{min,max}`, with no upper bound if `max` is `None`.
    pub fn repeat(self, min: u32, max: Option<u32>) -> Result<Self, PatternError> {
        build(Node::Repeat(self, min, max))
    }

    /// `(self)`: a capture group. Groups are numbered from 1 in the order they open.
    pub fn group(self) -> Result<Self, PatternError> {
        build(Node::Group(self, None))
    }

    /// `(?<name>self)`.
    pub fn named_group(self, name: &str) -> Result<Self, PatternError> {
        build(Node::Group(self, Some(name.into())))
    }

    /// Matches every string that `self` does not. `self` may hold no group.
    pub fn complement(self) -> Result<Self, PatternError> {
        build(Node::Not(self))
    }

    /// Matches what both match. Neither may hold a group.
    pub fn and(self, other: Self) -> Result<Self, PatternError> {
        build(Node::And([self, other]))
    }

    /// Matches what `self` matches and `other` does not. Neither may hold a group.
    pub fn except(self, other: Self) -> Result<Self, PatternError> {
        self.and(other.complement()?)
    }

    /// Keeps only the matches of which no proper prefix matches, as lazy repetition does.
    pub fn shortest(self) -> Result<Self, PatternError> {
        build(Node::Shortest(self))
    }

    /// Whether the empty string matches.
    pub fn is_nullable(&self) -> bool {
        self.0.1.nullable
    }

    /// The number of capture groups, not counting the whole match.
    pub fn group_count(&self) -> usize {
        self.0.1.groups as usize
    }

    /// The index of the first group called `name`, for [`Captures::get`](crate::Captures::get).
    pub fn group_index(&self, name: &str) -> Option<usize> {
        Some(group_names(self).iter().position(|group| *group == Some(name))? + 1)
    }
}

/// `regex` with each direct subexpression changed, into one of about its size.
pub fn map_children(regex: &Regex, change: &mut dyn FnMut(&Regex) -> Regex) -> Regex {
    let mut level = node(regex).clone();
    level.children_mut().iter_mut().for_each(|child| *child = change(child));
    Regex::within_limits(level)
}

/// The same language with every group dissolved.
pub fn without_groups(regex: &Regex) -> Regex {
    match node(regex) {
        _ if regex.group_count() == 0 => regex.clone(),
        Node::Group(body, _) => without_groups(body),
        _ => map_children(regex, &mut without_groups),
    }
}

/// The name of each group, in the order they open.
pub fn group_names(regex: &Regex) -> Vec<Option<&str>> {
    let mut names = Vec::new();
    let mut pending = alloc::vec![regex];
    while let Some(next) = pending.pop() {
        if let Node::Group(_, name) = node(next) {
            names.push(name.as_deref());
        }
        pending.extend(node(next).children().iter().rev().filter(|child| child.group_count() > 0));
    }
    names
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        node(self).fmt(f)
    }
}
