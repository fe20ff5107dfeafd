//! A rule's groups by name, for its callback and its closer.

use crate::Span;
use crate::automaton::Texts;

/// The groups of one rule.
pub struct Groups {
    /// For each group, its name.
    pub names: &'static [&'static str],
    /// Reports the index and span of every match of every group in a lexeme of the rule.
    pub find: fn(&[u8], Texts<'_>, &mut Found<'_>),
}

type Found<'f> = dyn FnMut(usize, Span) + 'f;

impl Groups {
    /// The last match in `lexeme` of a group called `name`.
    pub(crate) fn last(&self, name: &str, lexeme: &[u8], texts: Texts<'_>) -> Option<Span> {
        let mut last = None;
        (self.find)(lexeme, texts, &mut |index, span| {
            if self.names[index] == name {
                last = Some(span);
            }
        });
        last
    }
}

impl PartialEq for Groups {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl Eq for Groups {}
