//! logos reads bytes, so it takes a character into an error's span once a rule has taken the first
//! byte of it. This tells whether one would.

use super::{Input, Scanner, State, Walker};
use crate::{Span, steps};

impl<W: Walker> Scanner<W> {
    /// Whether any of `samples` with the first byte of the character after `viable` could follow it.
    pub(crate) fn takes_lead_byte(
        &mut self,
        input: Input<'_>,
        viable: Span,
        entry: usize,
        samples: &str,
    ) -> bool {
        let ((mut state, _), mut pos) =
            (self.tokens.enter(entry, input, viable.start), viable.start);
        while pos < viable.end {
            let (next, width) = self.tokens.step(&mut state, input.bytes, pos, 0);
            (state, pos) = (next, pos + width);
        }
        steps::add(viable.start, pos);
        let samples = samples.as_bytes();
        (0..samples.len())
            .filter(|&at| samples[at] == input.bytes[pos])
            .any(|at| self.tokens.step(&mut state, samples, at, 0).0 != State::DEAD)
    }
}
