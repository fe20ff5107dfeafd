//! The open blocks of the off-side rule, and the line whose first token is still to come.
//!
//! After a line's first token, the next line break is found with vectors. Tokens that end before
//! it cost one comparison, and the text between tokens is read only once a token has passed it.

use super::offset::{Base, Offset, Stretch};
use super::stack::Stack;
use crate::Span;
use crate::automaton::text_start;
use crate::lexer::description::Tabs;
use crate::scans::{ByteSet, ByteTest};

/// A longer stretch between tokens is read from its end, since only its last line matters.
const LONG_GAP: usize = 64;

/// The bytes in one mask.
const MASK_LEN: usize = u64::BITS as usize;

const SPACES: ByteSet<'static> =
    ByteSet { members: &members_from(b' ', b' '), tests: &[ByteTest::Is(b' ')], negated: false };

/// All but line breaks.
pub(crate) const IN_LINE: ByteSet<'static> = ByteSet {
    members: &in_line_below(256),
    tests: &[ByteTest::Is(b'\n'), ByteTest::Is(b'\r')],
    negated: true,
};

/// Line breaks and the two bytes between them, which takes fewer compares.
const LIKE_BREAKS: ByteSet<'static> = ByteSet {
    members: &members_from(b'\n', b'\r'),
    tests: &[ByteTest::Within(b'\n', b'\r')],
    negated: false,
};

const fn members_from(mut byte: u8, last: u8) -> [u8; 256] {
    let mut members = [0; 256];
    while byte <= last {
        members[byte as usize] = 1;
        byte += 1;
    }
    members
}

pub(crate) const fn in_line_below(bound: usize) -> [u8; 256] {
    let (mut members, mut byte) = ([0; 256], 0);
    while byte < bound {
        members[byte] = !is_break(byte as u8) as u8;
        byte += 1;
    }
    members
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) blocks: Stack<Block>,
    /// The line breaks before this have been dealt with.
    read: Offset,
    /// Whether the line at `read` has had a token. If not, `line` is how it begins.
    is_midway: bool,
    pub(crate) line: Line,
    /// Where a grammar without layout took over.
    left_at: Offset,
    /// Whether it did so for a callback, so that what it lexes is part of that callback's token.
    pub(crate) is_lent: bool,
    /// The dedents that were still to come when it did.
    pub(crate) owed: usize,
    /// The end of the latest skip with `continues_line`.
    pub(crate) continued_to: Offset,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Block {
    width: usize,
    /// Under `tab = consistent`, how much less the width would be if a tab were one column.
    tab_gain: u32,
    /// How many modes were open when its first token began.
    modes: u16,
}

impl Block {
    fn narrow_width(self) -> usize {
        self.width - self.tab_gain as usize
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) blanks: Stretch,
    width: usize,
    /// As a [`Block`]'s.
    tab_gain: u32,
    /// Whether any [`Shift`] has been given for it.
    pub(crate) has_shifted: bool,
}

impl Line {
    #[inline]
    fn add(&mut self, blank: u8, tabs: Tabs) {
        let width = widen(self.width, blank, tabs);
        let gain = width.checked_sub(self.width + 1).filter(|_| tabs.is_consistent);
        self.tab_gain = gain.map_or(0, |gain| self.tab_gain.saturating_add(gain as u32));
        self.width = width;
    }
}

/// An item that goes in front of a line's first token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shift {
    Indent,
    Dedent,
    /// No open block has the line's width.
    Misfit,
    /// The line's place depends on the width of a tab.
    Unsure,
}

impl Layout {
    /// Whether a token that ends at `end` is on a line that has had one, and holds no line break.
    #[inline(always)]
    pub(crate) fn is_midline(&self, end: Offset) -> bool {
        end <= self.read && self.is_midway
    }

    /// Whether `token` is midline, or ends with the byte at which the search for the line's end
    /// stopped. Counting it would change nothing that the next token's pass does not find.
    #[inline(always)]
    pub(crate) fn is_on_line(&self, token: Stretch) -> bool {
        let Span { start, end } = token.span();
        (start.max(end.wrapping_sub(1)) <= self.read.number()) & self.is_midway
    }

