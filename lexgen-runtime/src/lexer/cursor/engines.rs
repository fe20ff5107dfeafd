//! The automata and records that a lexer has needed so far. Most lexers never need any.
//!
//! Derivatives are reached only through [`derivatives`] and [`Cursor::matcher`], which only some
//! expansions name. The linker drops them from every other program.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use super::Cursor;
use super::pool::{Cache, Key, Loan};
use crate::automaton::{
    Derivatives, Found, Input, Looks, Record, Scanner, Stuck, Table, Unit, Walk, decode_grammar,
    decode_regex,
};
use crate::lexer::expansion::Spec;
use crate::{Matcher, Span};

/// What takes the tokens that the generated scanner defers.
pub enum Automaton {
    /// The macro took every derivative.
    Table(&'static Table, Walk),
    /// The encoded grammar, and [`derivatives`].
    Grammar(&'static [u8], Lend),
}

type Lend = fn(&'static [u8], Unit) -> Lent;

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

fn lend_matcher(key: Key) -> Loan<Matcher> {
    Loan::new(key, || Matcher::new(decode_regex(key.0), key.1))
}

/// Borrows the matcher of an encoded regex for one use.
pub(in crate::lexer) fn with_matcher<R>(
    regex: &'static [u8],
    unit: Unit,
    run: impl FnOnce(&mut Matcher) -> R,
) -> R {
    run(lend_matcher(Key(regex, unit)).get())
}

type Split = Result<Vec<(u32, Span)>, Stuck>;

trait Scans: Cache {
    fn longest(&mut self, record: &mut Record, input: Input<'_>, at: usize, mode: usize) -> Found;
    fn split(&mut self, bytes: &[u8]) -> Split;
    #[cfg(feature = "__logos")]
    fn takes_lead_byte(
        &mut self,
        input: Input<'_>,
        viable: Span,
        mode: usize,
        samples: &str,
    ) -> bool;
}

impl Scans for Loan<Scanner<Derivatives>> {
    fn longest(&mut self, record: &mut Record, input: Input<'_>, at: usize, mode: usize) -> Found {
        self.get().longest(record, input, at, mode)
    }

    fn split(&mut self, bytes: &[u8]) -> Split {
        self.get().split(bytes)
    }

    #[cfg(feature = "__logos")]
    fn takes_lead_byte(
        &mut self,
        input: Input<'_>,
        viable: Span,
        mode: usize,
        samples: &str,
    ) -> bool {
        self.get().takes_lead_byte(input, viable, mode, samples)
    }
}

#[derive(Default)]
pub(super) struct Engines {
    /// One for each grammar that the lexer has morphed into, and each closer that it has looked for.
    engines: Vec<Engine>,
    /// A `Loan<Matcher>` for each encoded regex whose captures are ambiguous.
    matchers: Vec<(Key, Box<dyn Cache>)>,
}

pub(super) struct Engine {
    /// The address of its `Spec` or `Closer`.
    owner: usize,
    record: Record,
    lent: Option<Lent>,
}

impl Engines {
    #[inline]
    pub(super) fn of(&mut self, spec: &'static Spec) -> &mut Engine {
        self.owned_by(core::ptr::from_ref(spec).addr())
    }

    /// What the lookaheads of the closer at this address have learnt.
    pub(super) fn record(&mut self, closer: usize) -> &mut Record {
        &mut self.owned_by(closer).record
    }

    #[inline]
    fn owned_by(&mut self, owner: usize) -> &mut Engine {
        let known = self.engines.iter().position(|engine| engine.owner == owner);
        let index = known.unwrap_or_else(|| self.add(owner));
        &mut self.engines[index]
    }

    #[cold]
    fn add(&mut self, owner: usize) -> usize {
        self.engines.reserve_exact(1);
        self.engines.push(Engine { owner, record: Record::default(), lent: None });
        self.engines.len() - 1
    }

    #[inline]
    pub(super) fn horizon(&self, spec: &'static Spec) -> usize {
        let engine =
            self.engines.iter().find(|engine| engine.owner == core::ptr::from_ref(spec).addr());
        engine.map_or(0, |engine| engine.record.horizon())
    }

    pub(super) fn input_grew(&mut self, old_len: usize) {
        self.engines.iter_mut().for_each(|engine| engine.record.input_grew(old_len));
    }

    #[cfg(feature = "std")]
    pub(super) fn drop_front(&mut self, len: usize) {
        self.engines.iter_mut().for_each(|engine| engine.record.drop_front(len));
    }
}

/// A clone shares the records, and borrows caches of its own when it needs them.
impl Clone for Engines {
    fn clone(&self) -> Self {
        let copy =
            |engine: &Engine| Engine { record: engine.record.clone(), lent: None, ..*engine };
        Self { engines: self.engines.iter().map(copy).collect(), matchers: Vec::new() }
    }
}

impl Engine {
    #[inline]
    pub(super) fn longest(
        &mut self,
        spec: &Spec,
        input: Input<'_>,
        at: usize,
        mode: usize,
    ) -> Found {
        match spec.automaton {
            Automaton::Table(table, Walk(longest)) => {
                longest(table, &mut self.record, input, at, mode)
            }
            Automaton::Grammar(grammar, lend) => {
                let (scanner, record) = self.derivatives(Key(grammar, spec.unit), lend);
                scanner.longest(record, input, at, mode)
            }
        }
    }

    #[inline]
    fn derivatives(&mut self, key: Key, lend: Lend) -> (&mut dyn Scans, &mut Record) {
        let Lent(scanner) = self.lent.get_or_insert_with(|| lend(key.0, key.1));
        (&mut **scanner, &mut self.record)
    }

    pub(super) fn is_inside_token(&self) -> bool {
        self.record.is_inside_token()
    }

    pub(super) fn expect_retry(&mut self, at: usize, mode: usize, previous: Looks) {
        self.record.expect_retry(at, mode, previous);
    }

    #[inline]
    pub(super) fn take_reach(&mut self) -> usize {
        self.record.take_reach()
    }
}

impl Cursor {
    /// The action and span of each token but the skips, in the POSIX split of all of `bytes`.
    pub(in crate::lexer) fn split(&mut self, bytes: &[u8], spec: &'static Spec) -> Split {
        match spec.automaton {
            Automaton::Table(table, _) => Scanner::new(table).split(bytes),
            Automaton::Grammar(grammar, lend) => {
                let engine = self.cold.make().engines.of(spec);
                engine.derivatives(Key(grammar, spec.unit), lend).0.split(bytes)
            }
        }
    }

    /// `viable`, with the character after it if logos would have read into that.
    #[cfg(feature = "__logos")]
    pub(super) fn widen_as_logos(
        &mut self,
        viable: Span,
        bytes: &[u8],
        spec: &'static Spec,
    ) -> Span {
        let (Some(samples), Some(&lead @ 0xC0..)) = (spec.logos_samples, bytes.get(viable.end))
        else {
            return viable;
        };
        if viable.is_empty() || !samples.as_bytes().contains(&lead) {
            return viable;
        }
        let (input, mode) = (self.input(bytes, spec), self.mode.into());
        let is_taken = match spec.automaton {
            Automaton::Table(table, _) => {
                Scanner::new(table).takes_lead_byte(input, viable.clone(), mode, samples)
            }
            Automaton::Grammar(grammar, lend) => {
                let engine = self.cold.make().engines.of(spec);
                let (scanner, _) = engine.derivatives(Key(grammar, spec.unit), lend);
                scanner.takes_lead_byte(input, viable.clone(), mode, samples)
            }
        };
        viable.start..viable.end + if is_taken { crate::scans::char_width(lead) } else { 0 }
    }

    pub(in crate::lexer) fn matcher(&mut self, regex: &'static [u8], unit: Unit) -> &mut Matcher {
        let (matchers, key) = (&mut self.cold.make().engines.matchers, Key(regex, unit));
        let index = matchers.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
            matchers.push((key, Box::new(lend_matcher(key))));
            matchers.len() - 1
        });
        let loan: &mut dyn Any = &mut *matchers[index].1;
        loan.downcast_mut::<Loan<Matcher>>().expect("only matchers are kept here").get()
    }
}
