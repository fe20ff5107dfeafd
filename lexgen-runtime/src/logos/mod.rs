//! The trait that `posix-lexgen-logos` exports. It is here because only this crate can make every
//! `Logos` a [`Lexgen`], and that lets generic code use a [`Lexer`] without seeing `Lexgen`'s methods.

pub mod source;

use core::fmt::Debug;

use crate::lexer::Buffered;
use crate::lexer::driver::hidden::{declare, hidden_members};
use crate::lexer::expansion::{Act, Outline, Spec};
use crate::{LexError, Lexer, Lexgen, Span};
use source::Source;

/// A set of tokens that can be lexed from a source that lives for `'s`. Derive it.
pub trait Logos<'s>: Sized {
    /// The state that callbacks share: `()`, or what `#[logos(extras = ..)]` names.
    type Extras;
    /// `str` or `[u8]`.
    type Source: Source<Slice<'s> = &'s Self::Source> + Buffered + Debug + Eq + ?Sized + 's;
    /// `()`, or what `#[logos(error = ..)]` names.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The next item of `lexer`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// [`Self::lexer`], with the extras given.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    fn __name(&self) -> &'static str;

    hidden_members!(declare);
}

macro_rules! forward {
    (
        constants { $($constant:ident: $ty:ty $(= $value:expr)?;)* }
        required { $($(#[$doc:meta])* fn $required:ident $parameters:tt -> $returned:ty;)* }
        provided { $($(#[$about:meta])* fn $provided:ident $inputs:tt -> $output:ty $body:block)* }
    ) => {
        $(const $constant: $ty = <T as Logos<'s>>::$constant;)*
        $(forward!($required $parameters -> $returned);)*
        $(forward!($provided $inputs -> $output);)*
    };
    ($name:ident($($parameter:ident: $ty:ty),*) -> $returned:ty) => {
        #[inline(always)]
        fn $name($($parameter: $ty),*) -> $returned {
            <T as Logos<'s>>::$name($($parameter),*)
        }
    };
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> Lexgen<'s> for T {
    type Source = <T as Logos<'s>>::Source;
    type Extras = <T as Logos<'s>>::Extras;
    type Error = <T as Logos<'s>>::Error;

    fn name(&self) -> &'static str {
        self.__name()
    }

    hidden_members!(forward);
}

impl<'s, T: Logos<'s>> Lexer<'s, T> {
    /// An old name of [`Self::span`].
    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }
}

/// The error for unmatched text, if there is no callback to make it.
pub fn default_error<E: Default>() -> E {
    E::default()
}

/// The error from what such a callback returned.
pub fn error_from<E>(returned: impl Into<E>) -> E {
    returned.into()
}
