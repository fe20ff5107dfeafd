//! One replacement in a text.

use super::RelexError;
use crate::Span;

pub(super) struct Edit {
    /// In the old text.
    pub(super) replaced: Span,
    /// The end of what took its place, in the new text.
    pub(super) new_end: usize,
}

impl Edit {
    /// Checks the edit against the lengths of the text before and after it.
    pub(super) fn new(
        replaced: Span,
        new_len: usize,
        [len_before, len_after]: [usize; 2],
    ) -> Result<Self, RelexError> {
        if replaced.start > replaced.end || replaced.end > len_before {
            return Err(RelexError::BadEdit);
        }
        if (len_before - replaced.len()).checked_add(new_len) != Some(len_after) {
            return Err(RelexError::OtherLength);
        }
        Ok(Self { new_end: replaced.start + new_len, replaced })
    }

    /// Where an offset of the old text is now, if it came after the edit.
    pub(super) fn moved(&self, offset: usize) -> Option<usize> {
        Some(offset.checked_sub(self.replaced.end)? + self.new_end)
    }
}
