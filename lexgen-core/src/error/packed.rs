//! An error in three words. A lexer keeps its latest, which every clone and `morph` copies.

use super::kind::{KINDS, LexErrorKind};
use crate::Span;
use crate::spec::Subject;

/// An error that the lexer has words for.
#[derive(Clone, Copy)]
pub(super) struct Plain {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) subject: Option<&'static Subject>,
    /// The character or byte that no rule could take, or `NOTHING`, or `NO_CLOSER`. For `TooDeep`, the limit.
    pub(super) found: u32,
    pub(super) rule: Option<u16>,
    pub(super) unit_is_byte: bool,
    pub(super) kind: LexErrorKind,
}

pub(super) const NOTHING: u32 = char::MAX as u32 + 1;
pub(super) const NO_CLOSER: u32 = char::MAX as u32 + 2;

impl Plain {
    #[inline]
    pub(super) fn new(kind: LexErrorKind, span: Span, subject: Option<&'static Subject>) -> Self {
        let Span { start, end } = span;
        Self { start, end, subject, found: NOTHING, rule: None, unit_is_byte: false, kind }
    }

    pub(super) fn rule(&self) -> Option<&'static str> {
        self.subject.map(|subject| subject.rule).filter(|rule| !rule.is_empty())
    }
}

/// A `LexError` without a message of the user's, or none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Packed {
    subject: Option<&'static Subject>,
    /// If `HAS_RULE`, the rule's index stands above `START_BITS`.
    start: u64,
    /// From the lowest bit: the kind, two flags, what was found, and a length of up to 128 GiB.
    rest: u64,
}

const START_BITS: u32 = 48;
const KIND: u64 = 0xF;
const HAS_RULE: u64 = 1 << 4;
const UNIT_IS_BYTE: u64 = 1 << 5;
const FOUND_SHIFT: u32 = 6;
const LEN_SHIFT: u32 = FOUND_SHIFT + 21;

impl Packed {
    /// What a lexer keeps until its first error.
    pub const NONE: Self = Self { subject: None, start: 0, rest: KIND };

    #[inline]
    pub(super) fn new(plain: Plain) -> Self {
        let Plain { start, end, subject, found, rule, unit_is_byte, kind } = plain;
        let len = ((end - start) as u64).min(u64::MAX >> LEN_SHIFT);
        let mut rest = len << LEN_SHIFT | u64::from(found) << FOUND_SHIFT | kind as u64;
        if unit_is_byte {
            rest |= UNIT_IS_BYTE;
        }
        let mut start = start as u64;
        // Only a stream gets further, and there the subject names the rule.
        if let Some(rule) = rule.filter(|_| start >> START_BITS == 0) {
            (start, rest) = (start | u64::from(rule) << START_BITS, rest | HAS_RULE);
        }
        Self { subject, start, rest }
    }

    /// The error of a `reject`, whose message is the detail of `subject`.
    pub fn rejection(subject: &'static Subject, span: Span) -> Self {
        Self::new(Plain::new(LexErrorKind::Custom, span, Some(subject)))
    }

    #[inline]
    pub(super) fn is_none(self) -> bool {
        self.rest & KIND == KIND
    }

    /// That of a `reject`.
    #[inline]
    pub(super) fn message(self) -> Option<&'static str> {
        Some(self.subject.filter(|_| self.rest & KIND == LexErrorKind::Custom as u64)?.detail)
    }

    #[inline]
    pub(super) fn span(self) -> Span {
        let rule_bits = if self.rest & HAS_RULE != 0 { u64::MAX << START_BITS } else { 0 };
        let start = (self.start & !rule_bits) as usize;
        start..start + (self.rest >> LEN_SHIFT) as usize
    }

    pub(super) fn unpack(self) -> Plain {
        let (Self { subject, rest, .. }, Span { start, end }) = (self, self.span());
        Plain {
            start,
            end,
            subject,
            found: ((rest & !(u64::MAX << LEN_SHIFT)) >> FOUND_SHIFT) as u32,
            rule: (rest & HAS_RULE != 0).then_some((self.start >> START_BITS) as u16),
            unit_is_byte: rest & UNIT_IS_BYTE != 0,
            kind: KINDS[(rest & KIND) as usize],
        }
    }
}

#[test]
fn packing_loses_nothing() {
    for (kind, start) in
        KINDS.iter().copied().zip([0, 7, 1 << 31, usize::MAX - 9].into_iter().cycle())
    {
        for (found, rule) in [(0, None), (char::MAX.into(), Some(0)), (NO_CLOSER, Some(19_999))] {
            let unit_is_byte = rule.is_some();
            let plain =
                Plain { found, rule, unit_is_byte, ..Plain::new(kind, start..start + 9, None) };
            let kept = Packed::new(plain).unpack();
            assert_eq!((kept.kind, kept.start, kept.end), (kind, start, start + 9));
            assert_eq!((kept.found, kept.unit_is_byte), (found, unit_is_byte));
            assert_eq!(kept.rule, rule.filter(|_| (start as u64) < 1 << START_BITS));
        }
    }
    assert!(Packed::NONE.is_none());
}
