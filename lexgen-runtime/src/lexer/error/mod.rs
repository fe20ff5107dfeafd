//! The default error: plain data, which `message` puts into words.

mod message;

use core::num::{ParseFloatError, ParseIntError};

use super::expansion::Subject;
use crate::Span;
use crate::automaton::Unit;

/// Why a piece of the input gave no token. It allocates nothing.
///
/// It displays without its place, which [`Self::span`] and [`LineIndex`](crate::LineIndex) give.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LexError(Repr);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Repr {
    Plain(Plain),
    Custom(Custom),
}

/// Packed, with six bytes of length, so that it fits beside the byte that tells it from `Plain`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(Rust, packed)]
struct Custom {
    message: &'static str,
    start: usize,
    len: [u8; 6],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Plain {
    start: usize,
    end: usize,
    subject: Option<&'static Subject>,
    /// The character or byte that no rule could take, or `NOTHING`, or `NO_CLOSER`.
    found: u32,
    rule: u16,
    unit_is_byte: bool,
    kind: LexErrorKind,
}

const NOTHING: u32 = u32::MAX;
const NO_CLOSER: u32 = u32::MAX - 1;
const NO_RULE: u16 = u16::MAX;

/// The cause of a [`LexError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule starts with this character.
    Unexpected,
    /// A token was under way when the input or the line ended.
    Unterminated,
    /// A token was under way and met a character that it cannot take.
    Malformed,
    /// A callback turned the match down.
    Rejected,
    /// A field's type could not be parsed from its text.
    InvalidValue,
    /// A field's integer type is too narrow for its text.
    OutOfRange,
    /// A mode was popped when none had been pushed.
    UnmatchedPop,
    /// The input ended inside a pushed mode. The span is the opener's.
    UnclosedMode,
    /// Modes were pushed more than 1,024 deep.
    TooDeep,
    /// A callback moved the cursor during `tokenize_posix`.
    CursorMoved,
    /// A line's indentation matches no enclosing block.
    Indentation,
    /// A `reject` rule matched, or a callback gave a message of its own.
    Custom,
    /// Callbacks gave a whole match back 1,024 times running. That match was then kept.
    Stalled,
}

impl Plain {
    fn new(kind: LexErrorKind, span: Span, subject: Option<&'static Subject>) -> Self {
        let Span { start, end } = span;
        Self { start, end, subject, found: NOTHING, rule: NO_RULE, unit_is_byte: false, kind }
    }

    fn rule(&self) -> Option<&'static str> {
        self.subject.map(|subject| subject.rule).filter(|rule| !rule.is_empty())
    }
}

impl LexError {
    /// An error of your own, which displays `message`. A callback may point it inside its token.
    pub fn custom(message: &'static str, span: Span) -> Self {
        let [len @ .., _, _] = (span.len() as u64).min((1 << 48) - 1).to_le_bytes();
        Self(Repr::Custom(Custom { message, start: span.start, len }))
    }

    #[inline]
    pub(crate) fn new(kind: LexErrorKind, span: Span, subject: Option<&'static Subject>) -> Self {
        Self(Repr::Plain(Plain::new(kind, span, subject)))
    }

    /// The error for a match of `rule` whose closer never came.
    pub(crate) fn unterminated(span: Span, rule: u32, rules: &'static [Subject]) -> Self {
        let plain = Plain::new(LexErrorKind::Unterminated, span, rules.get(rule as usize));
        Self(Repr::Plain(Plain { found: NO_CLOSER, rule: rule as u16, ..plain }))
    }

    /// The error for text of which just `viable` could still have become a token of `rule`.
    pub(crate) fn unmatched(
        bytes: &[u8],
        unit: Unit,
        viable: Span,
        rule: Option<u32>,
        rules: &'static [Subject],
    ) -> Self {
        let (found, width) = if viable.end < bytes.len() {
            unit.character_at(bytes, viable.end)
        } else {
            (NOTHING, 0)
        };
        let (kind, span, rule) = match found {
            _ if viable.is_empty() => {
                (LexErrorKind::Unexpected, viable.start..viable.end + width, None)
            }
            NOTHING | 0x0A | 0x0D => (LexErrorKind::Unterminated, viable, rule),
            _ => (LexErrorKind::Malformed, viable, rule),
        };
        let subject = rule.and_then(|rule| rules.get(rule as usize));
        let rule = rule.map_or(NO_RULE, |rule| rule as u16);
        let unit_is_byte = unit == Unit::Byte;
        Self(Repr::Plain(Plain { found, rule, unit_is_byte, ..Plain::new(kind, span, subject) }))
    }

