//! What a [`LexError`] says to a person.

use core::fmt;

use super::packed::{NO_CLOSER, Plain};
use super::{LexError, LexErrorKind, Repr};
use crate::spec::MAX_TEXT_LEN;

impl Plain {
    fn write_found(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match char::from_u32(self.found) {
            Some(character) if character.is_ascii() || !self.unit_is_byte => {
                write!(f, "unexpected character {character:?}")
            }
            _ => write!(f, "unexpected byte {:#04X}", self.found),
        }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Repr::Plain(packed) => packed.unpack().fmt(f),
            Repr::Custom { message, .. } => f.write_str(message),
        }
    }
}

impl fmt::Display for Plain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = self.rule().unwrap_or("token");
        let (field, detail) =
            self.subject.map_or(("", ""), |subject| (subject.field, subject.detail));
        let dot = if field.is_empty() { "" } else { "." };
        match self.kind {
            LexErrorKind::Unexpected => self.write_found(f),
            LexErrorKind::Malformed if !field.is_empty() => {
                self.write_found(f).and_then(|()| write!(f, ", expected `{field}`"))
            }
            LexErrorKind::Unterminated if !field.is_empty() => {
                write!(f, "incomplete token, expected `{field}`")
            }
            LexErrorKind::Malformed => self.write_found(f).and_then(|()| write!(f, " in {rule}")),
            LexErrorKind::Unterminated if detail.is_empty() && self.found == NO_CLOSER => {
                write!(f, "unterminated {rule}")
            }
            LexErrorKind::Unterminated if detail.is_empty() => write!(f, "incomplete {rule}"),
            LexErrorKind::Unterminated => write!(f, "unterminated {rule}, expected `{detail}`"),
            LexErrorKind::Stalled => {
                write!(f, "the lexer makes no progress: callbacks keep giving this text back")
            }
            LexErrorKind::Rejected | LexErrorKind::Custom => write!(f, "invalid {rule}"),
            LexErrorKind::InvalidValue if detail.is_empty() => write!(f, "{rule}: invalid value"),
            LexErrorKind::InvalidValue => write!(f, "{rule}{dot}{field}: not a valid {detail}"),
            LexErrorKind::OutOfRange if detail.is_empty() => {
                write!(f, "{rule}: value is out of range")
            }
            LexErrorKind::OutOfRange => {
                write!(f, "{rule}{dot}{field}: value does not fit {detail}")
            }
            LexErrorKind::UnmatchedPop => write!(f, "{rule} closes nothing: no mode is open"),
            LexErrorKind::UnclosedMode if self.rule().is_some() => write!(f, "unterminated {rule}"),
            LexErrorKind::UnclosedMode if detail == "main" || detail.is_empty() => {
                f.write_str("the input ends before what opens here is closed")
            }
            LexErrorKind::UnclosedMode => {
                write!(f, "the input ends inside the `{detail}` that opens here")
            }
            LexErrorKind::TooDeep => {
                write!(f, "`{detail}` is nested more than {} deep", self.found)
            }
            LexErrorKind::CursorMoved => {
                f.write_str("a callback moved the cursor, which `tokenize_posix` does not allow")
            }
            LexErrorKind::TooLong => {
                write!(f, "the delimiter of this {rule} is longer than {MAX_TEXT_LEN} bytes")
            }
            LexErrorKind::Indentation if !detail.is_empty() => f.write_str(detail),
            LexErrorKind::Indentation => f.write_str("this indentation matches no enclosing block"),
        }
    }
}

impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LexError({:?} at {:?}: {self})", self.kind(), self.span())
    }
}
