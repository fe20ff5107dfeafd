//! Sulzmann and Lu's two lexers with no simplification: by injection, and by bitcodes.
//! Both take regexes without complement, intersection or lazy repetition.

use super::posix::Val;
use super::regex::Re;

fn is_nullable(re: &Re) -> bool {
    re.matches(&[])
}

fn one_fewer(min: u32, max: Option<u32>) -> (u32, Option<u32>) {
    (min.saturating_sub(1), max.map(|max| max - 1))
}

fn derivative(re: &Re, c: char) -> Re {
    match re {
        Re::Class(..) if re.matches(&[c]) => Re::One,
        Re::Alt(left, right) => derivative(left, c).or(derivative(right, c)),
        Re::Seq(left, right) if is_nullable(left) => {
            derivative(left, c).then(*right.clone()).or(derivative(right, c))
        }
        Re::Seq(left, right) => derivative(left, c).then(*right.clone()),
        Re::Repeat(body, min, max) if *max != Some(0) => {
            let (min, max) = one_fewer(*min, *max);
            derivative(body, c).then(body.clone().repeat(min, max))
        }
        Re::Group(_, body) => derivative(body, c),
        _ => Re::Zero,
    }
}

fn mkeps(re: &Re) -> Val {
    match re {
        Re::Alt(left, _) if is_nullable(left) => Val::Left(mkeps(left).into()),
        Re::Alt(_, right) => Val::Right(mkeps(right).into()),
        Re::Seq(left, right) => Val::Seq(mkeps(left).into(), mkeps(right).into()),
        Re::Repeat(body, min, _) => Val::Stars((0..*min).map(|_| mkeps(body)).collect()),
        Re::Group(_, body) => mkeps(body),
        _ => Val::Empty,
    }
}

fn inject(re: &Re, c: char, val: Val) -> Val {
    match (re, val) {
        (Re::Group(_, body), val) => inject(body, c, val),
        (Re::Alt(left, _), Val::Left(inner)) => Val::Left(inject(left, c, *inner).into()),
        (Re::Alt(_, right), Val::Right(inner)) => Val::Right(inject(right, c, *inner).into()),
        (Re::Seq(left, _), Val::Seq(first, second)) => {
            Val::Seq(inject(left, c, *first).into(), second)
        }
        (Re::Seq(..), Val::Left(inner)) => inject(re, c, *inner),
        (Re::Seq(left, right), Val::Right(second)) => {
            Val::Seq(mkeps(left).into(), inject(right, c, *second).into())
        }
        (Re::Repeat(body, ..), Val::Seq(first, rest)) => {
            let Val::Stars(others) = *rest else {
                panic!("the rest of a repetition is a repetition")
            };
            Val::Stars([inject(body, c, *first)].into_iter().chain(others).collect())
        }
        _ => Val::Char(c),
    }
}

pub fn lexer(re: &Re, text: &[char]) -> Option<Val> {
    match text.split_first() {
        None => is_nullable(re).then(|| mkeps(re)),
        Some((&c, rest)) => Some(inject(re, c, lexer(&derivative(re, c), rest)?)),
    }
}

/// A bitcoded regex. Bits are the letters `Z` and `S`.
#[derive(Clone)]
struct Coded(String, Shape);

#[derive(Clone)]
enum Shape {
    Leaf(Re),
    Alt(Box<Coded>, Box<Coded>),
    Seq(Box<Coded>, Box<Coded>),
    Repeat(Box<Coded>, u32, Option<u32>),
}

fn fuse(bits: &str, coded: Coded) -> Coded {
    Coded(format!("{bits}{}", coded.0), coded.1)
}

fn internalise(re: &Re) -> Coded {
    let shape = match re {
        Re::Alt(left, right) => {
            Shape::Alt(fuse("Z", internalise(left)).into(), fuse("S", internalise(right)).into())
        }
        Re::Seq(left, right) => Shape::Seq(internalise(left).into(), internalise(right).into()),
        Re::Repeat(body, min, max) => Shape::Repeat(internalise(body).into(), *min, *max),
        Re::Group(_, body) => return internalise(body),
        leaf => Shape::Leaf(leaf.clone()),
    };
    Coded(String::new(), shape)
}

fn bmkeps(Coded(bits, shape): &Coded) -> Option<String> {
    let body = match shape {
        Shape::Leaf(leaf) => is_nullable(leaf).then(String::new)?,
        Shape::Alt(left, right) => bmkeps(left).or_else(|| bmkeps(right))?,
        Shape::Seq(left, right) => bmkeps(left)? + &bmkeps(right)?,
        Shape::Repeat(body, min, _) => {
            (0..*min).map(|_| Some(format!("Z{}", bmkeps(body)?))).collect::<Option<String>>()?
                + "S"
        }
    };
    Some(format!("{bits}{body}"))
}

fn coded_derivative(Coded(bits, shape): &Coded, c: char) -> Coded {
    let bare = |shape: Shape| Coded(String::new(), shape);
    let derived = match shape {
        Shape::Leaf(leaf) => Shape::Leaf(derivative(leaf, c)),
        Shape::Alt(left, right) => {
            Shape::Alt(coded_derivative(left, c).into(), coded_derivative(right, c).into())
        }
        Shape::Seq(left, right) => {
            let begun = Shape::Seq(coded_derivative(left, c).into(), right.clone());
            match bmkeps(left) {
                Some(skipped) => Shape::Alt(
                    bare(begun).into(),
                    fuse(&skipped, coded_derivative(right, c)).into(),
                ),
                None => begun,
            }
        }
        Shape::Repeat(_, _, Some(0)) => Shape::Leaf(Re::Zero),
        Shape::Repeat(body, min, max) => {
            let (min, max) = one_fewer(*min, *max);
            Shape::Seq(
                fuse("Z", coded_derivative(body, c)).into(),
                bare(Shape::Repeat(body.clone(), min, max)).into(),
            )
        }
    };
    Coded(bits.clone(), derived)
}

/// The code of the value of `text`.
pub fn bitcoded_lexer(re: &Re, text: &[char]) -> Option<String> {
    bmkeps(&text.iter().fold(internalise(re), |coded, &c| coded_derivative(&coded, c)))
}
