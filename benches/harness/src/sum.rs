//! The checksum of the realistic rows: a few instructions a token, so that it hides no lexer's cost.

use std::hash::{Hash, Hasher};
use std::mem::Discriminant;
use std::ops::Range;

#[derive(Default)]
pub struct Sum(pub u64);

impl Sum {
    #[inline]
    pub fn add(&mut self, value: u64) {
        self.0 = self.0.rotate_left(5).wrapping_add(value);
    }

    #[inline]
    pub fn span(&mut self, span: Range<usize>) {
        self.add(span.start as u64 ^ (span.end as u64) << 32);
    }

    #[inline]
    pub fn token<T>(&mut self, kind: Discriminant<T>, span: Range<usize>) {
        kind.hash(self);
        self.span(span);
    }

    /// Text that is a piece of its token, whose span settles the rest.
    #[inline]
    pub fn slice(&mut self, text: &str) {
        self.add((text.len() as u64) << 8 | u64::from(text.bytes().next().unwrap_or(0)));
    }

    /// Text that a callback has built.
    #[inline]
    pub fn decoded(&mut self, text: &str) {
        self.write(text.as_bytes());
    }
}

/// Hashing is the only safe way to the number in a `Discriminant`.
impl Hasher for Sum {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.add(byte.into()));
    }

    #[inline]
    fn write_isize(&mut self, value: isize) {
        self.add(value as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
