//! Sets of characters. In a byte lexer a "character" is a byte.

use alloc::vec::Vec;
use core::fmt;

use super::Shared;

/// Inclusive ranges that are sorted and neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Shared<[(u32, u32)]>);

impl CharSet {
    /// The union of `ranges`, in any order. A backward range is empty.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<(u32, u32)> = ranges.into_iter().filter(|(lo, hi)| lo <= hi).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges.into())
    }

    /// Takes ranges that [`Self::ranges`] gave.
    pub(crate) fn from_normalised(ranges: Vec<(u32, u32)>) -> Self {
        Self(ranges.into())
    }

    /// The set of one character.
    pub fn single(character: u32) -> Self {
        Self(Shared::new([(character, character)]))
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The only member, if there is just one.
    pub fn as_single(&self) -> Option<u32> {
        match *self.ranges() {
            [(lo, hi)] if lo == hi => Some(lo),
            _ => None,
        }
    }

    /// Whether `character` is a member.
    pub fn contains(&self, character: u32) -> bool {
        crate::scans::ranges_contain(&self.0, character)
    }
}

impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RANGES_SHOWN: usize = 6;
        let shown = |code: u32| char::from_u32(code).unwrap_or('\u{FFFD}').escape_debug();
        if let Some(only) = self.as_single() {
            return write!(f, "{}", shown(only));
        }
        f.write_str("[")?;
        for &(lo, hi) in self.0.iter().take(RANGES_SHOWN) {
            write!(f, "{}", shown(lo))?;
            if lo < hi {
                write!(f, "-{}", shown(hi))?;
            }
        }
        f.write_str(if self.0.len() > RANGES_SHOWN { "…]" } else { "]" })
    }
}
