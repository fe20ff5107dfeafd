//! The POSIX rules of Ausaf, Dyckhoff and Urban, read literally: try every split, longest first.

use std::fmt;
use std::ops::Range;

use super::regex::Re;

#[derive(Clone, Debug, PartialEq)]
pub enum Val {
    Empty,
    Char(char),
    Left(Box<Val>),
    Right(Box<Val>),
    Seq(Box<Val>, Box<Val>),
    Stars(Vec<Val>),
}

pub fn value(re: &Re, text: &[char]) -> Option<Val> {
    if !re.matches(text) {
        return None;
    }
    let split = |first: &Re, rest: &Re, least: usize| {
        let cut = first
            .ends(text, 0)
            .into_iter()
            .rev()
            .find(|&cut| cut >= least && rest.matches(&text[cut..]))?;
        Some((value(first, &text[..cut])?, value(rest, &text[cut..])?))
    };
    Some(match re {
        Re::Zero | Re::One | Re::Again(_) => Val::Empty,
        Re::Class(..) => Val::Char(text[0]),
        Re::Alt(left, _) if left.matches(text) => Val::Left(value(left, text)?.into()),
        Re::Alt(_, right) => Val::Right(value(right, text)?.into()),
        Re::Seq(left, right) => {
            split(left, right, 0).map(|(first, second)| Val::Seq(first.into(), second.into()))?
        }
        Re::Repeat(body, min, _) if text.is_empty() => {
            Val::Stars((0..*min).map(|_| value(body, &[])).collect::<Option<_>>()?)
        }
        Re::Repeat(body, min, max) => {
            let rest = Re::Repeat(body.clone(), min.saturating_sub(1), max.map(|max| max - 1));
            let (first, Val::Stars(others)) = split(body, &rest, 1)? else { return None };
            Val::Stars([first].into_iter().chain(others).collect())
        }
        Re::Group(_, body) => value(body, text)?,
        Re::Lazy(body, terminator) => value(&Re::greedy(body, terminator), text)?,
        Re::Not(_) | Re::And(..) => Val::Stars(text.iter().copied().map(Val::Char).collect()),
    })
}

/// Every match of every group, as its number and a range of characters.
pub fn group_matches(re: &Re, val: &Val, pos: &mut usize, out: &mut Vec<(usize, Range<usize>)>) {
    match (re, val) {
        (Re::Group(number, body), _) => {
            let start = *pos;
            group_matches(body, val, pos, out);
            out.push((*number, start..*pos));
        }
        (Re::Lazy(body, terminator), _) => {
            group_matches(&Re::greedy(body, terminator), val, pos, out)
        }
        (Re::Alt(branch, _), Val::Left(inner)) | (Re::Alt(_, branch), Val::Right(inner)) => {
            group_matches(branch, inner, pos, out)
        }
        (Re::Seq(left, right), Val::Seq(first, second)) => {
            group_matches(left, first, pos, out);
            group_matches(right, second, pos, out);
        }
        (Re::Repeat(body, ..), Val::Stars(items)) => {
            items.iter().for_each(|item| group_matches(body, item, pos, out))
        }
        (_, Val::Stars(characters)) => *pos += characters.len(),
        (_, Val::Char(_)) => *pos += 1,
        _ => {}
    }
}

impl fmt::Display for Val {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Val::Empty => write!(f, "Empty"),
            Val::Char(letter) => write!(f, "Char({})", letter.escape_debug()),
            Val::Left(inner) => write!(f, "Left({inner})"),
            Val::Right(inner) => write!(f, "Right({inner})"),
            Val::Seq(first, second) => write!(f, "Seq({first}, {second})"),
            Val::Stars(items) => write!(
                f,
                "Stars[{}]",
                items.iter().map(Val::to_string).collect::<Vec<_>>().join(", ")
            ),
        }
    }
}
