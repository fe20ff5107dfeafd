//! The fields and groups that need the heap, and where a rule's groups are to be found.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;

use lexgen_core::actions::fields::Field;

use crate::Span;
use crate::automaton::Key;
use crate::lexer::driver::{Lexer, Lexgen, Text};

/// The `Form` of a pointer to the text or to a copy of it.
pub struct Pointed;

macro_rules! pointers {
    ($($(#[$condition:meta])? $pointer:ident$(<$lifetime:lifetime>)?),*) => {$(
        $(#[$condition])? pointers!(@ $pointer<$($lifetime,)? str>, str $(, $lifetime)?);
        $(#[$condition])? pointers!(@ $pointer<$($lifetime,)? [u8]>, [u8] $(, $lifetime)?);
    )*};
    (@ $pointer:ty, $text:ty $(, $lifetime:lifetime)?) => {
        #[diagnostic::do_not_recommend]
        impl<'s $(: $lifetime, $lifetime)?> Field<'s, $text, Pointed> for $pointer {
            #[inline]
            fn from_text(text: &'s $text) -> Option<Self> {
                Some(text.into())
            }
        }
    };
}

pointers!(
    Cow<'f>,
    Box,
    Rc,
    #[cfg(target_has_atomic = "ptr")]
    Arc
);

/// Where the current token's rule matched, in the text in memory.
#[inline(always)]
pub fn matched<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> Span {
    lexer.cursor.local_span()
}

/// [`matched`] for an `enclose` rule, which matched only the start of its token.
pub fn opener<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> Span {
    lexer.cursor.enclosure_opener()
}

/// The text that a rule `matched`.
#[inline(always)]
pub fn lexeme<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, matched: Span) -> &'s T::Source {
    lexer.source.part(matched)
}

/// Every match of every group of the encoded `regex` in `lexeme`, by bitcoded derivatives.
pub fn groups<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    lexeme: &T::Source,
    regex: &'static [u8],
) -> Vec<(usize, Span)> {
    let matcher = lexer.cursor.caches().matcher(Key(regex, T::__SPEC.unit));
    matcher.group_matches(lexeme.bytes()).unwrap_or_default()
}
