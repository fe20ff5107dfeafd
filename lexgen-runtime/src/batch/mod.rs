//! Lexing many tokens at once into memory that is used again.

#[cfg(feature = "rayon")]
mod parallel;

use alloc::vec::Vec;

use crate::{LexError, Lexer, Lexgen, Span};

/// Tokens and their spans, with errors set apart. Filling it again reuses its memory.
#[derive(Clone, Debug)]
pub struct TokenBuffer<T, E = LexError> {
    /// A parallel fill leaves each thread's tokens where they are, since joining them would take
    /// about as long as the threads saved.
    segments: Vec<Segment<T, E>>,
}

#[derive(Clone, Debug)]
struct Segment<T, E> {
    tokens: Vec<(T, Span)>,
    errors: Vec<(E, Span)>,
    /// This many tokens at the front came of a wrong guess.
    discarded: usize,
}

impl<T, E> Default for Segment<T, E> {
    fn default() -> Self {
        Self { tokens: Vec::new(), errors: Vec::new(), discarded: 0 }
    }
}

impl<T, E> Segment<T, E> {
    fn clear(&mut self) {
        self.tokens.clear();
        self.errors.clear();
        self.discarded = 0;
    }

    fn kept(&self) -> &[(T, Span)] {
        &self.tokens[self.discarded..]
    }
}

impl<T, E> Default for TokenBuffer<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, E> TokenBuffer<T, E> {
    /// An empty buffer.
    pub const fn new() -> Self {
        Self { segments: Vec::new() }
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.segments.iter().map(|segment| segment.kept().len()).sum()
    }

    /// Whether there are no tokens.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at `index`, and its span.
    pub fn get(&self, mut index: usize) -> Option<(&T, Span)> {
        for segment in &self.segments {
            match segment.kept().get(index) {
                Some((token, span)) => return Some((token, span.clone())),
                None => index -= segment.kept().len(),
            }
        }
        None
    }

    /// The tokens in order, with their spans.
    pub fn iter(&self) -> impl Iterator<Item = (&T, Span)> + Clone {
        self.segments.iter().flat_map(Segment::kept).map(|(token, span)| (token, span.clone()))
    }

    /// The errors in order, with the text that each stands for.
    pub fn errors(&self) -> impl Iterator<Item = (&E, Span)> + Clone {
        self.segments
            .iter()
            .flat_map(|segment| &segment.errors)
            .map(|(error, span)| (error, span.clone()))
    }

    /// Empties the buffer, and gives its first `count` segments.
    fn reset(&mut self, count: usize) -> &mut [Segment<T, E>] {
        self.segments.iter_mut().for_each(Segment::clear);
        self.segments.resize_with(count.max(self.segments.len()), Segment::default);
        &mut self.segments[..count]
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Replaces the contents of `buffer` by the rest of the tokens.
    pub fn fill(&mut self, buffer: &mut TokenBuffer<T, T::Error>) {
        self.fill_while(&mut buffer.reset(1)[0], |_| true);
    }

    /// Replaces the contents of `buffer` by the next `limit` tokens and errors, and tells whether
    /// there were any.
    pub fn fill_up_to(&mut self, buffer: &mut TokenBuffer<T, T::Error>, limit: usize) -> bool {
        let segment = &mut buffer.reset(1)[0];
        let mut left = limit;
        self.fill_while(segment, |_| {
            left = left.wrapping_sub(1);
            left != usize::MAX
        });
        !(segment.tokens.is_empty() && segment.errors.is_empty())
    }

    #[inline(always)]
    fn fill_while(
        &mut self,
        segment: &mut Segment<T, T::Error>,
        mut goes_on: impl FnMut(&Self) -> bool,
    ) {
        // As a local, its length and capacity can stay in registers.
        let mut tokens = core::mem::take(&mut segment.tokens);
        while goes_on(self) {
            match self.next_spanned() {
                Some((Ok(token), span)) => tokens.push((token, span)),
                Some((Err(error), span)) => segment.errors.push((error, span)),
                None => break,
            }
        }
        segment.tokens = tokens;
    }
}
