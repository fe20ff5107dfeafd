//! A mode's texts: the groups of its opener that its rules name with `\k`.
//!
//! The automaton is built before any text is known, so there a `\k` takes every text that it could
//! stand for. Such an arm gets a guard, by which generated code compares the real one.

use lexgen_runtime::__private::build::{
    Branch, CharSet, Grammar, Node, Reference, Unit, class, escape_of, group_names, node,
    substitute,
};
use lexgen_runtime::Regex;

use super::{Closer, Lexicon, Pieces, Resolved};
use crate::attributes::Change;
use crate::errors::Errors;
use crate::ordered::{Map, Set};

/// A text of at most this many characters is counted in the automaton.
const MAX_COUNTED: u32 = 4;

#[derive(Default)]
pub struct Texts {
    /// By their numbers.
    pub names: Map<u8, String>,
    /// The grammar with its placeholders, if an arm has any.
    pub exact: Option<Grammar>,
    /// The entries that generated code must follow with the real texts.
    pub probes: Map<usize, Probe>,
    /// For each mode, the texts that its automaton does not take if they are empty.
    pub needed: Vec<Vec<u8>>,
}

pub struct Probe {
    pub pieces: Pieces,
    pub rule: usize,
    /// Whether it is the guard of an arm, and not a stop or an escape.
    pub is_guard: bool,
}

impl Texts {
    /// The number and name of each text that `resolved` gives the mode that it pushes.
    pub fn given_by(&self, resolved: &Resolved<'_>) -> Vec<(u8, &str)> {
        let names = self.names.iter().map(|(&number, name)| (number, name.as_str()));
        names.filter(|text| resolved.pushed().is_some() && resolved.has_group(text.1)).collect()
    }
}

impl Resolved<'_> {
    pub fn pushed(&self) -> Option<usize> {
        if let Change::Push(mode) | Change::Enclose(mode) = self.change? {
            Some(mode)
        } else {
            None
        }
    }

    pub fn has_group(&self, name: &str) -> bool {
        self.branches.iter().any(|branch| group_names(&branch.body).contains(&Some(name)))
    }

    pub fn matches_texts(&self) -> bool {
        self.branches.iter().any(|branch| Reference::is_in(&branch.body))
    }

    /// The numbers of the mode's texts that it refers to.
    pub fn texts(&self) -> Set<u8> {
        let bodies =
            self.branches.iter().chain(self.stop.iter().flatten()).map(|branch| &branch.body);
        let mut all: Vec<Reference> =
            bodies.chain(&self.escape).flat_map(Reference::all_in).collect();
        if let Some(Closer::Pattern(pieces)) = &self.closer {
            all.extend(pieces.groups.iter().filter(|&&group| pieces.own_name(group).is_none()));
        }
        all.iter().map(|reference| reference.name).collect()
    }
}

