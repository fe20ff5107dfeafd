//! Finds loops that only a pair of bytes can end, such as the body of a block comment.

use super::{Columns, DfaState, Label};

/// Two bytes such as `*/`, if nothing else leads out of `state` and the one state that it
/// alternates with. Up to them, those two states differ only in having just read the first.
pub fn closing_pair(states: &[DfaState], columns: &Columns, state: usize) -> Option<[u8; 2]> {
    let sole_exit = |from: usize, inside: &[usize]| {
        let mut exits = states[from].edges[..columns.stops.len()]
            .iter()
            .enumerate()
            .filter(|(_, edge)| !edge.state().is_some_and(|next| inside.contains(&next)));
        let (column, _) = exits.next().filter(|_| exits.next().is_none())?;
        let mut bytes =
            (0..=u8::MAX).filter(|&byte| columns.by_byte.get(usize::from(byte)) == Some(&column));
        bytes.next().filter(|_| bytes.next().is_none()).map(|byte| (byte, column))
    };
    let (first, first_column) = sole_exit(state, &[state])?;
    let half_closed = states[state].edges[first_column].state()?;
    let (second, second_column) = sole_exit(half_closed, &[state, half_closed])?;
    let is_alike = |column: usize| {
        column == second_column || states[half_closed].edges[column] == states[state].edges[column]
    };
    let is_bare = |label: &Label| !label.may_match() && label.stops.is_empty();
    let is_plain = is_bare(&states[state].label)
        && is_bare(&states[half_closed].label)
        && (0..columns.stops.len()).all(is_alike);
    (is_plain && first != second).then_some([first, second])
}
