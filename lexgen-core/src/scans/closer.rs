//! Finding a closer that is one fixed text.

use super::{ByteSet, LookaheadTable, skip_to_pair};
use crate::steps;

/// The end of the first `text` from `from` that begins in no match of `escape`, if there is one.
/// `others` is every byte that begins neither. There is no answer if an escape is too long to
/// follow, or if more of partial input could make it longer.
#[inline(always)]
pub fn find_closer(
    (text, others, escape): (&[u8], &ByteSet<'_>, Option<&LookaheadTable>),
    bytes: &[u8],
    from: usize,
    is_partial: bool,
) -> Option<Option<usize>> {
    let mut pos = from;
    let end = loop {
        if let (&[first, second, ..], None) = (text, escape) {
            pos = skip_to_pair([first, second], bytes, pos);
        }
        pos = others.skip(bytes, pos);
        let Some(found) = bytes.get(pos..pos + text.len()) else { break None };
        let escaped_to = match escape {
            Some(escape) if is_partial && escape.is_open(0, bytes, pos, true) => return None,
            Some(escape) => escape.escape_end(bytes, pos)?,
            None => pos,
        };
        if escaped_to == pos && found == text {
            break Some(pos + text.len());
        }
        pos = escaped_to.max(pos + 1);
        // The rest of a wide character begins nothing.
        while escape.is_some_and(|escape| escape.wide.is_some())
            && matches!(bytes.get(pos), Some(0x80..0xC0))
        {
            pos += 1;
        }
    };
    steps::add(from, end.unwrap_or(bytes.len()));
    Some(end)
}
