//! Lookahead and backtracking for hand-written parsers.

use alloc::collections::VecDeque;
use core::fmt;

use crate::lexer::{Item, Saved, SealedSource, Snapshot};
use crate::{Lexer, Lexgen, Span};

/// A lexer that can peek and go back.
///
/// Peeking runs callbacks early, and first clones the extras so that a checkpoint can restore them.
/// Keep large extras cheap to clone, behind an `Rc` for instance.
pub struct TokenStream<'s, T: Lexgen<'s>> {
    lexer: Lexer<'s, T>,
    /// What the lexer gave at the next step, if that has been peeked at. Most parsers peek no
    /// further, so it and `before` are written in place.
    next: Option<Option<Item<'s, T>>>,
    before: Saved<'s, T>,
    /// The steps after that.
    later: VecDeque<Step<'s, T>>,
    span: Span,
}

/// The span of its item is that of the lexer after it: in the next `before`, or in the stream.
struct Step<'s, T: Lexgen<'s>> {
    before: Snapshot<'s, T>,
    item: Option<Item<'s, T>>,
}

/// A point that [`TokenStream::rewind`] can return to.
pub struct Checkpoint<'s, T: Lexgen<'s>> {
    source: &'s T::Source,
    snapshot: Snapshot<'s, T>,
    span: Span,
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self { source: self.source, snapshot: self.snapshot.clone(), span: self.span.clone() }
    }
}

impl<'s, T: Lexgen<'s>> TokenStream<'s, T> {
    /// Wraps `lexer`, wherever it stands.
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self { span: lexer.span(), lexer, next: None, before: Saved::new(), later: VecDeque::new() }
    }

    /// The span of the last token taken. Peeking does not change it.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The text of the last token taken.
    pub fn slice(&self) -> &'s T::Source {
        self.lexer.source.part(self.span())
    }

    /// The extras as they stood after the last token taken.
    pub fn extras(&self) -> &T::Extras {
        self.before.extras().filter(|_| self.next.is_some()).unwrap_or(&self.lexer.extras)
    }

    /// The lexer as it stood after the last token taken, for a parser that changes its mode or
    /// extras. Peeked tokens will be lexed again.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        if let Some(before) = self.before.take().filter(|_| self.next.is_some()) {
            self.restore(before);
        }
        &mut self.lexer
    }

    /// Returns to `checkpoint`, with its position, modes, extras and emitted tokens.
    ///
    /// # Panics
    /// If the checkpoint was taken on another source.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let (then, now) = (checkpoint.source.bytes(), self.lexer.source.bytes());
        assert!(
            then.as_ptr() == now.as_ptr() && then.len() <= now.len(),
            "this checkpoint was taken on another source"
        );
        self.span = checkpoint.span;
        self.restore(checkpoint.snapshot);
    }

    fn restore(&mut self, snapshot: Snapshot<'s, T>) {
        (self.next, self.before) = (None, Saved::new());
        self.later.clear();
        self.lexer.restore(snapshot);
    }

    /// The span of the item that has been peeked at.
    #[inline]
    fn next_span(&self) -> Span {
        self.later.front().map_or_else(|| self.lexer.span(), |step| step.before.span(&self.lexer))
    }

    #[inline(never)]
    fn take_peeked(&mut self) -> Option<Item<'s, T>> {
        let (span, item) = (self.next_span(), self.next.take()?);
        if let Some(step) = self.later.pop_front() {
            (self.next, self.before) = (Some(step.item), step.before.into());
        }
        item.inspect(|_| self.span = span)
    }

    #[inline(never)]
    fn take_unpeeked(&mut self) -> Option<Item<'s, T>> {
        let item = self.lexer.next();
        if item.is_some() {
            self.span = self.lexer.span();
        }
        item
    }
}

