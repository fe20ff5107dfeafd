//! The open blocks of the off-side rule, and the line whose first token is still to come.
//!
//! Offsets here count from the start of the stream. The text between tokens is read for line
//! breaks as the lexer passes it, so a stream need keep none of it.

use super::Cursor;
use super::stack::{Spare, Stack};
use crate::Span;
use crate::automaton::BYTE_ORDER_MARK;
use crate::lexer::LOOKBEHIND;
use crate::lexer::indentation::{is_blank, widen};

#[derive(Clone)]
pub(super) struct Layout {
    /// Whether the grammar has the off-side rule, and has taken a step.
    pub(super) is_active: bool,
    pub(super) blocks: Stack<Block>,
    /// The text before this has been read for line breaks.
    read: usize,
    /// The blanks that begin the latest line and their width, if it has had no token yet.
    line: Option<(Span, usize)>,
    current: Item,
}

/// What the current item did to its line, which `truncate` has to undo.
#[derive(Clone)]
enum Item {
    Counted,
    /// It does not count, and `Layout::line` was this before it.
    Passed(Option<(Span, usize)>),
}

#[derive(Clone)]
pub(super) struct Block {
    pub(super) width: usize,
    /// The start of the token that opened it.
    pub(super) opened_at: usize,
}

/// What the blanks before a line's first token come to. Spans index the text in memory.
pub(in crate::lexer) struct Shift {
    pub(in crate::lexer) blanks: Span,
    pub(in crate::lexer) opens: bool,
    pub(in crate::lexer) closes: usize,
    /// The blanks from the start of the stream, if no open block has their width.
    pub(in crate::lexer) misfit: Option<Span>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            is_active: false,
            blocks: Stack::default(),
            read: 0,
            line: Some((0..0, 0)),
            current: Item::Counted,
        }
    }
}

impl Layout {
    /// Whether lexing could resume here from the open blocks alone.
    #[inline(always)]
    pub(super) fn is_settled(&self) -> bool {
        !self.is_active || self.line.is_none()
    }

    /// Goes on from `offset`, in the middle of a line unless that is the start of the text.
    pub(super) fn resume_at(&mut self, offset: usize) {
        (self.read, self.line) = (offset, (offset == 0).then_some((0..0, 0)));
    }

    /// Forgets what was read of the current item beyond `kept`, to which a parser has cut it.
    pub(super) fn unread(&mut self, kept: Span, bytes: &[u8], base: usize) {
        if self.read > kept.end {
            let text = &bytes[kept.start - base..kept.end - base];
            (self.read, self.line) = match &self.current {
                Item::Counted => (kept.start + open_line(text).unwrap_or(text.len()), None),
                Item::Passed(line) => (kept.start, line.clone()),
            };
            self.read_to(kept.end, bytes, base);
        }
    }

    /// `bytes` is the text in memory, which starts at `base`.
    #[inline]
    fn read_to(&mut self, to: usize, bytes: &[u8], base: usize) {
        self.is_active = true;
        let from = core::mem::replace(&mut self.read, to).clamp(base, to);
        let gap = &bytes[from - base..to - base];
        match gap.iter().rposition(|&byte| is_break(byte)) {
            Some(at) => self.line = Some((from + at + 1..from + at + 1, 0)),
            None if from == 0 && gap.starts_with(BYTE_ORDER_MARK) && self.line.is_some() => {
                self.line = Some((BYTE_ORDER_MARK.len()..BYTE_ORDER_MARK.len(), 0));
            }
            None => {}
        }
        if let Some((blanks, width)) =
            self.line.as_mut().filter(|line| (from..to).contains(&line.0.end))
        {
            for &byte in
                bytes[blanks.end - base..to - base].iter().take_while(|&&byte| is_blank(byte))
            {
                (blanks.end, *width) = (blanks.end + 1, widen(*width, byte));
            }
        }
    }

