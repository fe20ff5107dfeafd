//! Characters, classes and anchors, whose meaning under the flags `regex-syntax` knows best.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use super::classes::{Classes, References};
use super::properties::table_error;
use super::{Case, bytes_of, misplaced};
use crate::Regex;
use crate::automaton::{Looks, Unit};
use crate::regex::{CharSet, PatternError, class, limits};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    pub(super) case: Case,
    pub(super) unicode: bool,
    pub(super) swap_greed: bool,
    pub(super) verbose: bool,
    multi_line: bool,
    dot_matches_newline: bool,
    crlf: bool,
}

impl Flags {
    pub(super) fn new(unicode: bool, case: Case) -> Self {
        Self { unicode, case, ..Self::default() }
    }

    pub(super) fn apply(&mut self, flags: &ast::Flags) {
        if let Some(is_set) = flags.flag_state(ast::Flag::CaseInsensitive) {
            self.case = if is_set { Case::Folded } else { Case::Exact };
        }
        let fields = [
            (ast::Flag::Unicode, &mut self.unicode),
            (ast::Flag::SwapGreed, &mut self.swap_greed),
            (ast::Flag::IgnoreWhitespace, &mut self.verbose),
            (ast::Flag::MultiLine, &mut self.multi_line),
            (ast::Flag::DotMatchesNewLine, &mut self.dot_matches_newline),
            (ast::Flag::CRLF, &mut self.crlf),
        ];
        for (flag, field) in fields {
            *field = flags.flag_state(flag).unwrap_or(*field);
        }
    }
}

/// Translates the leaves of one pattern, each distinct one once.
pub(super) struct Leaves<'p> {
    text: &'p str,
    unit: Unit,
    known: BTreeMap<(&'p str, Flags), Regex>,
    classes: Classes<'p>,
    /// Each distinct class, however it was spelled.
    sets: BTreeMap<Vec<hir::ClassUnicodeRange>, Regex>,
    ranges: usize,
}

impl<'p> Leaves<'p> {
    pub(super) fn new(text: &'p str, unit: Unit) -> Self {
        Self {
            text,
            unit,
            known: BTreeMap::new(),
            classes: Classes::new(text),
            sets: BTreeMap::new(),
            ranges: 0,
        }
    }

    /// The regex for a leaf that was translated before.
    pub(super) fn known(&self, leaf: &Ast, flags: Flags) -> Option<Regex> {
        self.known.get(&(&self.text[bytes_of(leaf.span())], flags)).cloned()
    }

    /// The regex for a literal, a dot or a class. Without the `u` flag, it may hold no references.
    pub(super) fn character(
        &mut self,
        leaf: &Ast,
        flags: Flags,
        references: &mut References<'_>,
    ) -> Result<Regex, PatternError> {
        let members = match leaf {
            Ast::Literal(literal)
                if literal.c.is_ascii()
                    && (flags.case == Case::Exact || !literal.c.is_alphabetic()) =>
            {
                return Ok(Regex::char(literal.c));
            }
            Ast::Literal(literal) if flags.case == Case::AsciiFolded && flags.unicode => {
                let cases = [literal.c.to_ascii_lowercase(), literal.c.to_ascii_uppercase()];
                Some(hir::ClassUnicode::new(cases.map(only)))
            }
            Ast::ClassBracketed(class) if flags.unicode => {
                Some(self.classes.bracketed(class, flags.case, references)?)
            }
            Ast::ClassUnicode(class) if flags.unicode => {
                let item = ClassSetItem::Unicode((**class).clone());
                Some(self.classes.item(&item, flags.case, references)?)
            }
            _ => None,
        };
        let regex = match members {
            Some(members) => self.unicode_class(&members)?,
            None => self.through_hir(leaf, flags)?,
        };
        self.known.insert((&self.text[bytes_of(leaf.span())], flags), regex.clone());
        Ok(regex)
    }

    fn through_hir(&mut self, leaf: &Ast, flags: Flags) -> Result<Regex, PatternError> {
        Ok(match self.translate(leaf, flags)?.into_kind() {
            HirKind::Literal(hir::Literal(bytes)) if self.unit == Unit::Char => {
                Regex::literal(&String::from_utf8_lossy(&bytes))?
            }
            HirKind::Literal(hir::Literal(bytes)) => {
                Regex::seq(bytes.iter().map(|&byte| byte_range(byte, byte)))?
            }
            HirKind::Class(hir::Class::Bytes(set)) => class(CharSet::new(
                set.iter().map(|range| (range.start().into(), range.end().into())),
            )),
            HirKind::Class(hir::Class::Unicode(set)) => self.unicode_class(&set)?,
            _ => Regex::nothing(),
        })
    }

