//! Parsing patterns, with subpatterns resolved in any order and errors that point into the text.

use std::collections::HashMap;

use lexgen_runtime::__private::build::{
    Branch, Case, Options, Reference, Unit, parse, plain, unknown_subpattern,
};
use lexgen_runtime::{PatternError, PatternErrorKind, Regex};

use super::references;
use crate::attributes::{Definition, Pattern, Rule, Subpattern};
use crate::errors::{Errors, printable, suggestion};

/// A subpattern's index, and the case that it is read in.
type Key = (usize, Case);

pub struct Patterns<'d> {
    definition: &'d Definition,
    pub unit: Unit,
    indices: HashMap<String, usize>,
    /// `None` once a subpattern's mistake has been reported.
    expanded: HashMap<Key, Option<Vec<Branch>>>,
    /// The names that a `\k` has had. A [`Reference`] has an index of this.
    pub group_names: Vec<String>,
    /// While a pattern with `\k` is parsed, the number of each one's name.
    references: Vec<u8>,
    wide_characters: Option<Regex>,
}

enum Attempt {
    Done(Option<Vec<Branch>>),
    Needs(Vec<Key>),
}

impl<'d> Patterns<'d> {
    pub fn new(definition: &'d Definition, unit: Unit, errors: &mut Errors) -> Self {
        let subpatterns = &definition.settings.subpatterns;
        let indices = subpatterns
            .iter()
            .enumerate()
            .map(|(index, subpattern)| (subpattern.name.to_string(), index))
            .collect();
        let mut patterns = Self {
            definition,
            unit,
            indices,
            expanded: HashMap::new(),
            group_names: Vec::new(),
            references: Vec::new(),
            wide_characters: None,
        };
        patterns.expand(
            (0..subpatterns.len()).rev().map(|index| (index, Case::Exact)).collect(),
            errors,
        );
        patterns
    }

    pub fn parse(
        &mut self,
        pattern: &Pattern,
        case: Case,
        errors: &mut Errors,
    ) -> Option<Vec<Branch>> {
        self.parse_as(pattern, pattern, case, errors)
    }

    /// The class of every character outside ASCII.
    pub fn wide_characters(&mut self) -> &Regex {
        let options = Options { unit: self.unit, ..Options::TEXT };
        self.wide_characters.get_or_insert_with(|| {
            let branches = parse(r"[^\x00-\x7F]", options, &mut |_, _| Ok(Vec::new()));
            branches.and_then(|branches| plain(branches, "")).unwrap_or_else(|_| Regex::nothing())
        })
    }

    /// Parses `pattern`, and shows `written` in errors.
    fn parse_as(
        &mut self,
        pattern: &Pattern,
        written: &Pattern,
        case: Case,
        errors: &mut Errors,
    ) -> Option<Vec<Branch>> {
        loop {
            let written = if written.text.len() == pattern.text.len() { written } else { pattern };
            match self.attempt(&pattern.text, written, case, errors) {
                Attempt::Done(branches) => return branches,
                Attempt::Needs(keys) => self.expand(keys, errors),
            }
        }
    }

    /// Parses a pattern in which `\k<name>` may stand.
    pub fn parse_with_references(
        &mut self,
        pattern: &Pattern,
        case: Case,
        errors: &mut Errors,
    ) -> Option<Vec<Branch>> {
        // Each becomes a reference to a number, of the same length if it can be, so that errors
        // still point into the text.
        let (mut respelled, mut numbers) = (pattern.clone(), Vec::new());
        for (span, name) in references::find(&pattern.text).into_iter().rev() {
            let number = self.number_of(name).or_else(|| {
                errors.at(
                    pattern.span,
                    "the number of different names after `\\k` is past the limit of 256",
                );
                None
            })?;
            let index = numbers.iter().position(|&known| known == number).unwrap_or(numbers.len());
            numbers.extend((index == numbers.len()).then_some(number));
            respelled.text.replace_range(span, &format!("(?&{index:0width$})", width = name.len()));
        }
        self.references = numbers;
        let branches = self.parse_as(&respelled, pattern, case, errors);
        self.references.clear();
        let mut branches = branches?;
        branches.iter_mut().for_each(|branch| branch.body = references::unwrap(&branch.body));
        if references::is_in_lookahead(&branches) {
            errors.at(pattern.span, references::IN_A_LOOKAHEAD);
            return None;
        }
        Some(branches)
    }

    fn number_of(&mut self, name: &str) -> Option<u8> {
        let names = &mut self.group_names;
        let number =
            u8::try_from(names.iter().position(|known| known == name).unwrap_or(names.len()))
                .ok()?;
        names.extend((usize::from(number) == names.len()).then(|| name.to_owned()));
        Some(number)
    }

    /// The languages that `and` and `except` intersect the rule with.
    pub fn filters(&mut self, rule: &Rule, errors: &mut Errors) -> Option<Vec<Regex>> {
        let operands = rule
            .and
            .iter()
            .map(|pattern| (pattern, false))
            .chain(rule.except.iter().map(|pattern| (pattern, true)));
        let filters: Vec<Option<Regex>> = operands
            .map(|(pattern, is_complement)| {
                let branches = self.parse(pattern, rule.case, errors)?;
                operand(branches, is_complement)
                    .map_err(|error| report(pattern, &error, errors))
                    .ok()
            })
            .collect();
        filters.into_iter().collect()
    }

