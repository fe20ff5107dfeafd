//! Following one arm alone over a text, to tell how far it gets and what stops it.

use alloc::vec::Vec;

use super::{Derivatives, Grammar, Input, Looks, Record, Scanner, State, Unit, Walker};
use crate::regex::{CharSet, Node, node};
use crate::{Regex, Span};

/// Follows arms over one text.
pub(crate) struct Inquiry {
    grammar: Grammar,
    /// It has a further entry for each arm alone, without the conditions at its start.
    scanner: Scanner<Derivatives>,
    record: Record,
}

/// How one arm fared from one offset.
pub(crate) struct Attempt {
    pub(crate) rule: usize,
    /// Why it took no part, if it did not. The rest says how it would have fared.
    pub(crate) bar: Option<Bar>,
    /// The end of its longest match.
    pub(crate) matched: Option<usize>,
    /// The end of the longest text that fitted, but for the conditions on what follows.
    pub(crate) refused: Option<usize>,
    /// The end of the text that could still have led to a match.
    pub(crate) read: usize,
    pub(crate) halt: Halt,
}

#[derive(Clone, Copy)]
pub(crate) enum Bar {
    Mode,
    LastToken,
    Anchor,
    Behind,
}

/// Why an attempt read no further.
#[derive(PartialEq)]
pub(crate) enum Halt {
    /// It needed one of these. They are not worked out at the start or after a match, unless asked for.
    Wanted(CharSet),
    StopBefore,
    /// It was not followed further.
    Limit,
}

impl Inquiry {
    pub(crate) fn new(grammar: Grammar) -> Self {
        let mut apart = grammar.clone();
        for (arm, number) in apart.arms.iter_mut().zip(0..).filter(|(arm, _)| arm.rule != u32::MAX)
        {
            arm.before = Looks::NONE;
            apart.entries.push(alloc::vec![number]);
        }
        Self { grammar, scanner: Scanner::new(Derivatives::new(apart)), record: Record::default() }
    }

    /// Tries the arms of every rule, in rank order, on the text in `within`. `asks_at_start` is
    /// whether to work out what an arm wanted that could not take the first character.
    pub(crate) fn attempts(
        &mut self,
        input: Input<'_>,
        within: Span,
        mode: usize,
        asks_at_start: bool,
    ) -> Vec<Attempt> {
        let Grammar { arms, entries, word, behinds, .. } = &self.grammar;
        let of_rules = arms.iter().zip(0..).filter(|(arm, _)| arm.rule != u32::MAX);
        let mut attempts = Vec::new();
        let any_behind = self.grammar.any_behind();
        for ((arm, number), entry) in of_rules.zip(entries.len()..) {
            let (mut attempt, mut state) =
                self.scanner.follow(&mut self.record, input, entry, within.clone());
            let is_of_interest = attempt.matched != Some(attempt.read)
                && (asks_at_start || attempt.read > within.start);
            if is_of_interest && let Halt::Wanted(wanted) = &mut attempt.halt {
                *wanted = self.scanner.wanted(&mut state, &arm.body, self.grammar.unit);
            }
            let of_text = arm.before.of_text();
            attempt.rule = arm.rule as usize;
            attempt.bar = if !entries[mode].contains(&number) {
                Some(Bar::Mode)
            } else if !(input.previous | any_behind | of_text).includes(arm.before) {
                Some(Bar::LastToken)
            } else if !(input.previous_at(behinds, within.start) | of_text).includes(arm.before) {
                Some(Bar::Behind)
            } else {
                (!of_text.hold_any(input.bytes, within.start, word.ranges())).then_some(Bar::Anchor)
            };
            attempts.push(attempt);
        }
        attempts
    }
}

impl Scanner<Derivatives> {
    /// The attempt of `entry`, but for its rule and bar, and its last live state.
    fn follow(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        entry: usize,
        within: Span,
    ) -> (Attempt, State) {
        let (mut state, mut read) = (self.tokens.enter(entry, input, within.start).0, within.start);
        let (mut matched, mut refused, mut halt) = (None, None, Halt::Wanted(CharSet::default()));
        record.escaped.clear();
        while read < input.bytes.len() {
            if read >= within.end {
                halt = Halt::Limit;
                break;
            }
            let Ok((next, width)) = self.step(record, input, &mut state, read) else { break };
            if next == State::DEAD {
                if self.tokens.step(&mut state, input.bytes, read, 0).0 != State::DEAD {
                    halt = Halt::StopBefore;
                }
                break;
            }
            (state, read) = (next, read + width);
            if !self.tokens.accepting(state).is_empty() {
                match self.winner(record, state, input, read) {
                    Ok(Some(_)) => matched = Some(read),
                    _ => refused = Some(read),
                }
            }
        }
        (Attempt { rule: 0, bar: None, matched, refused, read, halt }, state)
    }

    /// The characters by which `state`, a derivative of `body`, goes on.
    fn wanted(&mut self, state: &mut State, body: &Regex, unit: Unit) -> CharSet {
        // `body` treats alike the characters from one edge up to the next.
        let (mut edges, mut pending) = (alloc::vec![0, unit.end()], alloc::vec![body]);
        while let Some(regex) = pending.pop() {
            if let Node::Class(set) = node(regex) {
                edges.extend(set.ranges().iter().flat_map(|&(lo, hi)| [lo, hi + 1]));
            }
            pending.extend(node(regex).children());
        }
        edges.sort_unstable();
        edges.dedup();
        let goes_on = |&(first, _): &(u32, u32)| {
            let mut bytes = [first as u8; 4];
            if unit == Unit::Char {
                // A surrogate goes with the first character after it.
                char::from_u32(first).unwrap_or('\u{E000}').encode_utf8(&mut bytes);
            }
            first < unit.end() && self.tokens.step(state, &bytes, 0, 0).0 != State::DEAD
        };
        CharSet::new(edges.windows(2).map(|pair| (pair[0], pair[1] - 1)).filter(goes_on))
    }
}
