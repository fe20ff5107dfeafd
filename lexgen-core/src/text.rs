//! The two kinds of input, and what a character is in each.

use crate::Span;

/// `str` or `[u8]`.
pub trait Text {
    /// All of it.
    fn bytes(&self) -> &[u8];
    /// Whether `offset` is in it, and not inside a character.
    fn may_split_at(&self, offset: usize) -> bool;
    /// `span` of it, which must be whole characters.
    fn part(&self, span: Span) -> &Self;
}

impl Text for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn may_split_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn part(&self, span: Span) -> &Self {
        // Indexing would link kilobytes of code for its message.
        self.get(span).unwrap_or_else(|| refuse_part())
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn may_split_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn part(&self, span: Span) -> &Self {
        self.get(span).unwrap_or_else(|| refuse_part())
    }
}

#[cold]
fn refuse_part() -> ! {
    panic!("this span is not whole characters of the source")
}

/// What a regex takes for one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A Unicode scalar value. The input is valid UTF-8.
    Char,
    /// A byte.
    Byte,
}

impl Unit {
    /// One past the last character.
    pub const fn end(self) -> u32 {
        match self {
            Unit::Char => 0x11_0000,
            Unit::Byte => 0x100,
        }
    }

    /// The character at `pos` and its width in bytes.
    #[inline]
    pub fn character_at(self, bytes: &[u8], pos: usize) -> (u32, usize) {
        match (self, bytes[pos]) {
            (Unit::Char, 0x80..) => multibyte_at(bytes, pos),
            (_, byte) => (byte.into(), 1),
        }
    }
}

/// Decodes the non-ASCII character at `pos` of valid UTF-8.
#[inline(always)]
fn multibyte_at(bytes: &[u8], pos: usize) -> (u32, usize) {
    let tail = |index: usize| bytes.get(pos + index).map_or(0, |&byte| u32::from(byte) & 0x3F);
    let lead = u32::from(bytes[pos]);
    let two = (lead & 0x1F) << 6 | tail(1);
    if lead < 0xE0 {
        return (two, 2);
    }
    let three = two << 6 | tail(2);
    if lead < 0xF0 { (three, 3) } else { ((three & 0x7FFF) << 6 | tail(3), 4) }
}
