//! POSIX values: how a regex matches a string, not only whether.
//!
//! `bitcode` finds the bits, and `decode` reads them beside the regex into a [`Value`], into
//! [`Captures`], or into the spans that fill a variant's fields.

mod bitcode;
mod captures;
mod decode;
mod trace;
mod value;

use alloc::vec::Vec;
use core::fmt;

pub use captures::Captures;
pub use trace::Derivative;
pub use value::{Iterations, Value, ValueKind, ValueRef};

use crate::automaton::Unit;
use crate::{Bit, Regex, Span};
use bitcode::Bitcoder;
use decode::Sink;

/// A [`Regex`] with the derivatives taken so far, for matching many strings.
#[derive(Clone)]
pub struct Matcher {
    regex: Regex,
    unit: Unit,
    bitcoder: Bitcoder,
    reversed_bits: Vec<Bit>,
}

impl Matcher {
    pub(crate) fn new(regex: Regex, unit: Unit) -> Self {
        Self { bitcoder: Bitcoder::new(&regex, unit), regex, unit, reversed_bits: Vec::new() }
    }

    /// See [`Regex::value`].
    pub fn value(&mut self, text: &str) -> Option<Value> {
        self.run(text.as_bytes(), Value::blank())
    }

    /// See [`Regex::captures`].
    pub fn captures(&mut self, text: &str) -> Option<Captures> {
        self.run(text.as_bytes(), Captures::blank(&self.regex, text.len()))
    }

    /// Every match of every group, as the group's index from 0 and a span, in the order they end.
    pub(crate) fn group_matches(&mut self, text: &[u8]) -> Option<Vec<(usize, Span)>> {
        self.run(text, Vec::new())
    }

    fn run<S: Sink>(&mut self, text: &[u8], sink: S) -> Option<S> {
        self.reversed_bits.clear();
        self.bitcoder.reversed_bits(text, &mut self.reversed_bits)?;
        decode::decode(&self.regex, self.reversed_bits.iter().rev().copied(), text, self.unit, sink)
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Matcher").field(&self.regex).finish()
    }
}

impl Regex {
    /// The POSIX value of the whole of `text`, in time linear in its length.
    pub fn value(&self, text: &str) -> Option<Value> {
        self.matcher().value(text)
    }

    /// The groups of the POSIX match of the whole of `text`.
    pub fn captures(&self, text: &str) -> Option<Captures> {
        self.matcher().captures(text)
    }

    /// A matcher that keeps its derivatives from one string to the next.
    pub fn matcher(&self) -> Matcher {
        Matcher::new(self.clone(), Unit::Char)
    }

    /// The inverse of [`Value::code`], or `None` if `bits` code no value of this regex for `text`.
    ///
    /// Bits do not say which member of a class matched, so the text is needed too. What stands
    /// under a complement or an intersection is taken on trust.
    pub fn decode(&self, bits: &[Bit], text: &str) -> Option<Value> {
        decode::decode(self, bits.iter().copied(), text.as_bytes(), Unit::Char, Value::blank())
    }
}