    /// Opens or closes blocks for a line of `width`, and tells which, how many, and whether it fits.
    fn shift(&mut self, width: usize, opened_at: usize) -> (bool, usize, bool) {
        let innermost =
            |blocks: &Stack<Block>| blocks.frames().next().map_or(0, |block| block.value.width);
        let (depth, mut spare) = (self.blocks.depth(), Spare::default());
        while innermost(&self.blocks) > width {
            self.blocks.pop(&mut spare);
        }
        let closes = depth - self.blocks.depth();
        if innermost(&self.blocks) == width {
            return (false, closes, true);
        }
        // A line that fits no block counts as part of the last one that it closes.
        self.blocks.push(Block { width, opened_at }, &mut spare);
        (closes == 0, closes.saturating_sub(1), closes == 0)
    }
}

fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The offset of the line break that `text` ends with, blanks aside.
fn open_line(text: &[u8]) -> Option<usize> {
    text.iter().rposition(|&byte| !is_blank(byte)).filter(|&at| is_break(text[at]))
}

impl Cursor {
    /// Where the current match began, or the enclosure around it, from the start of the stream.
    fn match_start(&self, otherwise: usize) -> usize {
        let opener = self.cold.get().and_then(|cold| cold.modes.held_opener());
        opener.map_or(self.base() + otherwise, |opener| opener.start)
    }

    /// Passes over all that has been lexed since the last token that counts.
    pub(in crate::lexer) fn pass_lines(&mut self, bytes: &[u8]) {
        let (base, here) = (self.base(), self.position());
        let to = if self.is_holding() { self.match_start(here) } else { base + here };
        let start = to.min(base + self.start);
        let layout = &mut self.cold.make().layout;
        if layout.read <= start {
            layout.read_to(start, bytes, base);
            layout.current = Item::Passed(layout.line.clone());
        }
        layout.read_to(to, bytes, base);
    }

    /// The line breaks in the current match start no line.
    pub(in crate::lexer) fn continue_line(&mut self, bytes: &[u8]) {
        if !self.is_holding() {
            let (base, span) = (self.base(), self.span());
            let layout = &mut self.cold.make().layout;
            layout.read_to(span.start, bytes, base);
            layout.read = span.end;
        }
    }

    /// Counts the current token. If it is the first of its line and blocks change, says how.
    #[inline]
    pub(in crate::lexer) fn count_token(&mut self, bytes: &[u8]) -> Option<Shift> {
        let (base, span, begun) = (self.base(), self.span(), self.match_start(self.start));
        let cold = self.cold.make();
        // An enclosure's own closer has popped, and after an error it may be all of the token.
        let has_popped =
            cold.modes.popped_at.take() == Some(span.start) && cold.modes.held.is_none();
        let layout = &mut cold.layout;
        layout.read_to(begun, bytes, base);
        let line = layout.line.take();

        // A token that ends with a line break and blanks leaves the next to be first on that line.
        let last = open_line(&bytes[self.start..self.end]);
        layout.current = Item::Counted;
        layout.read = last.map_or(span.end, |at| span.start + at);
        if last.is_some() {
            layout.read_to(span.end, bytes, base);
        }

        let (blanks, width) = line?;
        if has_popped || cold.modes.stack.frames().any(|frame| frame.value.opener.start < begun) {
            return None;
        }
        let (opens, closes, fits) = layout.shift(width, span.start);
        // A stream has dropped blanks that lie further back.
        let is_adjacent = blanks.end == span.start && blanks.len() <= LOOKBEHIND;
        let local = if is_adjacent { blanks.start - base } else { self.start }..self.start;
        let shift = Shift { blanks: local, opens, closes, misfit: (!fits).then_some(blanks) };
        (opens || closes > 0 || !fits).then_some(shift)
    }

    /// Closes the innermost block, if one is open.
    pub(super) fn close_block(&mut self) -> bool {
        self.cold
            .get_mut()
            .is_some_and(|cold| cold.layout.blocks.pop(&mut Spare::default()).is_some())
    }
}
