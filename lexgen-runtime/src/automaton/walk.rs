//! Choosing the least code that can walk a table.

use super::table::TableWalker;
use super::{Found, Input, Looks, Record, Scanner, Table};

/// [`Scanner::longest`] for one kind of table.
#[derive(Clone, Copy)]
pub struct Walk(pub(crate) fn(&'static Table, &mut Record, Input<'_>, usize, usize) -> Found);

impl Walk {
    /// The least code that will do for `table`. In a constant, it leaves the rest unlinked.
    pub(crate) const fn suiting(table: &Table) -> Self {
        let mut has_conditions = !table.stops.is_empty() || !table.behinds.is_empty();
        let mut has_keywords = false;
        let (mut entries, mut arms) = (table.entries, table.arms);
        while let [(conditions, _), rest @ ..] = entries {
            has_conditions |= conditions.0 != Looks::NONE.0;
            entries = rest;
        }
        while let [arm, rest @ ..] = arms {
            has_conditions |= arm.after.0 != Looks::NONE.0 || !arm.lookaheads.is_empty();
            has_keywords |= arm.keywords.is_some();
            arms = rest;
        }
        Self(match (has_conditions, has_keywords) {
            (true, _) => longest::<true, true>,
            (false, true) => longest::<false, true>,
            (false, false) => longest::<false, false>,
        })
    }
}

fn longest<const CONDITIONS: bool, const KEYWORDS: bool>(
    table: &'static Table,
    record: &mut Record,
    input: Input<'_>,
    start: usize,
    entry: usize,
) -> Found {
    Scanner::new(TableWalker::<CONDITIONS, KEYWORDS>(table)).longest(record, input, start, entry)
}
