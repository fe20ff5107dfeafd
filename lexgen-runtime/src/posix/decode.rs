//! The papers' `decode`: walks a regex as its bits direct, and tells a [`Sink`] what it meets.

use alloc::vec::Vec;

use super::value::Cell;
use crate::automaton::Unit;
use crate::regex::{Node, node};
use crate::{Bit, Regex, Span};

/// Groups are numbered from 0 here. `first_group` is the number of the first one inside `body`.
pub(super) trait Sink {
    fn cell(&mut self, _cell: Cell) {}
    fn group(&mut self, _group: usize, _span: Span) {}
    fn iteration(&mut self, _body: &Regex, _first_group: usize) {}
    fn no_iteration(&mut self, _body: &Regex, _first_group: usize, _pos: usize) {}
}

impl Sink for Vec<(usize, Span)> {
    fn group(&mut self, group: usize, span: Span) {
        self.push((group, span));
    }
}

pub(super) fn decode<S: Sink>(
    regex: &Regex,
    bits: impl Iterator<Item = Bit>,
    text: &[u8],
    unit: Unit,
    sink: S,
) -> Option<S> {
    let mut decoder = Decoder { bits, text, unit, pos: 0, sink };
    decoder.walk(regex, 0)?;
    (decoder.bits.next().is_none() && decoder.pos == text.len()).then_some(decoder.sink)
}

struct Decoder<'t, B, S> {
    bits: B,
    text: &'t [u8],
    unit: Unit,
    pos: usize,
    sink: S,
}

impl<B: Iterator<Item = Bit>, S: Sink> Decoder<'_, B, S> {
    fn walk(&mut self, regex: &Regex, mut group: usize) -> Option<()> {
        match node(regex) {
            Node::Class(set) => {
                if !set.contains(self.character()?) {
                    return None;
                }
            }
            Node::Seq(items) if items.is_empty() => self.sink.cell(Cell::Empty),
            Node::Seq(items) => {
                for (index, item) in items.iter().enumerate() {
                    if index + 1 < items.len() {
                        self.sink.cell(Cell::Seq);
                    }
                    self.walk(item, group)?;
                    group += item.group_count();
                }
            }
            Node::Alt(items) => {
                let (last, earlier) = items.split_last()?;
                for item in earlier {
                    if self.bits.next()? == Bit::Z {
                        self.sink.cell(Cell::Left);
                        return self.walk(item, group);
                    }
                    self.sink.cell(Cell::Right);
                    group += item.group_count();
                }
                self.walk(last, group)?;
            }
            Node::Repeat(body, min, max) => {
                let count = self.iterate(|decoder| {
                    decoder.sink.iteration(body, group);
                    decoder.walk(body, group)
                })?;
                if count == 0 && *max != Some(0) {
                    self.sink.no_iteration(body, group, self.pos);
                }
                if count < *min as usize || max.is_some_and(|max| count > max as usize) {
                    return None;
                }
            }
            Node::Group(body, _) => {
                let start = self.pos;
                self.walk(body, group + 1)?;
                self.sink.group(group, start..self.pos);
            }
            Node::Not(_) | Node::And(_) => {
                self.iterate(|decoder| decoder.character().map(drop)).map(drop)?
            }
            Node::Shortest(body) => self.walk(body, group)?,
        }
        Some(())
    }

    fn iterate(&mut self, mut body: impl FnMut(&mut Self) -> Option<()>) -> Option<usize> {
        let mut count = 0;
        self.sink.cell(Cell::Stars);
        while self.bits.next()? == Bit::Z {
            self.sink.cell(Cell::Iteration);
            body(self)?;
            count += 1;
        }
        self.sink.cell(Cell::EndOfStars);
        Some(count)
    }

    fn character(&mut self) -> Option<u32> {
        self.text.get(self.pos)?;
        let (character, width) = self.unit.character_at(self.text, self.pos);
        self.pos += width;
        self.sink.cell(Cell::Char(char::from_u32(character)?));
        Some(character)
    }
}
