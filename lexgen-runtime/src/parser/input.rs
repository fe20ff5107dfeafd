//! Tokens in the shapes that parser libraries and syntax trees take.

use alloc::vec::Vec;

use crate::{Lexer, Lexgen, Span};

/// A token with its span. It compares equal to the bare token, as winnow's `literal` wants, and with
/// the feature `winnow` it tells a `TokenSlice` its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Spanned<T> {
    /// The token.
    pub token: T,
    /// Its bytes in the source.
    pub span: Span,
}

impl<T> From<(T, Span)> for Spanned<T> {
    fn from((token, span): (T, Span)) -> Self {
        Self { token, span }
    }
}

impl<T: PartialEq> PartialEq<T> for Spanned<T> {
    fn eq(&self, token: &T) -> bool {
        self.token == *token
    }
}

#[cfg(feature = "winnow")]
impl<T> winnow::stream::Location for Spanned<T> {
    fn previous_token_end(&self) -> usize {
        self.span.end
    }

    fn current_token_start(&self) -> usize {
        self.span.start
    }
}

/// An item, or `None` for text that was skipped.
type Stretch<'s, T> = (Option<Result<T, <T as Lexgen<'s>>::Error>>, Span);
type Errors<'s, T> = Vec<(<T as Lexgen<'s>>::Error, Span)>;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The tokens, and apart from them the errors, for a parser that reads a slice.
    /// `U` is `(T, Span)` for chumsky and [`Spanned<T>`] for winnow.
    pub fn split_errors<U: From<(T, Span)>>(self) -> (Vec<U>, Errors<'s, T>) {
        let (mut tokens, mut errors) = (Vec::new(), Vec::new());
        for (item, span) in self.spanned() {
            match item {
                Ok(token) => tokens.push((token, span).into()),
                Err(error) => errors.push((error, span)),
            }
        }
        (tokens, errors)
    }

    /// Every item, and `None` for each stretch between items that was skipped, so that the spans
    /// cover the source, as a lossless syntax tree needs. An item whose span overlaps an earlier
    /// one, as an emitted token's may, gets only the part that is not covered yet.
    pub fn lossless(mut self) -> impl Iterator<Item = Stretch<'s, T>> {
        let position = |lexer: &Self| lexer.cursor.base.offset(lexer.cursor.position()).number();
        let mut covered = self.cursor.base.offset(self.cursor.frontier()).number();
        let mut waiting: Option<Stretch<'s, T>> = None;
        core::iter::from_fn(move || {
            let piece = waiting.take().or_else(|| Some((Some(self.next()?), self.span())));
            let next_start = piece.as_ref().map_or(position(&self), |(_, span)| span.start);
            if covered < next_start {
                waiting = piece;
                return Some((None, core::mem::replace(&mut covered, next_start)..next_start));
            }
            let (item, span) = piece?;
            let end = covered.max(span.end);
            Some((item, core::mem::replace(&mut covered, end)..end))
        })
    }
}
