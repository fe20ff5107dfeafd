//! Lexing one source on several threads, by guess and repair.
//!
//! Each thread but the first guesses that a token starts where its share does, and marks a few of
//! the places where it stood. Afterwards the true lexer runs on into each share until it stands on
//! a mark; from there the two agree, and it jumps to where the guess ended. It only moves forward
//! and keeps its record of failed attempts, so all the repairs together cost one pass at most.

use alloc::vec::Vec;

use rayon::prelude::{IndexedParallelIterator, IntoParallelRefMutIterator, ParallelIterator};

use super::{Segment, TokenBuffer};
use crate::lexer::Text;
use crate::lexer::state::{Base, State};
use crate::{Lexer, Lexgen, Span, Splittable};

/// A smaller share is not worth waking a thread for.
const MIN_SHARE: usize = 32 << 10;
/// How far to look for a line break, after which a guess is likelier to be right.
const LINE_SEARCH: usize = 4 << 10;
/// The distance to the second mark. It doubles from each to the next.
const FIRST_STRIDE: usize = 64;

/// What a thread made of its share.
struct Guess {
    marks: Vec<Mark>,
    end: State,
}

/// A place between two matches, and how much the guess had given by then.
struct Mark {
    position: usize,
    tokens: usize,
    errors: usize,
}

impl<'s, T> Lexer<'s, T>
where
    T: Lexgen<'s, Source: Sync, Extras: Clone + Send + Sync, Error: Send> + Send,
{
    /// [`Self::fill`] on rayon's threads, with identical results.
    pub fn par_fill(&mut self, buffer: &mut TokenBuffer<T, T::Error>)
    where
        T: Splittable,
    {
        let (source, from, len) =
            (self.source, self.cursor.position(), self.source().bytes().len());
        let len = len - from;
        let count = rayon::current_num_threads().min(len / MIN_SHARE);
        // A guess starts with none of these.
        if count < 2
            || self.cursor.is_partial()
            || self.cursor.base != Base::WHOLE
            || self.mode_depth() > 0
        {
            return self.fill(buffer);
        }
        let starts = (1..count).map(|share| likely_start(source, from + len / count * share));
        let starts: Vec<usize> = starts.chain([from + len]).collect();
        let extras = self.extras.clone();

        let segments = buffer.reset(count);
        let (first, rest) = segments.split_at_mut(1);
        let guess_share = |(index, segment): (usize, &mut Segment<T, T::Error>)| {
            Self::guess(source, extras.clone(), starts[index]..starts[index + 1], segment)
        };
        let ((), guesses): ((), Vec<Guess>) = rayon::join(
            || self.fill_before(&mut first[0], starts[0]),
            || rest.par_iter_mut().enumerate().map(guess_share).collect(),
        );

        let mut last = 0;
        for (share, guess) in (1..).zip(guesses) {
            let (settled, rest) = segments.split_at_mut(share);
            if self.catch_up(guess, &mut settled[last], &mut rest[0]) {
                last = share;
            } else {
                rest[0].clear();
            }
        }
        self.fill_before(&mut segments[last], usize::MAX);
    }

    fn guess(
        source: &'s T::Source,
        extras: T::Extras,
        share: Span,
        segment: &mut Segment<T, T::Error>,
    ) -> Guess {
        // Partial input stops a scan that would leave the share, as one for the end of a comment
        // might. But a callback must see the text that it would see under `fill`.
        let mut lexer = if T::__SPEC.has_callbacks {
            Self::with_extras(source, extras)
        } else {
            Self::partial_with_extras(source.part(0..share.end), extras)
        };
        lexer.cursor.restore(State::at(share.start));
        // Moved to this thread's stack, so that no two threads write to one cache line.
        let mut guessed = core::mem::take(segment);
        let (mut marks, mut goal, mut stride) = (Vec::new(), share.start, FIRST_STRIDE);
        while (goal..share.end).contains(&lexer.cursor.position()) {
            let position = lexer.cursor.position();
            marks.push(Mark {
                position,
                tokens: guessed.tokens.len(),
                errors: guessed.errors.len(),
            });
            (goal, stride) = (share.end.min(position + stride), stride.saturating_mul(2));
            lexer.fill_before(&mut guessed, goal);
        }
        *segment = guessed;
        Guess { marks, end: lexer.cursor.state }
    }

    #[inline(never)]
    fn fill_before(&mut self, segment: &mut Segment<T, T::Error>, end: usize) {
        self.fill_while(segment, |lexer| {
            lexer.cursor.position() < end || !lexer.is_between_matches()
        });
    }

    /// Lexes into `settled` until this lexer stands on a mark, drops what was `guessed` before that,
    /// and jumps to the end of the guess. It fails if it passes every mark.
    fn catch_up(
        &mut self,
        mut guess: Guess,
        settled: &mut Segment<T, T::Error>,
        guessed: &mut Segment<T, T::Error>,
    ) -> bool {
        let met = guess.marks.iter().find(|mark| {
            self.fill_before(settled, mark.position);
            self.cursor.position() == mark.position
        });
        let Some(mark) = met else { return false };
        guessed.discarded = mark.tokens;
        guessed.errors.drain(..mark.errors);
        if guess.end.error.error().is_none_or(|error| error.span().start < mark.position) {
            guess.end.error = self.cursor.state.error;
        }
        self.cursor.restore(guess.end);
        true
    }
}

fn likely_start<S: Text + ?Sized>(source: &S, near: usize) -> usize {
    let line_break =
        source.bytes()[near..].iter().take(LINE_SEARCH).position(|&byte| byte == b'\n');
    let start = near + line_break.map_or(0, |at| at + 1);
    (start..).find(|&at| source.may_split_at(at)).unwrap_or(start)
}
