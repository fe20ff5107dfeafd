//! Regexes as the papers write them, their languages, and their spelling as patterns.

use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Debug, PartialEq)]
pub enum Re {
    Zero,
    One,
    /// The characters, or all the others if the flag is set.
    Class(Vec<char>, bool),
    Alt(Box<Re>, Box<Re>),
    Seq(Box<Re>, Box<Re>),
    Repeat(Box<Re>, u32, Option<u32>),
    /// A group named `g` and this number.
    Group(usize, Box<Re>),
    /// `\k` of that group. It matches nothing until its text is put in its place.
    Again(usize),
    Not(Box<Re>),
    And(Box<Re>, Box<Re>),
    /// `body*?` and its terminator.
    Lazy(Box<Re>, Box<Re>),
}

impl Re {
    pub fn char(character: char) -> Self {
        Re::Class(vec![character], false)
    }

    pub fn text(text: &str) -> Self {
        text.chars().rev().map(Re::char).reduce(|rest, first| first.then(rest)).unwrap_or(Re::One)
    }

    pub fn then(self, rest: Re) -> Self {
        Re::Seq(self.into(), rest.into())
    }

    pub fn or(self, other: Re) -> Self {
        Re::Alt(self.into(), other.into())
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Re::Repeat(self.into(), min, max)
    }

    /// What a lazy repetition takes the shortest form of.
    pub fn greedy(body: &Re, terminator: &Re) -> Self {
        body.clone().repeat(0, None).then(terminator.clone())
    }

    pub fn matches(&self, text: &[char]) -> bool {
        self.ends(text, 0).contains(&text.len())
    }

    /// Every `end` for which `text[start..end]` is in the language.
    pub fn ends(&self, text: &[char], start: usize) -> BTreeSet<usize> {
        Spans { text, known: HashMap::new() }.ends(self, start)
    }

    pub fn children(&self) -> Vec<&Re> {
        match self {
            Re::Zero | Re::One | Re::Class(..) | Re::Again(_) => Vec::new(),
            Re::Repeat(body, ..) | Re::Group(_, body) | Re::Not(body) => vec![body],
            Re::Alt(left, right)
            | Re::Seq(left, right)
            | Re::And(left, right)
            | Re::Lazy(left, right) => vec![left, right],
        }
    }

    /// A copy in which `replace` has had its say on each part, from the outside in.
    pub fn rewrite(&self, replace: &dyn Fn(&Re) -> Option<Re>) -> Re {
        let part = |re: &Re| Box::new(re.rewrite(replace));
        replace(self).unwrap_or_else(|| match self {
            Re::Zero | Re::One | Re::Class(..) | Re::Again(_) => self.clone(),
            Re::Alt(left, right) => Re::Alt(part(left), part(right)),
            Re::Seq(left, right) => Re::Seq(part(left), part(right)),
            Re::And(left, right) => Re::And(part(left), part(right)),
            Re::Lazy(body, terminator) => Re::Lazy(part(body), part(terminator)),
            Re::Repeat(body, min, max) => Re::Repeat(part(body), *min, *max),
            Re::Group(number, body) => Re::Group(*number, part(body)),
            Re::Not(body) => Re::Not(part(body)),
        })
    }

    pub fn has(&self, is_wanted: fn(&Re) -> bool) -> bool {
        is_wanted(self) || self.children().iter().any(|child| child.has(is_wanted))
    }

    /// The numbers of the groups, in the order they open.
    pub fn groups(&self) -> Vec<usize> {
        let number = if let Re::Group(number, _) = self { Some(*number) } else { None };
        number.into_iter().chain(self.children().into_iter().flat_map(Re::groups)).collect()
    }

    /// The numbers of the groups that a `\k` names.
    pub fn references(&self) -> Vec<usize> {
        let number = if let Re::Again(number) = self { Some(*number) } else { None };
        number.into_iter().chain(self.children().into_iter().flat_map(Re::references)).collect()
    }

