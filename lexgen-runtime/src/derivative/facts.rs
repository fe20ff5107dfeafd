//! What is known about a shape without deriving it, worked out once when it is interned.

use super::{Shape, Term, Terms};

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    pub(crate) nullable: bool,
    /// Matches may be of any length.
    pub(crate) unbounded: bool,
    /// No match is shorter than this.
    pub(crate) min_len: u32,
    /// Bit `c % 64` is clear if no match starts with the character `c`.
    starts: u64,
    pub(super) life: Life,
    /// Some counter allows a range of counts, so one derivative may contain another.
    pub(super) has_slack: bool,
    /// A hash that is equal for sequences and repetitions that differ only in their counters.
    pub(super) skeleton: u32,
    /// How many items of sequences the first character may pass over: 2 in `a?b?cd?`.
    pub(super) optional_items: u32,
}

/// Whether a shape matches any string. Only complement and intersection leave that open.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Life {
    Dead,
    Unknown,
    Live,
}

impl Facts {
    pub(crate) fn may_start_with(&self, character: u32) -> bool {
        self.starts >> (character % 64) & 1 != 0
    }

    /// Whether some non-empty string may match.
    pub(crate) fn may_go_on(&self) -> bool {
        self.starts != 0
    }
}

impl Terms {
    pub(super) fn work_out_facts(&self, shape: Shape) -> Facts {
        const ZERO: Facts = Facts {
            nullable: false,
            unbounded: false,
            min_len: u32::MAX,
            starts: 0,
            life: Life::Dead,
            has_slack: false,
            skeleton: 0,
            optional_items: 0,
        };
        const ONE: Facts = Facts { nullable: true, min_len: 0, life: Life::Live, ..ZERO };
        let of = |term: Term| *self.facts(term);
        let facts = match shape {
            Shape::Zero => ZERO,
            Shape::One => ONE,
            Shape::Class(set) => {
                let members =
                    self.sets.get(set.0).ranges().iter().flat_map(|&(lo, hi)| (lo..=hi).take(64));
                let starts = members.take(256).enumerate().fold(0, |starts, (seen, member)| {
                    if seen == 255 { u64::MAX } else { starts | 1 << (member % 64) }
                });
                Facts { nullable: false, min_len: 1, starts, ..ONE }
            }
            Shape::Alts(list) => {
                self.list(list).iter().map(|&item| of(item)).fold(ZERO, |a, b| Facts {
                    nullable: a.nullable || b.nullable,
                    unbounded: a.unbounded || b.unbounded,
                    min_len: a.min_len.min(b.min_len),
                    starts: a.starts | b.starts,
                    life: a.life.max(b.life),
                    has_slack: a.has_slack || b.has_slack,
                    skeleton: 0,
                    optional_items: a.optional_items.max(b.optional_items),
                })
            }
            Shape::Seq(left, right) => {
                let (a, b) = (of(left), of(right));
                Facts {
                    nullable: a.nullable && b.nullable,
                    unbounded: a.unbounded || b.unbounded,
                    min_len: a.min_len.saturating_add(b.min_len),
                    starts: if a.nullable { a.starts | b.starts } else { a.starts },
                    life: a.life.min(b.life),
                    has_slack: a.has_slack || b.has_slack,
                    skeleton: join_skeletons(a.skeleton, b.skeleton),
                    optional_items: match a.nullable {
                        true => a.optional_items.saturating_add(b.optional_items).saturating_add(1),
                        false => a.optional_items,
                    },
                }
            }
            Shape::Repeat(body, min, max) => Facts {
                nullable: min == 0 || of(body).nullable,
                unbounded: max.is_none() || of(body).unbounded,
                min_len: of(body).min_len.saturating_mul(min),
                has_slack: max.map_or(min > 1, |max| max > min + 1),
                skeleton: body.shape.0,
                ..of(body)
            },
            Shape::Not(body) => Facts {
                nullable: !of(body).nullable,
                unbounded: true,
                min_len: 0,
                starts: u64::MAX,
                life: Life::Unknown,
                ..ZERO
            },
            Shape::And(left, right) => {
                let (a, b) = (of(left), of(right));
                Facts {
                    nullable: a.nullable && b.nullable,
                    unbounded: a.unbounded && b.unbounded,
                    min_len: a.min_len.max(b.min_len),
                    starts: a.starts & b.starts,
                    life: Life::Unknown,
                    ..ZERO
                }
            }
            Shape::Shortest(body) => of(body),
        };
        Facts { life: if facts.nullable { Life::Live } else { facts.life }, ..facts }
    }

    /// A 128-bit digest of `term`'s structure and marks. Unlike its number, it survives compaction.
    pub(crate) fn fingerprint(&mut self, term: Term) -> u128 {
        while self.fingerprints.len() <= term.shape.0 as usize {
            let shape = *self.shapes.get(self.fingerprints.len() as u32);
            let of = |part: Term| self.known_fingerprint(part);
            let (tag, first, second) = match shape {
                Shape::Zero => (1, 0, 0),
                Shape::One => (2, 0, 0),
                // By its members, since grammars that differ in a mode's text share one memo.
                Shape::Class(set) => {
                    let ranges = self.sets()[set.0 as usize].ranges().iter();
                    let words = ranges.map(|&(lo, hi)| u128::from(lo) << 32 | u128::from(hi));
                    (3, words.fold(1, mix), 0)
                }
                // Sums, because these parts are ordered by their numbers.
                Shape::Alts(list) => {
                    (4, self.list(list).iter().fold(0, |sum, &item| of(item).wrapping_add(sum)), 0)
                }
                Shape::And(left, right) => (5, of(left).wrapping_add(of(right)), 0),
                Shape::Seq(left, right) => (6, of(left), of(right)),
                Shape::Repeat(body, min, max) => {
                    (7, of(body), u128::from(min) << 32 | u128::from(max.unwrap_or(0)))
                }
                Shape::Not(body) => (8, of(body), 0),
                Shape::Shortest(body) => (9, of(body), 0),
            };
            self.fingerprints.push(mix(mix(mix(0, tag), first), second));
        }
        self.known_fingerprint(term)
    }

    fn known_fingerprint(&self, term: Term) -> u128 {
        mix(self.fingerprints[term.shape.0 as usize], term.bits.mark.into())
    }
}

pub(super) fn join_skeletons(first: u32, rest: u32) -> u32 {
    first.wrapping_mul(0x9E37_79B1).rotate_left(15) ^ rest
}

/// Folds `word` into a 128-bit digest.
pub(crate) fn mix(digest: u128, word: u128) -> u128 {
    const ODD: u128 = 0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835;
    (0..3).fold(digest.rotate_left(23) ^ word, |state, _| (state ^ state >> 64).wrapping_mul(ODD))
}
