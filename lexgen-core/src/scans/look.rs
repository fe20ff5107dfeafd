//! Anchors and word boundaries: conditions on the characters either side of a position.

use core::ops::BitOr;

/// U+FEFF in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// A set of conditions, all of which must hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Looks(pub u32);

impl Looks {
    /// No condition.
    pub const NONE: Self = Self(0);
    /// `\A`. A leading byte-order mark does not count as text.
    pub const TEXT_START: Self = Self(1);
    /// `(?m)^`
    pub const LINE_START: Self = Self(1 << 1);
    /// `(?mR)^`
    pub const CRLF_LINE_START: Self = Self(1 << 2);
    /// `\z`
    pub const TEXT_END: Self = Self(1 << 3);
    /// `(?m)$`
    pub const LINE_END: Self = Self(1 << 4);
    /// `(?mR)$`
    pub const CRLF_LINE_END: Self = Self(1 << 5);
    /// Every start anchor.
    pub const STARTS: Self = Self(0b111);
    /// Every end anchor.
    pub const ENDS: Self = Self(0b111 << 3);
    /// Every condition on Unicode word characters.
    pub const UNICODE_WORDS: Self = Self(0xF << Self::UNICODE_SHIFT);
    /// Every condition from `after(..)`, `not_after(..)` and lookbehinds.
    pub const PREVIOUS: Self = Self::previous(u16::MAX);
    /// How many of those there can be.
    pub const MAX_PREVIOUS: usize = 16;
    const ASCII_SHIFT: u32 = 8;
    const UNICODE_SHIFT: u32 = 12;

    /// The condition that `allowed` holds of whether a word character comes before and after.
    /// It is stored as one bit for each pair that is *not* allowed.
    pub fn words(unicode: bool, allowed: fn(bool, bool) -> bool) -> Self {
        let forbidden = (0..4).filter(|pair| !allowed(pair & 2 != 0, pair & 1 != 0));
        let shift = if unicode { Self::UNICODE_SHIFT } else { Self::ASCII_SHIFT };
        Self(forbidden.fold(0, |bits, pair| bits | 1 << (shift + pair)))
    }

    /// The conditions on the last token with these bits.
    #[inline(always)]
    pub const fn previous(bits: u16) -> Self {
        Self((bits as u32) << 16)
    }

    /// The anchors and word boundaries.
    pub const fn of_text(self) -> Self {
        Self(self.0 & !Self::PREVIOUS.0)
    }

    /// Whether the sets share a condition.
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether every condition of `other` is in this set.
    #[inline(always)]
    pub const fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// Whether all hold at `pos`. `word` is the Unicode word characters. A constant set folds to
    /// just the tests that it needs.
    #[inline(always)]
    pub fn hold(self, bytes: &[u8], pos: usize, word: &[(u32, u32)]) -> bool {
        self.holding(bytes, pos, word).0 == self.0
    }

    /// [`Self::hold`] in little code.
    #[inline]
    pub fn hold_any(self, bytes: &[u8], pos: usize, word: &[(u32, u32)]) -> bool {
        self.holding_any(bytes, pos, word) == self
    }

    /// [`Self::holding`] in little code.
    #[inline(never)]
    pub fn holding_any(self, bytes: &[u8], pos: usize, word: &[(u32, u32)]) -> Self {
        self.holding(bytes, pos, word)
    }

    /// Those that hold at `pos`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn holding(self, bytes: &[u8], pos: usize, word: &[(u32, u32)]) -> Self {
        let (behind, ahead) = bytes.split_at(pos);
        let (before, after) = (behind.last().copied(), ahead.first().copied());
        let at_start = pos == 0 || behind == BYTE_ORDER_MARK;
        let inside_crlf = before == Some(b'\r') && after == Some(b'\n');
        let breaks_line = |byte: Option<u8>| matches!(byte, Some(b'\r' | b'\n')) && !inside_crlf;
        let when = |holds: bool, look: Self| if holds { look.0 } else { 0 };
        let pair =
            |before: bool, after: bool| 0xF ^ 1 << (2 * u32::from(before) + u32::from(after));

        let mut holding = when(at_start, Self::STARTS)
            | when(before == Some(b'\n'), Self::LINE_START)
            | when(breaks_line(before), Self::CRLF_LINE_START)
            | when(after.is_none(), Self::ENDS)
            | when(after == Some(b'\n'), Self::LINE_END)
            | when(breaks_line(after), Self::CRLF_LINE_END);
        let ascii = pair(before.is_some_and(is_ascii_word), after.is_some_and(is_ascii_word));
        holding |= ascii << Self::ASCII_SHIFT;
        if self.meets(Self::UNICODE_WORDS) {
            let unicode = if before.unwrap_or(0) | after.unwrap_or(0) < 0x80 {
                ascii
            } else {
                let (before, after) = are_wide_words(behind, ahead, word);
                pair(before, after)
            };
            holding |= unicode << Self::UNICODE_SHIFT;
        }
        Self(self.0 & holding)
    }

    /// How far a condition at `pos` reads: past the input if it sees the end.
    #[inline]
    pub fn reach(bytes: &[u8], pos: usize) -> usize {
        pos + bytes.get(pos).map_or(1, |lead| (lead.leading_ones() as usize).clamp(1, 4))
    }
}

impl BitOr for Looks {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[inline(always)]
fn is_ascii_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether `behind` ends with a word character, and whether `ahead` starts with one.
#[cold]
fn are_wide_words(behind: &[u8], ahead: &[u8], word: &[(u32, u32)]) -> (bool, bool) {
    let is_word = |bytes: Option<&[u8]>| {
        let character = core::str::from_utf8(bytes?).ok()?.chars().next()?;
        Some(ranges_contain(word, character.into()))
    };
    let before = (1..5).find_map(|len| is_word(behind.get(behind.len().wrapping_sub(len)..)));
    let after = (1..5).find_map(|len| is_word(ahead.get(..len)));
    (before == Some(true), after == Some(true))
}

/// Whether `character` is in `ranges`, which are sorted.
#[inline]
pub fn ranges_contain(ranges: &[(u32, u32)], character: u32) -> bool {
    let index = ranges.partition_point(|range| range.1 < character);
    ranges.get(index).is_some_and(|range| range.0 <= character)
}
