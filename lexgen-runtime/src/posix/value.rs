//! Values, stored flat in prefix order, so that no operation on one recurses.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::decode::Sink;
use crate::Bit;

/// How a [`Regex`](crate::Regex) matched a string.
///
/// It displays in the papers' notation, such as `Seq(Left(Char(a)), Stars[Char(b), Char(b)])`.
/// Groups leave no trace in it. A complement or an intersection gives the `Stars` of its characters.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Value(Vec<Cell>);

/// A part of a [`Value`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ValueRef<'v>(&'v [Cell]);

/// The top level of a value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ValueKind<'v> {
    /// The empty string.
    Empty,
    /// One character.
    Char(char),
    /// The first of two alternatives.
    Left(ValueRef<'v>),
    /// The second of two alternatives.
    Right(ValueRef<'v>),
    /// The two sides of a sequence.
    Seq(ValueRef<'v>, ValueRef<'v>),
    /// The iterations of a repetition.
    Stars(Iterations<'v>),
}

/// The iterations in [`ValueKind::Stars`].
#[derive(Clone, Debug)]
pub struct Iterations<'v>(&'v [Cell]);

/// `Stars` is followed by `Iteration` and a value any number of times, then by `EndOfStars`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    Empty,
    Char(char),
    Left,
    Right,
    Seq,
    Stars,
    Iteration,
    EndOfStars,
}

impl Sink for Value {
    fn cell(&mut self, cell: Cell) {
        self.0.push(cell);
    }
}

impl Value {
    pub(super) fn blank() -> Self {
        Self(Vec::new())
    }

    /// The whole value, for taking apart.
    pub fn root(&self) -> ValueRef<'_> {
        ValueRef(&self.0)
    }

    /// The papers' `code`: the choices that this value made.
    pub fn code(&self) -> Vec<Bit> {
        let bit = |cell: &Cell| match cell {
            Cell::Left | Cell::Iteration => Some(Bit::Z),
            Cell::Right | Cell::EndOfStars => Some(Bit::S),
            Cell::Empty | Cell::Char(_) | Cell::Seq | Cell::Stars => None,
        };
        self.0.iter().filter_map(bit).collect()
    }
}

impl<'v> ValueRef<'v> {
    /// The top level. For a sequence this takes time in the size of its first side.
    pub fn kind(self) -> ValueKind<'v> {
        let rest = &self.0[1..];
        match self.0[0] {
            Cell::Char(character) => ValueKind::Char(character),
            Cell::Left => ValueKind::Left(Self(rest)),
            Cell::Right => ValueKind::Right(Self(rest)),
            Cell::Seq => {
                let (first, second) = split_value(rest);
                ValueKind::Seq(first, Self(second))
            }
            Cell::Stars => ValueKind::Stars(Iterations(rest)),
            Cell::Empty | Cell::Iteration | Cell::EndOfStars => ValueKind::Empty,
        }
    }

    /// The string that was matched.
    pub fn flatten(self) -> String {
        self.0
            .iter()
            .filter_map(
                |cell| if let Cell::Char(character) = cell { Some(character) } else { None },
            )
            .collect()
    }
}

/// Splits the first whole value off `cells`.
fn split_value(cells: &[Cell]) -> (ValueRef<'_>, &[Cell]) {
    let (mut owed, mut len) = (1_usize, 0);
    while owed > 0 {
        match cells[len] {
            Cell::Empty | Cell::Char(_) | Cell::EndOfStars => owed -= 1,
            Cell::Seq | Cell::Iteration => owed += 1,
            Cell::Left | Cell::Right | Cell::Stars => {}
        }
        len += 1;
    }
    (ValueRef(&cells[..len]), &cells[len..])
}

impl<'v> Iterator for Iterations<'v> {
    type Item = ValueRef<'v>;

    fn next(&mut self) -> Option<ValueRef<'v>> {
        let (iteration, rest) = split_value(self.0.strip_prefix(&[Cell::Iteration])?);
        self.0 = rest;
        Some(iteration)
    }
}

impl fmt::Display for ValueRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What to write when each open value ends; the text tells whether its parent ends too.
        const CLOSE: &str = ")";
        let mut endings: Vec<&str> = Vec::new();
        let mut previous = Cell::Empty;
        for &cell in self.0 {
            match cell {
                Cell::Empty => f.write_str("Empty")?,
                Cell::Char(character) => write!(f, "Char({})", character.escape_debug())?,
                Cell::Left | Cell::Right | Cell::Seq => write!(f, "{cell:?}(")?,
                Cell::Stars => f.write_str("Stars[")?,
                Cell::Iteration => f.write_str(if previous == Cell::Stars { "" } else { ", " })?,
                Cell::EndOfStars => f.write_str("]")?,
            }
            match cell {
                Cell::Left | Cell::Right => endings.push(CLOSE),
                Cell::Seq => endings.extend([CLOSE, ", "]),
                Cell::Iteration => endings.push(""),
                Cell::Stars => {}
                Cell::Empty | Cell::Char(_) | Cell::EndOfStars => {
                    while let Some(ending) = endings.pop() {
                        f.write_str(ending)?;
                        if ending != CLOSE {
                            break;
                        }
                    }
                }
            }
            previous = cell;
        }
        Ok(())
    }
}

impl fmt::Debug for ValueRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
