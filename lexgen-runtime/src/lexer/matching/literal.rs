//! The text of a group, followed through the input by the method of Knuth, Morris and Pratt.
//! However many places it may start at, each byte is read once.

use alloc::vec::Vec;

#[derive(Clone, Default)]
pub(super) struct Literal {
    /// In lower case if `folds`.
    text: Vec<u8>,
    folds: bool,
    /// For each length, that of the longest shorter prefix which is also a suffix.
    borders: Vec<usize>,
    /// The longest prefix that ends with the last byte fed.
    matched: usize,
}

impl Literal {
    pub(super) fn set(&mut self, text: &[u8], folds: bool) {
        self.text.clear();
        self.text.extend_from_slice(text);
        self.folds = folds;
        if folds {
            self.text.make_ascii_lowercase();
        }
        self.borders.clear();
        self.borders.extend([0, 0]);
        self.matched = 0;
        for &byte in text.iter().skip(1) {
            self.feed(byte);
            self.borders.push(self.matched);
        }
        self.matched = 0;
    }

    pub(super) fn text(&self) -> &[u8] {
        &self.text
    }

    /// The bytes that it can begin with, unless it is empty.
    pub(super) fn firsts(&self) -> Option<impl Iterator<Item = u8>> {
        let &first = self.text.first()?;
        let upper = (self.folds && first.is_ascii_lowercase()).then(|| first.to_ascii_uppercase());
        Some([first].into_iter().chain(upper))
    }

    /// Forgets the bytes fed so far.
    pub(super) fn restart(&mut self) {
        self.matched = 0;
    }

    pub(super) fn feed(&mut self, byte: u8) {
        let byte = if self.folds { byte.to_ascii_lowercase() } else { byte };
        while self.matched > 0 && self.text.get(self.matched) != Some(&byte) {
            self.matched = self.borders[self.matched];
        }
        self.matched += usize::from(self.text.get(self.matched) == Some(&byte));
    }

    /// The length of the longest prefix that ends with the last byte fed.
    pub(super) fn matched(&self) -> usize {
        self.matched
    }
}
