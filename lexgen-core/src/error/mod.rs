//! The default error: plain data, which `message` puts into words.

mod kind;
mod message;
mod packed;

use core::num::{ParseFloatError, ParseIntError};

pub use kind::LexErrorKind;
pub use packed::Packed;
use packed::{NO_CLOSER, NOTHING, Plain};

use crate::Span;
use crate::spec::Subject;
use crate::text::Unit;

/// Why a piece of the input gave no token. It allocates nothing.
///
/// It displays without its place, which [`Self::span`] gives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LexError(Repr);

/// No field may be narrower than a word. A `Result` would keep its tag there, and every move of a token
/// would copy the odd number of bytes beside it in overlapping pieces, which stalls the processor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Repr {
    Plain(Packed),
    /// It runs backwards if it has no place yet.
    Custom {
        message: &'static str,
        start: usize,
        end: usize,
    },
}

impl Plain {
    #[inline]
    fn into_error(self) -> LexError {
        LexError(Repr::Plain(Packed::new(self)))
    }
}

impl Packed {
    /// An error with a message of the user's is too large, and gives `None`.
    #[inline]
    pub fn of(error: LexError) -> Option<Self> {
        if let Repr::Plain(packed) = error.0 { Some(packed) } else { None }
    }

    /// The error, unless this is [`Self::NONE`].
    #[inline]
    pub fn error(self) -> Option<LexError> {
        match self.message() {
            _ if self.is_none() => None,
            Some(message) => Some(LexError::custom(message, self.span())),
            None => Some(LexError(Repr::Plain(self))),
        }
    }
}

impl LexError {
    /// An error of your own, which displays `message`. A callback may point it inside its token.
    pub fn custom(message: &'static str, span: Span) -> Self {
        Self(Repr::Custom { message, start: span.start, end: span.end.max(span.start) })
    }

    /// The bytes at fault.
    #[inline]
    pub fn span(&self) -> Span {
        match self.0 {
            Repr::Plain(packed) => packed.span(),
            Repr::Custom { start, end, .. } => start.min(end)..end,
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
    /// how a `DynamicLexer` names it.
    pub fn rule_index(&self) -> Option<usize> {
        self.plain()?.rule.map(usize::from)
    }

    fn plain(&self) -> Option<Plain> {
        if let Repr::Plain(packed) = self.0 { Some(packed.unpack()) } else { None }
    }
}

/// What lexers do with errors. It is a trait, so that none of it is a method that users see.
pub trait Internals: Sized {
    /// An error of `kind`.
    fn new(kind: LexErrorKind, span: Span, subject: Option<&'static Subject>) -> Self;
    /// The error for a match of `rule` whose closer never came.
    fn unterminated(span: Span, rule: u32, rules: &'static [Subject]) -> Self;
    /// The error for text of which just `viable` could still have become a token of `rule`. The
    /// bytes come with their offset from the start of the input.
    fn unmatched(
        text: (&[u8], usize),
        unit: Unit,
        viable: Span,
        rule: Option<u32>,
        rules: &'static [Subject],
    ) -> Self;
    /// The error for a push of `mode` past `limit`.
    fn too_deep(span: Span, mode: Option<&'static Subject>, limit: usize) -> Self;
    /// Gives an error that a callback made with `From` the place and rule of `place`.
    fn or_place_of(self, place: Self) -> Self;
    /// Whether a token was under way when the input ended, and not just its line.
    fn is_cut_off(&self) -> bool;
}

impl Internals for LexError {
    #[inline]
    fn new(kind: LexErrorKind, span: Span, subject: Option<&'static Subject>) -> Self {
        Plain::new(kind, span, subject).into_error()
    }

    fn unterminated(span: Span, rule: u32, rules: &'static [Subject]) -> Self {
        let plain = Plain::new(LexErrorKind::Unterminated, span, rules.get(rule as usize));
        Plain { found: NO_CLOSER, rule: Some(rule as u16), ..plain }.into_error()
    }

    #[inline]
    fn unmatched(
        (bytes, base): (&[u8], usize),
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
        let span = base + span.start..base + span.end;
        let subject = rule.and_then(|rule| rules.get(rule as usize));
        let rule = rule.map(|rule| rule as u16);
        let unit_is_byte = unit == Unit::Byte;
        Plain { found, rule, unit_is_byte, ..Plain::new(kind, span, subject) }.into_error()
    }

    fn too_deep(span: Span, mode: Option<&'static Subject>, limit: usize) -> Self {
        Plain { found: limit as u32, ..Plain::new(LexErrorKind::TooDeep, span, mode) }.into_error()
    }

    fn or_place_of(self, place: Self) -> Self {
        match (self.0, self.plain(), place.plain()) {
            (Repr::Custom { message, start, end }, ..) if start > end => {
                Self::custom(message, place.span())
            }
            (_, Some(Plain { subject: None, kind, end: 0, .. }), Some(place)) => {
                Plain { kind, ..place }.into_error()
            }
            _ => self,
        }
    }

    fn is_cut_off(&self) -> bool {
        self.plain().is_some_and(|plain| {
            plain.kind == LexErrorKind::Unterminated && matches!(plain.found, NOTHING | NO_CLOSER)
        })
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
        Self(Repr::Custom { message, start: 1, end: 0 })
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
