//! Text that is kept in pieces, as in a rope.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::RelexError;
use crate::Span;

/// A text that can be read from any offset, a chunk at a time. Chunks may be cut at any byte.
///
/// The feature `ropey` implements it for ropey's `Rope` and `RopeSlice`.
pub trait Chunks {
    /// The length of the whole text in bytes.
    fn byte_len(&self) -> usize;

    /// The bytes from `offset` to the end of the chunk that holds it. `offset` is less than
    /// [`Self::byte_len`], so there is at least one.
    fn bytes_from(&self, offset: usize) -> &[u8];
}

#[cfg(feature = "ropey")]
impl Chunks for ropey::Rope {
    fn byte_len(&self) -> usize {
        self.len_bytes()
    }

    fn bytes_from(&self, offset: usize) -> &[u8] {
        self.get_chunk_at_byte(offset)
            .map_or(&[], |(chunk, start, ..)| &chunk.as_bytes()[offset - start..])
    }
}

#[cfg(feature = "ropey")]
impl Chunks for ropey::RopeSlice<'_> {
    fn byte_len(&self) -> usize {
        self.len_bytes()
    }

    fn bytes_from(&self, offset: usize) -> &[u8] {
        self.try_chunk_at_byte(offset)
            .map_or(&[], |(chunk, start, ..)| &chunk.as_bytes()[offset - start..])
    }
}

/// The bytes of `span`, which lies inside `text`. They are copied unless one chunk holds them all.
pub(super) fn read(text: &dyn Chunks, span: Span) -> Result<Cow<'_, [u8]>, RelexError> {
    let mut joined = Vec::new();
    while joined.len() < span.len() {
        let (chunk, wanted) =
            (text.bytes_from(span.start + joined.len()), span.len() - joined.len());
        match chunk.get(..wanted) {
            Some(all) if joined.is_empty() => return Ok(Cow::Borrowed(all)),
            Some(rest) => joined.extend_from_slice(rest),
            None if chunk.is_empty() => return Err(RelexError::MissingChunk),
            None => {
                joined.reserve_exact(wanted);
                joined.extend_from_slice(chunk);
            }
        }
    }
    Ok(Cow::Owned(joined))
}