    /// Expands subpatterns depth first on a stack of its own, since a chain of them may be long.
    fn expand(&mut self, mut pending: Vec<Key>, errors: &mut Errors) {
        let subpatterns: &[Subpattern] = &self.definition.settings.subpatterns;
        let mut path: Vec<Key> = Vec::new();
        while let Some(&key) = pending.last() {
            let Subpattern { pattern, is_complement, .. } = &subpatterns[key.0];
            let is_broken = matches!(self.expanded.get(&(key.0, Case::Exact)), Some(None));
            let branches = match self.expanded.get(&key) {
                Some(known) => known.clone(),
                None if is_broken => None,
                None => {
                    match self.attempt(&pattern.text, pattern, key.1, errors) {
                        Attempt::Done(Some(branches)) if *is_complement => operand(branches, true)
                            .map(|regex| vec![regex.into()])
                            .map_err(|error| report(pattern, &error, errors))
                            .ok(),
                        Attempt::Done(branches) => branches,
                        Attempt::Needs(keys) => {
                            if path.last() != Some(&key) {
                                path.push(key);
                            }
                            let Some(from) = path.iter().position(|open| keys.contains(open))
                            else {
                                pending.extend(keys);
                                continue;
                            };
                            let names: Vec<String> = path[from..]
                                .iter()
                                .map(|open| subpatterns[open.0].name.to_string())
                                .collect();
                            let cycle = format!("`{}` → `{}`", names.join("` → `"), names[0]);
                            errors.at(pattern.span, format!("subpatterns cannot be recursive: {cycle}; for nesting, use modes"));
                            None
                        }
                    }
                }
            };
            self.expanded.insert(key, branches);
            pending.pop();
            path.pop_if(|open| *open == key);
        }
    }

    fn attempt(&self, text: &str, pattern: &Pattern, case: Case, errors: &mut Errors) -> Attempt {
        if pattern.is_bytes && self.unit == Unit::Char {
            let message = "this is a byte pattern, but the lexer reads `str`; drop the `b`, or add `#[lexgen(utf8 = false)]` to the enum";
            errors.at(pattern.span, message);
            return Attempt::Done(None);
        }
        let (mut needed, mut is_follow_on) = (Vec::new(), false);
        let options = Options {
            unit: self.unit,
            unicode: !pattern.is_bytes,
            case,
            numbered_groups: false,
            heeds_laziness: !self.definition.is_logos,
            has_inner_anchors: self.definition.is_logos,
        };
        let parsed = parse(text, options, &mut |name, case| {
            if let Some(&name) =
                name.parse().ok().and_then(|index: usize| self.references.get(index))
            {
                return Ok(vec![
                    references::wrap(Reference { name, folds: case != Case::Exact })?.into(),
                ]);
            }
            let Some(&index) = self.indices.get(name) else {
                is_follow_on = !self.definition.is_complete;
                let known = self
                    .definition
                    .settings
                    .subpatterns
                    .iter()
                    .map(|subpattern| subpattern.name.to_string());
                return Err(unknown_subpattern(format!(
                    "there is no subpattern `{name}`{}",
                    suggestion(name, known)
                )));
            };
            match self.expanded.get(&(index, case)) {
                Some(Some(branches)) => return Ok(branches.clone()),
                Some(None) => is_follow_on = true,
                None => needed.push((index, case)),
            }
            // A stand-in, so that one pass finds all that is needed.
            Ok(vec![Regex::char('x').into()])
        });
        match parsed {
            _ if !needed.is_empty() => Attempt::Needs(needed),
            Err(error) if !is_follow_on || error.kind() == PatternErrorKind::Syntax => {
                report(pattern, &error, errors);
                Attempt::Done(None)
            }
            parsed => Attempt::Done(parsed.ok().filter(|_| !is_follow_on)),
        }
    }
}

fn operand(branches: Vec<Branch>, is_complement: bool) -> Result<Regex, PatternError> {
    let regex = plain(branches, "in an operand of `not`, `and` or `except`")?;
    // Building the complement is what refuses captures.
    let complement = regex.clone().complement()?;
    Ok(if is_complement { complement } else { regex })
}

/// Stable Rust cannot point inside a literal, so the message repeats the pattern with carets.
fn report(pattern: &Pattern, error: &PatternError, errors: &mut Errors) {
    const CONTEXT: usize = 40;
    let Some(span) = error.span() else { return errors.at(pattern.span, error.message()) };
    let text = &pattern.text;
    if text.get(span.clone()).is_none() {
        return errors.at(pattern.span, error.message());
    }
    if let Some(message) = references::blame(text, error) {
        return errors.at(pattern.span, message);
    }
    let from = text[..span.start]
        .char_indices()
        .rev()
        .take(CONTEXT)
        .last()
        .map_or(span.start, |(at, _)| at);
    let to = text[span.start..]
        .char_indices()
        .nth(2 * CONTEXT)
        .map_or(text.len(), |(at, _)| span.start + at);
    let lead = format!("{}{}", if from > 0 { "…" } else { "" }, printable(&text[from..span.start]));
    let rest =
        format!("{}{}", printable(&text[span.start..to]), if to < text.len() { "…" } else { "" });
    let carets = "^".repeat(printable(&text[span.start..span.end.min(to)]).chars().count().max(1));
    let indent = " ".repeat(lead.chars().count());
    errors.at(pattern.span, format!("{}\n  {lead}{rest}\n  {indent}{carets}", error.message()));
}
