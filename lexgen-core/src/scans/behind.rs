//! Lookbehinds: conditions on the one character before a token.

use core::ops::Deref;

use super::look::{BYTE_ORDER_MARK, Looks, ranges_contain};

/// `(?<=..)` or `(?<!..)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Behind<Ranges = &'static [(u32, u32)]> {
    /// The characters that it looks for.
    pub ranges: Ranges,
    /// Whether those are single bytes.
    pub is_bytes: bool,
    /// Whether none of them may be there, rather than one.
    pub is_negated: bool,
}

impl Looks {
    /// The condition of a grammar's lookbehind with this index. They share the bits of
    /// [`Self::PREVIOUS`] with the lists of `after`, and take them from the top.
    pub const fn behind(index: usize) -> Self {
        Self::previous(if index < Self::MAX_PREVIOUS { 0x8000 >> index } else { 0 })
    }

    /// Those of `all` that hold after this character and this byte.
    pub fn after_character<R: Deref<Target = [(u32, u32)]>>(
        all: &[Behind<R>],
        character: Option<u32>,
        byte: Option<u32>,
    ) -> Self {
        let holds = |(_, behind): &(usize, &Behind<R>)| {
            let last = if behind.is_bytes { byte } else { character };
            last.is_some_and(|last| ranges_contain(&behind.ranges, last)) != behind.is_negated
        };
        let holding = all.iter().enumerate().filter(holds);
        holding.fold(Self::NONE, |looks, (index, _)| looks | Self::behind(index))
    }

    /// Those of `all` that hold at `pos`.
    #[inline(never)]
    pub fn behind_at<R: Deref<Target = [(u32, u32)]>>(
        all: &[Behind<R>],
        bytes: &[u8],
        pos: usize,
    ) -> Self {
        let before = Some(&bytes[..pos]).filter(|&before| before != BYTE_ORDER_MARK).unwrap_or(&[]);
        let last = |len: usize| {
            core::str::from_utf8(before.get(before.len().wrapping_sub(len)..)?).ok()?.chars().next()
        };
        let character = (1..5).find_map(last).map(u32::from);
        Self::after_character(all, character, before.last().map(|&byte| byte.into()))
    }

    /// [`Self::behind_at`], given the answer's upper half after each ASCII character.
    #[inline(always)]
    pub fn behind_by_table(ascii: &[u16; 128], all: &[Behind], bytes: &[u8], pos: usize) -> Self {
        match bytes.get(pos.wrapping_sub(1)) {
            Some(&byte @ 0..0x80) => Self::previous(ascii[usize::from(byte)]),
            _ => Self::behind_at(all, bytes, pos),
        }
    }
}
