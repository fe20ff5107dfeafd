//! The off-side rule, by looking back from each token that counts. Offsets count characters.

use std::ops::Range;

use super::lexing::{Item, Spanned, bytes};
use super::rules::BYTE_ORDER_MARK;

/// How wide a tab is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tab {
    /// Eight columns, by default.
    #[default]
    Unsaid,
    Columns(usize),
    /// Eight, and every line must fall as it would with one.
    Consistent,
}

#[derive(Clone, Copy, Default)]
struct Block {
    width: usize,
    /// Its width if a tab is one column.
    second_width: usize,
    /// The number of modes that were open when its first token began.
    depth: usize,
}

#[derive(Default)]
pub(super) struct Layout {
    tab: Tab,
    blocks: Vec<Block>,
    /// The last token that counted.
    counted: Option<Range<usize>>,
    /// The matches whose line breaks start no line.
    pub(super) continued: Vec<Range<usize>>,
}

fn is_blank(letter: char) -> bool {
    " \t\x0C".contains(letter)
}

fn width(blanks: &[char], tab: usize) -> usize {
    blanks.iter().fold(0, |width, blank| match blank {
        ' ' => width + 1,
        '\t' => width + tab - width % tab,
        _ => 0,
    })
}

impl Layout {
    pub(super) fn new(tab: Tab) -> Self {
        Self { tab, ..Self::default() }
    }

    /// The items in front of a token that counts. Its match began at `begun`, which is before
    /// `span` if there was an error in its enclosure. `depth` is the number of modes that were
    /// open then, if its line may be measured.
    pub(super) fn before(
        &mut self,
        text: &[char],
        begun: usize,
        span: Range<usize>,
        depth: Option<usize>,
    ) -> Vec<Spanned> {
        let line = self.blanks(text, begun).zip(depth);
        self.counted = Some(span.clone());
        let Some((blanks, depth)) = line else { return Vec::new() };
        let columns = if let Tab::Columns(columns) = self.tab { columns } else { 8 };
        let [width, second_width] = [columns, 1].map(|tab| width(&text[blanks.clone()], tab));
        let nothing = span.start..span.start;
        let shown = if blanks.end == span.start { blanks.clone() } else { nothing.clone() };
        let misfit = (Item::Misfit(bytes(text, blanks)), shown.clone());
        let kept = self.blocks.iter().filter(|block| block.width <= width).count();
        let closed = self.blocks.split_off(kept);
        let mut items = vec![(Item::Dedent, nothing); closed.len()];
        let innermost = self.blocks.last().copied().unwrap_or_default();
        if width > innermost.width {
            // A line that fits no block counts as part of the last one that it closes.
            let depth = closed.first().map_or(depth, |block| block.depth);
            self.blocks.push(Block { width, second_width, depth });
            if let Some(first) = items.first_mut() {
                *first = misfit;
                return items;
            }
            items.push((Item::Indent, shown));
        }
        let agrees = width.cmp(&innermost.width) == second_width.cmp(&innermost.second_width);
        if self.tab == Tab::Consistent && !agrees {
            items.insert(0, misfit);
        }
        items
    }

    /// Closes the innermost block if it was opened under more than `depth` modes.
    pub(super) fn close_deeper_than(&mut self, depth: usize) -> bool {
        self.blocks.pop_if(|block| block.depth > depth).is_some()
    }

    pub(super) fn close(&mut self) -> bool {
        self.blocks.pop().is_some()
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
        let first_line = usize::from(start > 0 && text[0] == BYTE_ORDER_MARK);
        let line = last_break.map(|at| at + 1).or(self.counted.is_none().then_some(first_line))?;
        let count = (line..start).take_while(|at| is_free(at) && is_blank(text[*at])).count();
        Some(line..line + count)
    }
}
