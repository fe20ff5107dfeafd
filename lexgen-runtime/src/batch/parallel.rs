//! Lexing one source on several threads, by guess and repair.
//!
//! Each thread but the first guesses that a token starts where its share does. Afterwards the true
//! lexer runs on into each share until it stands where the guess once stood; from there the two
//! agree. A guess that never meets the truth costs its share twice more, on one thread.

use alloc::vec::Vec;

use rayon::prelude::{IndexedParallelIterator, IntoParallelRefMutIterator, ParallelIterator};

use super::{Segment, TokenBuffer};
use crate::lexer::{Place, SealedSource};
use crate::{Lexer, Lexgen, Splittable};

/// A smaller share is not worth waking a thread for.
const MIN_SHARE: usize = 32 << 10;
/// How far to look for a line break, after which a guess is likelier to be right.
const LINE_SEARCH: usize = 4 << 10;

impl<'s, T> Lexer<'s, T>
where
    T: Lexgen<'s, Source: Sync, Extras: Clone + Send + Sync, Error: Send> + Splittable + Send,
{
    /// [`Self::fill`] on rayon's threads, with identical results.
    pub fn par_fill(&mut self, buffer: &mut TokenBuffer<T, T::Error>) {
        let (from, len) = (self.cursor.position(), self.source.bytes().len());
        let count = rayon::current_num_threads().min((len - from) / MIN_SHARE);
        if count < 2 || self.cursor.is_partial() {
            return self.fill(buffer);
        }
        let mut starts: Vec<usize> =
            (0..count).map(|share| self.guess(from + (len - from) / count * share)).collect();
        starts.push(usize::MAX);
        let mut lexers: Vec<Self> =
            starts[..count].iter().map(|&start| self.fresh_at(start)).collect();
        core::mem::swap(self, &mut lexers[0]);

        let segments = buffer.reset(count);
        (lexers.par_iter_mut().zip(&mut *segments).zip(&starts[1..])).for_each(
            |((lexer, segment), &end)| {
                // Moved to this thread's stack, so that no two threads write to one cache line.
                let mut own = (lexer.fresh_at(0), Segment::default());
                core::mem::swap(lexer, &mut own.0);
                core::mem::swap(segment, &mut own.1);
                own.0.fill_before(&mut own.1, end);
                (*lexer, *segment) = own;
            },
        );

        let mut lexers = lexers.into_iter();
        *self = lexers.next().unwrap_or_else(|| self.fresh_at(from));
        let mut last = 0;
        for (share, guesser) in (1..).zip(lexers) {
            let (settled, rest) = segments.split_at_mut(share);
            if self.catch_up(
                starts[share],
                guesser.cursor.position(),
                &mut settled[last],
                &mut rest[0],
            ) {
                (*self, last) = (guesser, share);
            } else {
                rest[0].clear();
            }
        }
        self.fill_before(&mut segments[last], usize::MAX);
    }

    fn guess(&self, near: usize) -> usize {
        let line_break =
            self.source.bytes()[near..].iter().take(LINE_SEARCH).position(|&byte| byte == b'\n');
        let guess = near + line_break.map_or(0, |at| at + 1);
        (guess..).find(|&at| self.source.is_boundary(at)).unwrap_or(guess)
    }

    fn fresh_at(&self, start: usize) -> Self {
        let mut lexer = Self::with_extras(self.source, self.extras.clone());
        lexer.go_to(Place::at(start));
        lexer
    }

    #[inline(never)]
    fn fill_before(&mut self, segment: &mut Segment<T, T::Error>, end: usize) {
        self.fill_while(segment, |lexer| {
            lexer.cursor.position() < end || !lexer.is_between_matches()
        });
    }

    /// Lexes into `settled` until this lexer stands where the one that began at `start` once
    /// stood, and drops what that one had put in `guessed` by then. It fails if they never meet.
    fn catch_up(
        &mut self,
        start: usize,
        end: usize,
        settled: &mut Segment<T, T::Error>,
        guessed: &mut Segment<T, T::Error>,
    ) -> bool {
        let mut replay = self.fresh_at(start);
        let (mut wrong_tokens, mut wrong_errors) = (0, 0);
        // The guesser may have given the tokens at the very end, so the two must meet before it.
        while self.cursor.position() < end {
            if replay.cursor.position() < self.cursor.position() || !replay.is_between_matches() {
                match replay.next() {
                    Some(Ok(_)) => wrong_tokens += 1,
                    Some(Err(_)) => wrong_errors += 1,
                    None => break,
                }
            } else if replay.cursor.position() == self.cursor.position()
                && self.is_between_matches()
            {
                guessed.discarded = guessed.tokens.len().min(wrong_tokens);
                guessed.errors.drain(..guessed.errors.len().min(wrong_errors));
                return true;
            } else if let Some(item) = self.next() {
                match item {
                    Ok(token) => settled.tokens.push((token, self.span())),
                    Err(error) => settled.errors.push((error, self.span())),
                }
            }
        }
        false
    }
}