impl<'s, T: Lexgen<'s, Extras: Clone>> TokenStream<'s, T> {
    /// The next item, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Item<'s, T>> {
        if self.next.is_none() {
            self.lex_ahead();
        }
        self.next.as_ref()?.as_ref()
    }

    /// The item after `n` others, without taking any.
    pub fn peek_nth(&mut self, n: usize) -> Option<&Item<'s, T>> {
        let Some(index) = n.checked_sub(1) else { return self.peek() };
        self.peek()?;
        while self.later.len() < n && self.later.back().is_none_or(|last| last.item.is_some()) {
            self.later.push_back(Step { before: self.lexer.snapshot(), item: self.lexer.next() });
        }
        self.later.get(index)?.item.as_ref()
    }

    /// The span of the next item, or an empty one at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.next_span()
    }

    /// Out of line, since a parser peeks in many places.
    #[inline(never)]
    fn lex_ahead(&mut self) {
        self.before.save(&self.lexer);
        // It was `None`, which the optimiser no longer knows.
        core::mem::forget(self.next.replace(self.lexer.next()));
    }

    /// The point after the last token taken.
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        let before = self.next.as_ref().and_then(|_| self.before.snapshot());
        let snapshot = before.unwrap_or_else(|| self.lexer.snapshot());
        Checkpoint { source: self.lexer.source, snapshot, span: self.span() }
    }

    /// Takes the next token if it is the same variant as `wanted`. Fields are not compared.
    #[inline]
    pub fn eat(&mut self, wanted: &T) -> Option<T> {
        self.take_if(|token| core::mem::discriminant(token) == core::mem::discriminant(wanted))
    }

    /// Takes the next token if `is_wanted`.
    #[inline]
    pub fn take_if(&mut self, is_wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        self.peek()?.as_ref().ok().filter(|token| is_wanted(token))?;
        self.next()?.ok()
    }

    /// [`Self::eat`], or else [`Self::unexpected`] with the name of `wanted`.
    pub fn expect(&mut self, wanted: T) -> Result<T, ExpectError<T::Error>> {
        self.eat(&wanted).ok_or_else(|| self.unexpected(wanted.name()))
    }

    /// The error for finding the next item where `expected` should be. A token is left in the
    /// stream, and a lexical error is taken.
    pub fn unexpected(&mut self, expected: &'static str) -> ExpectError<T::Error> {
        let span = self.peek_span();
        let found = match self.peek() {
            Some(Ok(token)) => token.name(),
            Some(Err(_)) | None => "end of input",
        };
        let is_error = matches!(self.peek(), Some(Err(_)));
        match is_error.then(|| self.next()).flatten() {
            Some(Err(error)) => ExpectError::Lex { error, span },
            _ => ExpectError::Unexpected { expected, found, span },
        }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for TokenStream<'s, T> {
    type Item = Item<'s, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match &self.next {
            Some(Some(_)) if self.later.is_empty() => {
                self.span = self.lexer.span();
                self.next.take()?
            }
            Some(_) => self.take_peeked(),
            None => self.take_unpeeked(),
        }
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for TokenStream<'s, T> {}

impl<'s, T: Lexgen<'s>> fmt::Debug for TokenStream<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenStream").field("span", &self.span).finish_non_exhaustive()
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.span).finish_non_exhaustive()
    }
}

/// Why [`TokenStream::expect`] failed. It displays as ``expected `)`, found number``.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExpectError<E> {
    /// Another token came, or the end.
    #[non_exhaustive]
    Unexpected {
        /// The name of the token wanted.
        expected: &'static str,
        /// The name of the token found, or "end of input".
        found: &'static str,
        /// Where that is.
        span: Span,
    },
    /// The lexer gave an error.
    #[non_exhaustive]
    Lex {
        /// The error.
        error: E,
        /// The text that it stood for.
        span: Span,
    },
}

impl<E> ExpectError<E> {
    /// Where the wanted token should have been.
    pub fn span(&self) -> Span {
        let (Self::Unexpected { span, .. } | Self::Lex { span, .. }) = self;
        span.clone()
    }
}

impl<E: fmt::Display> fmt::Display for ExpectError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected { expected, found, .. } => {
                write!(f, "expected {expected}, found {found}")
            }
            Self::Lex { error, .. } => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ExpectError<E> {}
