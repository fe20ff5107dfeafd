//! The members of classes under the `u` flag.
//!
//! `regex-syntax` supplies the tables, but the set operations are done here: it would sort the
//! class again for each item, and fold case by visiting every character of every range.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::properties::table_error;
use super::{Case, bytes_of, misplaced};
use crate::regex::PatternError;

/// The members that a `(?&name)` at this span adds, or `None` if it is no reference.
pub(super) type References<'a> =
    dyn FnMut(&ast::Span) -> Result<Option<ClassUnicode>, PatternError> + 'a;

/// Works out the classes of one pattern.
pub(super) struct Classes<'p> {
    text: &'p str,
    /// Items such as `\w` and `\pL`, by their text and the case that they are read in.
    named: BTreeMap<(&'p str, Case), ClassUnicode>,
    /// Holds every character that has another case.
    cased: Option<ClassUnicode>,
}

impl<'p> Classes<'p> {
    pub(super) fn new(text: &'p str) -> Self {
        Self { text, named: BTreeMap::new(), cased: None }
    }

    pub(super) fn item(
        &mut self,
        item: &ClassSetItem,
        case: Case,
        references: &mut References<'_>,
    ) -> Result<ClassUnicode, PatternError> {
        let items = match item {
            ClassSetItem::Union(union) => &union.items[..],
            _ => core::slice::from_ref(item),
        };
        let mut ranges: Vec<ClassUnicodeRange> = Vec::new();
        let mut seen: BTreeSet<&str> = BTreeSet::new();
        for item in items {
            match item {
                ClassSetItem::Empty(_) => {}
                ClassSetItem::Literal(only) => ranges.push(ClassUnicodeRange::new(only.c, only.c)),
                ClassSetItem::Range(range) => {
                    ranges.push(ClassUnicodeRange::new(range.start.c, range.end.c))
                }
                _ if !seen.insert(&self.text[bytes_of(item.span())]) => {}
                ClassSetItem::Union(_) => {
                    ranges.extend(self.item(item, case, references)?.ranges())
                }
                ClassSetItem::Bracketed(class) => {
                    ranges.extend(self.bracketed(class, case, references)?.ranges())
                }
                _ => ranges.extend(self.named(item, case, references)?.ranges()),
            }
        }
        Ok(ClassUnicode::new(ranges))
    }

    pub(super) fn bracketed(
        &mut self,
        class: &ast::ClassBracketed,
        case: Case,
        references: &mut References<'_>,
    ) -> Result<ClassUnicode, PatternError> {
        let mut members = self.set(&class.kind, case, references)?;
        if class.negated {
            members.negate();
        }
        Ok(members)
    }