    fn unicode_class(&mut self, set: &hir::ClassUnicode) -> Result<Regex, PatternError> {
        if let Some(known) = self.sets.get(set.ranges()) {
            return Ok(known.clone());
        }
        self.ranges += set.ranges().len();
        if self.ranges > limits::RANGES {
            return Err(PatternError::limit(
                "the number of ranges in the pattern's classes",
                limits::RANGES,
            ));
        }
        let is_narrow = self.unit == Unit::Char || set.is_ascii();
        let regex = if is_narrow { class(char_set(set)) } else { byte_trie(&encodings(set), 0)? };
        self.sets.insert(set.ranges().to_vec(), regex.clone());
        Ok(regex)
    }

    pub(super) fn look(&self, assertion: &Ast, flags: Flags) -> Result<Looks, PatternError> {
        let HirKind::Look(look) = self.translate(assertion, flags)?.into_kind() else {
            return Ok(Looks::NONE);
        };
        let words = |allowed: fn(bool, bool) -> bool| Looks::words(flags.unicode, allowed);
        Ok(match look {
            Look::Start => Looks::TEXT_START,
            Look::StartLF => Looks::LINE_START,
            Look::StartCRLF => Looks::CRLF_LINE_START,
            Look::End => Looks::TEXT_END,
            Look::EndLF => Looks::LINE_END,
            Look::EndCRLF => Looks::CRLF_LINE_END,
            Look::WordAscii | Look::WordUnicode => words(|before, after| before != after),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => {
                words(|before, after| before == after)
            }
            Look::WordStartAscii | Look::WordStartUnicode => {
                words(|before, after| !before && after)
            }
            Look::WordEndAscii | Look::WordEndUnicode => words(|before, after| before && !after),
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => words(|before, _| !before),
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => words(|_, after| !after),
        })
    }

    fn translate(&self, leaf: &Ast, flags: Flags) -> Result<Hir, PatternError> {
        let mut builder = TranslatorBuilder::new();
        builder
            .utf8(self.unit == Unit::Char)
            .unicode(flags.unicode)
            .case_insensitive(flags.case != Case::Exact);
        builder
            .multi_line(flags.multi_line)
            .dot_matches_new_line(flags.dot_matches_newline)
            .crlf(flags.crlf);
        builder.build().translate(self.text, leaf).map_err(|error| match error.kind() {
            hir::ErrorKind::InvalidUtf8 => misplaced(
                "this can match bytes that are not UTF-8, but the input is `str`; \
                 a derived lexer reads bytes with `#[lexgen(utf8 = false)]`",
                error.span(),
            ),
            _ => table_error(&error),
        })
    }
}

fn only(character: char) -> hir::ClassUnicodeRange {
    hir::ClassUnicodeRange::new(character, character)
}

fn char_set(set: &hir::ClassUnicode) -> CharSet {
    CharSet::new(set.iter().map(|range| (range.start().into(), range.end().into())))
}

/// The UTF-8 of `set`, as sorted sequences of ranges of bytes.
fn encodings(set: &hir::ClassUnicode) -> Vec<Vec<(u8, u8)>> {
    (set.iter())
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        .map(|sequence| sequence.as_slice().iter().map(|range| (range.start, range.end)).collect())
        .collect()
}

fn byte_range(lo: u8, hi: u8) -> Regex {
    class(CharSet::new([(lo.into(), hi.into())]))
}

/// The alternation of sorted UTF-8 `encodings` from byte `depth` on, with common prefixes shared.
fn byte_trie(encodings: &[Vec<(u8, u8)>], depth: usize) -> Result<Regex, PatternError> {
    let mut last_bytes = Vec::new();
    let mut branches = Vec::new();
    for alike in encodings.chunk_by(|a, b| a[depth] == b[depth]) {
        let (lo, hi) = alike[0][depth];
        if alike[0].len() == depth + 1 {
            last_bytes.push((lo.into(), hi.into()));
        } else {
            branches.push(Regex::seq([byte_range(lo, hi), byte_trie(alike, depth + 1)?])?);
        }
    }
    if !last_bytes.is_empty() {
        branches.insert(0, class(CharSet::new(last_bytes)));
    }
    Regex::alt(branches)
}

/// Unicode's `\w`.
pub(crate) fn word_characters() -> CharSet {
    match regex_syntax::parse(r"\w").map(Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(set))) => char_set(&set),
        _ => CharSet::default(),
    }
}
