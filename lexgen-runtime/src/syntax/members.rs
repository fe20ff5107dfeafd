//! Reads a subpattern back as the members that it adds to a class.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use regex_syntax::ast::{self, ClassSet, ClassSetItem};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::extensions::Parsed;
use super::leaves::Flags;
use super::{Case, Subpatterns, bytes_of, misplaced, plain};
use crate::Regex;
use crate::automaton::Unit;
use crate::regex::{Node, PatternError, limits, node};

const CONTINUATION_BYTES: (u32, u32) = (0x80, 0xBF);

/// Resolves the references in one class.
pub(super) struct Members<'a, 'p, 's> {
    pub(super) parsed: &'a Parsed<'p>,
    pub(super) unit: Unit,
    pub(super) flags: Flags,
    pub(super) subpatterns: &'a mut Subpatterns<'s>,
}

impl Members<'_, '_, '_> {
    /// Under the `u` flag: the characters of the reference at `span`, if there is one.
    pub(super) fn characters(
        &mut self,
        span: &ast::Span,
    ) -> Result<Option<ClassUnicode>, PatternError> {
        let Some(name) = self.parsed.reference(span) else { return Ok(None) };
        let regex = self.regex(name, self.flags.case, span)?;
        let (ranges, kind) = match self.unit {
            Unit::Char => (ranges(&regex), "a class"),
            Unit::Byte => (decoded_ranges(&regex), "a class of characters, unless under `(?-u)`"),
        };
        let ranges = ranges.ok_or_else(|| not_a_class(name, kind, span))?;
        let character = |code: u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        let range = |(lo, hi): (u32, u32)| ClassUnicodeRange::new(character(lo), character(hi));
        Ok(Some(ClassUnicode::new(ranges.into_iter().map(range))))
    }

    /// Without the `u` flag: replaces each reference by the bytes of its subpattern.
    pub(super) fn expand_set(&mut self, set: &mut ClassSet) -> Result<(), PatternError> {
        match set {
            ClassSet::Item(item) => self.expand_item(item),
            ClassSet::BinaryOp(operation) => {
                self.expand_set(&mut operation.lhs)?;
                self.expand_set(&mut operation.rhs)
            }
        }
    }

    fn expand_item(&mut self, item: &mut ClassSetItem) -> Result<(), PatternError> {
        match item {
            ClassSetItem::Bracketed(class) => self.expand_set(&mut class.kind),
            ClassSetItem::Union(union) => {
                union.items.iter_mut().try_for_each(|item| self.expand_item(item))
            }
            ClassSetItem::Unicode(class) => {
                if let Some(name) = self.parsed.reference(&class.span) {
                    *item = self.bytes(name, class.span)?;
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn bytes(&mut self, name: &str, span: ast::Span) -> Result<ClassSetItem, PatternError> {
        let greatest = if self.unit == Unit::Byte { 0xFF } else { 0x7F };
        let as_bytes = |regex: Regex| {
            ranges(&regex).filter(|ranges| ranges.iter().all(|range| range.1 <= greatest))
        };
        let ranges = match as_bytes(self.regex(name, self.flags.case, &span)?) {
            Some(ranges) => ranges,
            // Unicode's folding adds the Kelvin sign to `[a-z]`; this class will fold ASCII itself.
            None => as_bytes(self.regex(name, Case::Exact, &span)?)
                .ok_or_else(|| not_a_class(name, "a class of single bytes", &span))?,
        };
        let kind = ast::LiteralKind::HexFixed(ast::HexLiteralKind::X);
        let literal = |byte: u32| ast::Literal { span, kind: kind.clone(), c: (byte as u8).into() };
        let range = |(lo, hi): (u32, u32)| {
            ClassSetItem::Range(ast::ClassSetRange { span, start: literal(lo), end: literal(hi) })
        };
        let items = ranges.into_iter().map(range).collect();
        let kind = ClassSet::union(ast::ClassSetUnion { span, items });
        Ok(ClassSetItem::Bracketed(Box::new(ast::ClassBracketed { span, negated: false, kind })))
    }

    fn regex(&mut self, name: &str, case: Case, span: &ast::Span) -> Result<Regex, PatternError> {
        (self.subpatterns)(name, case)
            .and_then(|branches| plain(branches, "inside a class"))
            .map_err(|error| error.at(bytes_of(span)))
    }
}

fn not_a_class(name: &str, kind: &str, span: &ast::Span) -> PatternError {
    let fix = format!("write `(?:[..]|(?&{name}))` instead");
    misplaced(&format!("inside a class, `{name}` must be {kind}; {fix}"), span)
}

/// The ranges of a class, or of an alternation of classes.
pub(super) fn ranges(regex: &Regex) -> Option<Vec<(u32, u32)>> {
    let mut ranges = Vec::new();
    for_each_path(regex, 1, &mut |path| {
        ranges.push(*path.first()?);
        Some(())
    })?;
    Some(ranges)
}

/// The characters of a regex over bytes, if each of its matches is one character's UTF-8.
pub(super) fn decoded_ranges(regex: &Regex) -> Option<Vec<(u32, u32)>> {
    let mut ranges = Vec::new();
    for_each_path(regex, 4, &mut |path| {
        // The characters are consecutive only if all after the first byte that varies is free.
        let mut free = path.iter().skip_while(|(lo, hi)| lo == hi).skip(1);
        if !free.all(|&range| range == CONTINUATION_BYTES) {
            return None;
        }
        let (first, last): (Vec<u8>, Vec<u8>) =
            path.iter().map(|&(lo, hi)| (lo as u8, hi as u8)).unzip();
        ranges.push((sole_character(&first)?, sole_character(&last)?));
        Some(())
    })?;
    Some(ranges)
}

fn sole_character(bytes: &[u8]) -> Option<u32> {
    core::str::from_utf8(bytes).ok()?.parse::<char>().ok().map(u32::from)
}

type Visit<'a> = dyn FnMut(&[(u32, u32)]) -> Option<()> + 'a;

/// Visits each sequence of ranges that `regex` matches, unless one is longer than `max_len`.
fn for_each_path(regex: &Regex, max_len: usize, visit: &mut Visit<'_>) -> Option<()> {
    let mut budget = 4 * limits::RANGES;
    extend_path(&[regex], &mut Vec::new(), max_len, &mut |path| {
        budget = budget.checked_sub(1)?;
        visit(path)
    })
}

fn extend_path(
    items: &[&Regex],
    path: &mut Vec<(u32, u32)>,
    max_len: usize,
    visit: &mut Visit<'_>,
) -> Option<()> {
    let Some((first, rest)) = items.split_first() else { return visit(path) };
    if path.len() + items.len() > max_len {
        return None;
    }
    match node(first) {
        Node::Class(set) => set.ranges().iter().try_for_each(|&range| {
            path.push(range);
            extend_path(rest, path, max_len, visit)?;
            path.pop().map(drop)
        }),
        Node::Alt(choices) => choices
            .iter()
            .try_for_each(|choice| extend_path(&[&[choice], rest].concat(), path, max_len, visit)),
        Node::Seq(parts) if !parts.is_empty() => {
            let items: Vec<&Regex> = parts.iter().chain(rest.iter().copied()).collect();
            extend_path(&items, path, max_len, visit)
        }
        _ => None,
    }
}
