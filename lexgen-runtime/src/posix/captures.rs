//! Sub-matches, reported as `regexec` reports them.

use alloc::vec::Vec;

use super::decode::Sink;
use crate::regex::{Node, node};
use crate::{Regex, Span};

/// The byte range of each group in a POSIX match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Captures {
    whole: Span,
    groups: Vec<Option<Span>>,
}

impl Captures {
    pub(super) fn blank(regex: &Regex, text_len: usize) -> Self {
        Self { whole: 0..text_len, groups: alloc::vec![None; regex.group_count()] }
    }

    /// What group `index` matched; 0 is the whole string.
    ///
    /// Only a repetition's last iteration counts. A repetition with no iterations whose body
    /// matches the empty string counts as one empty iteration.
    pub fn get(&self, index: usize) -> Option<Span> {
        match index.checked_sub(1) {
            None => Some(self.whole.clone()),
            Some(group) => self.groups.get(group)?.clone(),
        }
    }

    /// [`Self::get`] for every index, from 0.
    pub fn iter(&self) -> impl Iterator<Item = Option<Span>> {
        (0..=self.groups.len()).map(|index| self.get(index))
    }

    /// Sets the groups that take part when `regex` matches the empty string at `pos`.
    fn match_empty(&mut self, regex: &Regex, mut group: usize, pos: usize) {
        if regex.group_count() == 0
            || !regex.is_nullable()
            || matches!(node(regex), Node::Repeat(_, _, Some(0)))
        {
            return;
        }
        if let Node::Group(..) = node(regex) {
            self.groups[group] = Some(pos..pos);
            group += 1;
        }
        for child in node(regex).children() {
            self.match_empty(child, group, pos);
            if child.is_nullable() && matches!(node(regex), Node::Alt(_)) {
                break;
            }
            group += child.group_count();
        }
    }
}

impl Sink for Captures {
    fn group(&mut self, group: usize, span: Span) {
        self.groups[group] = Some(span);
    }

    fn iteration(&mut self, body: &Regex, first_group: usize) {
        self.groups[first_group..first_group + body.group_count()].fill(None);
    }

    fn no_iteration(&mut self, body: &Regex, first_group: usize, pos: usize) {
        self.match_empty(body, first_group, pos);
    }
}
