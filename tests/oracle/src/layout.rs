//! The off-side rule, by looking back from each token that counts. Offsets count characters.

use std::ops::Range;

use super::lexing::{Item, Spanned, bytes};

#[derive(Default)]
pub(super) struct Layout {
    pub(super) widths: Vec<usize>,
    /// The last token that counted.
    counted: Option<Range<usize>>,
    /// The matches whose line breaks start no line.
    pub(super) continued: Vec<Range<usize>>,
}

fn is_blank(letter: char) -> bool {
    " \t\x0C".contains(letter)
}

fn width(blanks: &[char]) -> usize {
    blanks.iter().fold(0, |width, blank| match blank {
        ' ' => width + 1,
        '\t' => width + 8 - width % 8,
        _ => 0,
    })
}

impl Layout {
    /// The items in front of a token that counts. Its match began at `begun`, which is before
    /// `span` if there was an error in its enclosure.
    pub(super) fn before(
        &mut self,
        text: &[char],
        begun: usize,
        span: Range<usize>,
        is_nested: bool,
    ) -> Vec<Spanned> {
        let blanks = self.blanks(text, begun).filter(|_| !is_nested);
        self.counted = Some(span.clone());
        let Some(blanks) = blanks else { return Vec::new() };
        let (width, nothing) = (width(&text[blanks.clone()]), span.start..span.start);
        let shown = if blanks.end == span.start { blanks.clone() } else { nothing.clone() };
        let depth = self.widths.len();
        self.widths.retain(|&open| open <= width);
        let mut items = vec![(Item::Dedent, nothing); depth - self.widths.len()];
        if width > self.widths.last().copied().unwrap_or(0) {
            self.widths.push(width);
            match items.first_mut() {
                Some(first) => *first = (Item::Misfit(bytes(text, blanks)), shown),
                None => items.push((Item::Indent, shown)),
            }
        }
        items
    }

    /// The blanks that begin the line of the token at `start`, if it is the first there.
    fn blanks(&self, text: &[char], start: usize) -> Option<Range<usize>> {
        // A break inside a token starts a line only if blanks alone follow it there.
        let from = self
            .counted
            .clone()
            .map_or(0, |token| token.clone().rfind(|&at| !is_blank(text[at])).unwrap_or(token.end));
        let is_free = |at: &usize| !self.continued.iter().any(|span| span.contains(at));
        let last_break = (from..start).filter(is_free).rfind(|&at| "\n\r".contains(text[at]));
        let line = last_break.map(|at| at + 1).or(self.counted.is_none().then_some(0))?;
        let count = (line..start).take_while(|at| is_free(at) && is_blank(text[*at])).count();
        Some(line..line + count)
    }
}
