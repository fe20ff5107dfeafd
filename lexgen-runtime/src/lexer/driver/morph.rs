//! Going on with another set of tokens.

use super::lexer::{Lexer, Lexgen};
use lexgen_core::text::Text;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Goes on from here with another set of tokens, in its first mode.
    /// Tokens that were emitted and not yet taken are dropped.
    #[inline]
    pub fn morph<U: Lexgen<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`Self::morph`], with new extras.
    #[inline]
    pub fn morph_with_extras<U: Lexgen<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// [`Self::morph`], with default extras.
    #[inline]
    pub fn morph_default_extras<U: Lexgen<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// [`Self::morph`], with the extras converted by `convert`.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, source, cursor, queue, .. } = self;
        queue.discard();
        let extras = convert(extras);
        let cursor = cursor.morph([T::__HAS_LAYOUT, U::__HAS_LAYOUT], source.bytes());
        Lexer::from_parts(source, cursor, extras)
    }
}
