//! Lookahead and backtracking for hand-written parsers.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::fmt;

use super::expect_error::ExpectError;
use crate::lexer::driver::{Item, Snapshot, Text};
use crate::lexer::state::{State, Stretch};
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
    next_span: Stretch,
    before: Option<Snapshot<'s, T>>,
    /// The steps after that. The first moves up only when it is asked for, so that taking an item
    /// makes no call.
    later: VecDeque<Step<'s, T>>,
    span: Stretch,
    /// Whether the parser has had the lexer since `span` was set, and may have moved its end.
    is_lent: bool,
    /// The text, and the states before and after a peek that found only skips in partial input.
    /// Skipping them again after each extension would be quadratic.
    shortcut: Option<Box<(&'s T::Source, [State; 2])>>,
}

struct Step<'s, T: Lexgen<'s>> {
    before: Snapshot<'s, T>,
    item: Option<Item<'s, T>>,
    span: Stretch,
}

/// A point that [`TokenStream::rewind`] can return to.
pub struct Checkpoint<'s, T: Lexgen<'s>> {
    source: &'s T::Source,
    snapshot: Snapshot<'s, T>,
    span: Stretch,
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self { source: self.source, snapshot: self.snapshot.clone(), span: self.span }
    }
}

impl<'s, T: Lexgen<'s>> TokenStream<'s, T> {
    /// Wraps `lexer`, wherever it stands.
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self {
            span: lexer.cursor.stretch(),
            lexer,
            next: None,
            next_span: Stretch::default(),
            before: None,
            later: VecDeque::new(),
            is_lent: false,
            shortcut: None,
        }
    }

    /// The span of the last token taken. Peeking does not change it.
    #[inline]
    pub fn span(&self) -> Span {
        self.taken().span()
    }

    #[inline]
    fn taken(&self) -> Stretch {
        let current = self.lexer.cursor.stretch();
        if self.is_lent && current.start == self.span.start { current } else { self.span }
    }

    /// The text of the last token taken.
    pub fn slice(&self) -> &'s T::Source {
        self.lexer.source.part(self.lexer.cursor.base.indices(self.taken()))
    }

    /// The lexer as it stood after the last token taken, if it has peeked on from there.
    fn earlier(&self) -> Option<&Snapshot<'s, T>> {
        match self.next {
            Some(_) => self.before.as_ref(),
            None => self.later.front().map(|step| &step.before),
        }
    }

    /// The extras as they stood after the last token taken.
    pub fn extras(&self) -> &T::Extras {
        self.earlier().map_or(&self.lexer.extras, |earlier| &earlier.extras)
    }

    /// The lexer as it stood after the last token taken, for a parser that changes its mode or
    /// extras, or truncates the token. Peeked tokens will be lexed again.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        if self.next.is_none() {
            self.move_up();
        }
        if self.lexer.cursor.is_partial() {
            self.note_shortcut();
        }
        if let Some(before) = self.before.take().filter(|_| self.next.is_some()) {
            self.restore(before);
        }
        self.is_lent = true;
        &mut self.lexer
    }

    #[cold]
    fn note_shortcut(&mut self) {
        let before = match (self.later.back(), &self.next) {
            (Some(Step { before, item: None, .. }), _) => Some(before),
            (None, Some(None)) => self.before.as_ref(),
            _ => None,
        };
        // The parser may change the extras, and callbacks would then have to see that.
        let has_skipped = core::mem::take(&mut self.lexer.cursor.has_skipped);
        if let Some(before) = before.filter(|_| !has_skipped || size_of::<T::Extras>() == 0) {
            let states = [&before.state, &self.lexer.cursor.state].map(State::clone);
            self.shortcut = Some(Box::new((self.lexer.source, states)));
        }
    }

    #[cold]
    fn take_shortcut(&mut self) {
        let lexer = &mut self.lexer;
        let taken = self.shortcut.take_if(|shortcut| shortcut.1[0] == lexer.cursor.state);
        if let Some((source, [_, after])) = taken.map(|shortcut| *shortcut)
            && begins(source.bytes(), lexer.source.bytes())
        {
            lexer.cursor.restore(after);
        }
    }

    /// Returns to `checkpoint`, with its position, modes, extras and emitted tokens.
    ///
    /// # Panics
    /// If the checkpoint was taken on another source.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        assert!(
            begins(checkpoint.source.bytes(), self.lexer.source.bytes()),
            "this checkpoint was taken on another source"
        );
        (self.span, self.is_lent) = (checkpoint.span, false);
        self.restore(checkpoint.snapshot);
    }

    fn restore(&mut self, snapshot: Snapshot<'s, T>) {
        (self.next, self.before) = (None, None);
        self.later.clear();
        self.lexer.restore(snapshot);
    }

    /// Fills `next`, which is `None`. `save` runs first if that takes the lexer a step further.
    #[inline(always)]
    fn fill(&mut self, save: impl FnOnce(&mut Self)) {
        let was_lent = self.is_lent;
        if was_lent || !self.later.is_empty() {
            unlikely();
            (self.span, self.is_lent) = (self.taken(), false);
            if !self.later.is_empty() {
                return self.move_up();
            }
        }
        save(self);
        if was_lent {
            unlikely();
            self.take_shortcut();
        }
        // The optimiser no longer knows that there is nothing to drop.
        core::mem::forget(self.next.replace(self.lexer.next()));
        self.next_span = self.lexer.cursor.stretch();
    }

    #[inline(never)]
    fn fill_to_take(&mut self) {
        self.fill(|_| {});
    }

    #[inline(never)]
    fn move_up(&mut self) {
        if let Some(Step { before, item, span }) = self.later.pop_front() {
            (self.next, self.next_span, self.before) = (Some(item), span, Some(before));
        }
    }
}

/// Whether `now` is `then`, or that text grown in place.
fn begins(then: &[u8], now: &[u8]) -> bool {
    then.as_ptr() == now.as_ptr() && then.len() <= now.len()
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
            let before = self.lexer.snapshot();
            self.take_shortcut();
            let item = self.lexer.next();
            self.later.push_back(Step { before, item, span: self.lexer.cursor.stretch() });
        }
        self.later.get(index)?.item.as_ref()
    }

    /// The span of the next item, or an empty one at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.next_span.span()
    }

    /// Out of line, since a parser peeks in many places.
    #[inline(never)]
    fn fill_to_peek(&mut self) {
        self.fill(|stream| stream.lexer.save(&mut stream.before));
    }

    /// The point after the last token taken.
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        let snapshot = self.earlier().map_or_else(|| self.lexer.snapshot(), Snapshot::clone);
        Checkpoint { source: self.lexer.source, snapshot, span: self.taken() }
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
            self.span = self.next_span;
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
        f.debug_struct("Checkpoint").field("span", &self.span.span()).finish_non_exhaustive()
    }
}
