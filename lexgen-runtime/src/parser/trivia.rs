//! Every piece of the source, with each skip apart and named.

use alloc::collections::VecDeque;
use core::fmt;
use core::iter::FusedIterator;

use crate::lexer::driver::{Cause, Item, Step, Tracer};
use crate::{Lexer, Lexgen, Span};

/// What a stretch of the source is: see [`Lexer::with_trivia`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Piece<T, E> {
    /// A token.
    Token(T),
    /// An error.
    Error(E),
    /// One skipped match, with its skip's `name` if it has one. A match that a variant's callback
    /// skipped has that variant's [name](Lexgen::name).
    Skip(Option<&'static str>),
    /// The mark at the start of the source, if no rule matched it.
    ByteOrderMark,
}

/// Pieces with their spans: see [`Lexer::with_trivia`].
pub struct WithTrivia<'s, T: Lexgen<'s>> {
    lexer: Lexer<'s, T>,
    tracer: Tracer,
    skips: Skips,
    /// The item that comes once the text before it has been given.
    waiting: Option<(Item<'s, T>, Span)>,
    is_finished: bool,
    /// The end of the last piece.
    covered: usize,
}

/// The skipped matches that have not been given yet. An item may cover part of one, as an indent
/// does, so they are cut to size only then.
#[derive(Default)]
struct Skips {
    matches: VecDeque<(Skipped, Span)>,
    /// The name of the latest match outside any enclosure, which is that of one that is open.
    enclosure: Option<&'static str>,
}

#[derive(Clone, Copy)]
enum Skipped {
    Match(Option<&'static str>),
    ByteOrderMark,
}

impl Skips {
    fn note<'s, T: Lexgen<'s>>(&mut self, lexer: &Lexer<'s, T>, step: &Step) {
        let Span { start, end } = lexer.cursor.base.stretch(step.moved.clone()).span();
        // A callback may have given text back.
        while self.matches.back().is_some_and(|(_, span)| span.start >= end) {
            self.matches.pop_back();
        }
        if let Some((_, span)) = self.matches.back_mut() {
            span.end = if step.is_enclosed { end } else { span.end.min(end) };
        }
        let skipped = match step.cause {
            _ if step.is_enclosed && !self.matches.is_empty() => return,
            _ if step.is_enclosed => Skipped::Match(self.enclosure),
            Cause::Match { rule, .. } => {
                self.enclosure = T::__OUTLINE.rules[rule].name;
                Skipped::Match(self.enclosure)
            }
            Cause::ByteOrderMark => Skipped::ByteOrderMark,
            Cause::Unmatched | Cause::Otherwise | Cause::Due => return,
        };
        if step.is_skipped && start < end {
            self.matches.push_back((skipped, start..end));
        }
    }

    /// What `gap` begins with, and where that ends.
    fn first_in(&mut self, gap: Span) -> (Skipped, usize) {
        while self.matches.front().is_some_and(|(_, span)| span.end <= gap.start) {
            self.matches.pop_front();
        }
        match self.matches.front() {
            Some((skipped, span)) if span.start <= gap.start => (*skipped, span.end.min(gap.end)),
            // A callback has passed over this by taking tokens itself.
            next => (Skipped::Match(None), next.map_or(gap.end, |next| next.1.start.min(gap.end))),
        }
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Every token, error and skipped match, with spans that cover the source and never overlap.
    /// It is [`Self::lossless`] with the skipped text taken apart and named.
    pub fn with_trivia(self) -> WithTrivia<'s, T> {
        WithTrivia {
            tracer: Tracer::default(),
            covered: self.cursor.base.offset(self.cursor.frontier()).number(),
            lexer: self,
            skips: Skips::default(),
            waiting: None,
            is_finished: false,
        }
    }
}

impl<'s, T: Lexgen<'s>> Iterator for WithTrivia<'s, T> {
    type Item = (Piece<T, T::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let Self { lexer, tracer, skips, waiting, is_finished, covered } = self;
        if waiting.is_none() && !*is_finished {
            let item = lexer.next_traced(tracer, |lexer, step| skips.note(lexer, &step));
            *waiting = item.map(|item| (item, lexer.span()));
            *is_finished = waiting.is_none();
        }
        let position = lexer.cursor.base.offset(lexer.cursor.position()).number();
        let next_start = waiting.as_ref().map_or(position, |(_, span)| span.start);
        let (piece, end) = if *covered < next_start {
            match skips.first_in(*covered..next_start) {
                (Skipped::Match(name), end) => (Piece::Skip(name), end),
                (Skipped::ByteOrderMark, end) => (Piece::ByteOrderMark, end),
            }
        } else {
            let (item, span) = waiting.take()?;
            (item.map_or_else(Piece::Error, Piece::Token), span.end.max(*covered))
        };
        Some((piece, core::mem::replace(covered, end)..end))
    }
}

impl<'s, T: Lexgen<'s>> FusedIterator for WithTrivia<'s, T> {}

impl<'s, T: Lexgen<'s>> fmt::Debug for WithTrivia<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WithTrivia").field("covered", &self.covered).finish_non_exhaustive()
    }
}
