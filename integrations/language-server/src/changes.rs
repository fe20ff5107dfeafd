//! Which parts of a list differ from the copy that the client has.

use std::ops::Range;

/// A client that asks for no deltas must not make each edit dearer than the last.
const MAX_PATCHES: usize = 256;

/// The patches are in order, and do not touch.
#[derive(Default)]
pub struct Changes {
    patches: Vec<Patch>,
}

struct Patch {
    /// In the list as it is now.
    inserted: Range<usize>,
    /// How many of the client's items it replaces.
    removed: usize,
}

impl Changes {
    /// Notes that `count` items have replaced those `removed`. It gives `None` if there is now too
    /// much to keep.
    pub fn with(mut self, removed: Range<usize>, count: usize) -> Option<Self> {
        let first = self.patches.partition_point(|patch| patch.inserted.end < removed.start);
        let past = self.patches.partition_point(|patch| patch.inserted.start <= removed.end);
        let (mut merged, mut were_inserted, mut were_removed) = (removed.clone(), 0, 0);
        for Patch { inserted, removed } in &self.patches[first..past] {
            merged = merged.start.min(inserted.start)..merged.end.max(inserted.end);
            (were_inserted, were_removed) =
                (were_inserted + inserted.len(), were_removed + removed);
        }
        let moved = |index: usize| index - removed.len() + count;
        for Patch { inserted, .. } in &mut self.patches[past..] {
            *inserted = moved(inserted.start)..moved(inserted.end);
        }
        let patch = Patch {
            inserted: merged.start..moved(merged.end),
            removed: merged.len() - were_inserted + were_removed,
        };
        self.patches.splice(first..past, [patch]);
        (self.patches.len() <= MAX_PATCHES).then_some(self)
    }

    /// For each patch, its indices in the client's list and in the current one.
    pub fn patches(&self) -> impl Iterator<Item = [Range<usize>; 2]> {
        let (mut old_end, mut new_end) = (0, 0);
        self.patches.iter().map(move |Patch { inserted, removed }| {
            let start = old_end + (inserted.start - new_end);
            (old_end, new_end) = (start + removed, inserted.end);
            [start..old_end, inserted.clone()]
        })
    }
}
