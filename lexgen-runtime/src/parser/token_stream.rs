//! Lookahead and backtracking for hand-written parsers.

use alloc::collections::VecDeque;
use core::fmt;

use crate::lexer::{Item, Saved, SealedSource, Snapshot};
use crate::scans::unlikely;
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
    next_span: Span,
    before: Saved<'s, T>,
    /// The steps after that. The first moves up only when it is asked for, so that taking an item
    /// makes no call.
    later: VecDeque<Step<'s, T>>,
    span: Span,
    /// Whether the parser has had the lexer since `span` was set, and may have moved its end.
    is_lent: bool,
}

struct Step<'s, T: Lexgen<'s>> {
    before: Snapshot<'s, T>,
    item: Option<Item<'s, T>>,
    span: Span,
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
        Self {
            span: lexer.span(),
            lexer,
            next: None,
            next_span: 0..0,
            before: Saved::new(),
            later: VecDeque::new(),
            is_lent: false,
        }
    }

    /// The span of the last token taken. Peeking does not change it.
    #[inline]
    pub fn span(&self) -> Span {
        match self.is_lent && self.lexer.span().start == self.span.start {
            true => self.lexer.span(),
            false => self.span.clone(),
        }
    }

    /// The text of the last token taken.
    pub fn slice(&self) -> &'s T::Source {
        self.lexer.source.part(self.span())
    }

    /// The extras as they stood after the last token taken.
    pub fn extras(&self) -> &T::Extras {
        let earlier = match self.next {
            Some(_) => self.before.extras(),
            None => self.later.front().map(|step| step.before.extras()),
        };
        earlier.unwrap_or(&self.lexer.extras)
    }

    /// The lexer as it stood after the last token taken, for a parser that changes its mode or
    /// extras, or truncates the token. Peeked tokens will be lexed again.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        if self.next.is_none() && !self.later.is_empty() {
            self.move_up();
        }
        if let Some(before) = self.before.take().filter(|_| self.next.is_some()) {
            self.restore(before);
        }
        self.is_lent = true;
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
        (self.span, self.is_lent) = (checkpoint.span, false);
        self.restore(checkpoint.snapshot);
    }

    fn restore(&mut self, snapshot: Snapshot<'s, T>) {
        (self.next, self.before) = (None, Saved::new());
        self.later.clear();
        self.lexer.restore(snapshot);
    }

    /// Fills `next`, which is `None`. `save` runs first if that takes the lexer a step further.
    #[inline(always)]
    fn fill(&mut self, save: impl FnOnce(&mut Self)) {
        if self.is_lent || !self.later.is_empty() {
            unlikely();
            (self.span, self.is_lent) = (self.span(), false);
            if !self.later.is_empty() {
                return self.move_up();
            }
        }
        save(self);
        // The optimiser no longer knows that there is nothing to drop.
        core::mem::forget(self.next.replace(self.lexer.next()));
        self.next_span = self.lexer.span();
    }

    #[inline(never)]
    fn fill_to_take(&mut self) {
        self.fill(|_| {});
    }

    #[inline(never)]
    fn move_up(&mut self) {
        if let Some(Step { before, item, span }) = self.later.pop_front() {
            (self.next, self.next_span, self.before) = (Some(item), span, before.into());
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: Clone>> TokenStream<'s, T> {
    /// The next item, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Item<'s, T>> {
        if self.next.is_none() {
            self.fill_to_peek();
        }
        self.next.as_ref()?.as_ref()
    }

    /// The item after `n` others, without taking any.
    pub fn peek_nth(&mut self, n: usize) -> Option<&Item<'s, T>> {
        let Some(index) = n.checked_sub(1) else { return self.peek() };
        self.peek()?;
        while self.later.len() < n && self.later.back().is_none_or(|last| last.item.is_some()) {
            let (before, item) = (self.lexer.snapshot(), self.lexer.next());
            self.later.push_back(Step { before, item, span: self.lexer.span() });
        }
        self.later.get(index)?.item.as_ref()
    }

    /// The span of the next item, or an empty one at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.next_span.clone()
    }

    /// Out of line, since a parser peeks in many places.
    #[inline(never)]
    fn fill_to_peek(&mut self) {
        self.fill(|stream| stream.before.save(&stream.lexer));
    }

    /// The point after the last token taken.
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        let before = match self.next {
            Some(_) => self.before.snapshot(),
            None => self.later.front().map(|step| step.before.clone()),
        };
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
        if let Some(Err(_)) = self.peek()
            && let Some(Err(error)) = self.next()
        {
            let span = T::__as_lex_error(&error).map_or(span, |error| error.span());
            return ExpectError::Lex { error, span };
        }
        ExpectError::Unexpected { expected, found, span }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for TokenStream<'s, T> {
    type Item = Item<'s, T>;

    /// No call here returns the item, so it goes from the stream straight into registers.
    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.next.is_none() {
            self.fill_to_take();
        }
        if let Some(Some(_)) = self.next {
            self.span = self.next_span.clone();
        }
        self.next.take()?
    }
}

impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for TokenStream<'s, T> {}

impl<'s, T: Lexgen<'s>> fmt::Debug for TokenStream<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenStream").field("span", &self.span()).finish_non_exhaustive()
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
        /// The error's own span if the lexer has the default type of error, or else the item's.
        span: Span,
    },
}

impl<E> ExpectError<E> {
    /// Where the wanted token should have been, or where the lexical error points.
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
