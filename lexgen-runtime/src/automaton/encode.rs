//! Grammars and regexes as byte strings, the static data that a compiler takes in fastest.
//!
//! Only the macro writes these and only the runtime of the same version reads them, so the format
//! is free to change. Numbers are LEB128; a class is spelled out once and numbered thereafter.

use alloc::vec::Vec;

use super::{Arm, Behind, Grammar, Looks, Unit};
use crate::Regex;
use crate::derivative::intern::Interner;
use crate::regex::{CharSet, Node, node};

const CLASS: u32 = 0;
const SEQ: u32 = 1;
const ALT: u32 = 2;
const REPEAT: u32 = 3;
const GROUP: u32 = 4;
const NOT: u32 = 5;
const AND: u32 = 6;
const SHORTEST: u32 = 7;

/// The static form of `grammar`.
pub fn encode_grammar(grammar: &Grammar) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.number((grammar.unit == Unit::Byte).into());
    writer.list(&grammar.arms, |writer, arm| {
        writer.regex(&arm.body);
        [
            arm.before.0,
            arm.after.0,
            arm.stop.map_or(0, |entry| entry as u32 + 1),
            arm.rule,
            arm.action,
        ]
        .into_iter()
        .for_each(|number| writer.number(number));
        writer.list(&arm.lookaheads, |writer, &(entry, negated)| {
            writer.number((entry as u32) << 1 | u32::from(negated))
        });
    });
    writer.list(&grammar.entries, |writer, arms| {
        writer.list(arms, |writer, &arm| writer.number(arm))
    });
    writer.set(&grammar.word);
    writer.list(&grammar.behinds, |writer, behind| {
        writer.set(&CharSet::from_normalised(behind.ranges.clone()));
        writer.number(behind.is_bytes.into());
        writer.number(behind.is_negated.into());
    });
    writer.list(&grammar.escapes, |writer, &(stop, escape)| {
        writer.number(stop as u32);
        writer.number(escape as u32);
    });
    writer.bytes
}

pub(crate) fn decode_grammar(bytes: &[u8]) -> Grammar {
    let mut reader = Reader { bytes: bytes.iter(), sets: Vec::new() };
    Grammar {
        unit: if reader.number() == 0 { Unit::Char } else { Unit::Byte },
        arms: reader.list(|reader| Arm {
            body: reader.regex(),
            before: Looks(reader.number()),
            after: Looks(reader.number()),
            stop: (reader.number() as usize).checked_sub(1),
            rule: reader.number(),
            action: reader.number(),
            lookaheads: reader.list(|reader| {
                let packed = reader.number() as usize;
                (packed >> 1, packed & 1 == 1)
            }),
        }),
        entries: reader.list(|reader| reader.list(Reader::number)),
        word: reader.set(),
        behinds: reader.list(|reader| Behind {
            ranges: reader.set().ranges().to_vec(),
            is_bytes: reader.number() == 1,
            is_negated: reader.number() == 1,
        }),
        escapes: reader.list(|reader| (reader.number() as usize, reader.number() as usize)),
        lookaheads: Vec::new(),
    }
}

/// The static form of `regex`, without the names of its groups.
pub fn encode_regex(regex: &Regex) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.regex(regex);
    writer.bytes
}

pub(crate) fn decode_regex(bytes: &[u8]) -> Regex {
    Reader { bytes: bytes.iter(), sets: Vec::new() }.regex()
}

#[derive(Default)]
struct Writer {
    bytes: Vec<u8>,
    sets: Interner<CharSet>,
}

impl Writer {
    fn number(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.number(items.len() as u32);
        items.iter().for_each(|item| write(self, item));
    }

    fn set(&mut self, set: &CharSet) {
        let known = self.sets.values().len() as u32;
        let id = self.sets.intern(set.clone());
        self.number(id);
        if id == known {
            let mut previous = 0;
            self.list(set.ranges(), |writer, &(lo, hi)| {
                writer.number(lo - previous);
                writer.number(hi - lo);
                previous = hi;
            });
        }
    }

    fn regex(&mut self, regex: &Regex) {
        let header: &[u32] = match node(regex) {
            Node::Class(_) => &[CLASS],
            Node::Seq(items) => &[SEQ, items.len() as u32],
            Node::Alt(items) => &[ALT, items.len() as u32],
            Node::Repeat(_, min, max) => &[REPEAT, *min, max.map_or(0, |max| max + 1)],
            Node::Group(..) => &[GROUP],
            Node::Not(_) => &[NOT],
            Node::And(_) => &[AND],
            Node::Shortest(_) => &[SHORTEST],
        };
        header.iter().for_each(|&number| self.number(number));
        if let Node::Class(set) = node(regex) {
            self.set(set);
        }
        node(regex).children().iter().for_each(|child| self.regex(child));
    }
}

struct Reader<'b> {
    bytes: core::slice::Iter<'b, u8>,
    sets: Vec<CharSet>,
}

impl Reader<'_> {
    fn number(&mut self) -> u32 {
        let mut number = 0;
        for (index, &byte) in self.bytes.by_ref().enumerate() {
            number |= u32::from(byte & 0x7F) << (7 * index);
            if byte < 0x80 {
                break;
            }
        }
        number
    }

    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| read(self)).collect()
    }

    fn set(&mut self) -> CharSet {
        let id = self.number() as usize;
        if id == self.sets.len() {
            let mut previous = 0;
            let ranges = self.list(|reader| {
                let lo = previous + reader.number();
                previous = lo + reader.number();
                (lo, previous)
            });
            self.sets.push(CharSet::from_normalised(ranges));
        }
        self.sets[id].clone()
    }

    fn regex(&mut self) -> Regex {
        Regex::within_limits(match self.number() {
            CLASS => Node::Class(self.set()),
            SEQ => Node::Seq(self.list(Self::regex)),
            ALT => Node::Alt(self.list(Self::regex)),
            REPEAT => {
                let (min, max) = (self.number(), self.number().checked_sub(1));
                Node::Repeat(self.regex(), min, max)
            }
            GROUP => Node::Group(self.regex(), None),
            NOT => Node::Not(self.regex()),
            AND => Node::And([self.regex(), self.regex()]),
            _ => Node::Shortest(self.regex()),
        })
    }
}