    /// Goes on from `offset`, in the middle of a line unless that is the start of the text.
    pub(crate) fn resume_at(&mut self, offset: Offset) {
        (self.read, self.is_midway) = (offset, offset > Offset::ZERO);
    }

    /// Counts the `token` at these indices, if it is the usual kind that is not midline: far from
    /// the text's ends, and first on a line that is indented by spaces. It gives whether that line
    /// is level. If not, the line has been measured and the token is still to be counted.
    #[inline(always)]
    pub(crate) fn count_usual(&mut self, token: Span, bytes: &[u8], base: Base) -> Option<bool> {
        let before: &[u8; MASK_LEN] = bytes.get(..token.start)?.last_chunk()?;
        let after: &[u8; 1 + MASK_LEN] = bytes.get(token.end.checked_sub(1)?..)?.first_chunk()?;
        if after[0] <= b' ' || token.is_empty() {
            return None;
        }
        let start = base.offset(token.start);
        if start > self.read {
            let width = SPACES.mask(before, 0).leading_ones() as usize;
            let blanks = base.stretch(token.start - width..token.start);
            if blanks.start <= self.read || !is_break(*before.iter().nth_back(width)?) {
                return None;
            }
            let innermost = self.innermost();
            if (width, 0) != (innermost.width, innermost.tab_gain) {
                self.line = Line { blanks, width, ..Line::default() };
                (self.read, self.is_midway) = (start, false);
                return Some(false);
            }
        } else if !self.is_midway && !self.is_level() {
            return Some(false);
        }
        self.read = base.offset(token.end + line_rest(after, 1));
        self.is_midway = true;
        Some(true)
    }

    /// Passes over the text up to the index `to`, in which no token counts. It tells whether the
    /// line there is yet to have one.
    pub(crate) fn pass(&mut self, to: usize, bytes: &[u8], base: Base, tabs: Tabs) -> bool {
        let mut at = base.index(self.read);
        if to <= at {
            return !self.is_midway;
        }
        if self.read == Offset::ZERO && !self.is_midway {
            at = text_start(&bytes[..to]);
            self.line.blanks = base.stretch(at..at);
        }
        if to > at + LONG_GAP {
            at += bytes[at..to].iter().rposition(|&byte| is_break(byte)).unwrap_or(0);
        }
        // The vectors may see a little of what follows.
        let (bytes, line) = (&bytes[..bytes.len().min(to + 16)], &mut self.line);
        while at < to {
            if is_break(bytes[at]) {
                at += 1;
                *line = Line { blanks: base.stretch(at..at), ..Line::default() };
                self.is_midway = false;
            } else if self.is_midway || line.blanks.end != base.offset(at) || !is_blank(bytes[at]) {
                at = IN_LINE.skip(bytes, at);
                continue;
            } else {
                line.add(bytes[at], tabs);
                at += 1;
            }
            let end = SPACES.skip(bytes, at).min(to);
            (line.blanks.end, line.width, at) = (base.offset(end), line.width + end - at, end);
        }
        self.read = base.offset(to);
        !self.is_midway
    }

    /// The line breaks in `skip` start no line.
    pub(crate) fn continue_over(&mut self, skip: Stretch, bytes: &[u8], base: Base, tabs: Tabs) {
        self.pass(base.index(skip.start), bytes, base, tabs);
        (self.read, self.continued_to) = (self.read.max(skip.end), skip.end);
    }

    /// Opens or closes one block for the line that `token` begins, unless its width is the innermost.
    #[inline]
    pub(crate) fn shift(&mut self, token: Stretch, modes: u16) -> Option<Shift> {
        let (Line { width, tab_gain, .. }, innermost) = (self.line, self.innermost());
        let line = Block { width, tab_gain, modes };
        if !core::mem::replace(&mut self.line.has_shifted, true) {
            let mut blocks = self.blocks.frames().map(|block| block.value);
            let open = blocks.find(|open| open.width <= width).unwrap_or_default();
            if open.width < width && width < innermost.width {
                return Some(Shift::Misfit);
            }
            if line.narrow_width().cmp(&open.narrow_width()) != width.cmp(&open.width) {
                return Some(Shift::Unsure);
            }
        }
        if width >= innermost.width {
            return (width > innermost.width).then(|| {
                self.blocks.push(line, token);
                Shift::Indent
            });
        }
        self.blocks.pop();
        if self.innermost().width >= width {
            return Some(Shift::Dedent);
        }
        // A line that fits no block counts as part of the last one that it closes.
        self.blocks.push(Block { modes: innermost.modes, ..line }, token);
        None
    }

