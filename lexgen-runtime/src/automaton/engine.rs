//! A grammar's automaton and what it has learnt of one text, behind one type.
//!
//! Derivatives are reached only through [`derivatives`] and [`lend_matcher`], which only some
//! expansions name. The linker drops them from every other program.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::pool::{Cache, Key, Loan};
use super::record::Progress;
use super::{
    Derivatives, Found, Input, Record, Scanner, Stuck, Table, TableWalker, Unit, Walk,
    decode_grammar, decode_regex,
};
use crate::{Matcher, Span};

/// What takes the tokens that the generated scanner defers.
pub enum Automaton {
    /// The macro took every derivative.
    Table(&'static Table, Walk),
    /// The encoded grammar, and [`derivatives`].
    Grammar(&'static [u8], fn(&'static [u8], Unit) -> Lent),
}

impl Automaton {
    /// `table`, and only the code that it needs.
    pub const fn table(table: &'static Table) -> Self {
        Self::Table(table, Walk::suiting(table))
    }
}

/// Derivatives of a grammar, on loan to one lexer.
pub struct Lent(Box<dyn Scans>);

/// Borrows the derivatives of an encoded grammar.
pub fn derivatives(grammar: &'static [u8], unit: Unit) -> Lent {
    let make = || Scanner::new(Derivatives::new(decode_grammar(grammar)));
    Lent(Box::new(Loan::new(Key(grammar, unit), make)))
}

pub(crate) fn lend_matcher(key: Key) -> Loan<Matcher> {
    Loan::new(key, || Matcher::new(decode_regex(key.0), key.1))
}

type Split = Result<Vec<(u32, Span)>, Stuck>;

trait Scans: Cache {
    fn longest(&mut self, record: &mut Record, input: Input<'_>, at: usize, mode: usize) -> Found;
    fn split(&mut self, bytes: &[u8]) -> Split;
    #[cfg(feature = "__logos")]
    fn takes_lead_byte(&mut self, input: Input<'_>, viable: Span, mode: usize, of: &str) -> bool;
    fn copy(&self) -> Lent;
}

impl Scans for Loan<Scanner<Derivatives>> {
    fn longest(&mut self, record: &mut Record, input: Input<'_>, at: usize, mode: usize) -> Found {
        self.get().longest(record, input, at, mode)
    }

    fn split(&mut self, bytes: &[u8]) -> Split {
        self.get().split(bytes)
    }

    #[cfg(feature = "__logos")]
    fn takes_lead_byte(&mut self, input: Input<'_>, viable: Span, mode: usize, of: &str) -> bool {
        self.get().takes_lead_byte(input, viable, mode, of)
    }

    fn copy(&self) -> Lent {
        Lent(Box::new(self.clone()))
    }
}

/// Every call must be for the same automaton, which each takes with its unit.
#[derive(Default)]
pub(crate) struct Engine {
    pub(crate) record: Record,
    lent: Option<Lent>,
}

impl Engine {
    #[inline]
    pub(crate) fn longest(
        &mut self,
        (automaton, unit): (&Automaton, Unit),
        input: Input<'_>,
        at: usize,
        mode: usize,
    ) -> Found {
        let Self { record, lent } = self;
        match *automaton {
            Automaton::Table(table, Walk(longest)) => longest(table, record, input, at, mode),
            Automaton::Grammar(grammar, lend) => {
                lent.get_or_insert_with(|| lend(grammar, unit)).0.longest(record, input, at, mode)
            }
        }
    }
}

impl Automaton {
    /// The action and span of each token but the skips, in the POSIX split of all of `bytes`.
    pub(crate) fn split(&self, unit: Unit, bytes: &[u8]) -> Split {
        match *self {
            Self::Table(table, _) => Scanner::<TableWalker>::new(TableWalker(table)).split(bytes),
            Self::Grammar(grammar, lend) => lend(grammar, unit).0.split(bytes),
        }
    }
}

#[cfg(feature = "__logos")]
impl Engine {
    /// `viable`, with the character after it if logos would have read into that.
    pub(crate) fn widen_as_logos(
        &mut self,
        (automaton, unit): (&Automaton, Unit),
        input: Input<'_>,
        (viable, mode): (Span, usize),
        samples: &str,
    ) -> Span {
        let Span { start, end } = viable;
        let is_taken = match *automaton {
            Automaton::Table(table, _) => Scanner::<TableWalker>::new(TableWalker(table))
                .takes_lead_byte(input, viable, mode, samples),
            Automaton::Grammar(grammar, lend) => {
                let Lent(scanner) = self.lent.get_or_insert_with(|| lend(grammar, unit));
                scanner.takes_lead_byte(input, viable, mode, samples)
            }
        };
        start..end + if is_taken { crate::scans::char_width(input.bytes[end]) } else { 0 }
    }
}

/// An undecided scan has a state in one cache of derivatives. A clone copies that cache only if
/// scanning again would cost more, and otherwise borrows its own when it needs one.
impl Clone for Engine {
    fn clone(&self) -> Self {
        const LONG_SCAN: usize = 256;
        let mut record = self.record.clone();
        let is_long = record.pending.is_some_and(|pending| match pending.progress {
            Progress::Token(_, pos) => pos > pending.start + LONG_SCAN,
            progress => matches!(progress, Progress::Lookaheads),
        });
        if self.lent.is_some() && !is_long {
            record.pending = None;
        }
        Self { record, lent: self.lent.as_ref().filter(|_| is_long).map(|lent| lent.0.copy()) }
    }
}