impl Lexicon<'_> {
    /// `names` are those of all references, some of which are to a closer's own opener.
    pub(super) fn name_texts(&mut self, names: Vec<String>) {
        let numbers = self.rules.iter().flat_map(Resolved::texts);
        self.texts.names =
            numbers.map(|number| (number, names[usize::from(number)].clone())).collect();
    }

    pub(super) fn widen_texts(&mut self, errors: &mut Errors) {
        let modes = 0..self.mode_count();
        self.texts.needed = modes.map(|mode| self.grammar.texts_of(mode)).collect();
        if self.texts.needed.iter().all(Vec::is_empty) {
            return;
        }
        let (exact, shapes) = (self.grammar.clone(), self.shapes());
        self.texts.needed.iter_mut().for_each(|names| names.retain(|name| shapes[name].min > 0));
        // Equal bodies share a guard, so that one is seen to shadow the other.
        let mut guards: Vec<(&Regex, usize)> = Vec::new();
        for (index, arm) in exact.arms.iter().enumerate() {
            let mut wide = substitute(&arm.body, &mut |text| shapes[&text.name].regex(text.folds));
            let mut probes: Vec<(usize, Vec<Branch>, bool)> = Vec::new();
            if let Some(resolved) = self.rules.get(arm.rule as usize) {
                if wide != arm.body {
                    wide = wide.clone().except(Regex::empty()).unwrap_or(wide);
                    // No one character answers it, so nothing takes the guard for settled.
                    let any = class(CharSet::new([(0, exact.unit.end() - 1)]));
                    let unknown = any.clone().repeat(2, Some(2)).unwrap_or(any);
                    let known =
                        guards.iter().find(|guard| *guard.0 == arm.body).map(|guard| guard.1);
                    let entry = known.unwrap_or_else(|| self.grammar.new_entry(&[unknown.into()]));
                    guards.push((&arm.body, entry));
                    self.grammar.arms[index].lookaheads.push((entry, false));
                    probes.push((entry, vec![unfiltered(&arm.body).clone().into()], true));
                }
                let escape = arm.stop.and_then(|stop| escape_of(&exact.escapes, stop));
                probes.extend(
                    arm.stop.zip(resolved.stop.clone()).map(|(entry, stop)| (entry, stop, false)),
                );
                probes.extend(
                    escape
                        .zip(resolved.escape.clone())
                        .map(|(entry, escape)| (entry, vec![escape.into()], false)),
                );
                for (entry, branches, is_guard) in probes {
                    match Pieces::new(&branches, exact.unit) {
                        Ok(pieces) if pieces.groups.is_empty() => {}
                        Ok(pieces) => {
                            let rule = arm.rule as usize;
                            self.texts.probes.insert(entry, Probe { pieces, rule, is_guard });
                        }
                        Err(message) => errors.at(resolved.rule.pattern.span, message),
                    }
                }
            }
            self.grammar.arms[index].body = wide;
        }
        self.texts.exact = Some(exact);
    }

    /// `regex`, in which each `\k` takes any text that it could stand for, and the empty one.
    pub fn widened(&self, regex: &Regex) -> Regex {
        let shapes = self.shapes();
        substitute(regex, &mut |text| {
            Shape { min: 0, ..shapes[&text.name].clone() }.regex(text.folds)
        })
    }

    fn shapes(&self) -> Map<u8, Shape> {
        let unpushed = self.switched_from(0);
        let shape = |(&number, name): (&u8, &String)| {
            let mut shape = Shape { ranges: Vec::new(), min: 1, max: 1 };
            for resolved in &self.rules {
                for branch in resolved
                    .branches
                    .iter()
                    .filter(|_| resolved.pushed().is_some() && resolved.has_group(name))
                {
                    shape.add_groups(&branch.body, name, self.grammar.unit);
                    shape.min = shape.min.min(super::fields::occurrences(&branch.body, name).0);
                }
                if resolved.texts().contains(&number)
                    && resolved.modes.iter().any(|mode| unpushed.contains(mode))
                {
                    shape.min = 0;
                }
            }
            (number, shape)
        };
        self.texts.names.iter().map(shape).collect()
    }

    /// `mode`, and those that its rules and `otherwise` can put in its place.
    pub fn switched_from(&self, mode: usize) -> Vec<usize> {
        let (mut reached, mut next) = (vec![mode], 0);
        while let Some(&mode) = reached.get(next) {
            let rules = self.rules.iter().filter(|resolved| resolved.modes.contains(&mode));
            let changes =
                rules.map(|resolved| resolved.landing.map(Change::Switch).or(resolved.change));
            for change in changes.flatten().chain(self.otherwise[mode].map(|fallback| fallback.0)) {
                if let Change::Switch(to) = change
                    && !reached.contains(&to)
                {
                    reached.push(to);
                }
            }
            next += 1;
        }
        reached
    }
}

/// `body` before `and` and `except`, which the automaton applies.
fn unfiltered(body: &Regex) -> &Regex {
    if let Node::And([inner, _]) = node(body) { unfiltered(inner) } else { body }
}

/// All that a match of `regex` may hold.
pub fn characters(regex: &Regex, unit: Unit) -> CharSet {
    let mut shape = Shape { ranges: Vec::new(), min: 0, max: 0 };
    shape.add_characters(regex, unit);
    CharSet::new(shape.ranges)
}

/// All that a text could be: from `min` to `max` characters of `ranges`.
#[derive(Clone)]
struct Shape {
    ranges: Vec<(u32, u32)>,
    min: u32,
    max: u32,
}

impl Shape {
    fn add_groups(&mut self, regex: &Regex, name: &str, unit: Unit) {
        match node(regex) {
            Node::Group(body, Some(group)) if **group == *name => {
                let longest = self.add_characters(body, unit);
                self.max = self.max.max(longest);
                self.min = self.min.min((!body.is_nullable() && !Reference::is_in(body)).into());
            }
            _ => {}
        }
        let children = node(regex).children().iter().filter(|child| child.group_count() > 0);
        children.for_each(|child| self.add_groups(child, name, unit));
    }

    /// Adds all that a match of `regex` may hold, and gives the most characters in one.
    fn add_characters(&mut self, regex: &Regex, unit: Unit) -> u32 {
        match node(regex) {
            Node::Class(set) if Reference::of(regex).is_none() => {
                self.ranges.extend(set.ranges());
                1
            }
            Node::Class(_) | Node::Not(_) => {
                self.ranges.push((0, unit.end() - 1));
                u32::MAX
            }
            Node::Repeat(body, _, max) => {
                self.add_characters(body, unit).saturating_mul(max.unwrap_or(u32::MAX))
            }
            Node::Seq(items) => items
                .iter()
                .map(|item| self.add_characters(item, unit))
                .fold(0, u32::saturating_add),
            other => other
                .children()
                .iter()
                .map(|item| self.add_characters(item, unit))
                .max()
                .unwrap_or(0),
        }
    }

    fn regex(&self, folds: bool) -> Regex {
        let set = CharSet::new(self.ranges.iter().copied());
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from);
        let others = letters.filter(|letter| folds && set.contains(letter ^ 0x20));
        let one = class(CharSet::new(
            others.map(|other| (other, other)).chain(set.ranges().iter().copied()),
        ));
        one.clone()
            .repeat(self.min, Some(self.max).filter(|&max| max <= MAX_COUNTED))
            .unwrap_or(one)
    }
}