    /// Whether the line belongs to the innermost block.
    #[inline(always)]
    pub(crate) fn is_level(&self) -> bool {
        let innermost = self.innermost();
        (self.line.width, self.line.tab_gain) == (innermost.width, innermost.tab_gain)
    }

    #[inline(always)]
    fn innermost(&self) -> Block {
        self.blocks.top().map(|block| block.value).unwrap_or_default()
    }

    /// Whether the innermost block was opened with more than `modes` open.
    #[inline]
    pub(crate) fn is_deeper_than(&self, modes: usize) -> bool {
        usize::from(self.innermost().modes) > modes
    }

    /// Counts `token`. If it ends with a line break and blanks, the next is first on that line.
    pub(crate) fn count(&mut self, token: Stretch, bytes: &[u8], base: Base) {
        let (start, end) = (base.index(token.start), base.index(token.end));
        let next_break = match bytes[start..end].iter().rposition(|&byte| !is_blank(byte)) {
            Some(last) if is_break(bytes[start + last]) => start + last,
            _ => (end + line_rest(bytes, end)).min(bytes.len()),
        };
        (self.read, self.is_midway) = (base.offset(next_break), true);
    }

    /// The current token has been cut to `kept`.
    pub(crate) fn uncount(&mut self, kept: Stretch, bytes: &[u8], base: Base) {
        self.left_at = self.left_at.min(kept.end);
        if self.is_midline(kept.end) {
            self.count(kept, bytes, base);
        }
    }

    /// The lexer morphs at `offset`, out of a grammar with layout or into one. All that other
    /// grammars have lexed in between counts as one token, whose line is not measured.
    pub(crate) fn morph(&mut self, is_leaving: bool, offset: Offset, bytes: &[u8], base: Base) {
        let foreign = Stretch { start: self.left_at.min(offset), end: offset };
        let is_all_blank = || bytes[base.indices(foreign)].iter().rev().all(|&byte| is_blank(byte));
        if !is_leaving && !core::mem::take(&mut self.is_lent) && !is_all_blank() {
            while self.line.has_shifted && !self.is_midway && self.shift(foreign, 0).is_some() {
                self.owed += 1;
            }
            self.count(foreign, bytes, base);
        }
        self.left_at = offset;
    }
}

/// How many bytes from `pos` hold no line break, up to a mask's worth. A later token looks again.
#[inline(always)]
fn line_rest(bytes: &[u8], pos: usize) -> usize {
    LIKE_BREAKS.mask(bytes, pos).trailing_zeros() as usize
}

pub(crate) const fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

/// The width of blanks with one more.
pub(crate) fn widen(width: usize, blank: u8, tabs: Tabs) -> usize {
    let tab = usize::from(tabs.width.max(1));
    match blank {
        b' ' => width + 1,
        b'\t' => (width / tab + 1) * tab,
        _ => 0,
    }
}

#[test]
fn a_line_between_two_blocks_replaces_the_inner_one() {
    use Shift::{Dedent, Indent, Misfit};
    let (text, mut layout) = (b"a\n  b\n\tc\n d\ne", Layout::default());
    let lines: [&[Shift]; 5] = [&[], &[Indent], &[Indent], &[Misfit, Dedent], &[Dedent]];
    for (at, shifts) in [0, 4, 7, 10, 12].into_iter().zip(lines) {
        let token = Base::WHOLE.stretch(at..at + 1);
        assert!(layout.pass(at, text, Base::WHOLE, Tabs::USUAL));
        assert!(core::iter::from_fn(|| layout.shift(token, 0)).eq(shifts.iter().copied()));
        layout.count(token, text, Base::WHOLE);
    }
}

#[test]
fn a_line_may_end_at_the_last_offset() {
    let (base, mut layout) = (Base(Offset::ZERO + (usize::MAX - 2)), Layout::default());
    layout.count(base.stretch(0..1), b"ab", base);
    assert!(layout.is_on_line(base.stretch(1..2)) && layout.is_on_line(base.stretch(2..2)));
}