    fn set(
        &mut self,
        set: &ClassSet,
        case: Case,
        references: &mut References<'_>,
    ) -> Result<ClassUnicode, PatternError> {
        let operation = match set {
            ClassSet::BinaryOp(operation) => operation,
            ClassSet::Item(item) => {
                let members = self.item(item, case, references)?;
                return Ok(self.fold(members, case));
            }
        };
        let mut left = self.set(&operation.lhs, case, references)?;
        let right = self.set(&operation.rhs, case, references)?;
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn named(
        &mut self,
        item: &ClassSetItem,
        case: Case,
        references: &mut References<'_>,
    ) -> Result<&ClassUnicode, PatternError> {
        let key = (&self.text[bytes_of(item.span())], case);
        if !self.named.contains_key(&key) {
            let members = match references(item.span())? {
                Some(members) => members,
                None => self.look_up(item.clone(), case)?,
            };
            self.named.insert(key, members);
        }
        Ok(&self.named[&key])
    }

    fn look_up(
        &mut self,
        mut item: ClassSetItem,
        case: Case,
    ) -> Result<ClassUnicode, PatternError> {
        // Case is folded before negation, so `(?i)\P{Lu}` has no letter that has a capital.
        let is_negated = match &mut item {
            ClassSetItem::Unicode(class) if class.is_negated() => {
                class.negated = !class.negated;
                true
            }
            ClassSetItem::Ascii(class) => core::mem::take(&mut class.negated),
            _ => false,
        };
        let span = *item.span();
        let class = ast::ClassBracketed { span, negated: false, kind: ClassSet::Item(item) };
        let hir = (Translator::new().translate(self.text, &Ast::class_bracketed(class)))
            .map_err(|error| table_error(&error))?;
        let mut members = members_of(hir).ok_or_else(|| misplaced("expected a class", &span))?;
        members = self.fold(members, case);
        if is_negated {
            members.negate();
        }
        Ok(members)
    }

    /// `members`, with the other cases that `case` asks for.
    fn fold(&mut self, mut members: ClassUnicode, case: Case) -> ClassUnicode {
        if case == Case::AsciiFolded {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = members.clone();
            letters.intersect(&ascii);
            letters.case_fold_simple();
            letters.intersect(&ascii);
            members.union(&letters);
        }
        if case != Case::Folded {
            return members;
        }
        let cased = self.cased.get_or_insert_with(|| {
            let table = regex_syntax::parse(r"\p{Changes_When_Casemapped}").ok();
            let everything = || ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
            table.and_then(members_of).unwrap_or_else(everything)
        });
        let (mut inside, mut outside) = (cased.clone(), cased.clone());
        inside.intersect(&members);
        outside.difference(&members);
        let size = |set: &ClassUnicode| set.iter().map(ClassUnicodeRange::len).sum::<usize>();
        if size(&outside) < size(&inside) {
            // Only members that have a case outside can add anything.
            outside.case_fold_simple();
            inside.intersect(&outside);
        }
        inside.case_fold_simple();
        members.union(&inside);
        members
    }
}

/// The HIR spells a class of one character as a literal, and an empty one as bytes.
fn members_of(hir: Hir) -> Option<ClassUnicode> {
    match hir.into_kind() {
        HirKind::Class(hir::Class::Unicode(members)) => Some(members),
        HirKind::Class(hir::Class::Bytes(members)) => members.to_unicode_class(),
        HirKind::Literal(hir::Literal(bytes)) => {
            let characters = core::str::from_utf8(&bytes).ok()?.chars();
            Some(ClassUnicode::new(characters.map(|only| ClassUnicodeRange::new(only, only))))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_those_of_regex_syntax() {
        let classes = [
            r"[\x00-\u{10FFFF}]",
            r"[a-\u{10FFFF}]",
            r"[^k]",
            r"[\P{Lu}]",
            r"[\p{Lu}\p{Lt}]",
            r"[\p{Ll}]",
            r"[\p{gc!=Ll}]",
            r"[\w--\p{Ll}]",
            r"[[:^lower:]ß]",
            r"[\W\d[^a-z&&[^s]]]",
            r"[a-m~~H-Z]",
            r"[a&&b]",
        ];
        for (text, ignore_case) in
            classes.into_iter().flat_map(|text| [(text, false), (text, true)])
        {
            let Ast::ClassBracketed(class) = &ast::parse::Parser::new().parse(text).unwrap() else {
                panic!("{text} is no class")
            };
            let case = if ignore_case { Case::Folded } else { Case::Exact };
            let ours = Classes::new(text).bracketed(class, case, &mut |_| Ok(None));
            let theirs = regex_syntax::ParserBuilder::new()
                .case_insensitive(ignore_case)
                .build()
                .parse(text);
            assert_eq!(ours.ok(), members_of(theirs.unwrap()), "{text} {ignore_case}");
        }
    }

    #[test]
    fn no_character_outside_the_cased_ones_has_another_case() {
        for range in members_of(regex_syntax::parse(r"\P{CWCM}").unwrap()).unwrap().iter() {
            let mut folded = ClassUnicode::new([*range]);
            folded.case_fold_simple();
            assert_eq!(folded.ranges(), [*range]);
        }
    }
}
