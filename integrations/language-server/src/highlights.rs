//! The coloured stretches of a file, in order.
//!
//! They are kept in pages, and count from the start of their page. So an edit rewrites one page and
//! moves nothing on the others, and finding a place adds up one number for each page.

use std::ops::Range;

use lexgen::Span;

use crate::colours::Colour;

const PAGE_LEN: usize = 512;

/// Text of one colour on one line: a semantic token, in bytes.
#[derive(Clone)]
pub struct Highlight {
    pub span: Span,
    pub utf16_len: u32,
    pub colour: Colour,
}

impl Highlight {
    /// As it is once the offset `from` has become `to`.
    fn moved(&self, from: usize, to: usize) -> Self {
        Self { span: self.span.start - from + to..self.span.end - from + to, ..*self }
    }
}

/// The pages cover the text, and there is at least one.
pub struct Highlights {
    pages: Vec<Page>,
}

#[derive(Default)]
struct Page {
    /// The length of its text.
    bytes: usize,
    highlights: Vec<Highlight>,
}

/// A page, with the highlights and the bytes before it.
#[derive(Clone, Copy, Default)]
struct Place {
    page: usize,
    index: usize,
    offset: usize,
}

impl Highlights {
    /// None, in an empty text.
    pub fn new() -> Self {
        Self { pages: vec![Page::default()] }
    }

    /// Those from `index` on.
    pub fn starting_at(&self, index: usize) -> impl Iterator<Item = Highlight> {
        let first = self.find(|next| next.index > index);
        self.on_pages(first, self.pages.len()).skip(index - first.index)
    }

    /// The index of the first that ends after `offset`.
    pub fn index_at(&self, offset: usize) -> usize {
        let Place { page, index, offset: start } = self.find(|next| next.offset > offset);
        index + self.pages[page].highlights.partition_point(|one| start + one.span.end <= offset)
    }

    /// The text of `old`, which splits no highlight, now ends at `new_end` and has those `inserted`.
    /// It gives the indices of those that are gone.
    pub fn replace(&mut self, old: Span, new_end: usize, inserted: Vec<Highlight>) -> Range<usize> {
        let first = self.find(|next| next.offset > old.start);
        let last = self.find(|next| next.offset > old.end);
        let end = last.offset + self.pages[last.page].bytes - old.end + new_end;

        let mut all: Vec<Highlight> = self.on_pages(first, last.page + 1).collect();
        let [start, past] =
            [old.start, old.end].map(|at| all.partition_point(|one| one.span.end <= at));
        all[past..].iter_mut().for_each(|later| *later = later.moved(old.end, new_end));
        all.splice(start..past, inserted);

        let pages = paginate(&all, first.offset..end);
        self.pages.splice(first.page..=last.page, pages);
        // The page before takes over the text of one that is left with no highlights.
        if all.is_empty() && first.page > 0 {
            self.pages[first.page - 1].bytes += self.pages.remove(first.page).bytes;
        }
        first.index + start..first.index + past
    }

    /// The first page such that `holds` of the place after it, or else the last.
    fn find(&self, holds: impl Fn(Place) -> bool) -> Place {
        let mut place = Place::default();
        for Page { bytes, highlights } in &self.pages[..self.pages.len() - 1] {
            let (index, offset) = (place.index + highlights.len(), place.offset + bytes);
            let next = Place { page: place.page + 1, index, offset };
            if holds(next) {
                break;
            }
            place = next;
        }
        place
    }

    fn on_pages(&self, first: Place, end: usize) -> impl Iterator<Item = Highlight> {
        let mut next_start = first.offset;
        self.pages[first.page..end].iter().flat_map(move |page| {
            let start = next_start;
            next_start += page.bytes;
            page.highlights.iter().map(move |highlight| highlight.moved(0, start))
        })
    }
}

/// Pages of about one size for the text of `span`.
fn paginate(all: &[Highlight], Span { mut start, end }: Span) -> Vec<Page> {
    let count = (all.len() / PAGE_LEN).max(1);
    let page = |number: usize| {
        let [first, past] = [number, number + 1]
            .map(|number| number * (all.len() / count) + number.min(all.len() % count));
        let page_end = all.get(past).map_or(end, |next| next.span.start);
        let highlights = all[first..past].iter().map(|one| one.moved(start, 0)).collect();
        Page { bytes: page_end - std::mem::replace(&mut start, page_end), highlights }
    };
    (0..count).map(page).collect()
}