    #[inline]
    pub(crate) fn at(self, span: Span) -> Self {
        match self.0 {
            Repr::Plain(plain) => {
                Self(Repr::Plain(Plain { start: span.start, end: span.end, ..plain }))
            }
            Repr::Custom(Custom { message, .. }) => Self::custom(message, span),
        }
    }

    /// Gives an error that a callback made with `From` the place and rule of `place`.
    pub(crate) fn or_place_of(self, place: Self) -> Self {
        match (self.0, place.0) {
            (Repr::Plain(Plain { end: 0, subject: None, kind, .. }), Repr::Plain(place)) => {
                Self(Repr::Plain(Plain { kind, ..place }))
            }
            (Repr::Custom(Custom { start: 0, len: [0, 0, 0, 0, 0, 0], .. }), _) => {
                self.at(place.span())
            }
            _ => self,
        }
    }

    /// The bytes at fault.
    #[inline]
    pub fn span(&self) -> Span {
        match self.0 {
            Repr::Plain(plain) => plain.start..plain.end,
            Repr::Custom(Custom { start, len, .. }) => {
                let len = len.iter().rev().fold(0, |len, &byte| len << 8 | u64::from(byte));
                start..start + len as usize
            }
        }
    }

    /// The cause.
    pub fn kind(&self) -> LexErrorKind {
        self.plain().map_or(LexErrorKind::Custom, |plain| plain.kind)
    }

    /// The name of the variant or named skip whose rule was under way, if there was just one. An
    /// error with a message of its own has none.
    pub fn rule(&self) -> Option<&'static str> {
        self.plain()?.rule()
    }

    /// The index of the rule that was under way in unmatched text, if there was just one. This is
    /// how a [`DynamicLexer`](crate::DynamicLexer) names it.
    pub fn rule_index(&self) -> Option<usize> {
        self.plain().filter(|plain| plain.rule != NO_RULE).map(|plain| plain.rule.into())
    }

    /// Whether a token was under way when the input ended, and not just its line.
    pub(crate) fn is_cut_off(&self) -> bool {
        self.plain().is_some_and(|plain| {
            plain.kind == LexErrorKind::Unterminated && matches!(plain.found, NOTHING | NO_CLOSER)
        })
    }

    fn plain(&self) -> Option<&Plain> {
        if let Repr::Plain(plain) = &self.0 { Some(plain) } else { None }
    }
}

impl core::error::Error for LexError {}

// A program for logos may rely on `()` converting only from itself, to infer the error in `Ok(x)?`.
#[cfg(any(not(feature = "__logos"), feature = "__lexgen"))]
impl From<LexError> for () {
    fn from(_: LexError) {}
}

/// For callbacks that return `Result<_, ()>`. The lexer adds the span and the rule.
impl From<()> for LexError {
    fn from((): ()) -> Self {
        Self::new(LexErrorKind::Rejected, 0..0, None)
    }
}

/// For callbacks that return `Err("message")`. The lexer adds the span.
impl From<&'static str> for LexError {
    fn from(message: &'static str) -> Self {
        Self::custom(message, 0..0)
    }
}

/// For callbacks that parse integers. The lexer adds the span and the rule.
impl From<ParseIntError> for LexError {
    fn from(error: ParseIntError) -> Self {
        use core::num::IntErrorKind::{NegOverflow, PosOverflow};
        let overflows = matches!(error.kind(), PosOverflow | NegOverflow);
        Self::new(
            if overflows { LexErrorKind::OutOfRange } else { LexErrorKind::InvalidValue },
            0..0,
            None,
        )
    }
}

/// For callbacks that parse floats. The lexer adds the span and the rule.
impl From<ParseFloatError> for LexError {
    fn from(_: ParseFloatError) -> Self {
        Self::new(LexErrorKind::InvalidValue, 0..0, None)
    }
}
