//! A grammar's automaton and what it has learnt of one text, behind one type.
//!
//! Derivatives are reached only through [`derivatives`] and [`lend_matcher`], which only some
//! expansions name. The linker drops them from every other program.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::pool::{Cache, Key, Loan};
use super::record::Progress;
use super::specialised::Specialised;
use super::{
    Derivatives, Found, Input, Record, Scanner, Stuck, Table, TableWalker, Texts, Unit, Walk,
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

/// [`derivatives`] for a grammar with `\k`.
pub fn derivatives_with_texts(grammar: &'static [u8], unit: Unit) -> Lent {
    Lent(Box::new(Loan::new(Key(grammar, unit), || Specialised::new(decode_grammar(grammar)))))
}

pub(crate) fn lend_matcher(key: Key) -> Loan<Matcher> {
    Loan::new(key, || Matcher::new(decode_regex(key.0), key.1))
}

type Split = Result<Vec<(u32, Span)>, Stuck>;

/// A mode and its texts.
type Place<'t> = (usize, Texts<'t>);

trait Scans: Cache {
    fn longest(&mut self, record: &mut Record, input: Input<'_>, at: usize, of: Place<'_>)
    -> Found;
    fn split(&mut self, bytes: &[u8]) -> Split;
    #[cfg(feature = "__logos")]
    fn takes_lead_byte(&mut self, input: Input<'_>, viable: Span, at: Place<'_>, of: &str) -> bool;
    fn copy(&self) -> Lent;
}

/// What has a scanner for every place.
trait Scanners: Cache + Clone {
    fn pick(&mut self, record: &mut Record, place: Place<'_>) -> &mut Scanner<Derivatives>;
}

impl Scanners for Scanner<Derivatives> {
    fn pick(&mut self, _: &mut Record, _: Place<'_>) -> &mut Self {
        self
    }
}

impl Scanners for Specialised {
    fn pick(&mut self, record: &mut Record, place: Place<'_>) -> &mut Scanner<Derivatives> {
        self.scanner(record, place.0, place.1)
    }
}

impl<S: Scanners> Scans for Loan<S> {
    fn longest(
        &mut self,
        record: &mut Record,
        input: Input<'_>,
        at: usize,
        of: Place<'_>,
    ) -> Found {
        self.get().pick(record, of).longest(record, input, at, of.0)
    }

    fn split(&mut self, bytes: &[u8]) -> Split {
        self.get().pick(&mut Record::default(), Place::default()).split(bytes)
    }

    #[cfg(feature = "__logos")]
    fn takes_lead_byte(&mut self, input: Input<'_>, viable: Span, at: Place<'_>, of: &str) -> bool {
        self.get().pick(&mut Record::default(), at).takes_lead_byte(input, viable, at.0, of)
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
        place: Place<'_>,
    ) -> Found {
        let Self { record, lent } = self;
        match *automaton {
            Automaton::Table(table, Walk(longest)) => longest(table, record, input, at, place.0),
            Automaton::Grammar(grammar, lend) => {
                lent.get_or_insert_with(|| lend(grammar, unit)).0.longest(record, input, at, place)
            }
        }
    }
}

impl Automaton {
    /// Derivatives of `grammar`, which has the same rules.
    pub(crate) fn by_derivatives(&self, grammar: &'static [u8]) -> Self {
        Self::Grammar(grammar, if let Self::Grammar(_, lend) = *self { lend } else { derivatives })
    }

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
        (viable, place): (Span, Place<'_>),
        samples: &str,
    ) -> Span {
        let Span { start, end } = viable;
        let is_taken = match *automaton {
            Automaton::Table(table, _) => Scanner::<TableWalker>::new(TableWalker(table))
                .takes_lead_byte(input, viable, place.0, samples),
            Automaton::Grammar(grammar, lend) => {
                let Lent(scanner) = self.lent.get_or_insert_with(|| lend(grammar, unit));
                scanner.takes_lead_byte(input, viable, place, samples)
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
