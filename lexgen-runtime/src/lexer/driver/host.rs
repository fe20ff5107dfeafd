//! The lexer as the shared actions see it.

use lexgen_core::actions::Host;
use lexgen_core::error::{LexError, Packed};

use super::lexer::{Act, Acted, Lexer, Lexgen};
use crate::Span;
use crate::lexer::description::Subject;

impl<'s, T: Lexgen<'s>> Host<'s> for Lexer<'s, T> {
    type Token = T;
    type Error = T::Error;
    type Source = T::Source;

    #[inline(always)]
    fn rules() -> &'static [Subject] {
        T::__SPEC.rules
    }

    #[inline(always)]
    fn text(&self) -> &'s T::Source {
        self.slice()
    }

    #[inline(always)]
    fn place(&self) -> Span {
        self.span()
    }

    #[inline(always)]
    fn set_acting(&mut self, is_acting: bool) -> bool {
        core::mem::replace(&mut self.cursor.is_acting, is_acting)
    }

    #[inline(always)]
    fn is_withdrawn(&self) -> bool {
        self.cursor.is_withdrawn()
    }

    #[inline(always)]
    fn note_skip(&mut self) {
        self.cursor.has_skipped = true;
    }

    #[inline]
    fn fail(&mut self, error: LexError) -> Acted<'s, T> {
        self.cursor.set_error(error);
        self.fail_with_kept(error)
    }

    fn reject(&mut self, error: LexError, subject: &'static Subject) -> Acted<'s, T> {
        self.cursor.state.error = Packed::rejection(subject, error.span());
        self.fail_with_kept(error)
    }

    #[inline]
    fn refuse(&mut self, error: T::Error, place: LexError) -> Acted<'s, T> {
        let error = T::__locate(error, place);
        let own = T::__as_lex_error(&error).filter(|&own| Packed::of(own).is_some());
        self.cursor.set_error(own.unwrap_or(place));
        self.cursor.restart_enclosure();
        Act::Fail(error)
    }
}
