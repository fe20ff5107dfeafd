//! The run-time derivatives that a lexer has needed so far. Most lexers never need any.

use alloc::vec::Vec;

use super::expansion::Spec;
use crate::Matcher;
use crate::automaton::{Scanner, Unit, decode_grammar, decode_regex};

#[derive(Default)]
pub(crate) struct Engines {
    /// One for each grammar that the lexer has morphed into.
    scanners: Vec<(&'static Spec, Scanner)>,
    /// One for each encoded regex whose captures are ambiguous.
    matchers: Vec<(&'static [u8], Unit, Matcher)>,
}

impl Engines {
    #[inline]
    pub(crate) fn scanner(&mut self, spec: &'static Spec) -> &mut Scanner {
        let index = self.index_of(spec).unwrap_or_else(|| self.add_scanner(spec));
        &mut self.scanners[index].1
    }

    #[inline]
    fn index_of(&self, spec: &'static Spec) -> Option<usize> {
        self.scanners.iter().position(|(own, _)| core::ptr::eq(*own, spec))
    }

    #[cold]
    fn add_scanner(&mut self, spec: &'static Spec) -> usize {
        self.scanners.reserve_exact(1);
        self.scanners.push((spec, Scanner::new(decode_grammar(spec.grammar))));
        self.scanners.len() - 1
    }

    pub(super) fn horizon(&self, spec: &'static Spec) -> usize {
        self.index_of(spec).map_or(0, |index| self.scanners[index].1.horizon())
    }

    pub(crate) fn forget_text(&mut self) {
        self.scanners.iter_mut().for_each(|(_, scanner)| scanner.forget_text());
    }

    pub(super) fn matcher(&mut self, regex: &'static [u8], unit: Unit) -> &mut Matcher {
        let known = self
            .matchers
            .iter()
            .position(|(own, own_unit, _)| core::ptr::eq(*own, regex) && *own_unit == unit);
        let index = known.unwrap_or_else(|| {
            self.matchers.push((regex, unit, Matcher::new(decode_regex(regex), unit)));
            self.matchers.len() - 1
        });
        &mut self.matchers[index].2
    }
}
