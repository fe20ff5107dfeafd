//! A text in chunks of one length, which cuts characters and line breaks wherever they fall.

use lexgen::Chunks;

pub struct Cut<'b>(pub &'b [u8], pub usize);

impl Chunks for Cut<'_> {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn bytes_from(&self, offset: usize) -> &[u8] {
        assert!(offset < self.0.len(), "a read at {offset} of {}", self.0.len());
        &self.0[offset..self.0.len().min((offset + 1).next_multiple_of(self.1))]
    }
}