    /// The pattern. Each complement is added to `negated`, and referred to as `n` and its index.
    pub fn spell(&self, negated: &mut Vec<String>) -> String {
        let mut complement = |operand: &dyn Fn(&mut Vec<String>) -> String| {
            let operand = operand(negated);
            negated.push(operand);
            format!("(?&n{})", negated.len() - 1)
        };
        let escape = |letter: &char| {
            if letter.is_ascii_alphanumeric() {
                letter.to_string()
            } else {
                format!("\\x{{{:X}}}", u32::from(*letter))
            }
        };
        match self {
            Re::Zero => "[a&&b]".to_owned(),
            Re::One => "(?:)".to_owned(),
            Re::Class(members, true) if members.is_empty() => "(?s:.)".to_owned(),
            Re::Class(members, false) if members.len() == 1 => escape(&members[0]),
            Re::Class(members, others) => format!(
                "[{}{}]",
                if *others { "^" } else { "" },
                members.iter().map(escape).collect::<String>()
            ),
            Re::Again(number) => format!(r"\k<g{number}>"),
            Re::Not(body) => complement(&|negated| body.spell(negated)),
            Re::And(left, right) => complement(&|negated| {
                Re::Not(left.clone()).or(Re::Not(right.clone())).spell(negated)
            }),
            Re::Alt(left, right) => format!("(?:{}|{})", left.spell(negated), right.spell(negated)),
            Re::Seq(..) => format!("(?:{})", self.spell_items(negated)),
            Re::Group(number, body) => format!("(?<g{number}>{})", body.spell(negated)),
            Re::Lazy(body, terminator) => {
                format!("(?:(?:{})*?(?:{}))", body.spell(negated), terminator.spell(negated))
            }
            Re::Repeat(body, min, max) => format!(
                "(?:{}){{{min},{}}}",
                body.spell(negated),
                max.map_or(String::new(), |count| count.to_string())
            ),
        }
    }

    fn spell_items(&self, negated: &mut Vec<String>) -> String {
        match self {
            Re::Seq(first, rest) => first.spell(negated) + &rest.spell_items(negated),
            _ => self.spell(negated),
        }
    }
}

/// The definition of each operator's language, with answers remembered so that nesting is not
/// exponential. A regex is known by its address.
struct Spans<'t> {
    text: &'t [char],
    known: HashMap<(*const Re, usize), BTreeSet<usize>>,
}

impl Spans<'_> {
    fn ends(&mut self, re: &Re, start: usize) -> BTreeSet<usize> {
        if let Some(known) = self.known.get(&(re as *const Re, start)) {
            return known.clone();
        }
        let ends = match re {
            Re::Zero | Re::Again(_) => BTreeSet::new(),
            Re::One => [start].into(),
            Re::Class(members, negated) => {
                let is_member =
                    self.text.get(start).is_some_and(|letter| members.contains(letter) != *negated);
                return is_member.then_some(start + 1).into_iter().collect();
            }
            Re::Alt(left, right) => &self.ends(left, start) | &self.ends(right, start),
            Re::And(left, right) => &self.ends(left, start) & &self.ends(right, start),
            Re::Not(body) => &(start..=self.text.len()).collect() - &self.ends(body, start),
            Re::Seq(left, right) => {
                let cuts = self.ends(left, start);
                self.step(right, &cuts)
            }
            Re::Group(_, body) => self.ends(body, start),
            Re::Lazy(body, terminator) => {
                let cuts = self.repeat(body, 0, None, start);
                self.step(terminator, &cuts).into_iter().take(1).collect()
            }
            Re::Repeat(body, min, max) => self.repeat(body, *min, *max, start),
        };
        self.known.insert((re, start), ends.clone());
        ends
    }

    fn step(&mut self, re: &Re, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        starts.iter().flat_map(|&start| self.ends(re, start)).collect()
    }

    fn repeat(&mut self, body: &Re, min: u32, max: Option<u32>, start: usize) -> BTreeSet<usize> {
        let mut all = (0..min).fold(BTreeSet::from([start]), |ends, _| self.step(body, &ends));
        let (mut newest, mut count) = (all.clone(), min);
        while !newest.is_empty() && max.is_none_or(|max| count < max) {
            newest = &self.step(body, &newest) - &all;
            all.extend(&newest);
            count += 1;
        }
        all
    }
}
